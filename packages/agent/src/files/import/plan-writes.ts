import { type ColumnField, columnsOf, keyOf, type Row } from '@coppice/core';
import { holdsBinary } from '../../http/binary';
import { cellMatches, type ImportJob, valuesOf } from './job';
import type { FileRow } from './parse-rows';
import type { FileColumn } from './read-sheet';
import { patchIdOf, type RowWrite } from './write-list';

const isFilled = (row: FileRow, { index }: FileColumn): boolean => typeof row.cells[index] === 'string';
const isRequired = ({ allowNull, hasDefault, isReadOnly }: ColumnField): boolean =>
  !allowNull && !hasDefault && !isReadOnly;

/**
 * Plans to write only the cells that differ. Derived cells are deferred until the stored ones are written,
 * since they may merely reflect those.
 */
export function planUpdate(
  job: ImportJob,
  row: FileRow,
  record: Row,
  matchedBy: readonly string[],
): RowWrite | undefined {
  const isKey = ({ field, hops }: FileColumn): boolean => field.isPrimaryKey && hops.length === 0;
  // An id by which the record was found is that record's, even if it is spelled differently.
  const mayDiffer = (column: FileColumn): boolean =>
    !isKey(column) || (isFilled(row, column) && !matchedBy.includes(column.name));
  const changed = job.columns.filter(column => mayDiffer(column) && !cellMatches(row, column, record));
  const changedKey = changed.find(isKey);
  if (changedKey)
    return void job.problems.addCell(
      row,
      changedKey.header,
      'differs from the id of the record that the row matches, and an import changes no id',
    );
  const writable = changed.filter(({ field }) => !field.isReadOnly);
  const stored = writable.filter(({ isDerived }) => !isDerived);
  const immediate = stored.length > 0 ? stored : writable;
  const values = valuesOf(job, row, immediate);
  const deferred = changed.filter(column => !immediate.includes(column));
  return (
    values && {
      row,
      isNew: false,
      key: keyOf(record, job.resource.schema.primaryKey),
      immediate,
      patchId: patchIdOf(values),
      deferred,
    }
  );
}

/**
 * Returns a function that plans the create for a row. If the file has every stored column, as an export does,
 * its derived cells only repeat the others, so they are deferred and their write handlers do not run. In any
 * other file the record is created from them.
 */
export function createInsertPlanner(job: ImportJob): (row: FileRow) => RowWrite | undefined {
  const { columns, resource } = job;
  const byPath = new Map(columns.map(column => [column.path, column]));
  const hasEveryColumn = columnsOf(resource.schema).every(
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
    const isDeferred = ({ field, isDerived, hops: [hop] }: FileColumn): boolean => {
      if (field.isReadOnly || !isDerived) return field.isReadOnly;
      if (!hop) return isComplete && !field.validation?.some(({ operator }) => operator === 'Present');
      return hop.relation.type === 'ManyToOne' && hop.relation.localFields.every(isGiven);
    };
    // A blank cell is left out, unless the column is nullable and has a default: then it is written as null.
    const meansNull = ({ field, isDerived, index }: FileColumn): boolean =>
      row.cells[index] === null && !isDerived && field.allowNull && field.hasDefault && !field.isReadOnly;
    const given = columns.filter(column => isFilled(row, column) || meansNull(column));
    const immediate = given.filter(column => !isDeferred(column));
    return (
      valuesOf(job, row, immediate) && { row, isNew: true, immediate, deferred: given.filter(isDeferred) }
    );
  };
}
