import { bindInput } from '../contract/sql-type';
import type { ColumnInfo } from '../contract/table-info';
import type { Table } from '../schema/model';
import type { Draft } from './draft';
import { encodeValue } from './encode-record';

function readsAs({ bind }: Draft, { type }: ColumnInfo, sql: string, value: unknown): string | undefined {
  const { makesNulls, sameness, normal } = type;
  if (value === null) return makesNulls ? `${normal(sql)} is null` : undefined;
  if (!sameness || sameness.accepts?.(value) === false) return undefined;
  return `${sameness.of(normal(sql))} = ${bindInput(sameness, value, bind)}`;
}

/** What an update sets a column to. A stored value that already reads as the new one keeps its spelling. */
export function newValue(draft: Draft, table: Table, column: ColumnInfo, value: unknown): string {
  const stored = draft.dialect.quote(column.name);
  const given = column.type.store.cast(draft.bind(encodeValue(table, column, value)));
  const isThere = readsAs(draft, column, stored, value);
  return isThere ? `case when ${isThere} then ${stored} else ${given} end` : given;
}
