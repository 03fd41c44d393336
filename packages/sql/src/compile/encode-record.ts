import { recordError, type Row } from '@coppice/core';
import type { ColumnInfo } from '../contract/table-info';
import type { Table } from '../schema/model';

export function storedColumn(table: Table, name: string): ColumnInfo {
  const column = table.columns.get(name)?.stored;
  if (column) return column;
  throw recordError('invalid_record', table.name, { [name]: 'is not a stored column' });
}

/** The names that a record gives values to. */
export function namesIn(record: Row): string[] {
  return Object.keys(record).filter(name => record[name] !== undefined);
}

/** What the driver is given to store a value. */
export function encodeValue(table: Table, column: ColumnInfo, value: unknown): unknown {
  const { name, type, isNullable, storedNull = null } = column;
  // JSON has a null of its own, which a NOT NULL column may hold, and which must be possible to write back.
  if (value === null) return type.columnType === 'Json' && !isNullable ? type.store.encode(null) : storedNull;
  const problem = type.problem?.(value);
  if (problem) throw recordError('invalid_record', table.name, { [name]: problem });
  return type.store.encode(value);
}
