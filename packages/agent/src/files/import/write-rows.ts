import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  type Call,
  CoppiceError,
  groupBy,
  inSavepoint,
  isCompleteKey,
  type Key,
  keyOf,
  matchKeys,
  type Row,
  SpooledList,
  unrepeatableRuns,
} from '@coppice/core';
import { BATCH_ROWS, type ImportJob, outcomeOf, valuesOf } from './job';
import { MAX_PROBLEMS, ProblemList } from './problems';
import type { ReportProgress } from './report-progress';
import type { RowWrite, WriteList } from './write-list';

interface Failure {
  readonly write: RowWrite;
  readonly error: CoppiceError;
}

/** Errors that a later row may fix, by creating the referenced record or by freeing a unique value. */
const ORDER_DEPENDENT_CODES = ['missing_reference', 'unique_violation'];
const MAX_PASSES = 5;
/** When this many rows have the same patch, they are sent as one `update`. */
const MIN_ROWS_FOR_SHARED_UPDATE = 50;

export function isRowError(error: unknown): error is CoppiceError {
  return (
    error instanceof CoppiceError &&
    error.status < 500 &&
    !['limit_exceeded', 'too_many_reads', 'too_many_changes', 'proposal_outdated'].includes(error.code)
  );
}

async function sendBatch(job: ImportJob, call: Call, writes: readonly RowWrite[]): Promise<void> {
  const { records, schema } = job.resource;
  const valuesIn = ({ row, immediate }: RowWrite): Row => valuesOf(job, row, immediate) as Row;
  const fresh = writes.filter(({ isNew }) => isNew);
  const created = await records.create(call, fresh.map(valuesIn));
  for (const [index, write] of fresh.entries()) {
    const key = keyOf(created[index] ?? {}, schema.primaryKey);
    if (key.length > 0 && isCompleteKey(key)) write.key = key;
  }
  const old = writes.filter(({ isNew }) => !isNew);
  const groups = [...groupBy(old, ({ patchId }) => patchId).values()];
  for (const alike of groups.filter(group => group.length >= MIN_ROWS_FOR_SHARED_UPDATE)) {
    const keys = alike.map(({ key }) => key as Key);
    await records.update(call, { conditionTree: matchKeys(schema.primaryKey, keys) }, valuesIn(alike[0]));
  }
  const others = groups.filter(group => group.length < MIN_ROWS_FOR_SHARED_UPDATE).flat();
  if (others.length > 0)
    await records.updateEach(
      call,
      others.map(write => ({ key: write.key as Key, patch: valuesIn(write) })),
    );
}

/** What a batch reads back is dropped with it, so each has a budget of its own. */
export function writeBatch(job: ImportJob, call: Call, writes: readonly RowWrite[]): Promise<void> {
  const { committed } = job;
  // First among the effects, so that the rows count even if an After hook then fails.
  if (committed) call.transaction?.afterCommit(async () => void (committed.rows += writes.length));
  const budget = call.budget?.forBatch();
  return sendBatch(job, { ...call, budget }, writes).finally(() => budget?.release());
}

function report({ columns }: ImportJob, problems: ProblemList, { write: { row }, error }: Failure): void {
  const byField = Object.entries(error.errors ?? {});
  // A handler's error has a message of its own to keep, whereas a built-in one only repeats the field errors.
  if (byField.length === 0 || error.code === 'refused') {
    const column = columns.find(({ path }) => path === byField[0]?.[0]);
    const details = byField.map(([field, problem]) => ` ${field}: ${problem}`).join('');
    return problems.add(row, error.publicMessage + details, column?.header);
  }
  for (const [field, problem] of byField)
    problems.addCell(row, columns.find(({ path }) => path === field)?.header ?? field, problem);
}

/** Ends the import at a failed batch, which cannot be tried again in parts because its handlers have run. */
function batchError(job: ImportJob, batch: readonly RowWrite[], error: CoppiceError): CoppiceError {
  const problems = new ProblemList();
  const write = batch.length === 1 ? batch[0] : batch[error.index ?? batch.length];
  if (write) {
    report(job, problems, { write, error });
  } else {
    const last = Math.max(...batch.map(({ row }) => row.row));
    problems.add(batch[0].row, `In this row or another up to row ${last}: ${error.publicMessage}`);
  }
  return problems.toError(error.status === 403 ? 'forbidden' : 'invalid_rows', outcomeOf(job));
}

