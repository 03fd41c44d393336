import type { Context, Reply } from '../../routes/route';
import { expectAllowed, targetOf } from '../../routes/target';
import type { Job, Write } from './job';
import { matchRows } from './match-rows';
import { createInsertPlanner, planUpdate } from './plan-writes';
import { Problems } from './problems';
import { type ImportOptions, readOptions } from './read-options';
import { readSheet } from './read-sheet';
import { settleLaterCells } from './settle-later-cells';
import { tryFirstRow } from './try-first-row';
import { writeRows } from './write-rows';

const KEPT = 'This source has no transactions, so it keeps the rows that were not refused.';

/** Every row is compared before any is written, or one would undo what another did to a record that they share. */
async function planWrites(job: Job, options: ImportOptions): Promise<Write[]> {
  const planInsert = createInsertPlanner(job);
  const writes: Write[] = [];
  for await (const matches of matchRows(job, options)) {
    for (const [row, record] of matches) {
      if (job.problems.isFull) return writes;
      const write = record ? planUpdate(job, row, record) : planInsert(row);
      if (write) writes.push(write);
    }
  }
  return writes;
}

export async function importFile(context: Context): Promise<Reply> {
  const { call } = context;
  const target = targetOf(context);
  const options = readOptions(context);
  // A file that changes nothing reaches no write, and is still refused as one.
  await target.records.create(call, []);
  expectAllowed(target.records, options.isUpsert ? 'update' : 'create');

  const problems = new Problems();
  const sheet = await readSheet(target, context.body as Buffer, options);
  const job = {
    ...sheet,
    call,
    target,
    problems,
    canUndo: context.served.isTransactional(target.collection),
  };
  const planned = await planWrites(job, options);
  if (!job.canUndo && problems.count > 0) throw problems.toError();
  const { done, rest } = await tryFirstRow(job, planned);
  // The sound rows are written even if others are not, so that one reply has the database's objections too.
  const writes = [...done, ...(await writeRows(job, rest))];
  const warnings = problems.isFull ? [] : await settleLaterCells(job, writes);
  if (problems.count > 0) throw problems.toError('invalid_rows', job.canUndo ? undefined : KEPT);
  const created = writes.filter(({ isNew }) => isNew).length;
  return { meta: { created, updated: writes.length - created, ...(warnings.length > 0 && { warnings }) } };
}
