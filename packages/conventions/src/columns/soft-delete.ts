import type { Column, Table } from '../database/table';
import type { Finding } from '../finding';

const MARK =
  /^((is_|soft_)?(deleted|discarded|trashed)(_(at|on|date|time))?|(date|time)_deleted|delete_time|deletion_(date|time))$/;

const isMark = (
  { ownWords, field: { columnType, allowNull, isReadOnly } }: Column,
  isView: boolean,
): boolean =>
  MARK.test(ownWords.join('_')) &&
  (columnType === 'Boolean' || (allowNull && (columnType === 'Date' || columnType === 'Dateonly'))) &&
  (isView || !isReadOnly);

export function findSoftDelete({ name, config, columns }: Table): Finding[] {
  if (config.softDelete || config.overrides.Delete) return [];
  const marks = columns.filter(column => isMark(column, config.stored.schema.isReadOnly));
  const doubt =
    marks.length > 1 ? 'Several columns mark a deleted record, and this sets only one.' : undefined;
  return marks.map(mark => ({
    kind: 'softDelete',
    collection: name,
    call: ['setSoftDelete', mark.name],
    doubt,
  }));
}
