import { Spool, withoutTransaction } from '@coppice/core';
import type { Reply } from '../../http/reply';
import type { RouteContext } from '../../http/route-context';
import { assertAllowed } from '../../records/allowed-writes';
import { resourceOf } from '../../records/resource';
import { fileError } from '../file-error';
import { announceWrites } from './announce-writes';
import { ImportMemory } from './import-memory';
import { type ImportJob, outcomeOf } from './job';
import { matchRows } from './match-rows';
import { createInsertPlanner, planUpdate } from './plan-writes';
import { probeFirstRow } from './probe-first-row';
import { ProblemList } from './problems';
import { type ImportOptions, readImportOptions } from './read-import-options';
import { readSheet } from './read-sheet';
import { writeDeferredCells } from './write-deferred-cells';
import { WriteList } from './write-list';
import { writeRows } from './write-rows';

const PARTIAL_IMPORT_NOTICE = 'This source has no transactions, so it keeps the rows that were not refused.';

/**
 * Compares every row with its record before any is written. Otherwise one row could undo another's change to
 * a related record that they share.
 */
async function planWrites(job: ImportJob, options: ImportOptions): Promise<WriteList> {
  const planInsert = createInsertPlanner(job);
  const matchedBy = options.key ?? job.resource.schema.primaryKey;
  const writes = new WriteList(job);
  let rows = 0;
  options.report?.({ step: 'checking', rows, total: job.rowCount });
  for await (const matches of matchRows(job, options)) {
    for (const [row, record] of matches) {
      if (job.problems.isFull) return writes;
      const write = record ? planUpdate(job, row, record, matchedBy) : planInsert(row);
      if (write) writes.push(write);
    }
    options.report?.({ step: 'checking', rows: (rows += matches.length), total: job.rowCount });
  }
  return writes;
}

/** A regular expression runs out of stack on a cell with millions of quotes. */
function explainOverflow(error: unknown): never {
  throw error instanceof RangeError ? fileError('A cell of the file is too long to read.') : error;
}

async function runImport(context: RouteContext, spool: Spool, memory: ImportMemory): Promise<Reply> {
  const { api } = context;
  const resource = resourceOf(context);
  const options = readImportOptions(context);
  // Check up front that the caller may write here, since a file that changes nothing never reaches a write.
  await resource.records.create(context.call, []);
  assertAllowed(resource.records, options.isUpsert ? 'update' : 'create');

  const problems = new ProblemList();
  const sheet = await readSheet(resource, context.body as Spool, { spool, memory }, options).catch(
    explainOverflow,
  );
  // A derived column may be written to any other collection.
  const reachesOthers = sheet.columns.some(({ isDerived, field }) => isDerived && !field.isReadOnly);
  const call = api.hasOutsideWriters(reachesOthers ? undefined : resource.collection)
    ? withoutTransaction(context.call)
    : context.call;
  const job: ImportJob = {
    ...sheet,
    call,
    resource,
    problems,
    spool,
    mayRepeatHandlers:
      call.transaction !== undefined &&
      ((call.transaction.unsafeHandlers?.policy ?? 'run') === 'run' ||
        api.isSafeToPreview(resource.collection)),
    committed: call.transaction ? undefined : { rows: 0 },
    isTransactional: api.isTransactional(resource.collection),
  };
  const planned = await planWrites(job, options);
  if ((!job.isTransactional || job.committed) && problems.count > 0) throw problems.toError();
  if (api.oversight) await announceWrites(api.oversight, job, planned);
  const { done, rest } = await probeFirstRow(job, planned);
  // Valid rows are written even if others are invalid, so that one reply also lists the database's errors.
  const written = await writeRows(job, rest, options.report);
  const warnings =
    problems.isFull || !planned.hasDeferred ? [] : await writeDeferredCells(job, done, written);
  if (problems.count > 0)
    throw problems.toError('invalid_rows', job.isTransactional ? outcomeOf(job) : PARTIAL_IMPORT_NOTICE);
  const { created, length } = planned;
  return { meta: { created, updated: length - created, ...(warnings.length > 0 && { warnings }) } };
}

/** Imports a CSV file or a workbook: parses it, matches its rows with records, and writes what differs. Any problem fails the whole import. */
export function importFile(context: RouteContext): Promise<Reply> {
  const memory = new ImportMemory(context.limits);
  const spool = new Spool();
  return runImport(context, spool, memory).finally(() => {
    memory.release();
    spool.close();
  });
}