function* batchesOf(
  { isTransactional, committed }: ImportJob,
  writes: Iterable<RowWrite>,
): Generator<RowWrite[]> {
  const batch: RowWrite[] = [];
  for (const write of writes) {
    // Without transactions, retrying part of a batch would write rows twice. And each update has handlers of its own,
    // which must not find the transaction of the one before still open.
    if (!isTransactional || (committed && !write.isNew)) yield* [batch.splice(0), [write]];
    else if (batch.push(write) === BATCH_ROWS) yield batch.splice(0);
  }
  yield batch;
}

/**
 * Writes in batches, each in a savepoint. A batch that fails is split and retried until the failing rows are
 * isolated. `newKeys` gets an entry for each create.
 */
async function writePass(
  job: ImportJob,
  writes: Iterable<RowWrite>,
  newKeys?: SpooledList<Key | undefined>,
  onBatch?: (size: number) => Promise<void>,
): Promise<Failure[]> {
  const failures: Failure[] = [];

  async function attempt(batch: readonly RowWrite[]): Promise<void> {
    if (batch.length === 0 || failures.length + job.problems.count >= MAX_PROBLEMS) return;
    const runs = unrepeatableRuns(job.call.transaction);
    try {
      await inSavepoint(job.call, call => writeBatch(job, call, batch));
    } catch (error) {
      if (!isRowError(error)) throw error;
      if (job.committed || unrepeatableRuns(job.call.transaction) > runs) throw batchError(job, batch, error);
      if (batch.length > 1) {
        // `error.index` is only a hint: it may refer to a batch that a handler wrote.
        const at = error.index !== undefined && error.index < batch.length ? error.index : undefined;
        const cuts = at === undefined ? [0, batch.length >> 1] : [0, at, at + 1];
        for (const [index, cut] of cuts.entries()) await attempt(batch.slice(cut, cuts[index + 1]));
      } else if (error.status === 403) {
        const refusal = new ProblemList();
        report(job, refusal, { write: batch[0], error });
        throw refusal.toError('forbidden');
      } else failures.push({ write: batch[0], error });
    }
  }

  for (const batch of batchesOf(job, writes)) {
    await attempt(batch);
    for (const { isNew, key } of batch) if (isNew) newKeys?.push(key);
    if (onBatch && batch.length > 0) await onBatch(batch.length);
  }
  return failures;
}

function* concat<T>(...lists: Iterable<T>[]): Generator<T> {
  for (const list of lists) yield* list;
}

/** Performs the writes and reports each one that fails. Resolves to one pass over those that succeeded. */
export async function writeRows(
  job: ImportJob,
  writes: WriteList,
  reportProgress?: ReportProgress,
): Promise<Iterable<RowWrite>> {
  const newKeys = new SpooledList<Key | undefined>(job.spool);
  let rows = 0;
  const advance =
    reportProgress &&
    ((size: number): Promise<void> => {
      reportProgress({ step: 'writing', rows: (rows += size), total: writes.changeCount });
      // SQLite is synchronous, and would keep the report from being sent.
      return nextTurn();
    });
  await advance?.(0);
  let failures = await writePass(
    job,
    concat(writes.creates(), await writes.updatesByPatch()),
    newKeys,
    advance,
  );
  // A create that is tried again gets its key later than the others.
  const retried = new Map(failures.map(({ write }) => [write.row.row, write]));
  // Stop retrying at `MAX_PROBLEMS`: the last pass has then left rows untried, and the import has to fail.
  for (let pass = 1; pass < MAX_PASSES && failures.length + job.problems.count < MAX_PROBLEMS; pass++) {
    const retryable = failures.filter(({ error }) => ORDER_DEPENDENT_CODES.includes(error.code));
    const again = await writePass(
      job,
      retryable.map(({ write }) => write),
    );
    failures = [...failures.filter(failure => !retryable.includes(failure)), ...again];
    if (again.length === retryable.length) break;
  }
  for (const failure of failures) report(job, job.problems, failure);
  const failed = new Set(failures.map(({ write }) => write.row.row));

  function* succeeded(): Generator<RowWrite> {
    const keys = newKeys[Symbol.iterator]();
    for (const write of writes) {
      if (write.isNew) write.key = keys.next().value as Key | undefined;
      if (!failed.has(write.row.row)) yield retried.get(write.row.row) ?? write;
    }
  }
  return succeeded();
}
