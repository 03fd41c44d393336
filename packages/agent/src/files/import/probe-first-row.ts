import { inBatches, inSavepoint } from '@coppice/core';
import { BATCH_ROWS, cellMatches, type ImportJob, reloadRecords, valuesOf } from './job';
import type { FileColumn } from './read-sheet';
import { type RowWrite, WriteList } from './write-list';
import { isRowError, writeBatch } from './write-rows';

const isWritableComputed = ({ field, hops }: FileColumn): boolean => !field.isReadOnly && hops.length === 0;

/** The writes other than `done`, with the `needed` cells of new records no longer deferred. */
async function makeImmediate(
  job: ImportJob,
  writes: WriteList,
  needed: readonly FileColumn[],
  done?: RowWrite,
): Promise<WriteList> {
  const rest = new WriteList(job);
  for await (const batch of inBatches(writes, BATCH_ROWS)) {
    for (const write of batch.filter(({ row }) => row.row !== done?.row.row)) {
      const early = write.isNew ? write.deferred.filter(column => needed.includes(column)) : [];
      const immediate = [...write.immediate, ...early];
      if (early.length === 0 || valuesOf(job, write.row, immediate))
        rest.push({
          ...write,
          immediate,
          deferred: write.deferred.filter(column => !early.includes(column)),
        });
    }
  }
  return rest;
}

/**
 * Finds out which deferred cells a create needs. A computed column may set stored ones that no file holds, as
 * a password sets its hash, and the schema does not say so. So the first new record is created without its
 * deferred cells, and those that it turns out to need are no longer deferred for the other rows.
 */
export async function probeFirstRow(
  job: ImportJob,
  writes: WriteList,
): Promise<{ done: RowWrite[]; rest: WriteList }> {
  const [first]: Iterable<RowWrite | undefined> = writes.creates();
  const deferredColumns = first?.deferred.filter(isWritableComputed) ?? [];
  if (!first || deferredColumns.length === 0) return { done: [], rest: writes };
  // A file with ids is probably an export, in which a cell that differs is only an edit of this one row.
  const hasIds = job.resource.schema.primaryKey.every(name => job.columns.some(({ path }) => path === name));
  if (!job.mayRepeatHandlers) {
    // A failed probe would run the first row's handlers twice, so go by the kind of file alone.
    return {
      done: [],
      rest: hasIds ? writes : await makeImmediate(job, writes, job.columns.filter(isWritableComputed)),
    };
  }

  try {
    await inSavepoint(job.call, call => writeBatch(job, call, [first]));
  } catch (error) {
    if (!isRowError(error)) throw error;
    const blamesCell = first.immediate.some(({ path }) => Object.hasOwn(error.errors ?? {}, path));
    return {
      done: [],
      rest: await makeImmediate(job, writes, blamesCell ? [] : job.columns.filter(isWritableComputed)),
    };
  }
  let needed: FileColumn[] = [];
  for await (const [, record] of reloadRecords(job, hasIds ? [] : [first]))
    needed = deferredColumns.filter(column => !cellMatches(first.row, column, record));
  return { done: [first], rest: await makeImmediate(job, writes, needed, first) };
}
