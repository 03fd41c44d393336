import { quote, type Row } from '@coppice/core';
import type { ImportWarning } from '../../contract';
import { type Cell, printCell } from '../cells/print-cell';
import { cellMatches, type ImportJob, reloadRecords, valuesOf } from './job';
import type { FileColumn } from './read-sheet';
import { patchIdOf, type RowWrite, WriteList } from './write-list';
import { writeRows } from './write-rows';

const storedIn = (record: Row, { field, read }: FileColumn): Cell => printCell(field, read(record));

function* withDeferredCells(lists: readonly Iterable<RowWrite>[]): Generator<RowWrite> {
  for (const list of lists) for (const write of list) if (write.deferred.length > 0) yield write;
}

/**
 * Handles the deferred cells that still differ from their record. A writable one is written. A read-only one
 * is an error only in a stored column of an existing record, and otherwise a warning, since a computed value
 * may change by itself.
 */
export async function writeDeferredCells(
  job: ImportJob,
  ...writes: Iterable<RowWrite>[]
): Promise<ImportWarning[]> {
  const { problems } = job;
  const warnings = new Map<FileColumn, ImportWarning & { count: number }>();
  const followUps = new WriteList(job);

  for await (const [first, record] of reloadRecords(job, withDeferredCells(writes))) {
    const { row, key, isNew } = first;
    const differing = first.deferred.filter(column => !cellMatches(row, column, record));
    for (const column of differing.filter(({ field }) => field.isReadOnly)) {
      const { header, isDerived } = column;
      if (!isNew && !isDerived) problems.addReadOnly(row, header);
      const message = `${quote(header)} is read-only, so the cells that differ from it were left out.`;
      const warning = warnings.get(column) ?? { row: row.row, column: header, count: 0, message };
      warnings.set(column, warning);
      warning.count++;
    }
    const immediate = differing.filter(({ field }) => !field.isReadOnly);
    if (immediate.length > 0 && !key) {
      problems.addCell(row, immediate[0].header, 'cannot be written, because the new record was given no id');
      continue;
    }
    const values = immediate.length > 0 && valuesOf(job, row, immediate);
    if (!values) continue;
    const written = first.immediate.map(column => [column.index, storedIn(record, column)] as const);
    followUps.push({ row, key, isNew: false, immediate, patchId: patchIdOf(values), deferred: [], written });
  }

  const byIndex = new Map(job.columns.map(column => [column.index, column]));
  for await (const [followUp, record] of reloadRecords(job, await writeRows(job, followUps))) {
    const [undone] = (followUp.written ?? []).flatMap(([index, cell]) => {
      const column = byIndex.get(index) as FileColumn;
      return storedIn(record, column) === cell ? [] : column;
    });
    if (undone) {
      const problem = `contradicts ${quote(undone.header)}. Make them agree, or name one of them in ignore`;
      problems.addCell(followUp.row, followUp.immediate[0].header, problem);
    }
  }
  return [...warnings.values()];
}
