import { type Collection, type ColumnAttribute, hasColumn } from '../schema/catalog';

export function writable({ attributes }: Collection): ColumnAttribute[] {
  return attributes.filter(hasColumn).filter(({ column }) => !column.isReadOnly);
}
