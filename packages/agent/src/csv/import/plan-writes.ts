import { type ColumnField, columnsOf, keyOf, type Row } from '@coppice/core';
import { holdsBinary } from '../../records/binary';
import { agrees, type Job, valuesOf, type Write } from './job';
import type { FileRow } from './parse-rows';
import type { FileColumn } from './read-sheet';

const isFilled = (row: FileRow, { index }: FileColumn): boolean => typeof row.cells[index] === 'string';
const isRequired = ({ allowNull, hasDefault, isReadOnly }: ColumnField): boolean =>
  !allowNull && !hasDefault && !isReadOnly;

/** Writes only what differs. Derived cells wait for the stored ones, since they may only reflect those. */
export function planUpdate(job: Job, row: FileRow, record: Row): Write | undefined {
  const isKey = ({ field, hops }: FileColumn): boolean => field.isPrimaryKey && hops.length === 0;
  const changed = job.columns.filter(
    column => !agrees(row, column, record) && (!isKey(column) || isFilled(row, column)),
  );
  const moved = changed.find(isKey);
  if (moved)
    return void job.problems.addCell(
      row,
      moved.header,
      'differs from the id of the record that the row matches, and an import changes no id',
    );
  const writable = changed.filter(({ field }) => !field.isReadOnly);
  const stored = writable.filter(({ isDerived }) => !isDerived);
  const now = stored.length > 0 ? stored : writable;
  const values = valuesOf(job, row, now);
  const later = changed.filter(column => !now.includes(column));
  return (
    values && { row, isNew: false, key: keyOf(record, job.target.schema.primaryKey), now, values, later }
  );
}

/**
 * In a file with every stored column, as an export is, the derived cells only repeat the others, and their
 * handlers must not run. In any other they are what the record is made from.
 */
export function createInsertPlanner(job: Job): (row: FileRow) => Write | undefined {
  const { columns, target } = job;
  const byPath = new Map(columns.map(column => [column.path, column]));
  const hasEveryColumn = columnsOf(target.schema).every(
    ([name, field]) =>
      byPath.has(name) ||
      field.isComputed ||
      field.isReadOnly ||
      field.isPrimaryKey ||
      holdsBinary(field.columnType),
  );
  const required = columns.filter(({ field, isDerived }) => !isDerived && isRequired(field));

  return row => {
    const isGiven = (name: string): boolean =>
      byPath.has(name) && isFilled(row, byPath.get(name) as FileColumn);
    const isComplete = hasEveryColumn && required.every(column => isFilled(row, column));
    const waits = ({ field, isDerived, hops: [hop] }: FileColumn): boolean => {
      if (field.isReadOnly || !isDerived) return field.isReadOnly;
      if (!hop) return isComplete && !field.validation?.some(({ operator }) => operator === 'Present');
      return hop.relation.type === 'ManyToOne' && hop.relation.localFields.every(isGiven);
    };
    // A blank is left out, unless that would bring in a default where it can mean null.
    const meansNull = ({ field, isDerived, index }: FileColumn): boolean =>
      row.cells[index] === null && !isDerived && field.allowNull && field.hasDefault && !field.isReadOnly;
    const given = columns.filter(column => isFilled(row, column) || meansNull(column));
    const now = given.filter(column => !waits(column));
    const values = valuesOf(job, row, now);
    return values && { row, isNew: true, now, values, later: given.filter(waits) };
  };
}
