import { ownValue, type Row, storedFormsOf } from '@coppice/core';
import type { Statement } from '../contract/driver';
import type { Bind } from '../contract/sql-type';
import type { ColumnInfo } from '../contract/table-info';
import type { CompileContext, DatabaseModel, Table } from '../schema/database-model';
import { createContext, guardMark } from './context';
import { toStatement } from './to-statement';
import { definedNames, encodeValue, storedColumn } from './encode-record';
import { storedFormBinder } from './stored-forms';

export interface CompiledInsert {
  readonly statement: Statement;
  readonly records: readonly Row[];
}

const MAX_ROWS = 5000;
/** Even at four bytes a character, this stays within MariaDB's default `max_allowed_packet`. */
const MAX_CHARACTERS = 2 ** 21;
const MAX_REUSED_ROWS = 4;

/**
 * The columns that any of the records sets. An insert needs at least one, even if every value is a default.
 */
function columnsIn(table: Table, records: readonly Row[]): ColumnInfo[] {
  const names = new Set<string>();
  for (const record of records) for (const name of definedNames(record)) names.add(name);
  if (names.size > 0) return [...names].map(name => storedColumn(table, name));
  return [
    table.info.columns.find(column => !column.isReadOnly && !column.deniedWrites?.includes('create')) ??
      table.info.columns[0],
  ];
}

/** Undefined stands for the default, and a function binds a stored form. */
function encodeRow(table: Table, columns: readonly ColumnInfo[], record: Row): unknown[] {
  return columns.map(column => {
    const value = ownValue(record, column.name);
    if (value !== undefined) return storedFormBinder(column, record) ?? encodeValue(table, column, value);
    return column.hasDefault || !column.isNullable ? undefined : null;
  });
}

const isBinder = (value: unknown): value is (bind: Bind) => string => typeof value === 'function';

function sizeOf(row: readonly unknown[]): number {
  let size = 0;
  for (const value of row) size += typeof value === 'string' || Buffer.isBuffer(value) ? value.length : 8;
  return size;
}

function compileRows(
  context: CompileContext,
  columns: ColumnInfo[],
  rows: unknown[][],
  head: string,
  tail: string,
): Statement {
  const { selectRows, defaultOf } = context.dialect;
  const needsValues =
    columns.some(({ type }) => type.isOpaque) ||
    rows.some(row => row.some(value => value === undefined || isBinder(value)));
  if (selectRows && rows.length > 1 && !needsValues) {
    const lists = columns.map(({ type }, index) => ({
      store: type.store,
      values: rows.map(row => row[index]),
    }));
    return toStatement(context, `${head} ${selectRows(lists, context.bind)}${tail}`);
  }
  const cell = (value: unknown, index: number): string => {
    if (value === undefined) return defaultOf(columns[index]);
    return isBinder(value) ? value(context.bind) : columns[index].type.store.cast(context.bind(value));
  };
  context.isReusable = rows.length <= MAX_REUSED_ROWS;
  return toStatement(
    context,
    `${head} values ${rows.map(row => `(${row.map(cell).join(', ')})`).join(', ')}${tail}`,
  );
}

/** As few statements as the engine's limits allow, which insert the records in their order. */
export function compileInsert(
  model: DatabaseModel,
  table: Table,
  records: readonly Row[],
  returning?: string,
): CompiledInsert[] {
  const { quote, maxParameters, returningClause, overrideIdentityClause = '' } = model.dialect;
  const columns = columnsIn(table, records);
  const override = columns.some(column => column.isReadOnly) ? overrideIdentityClause : '';
  const head = `insert into ${table.sql} (${columns.map(({ name }) => quote(name)).join(', ')})${override}`;
  // Without RETURNING there is no place for a guard. The read that then follows has one.
  const tail = returning ? returningClause(returning) + guardMark(',') : '';
  const target = { table, access: 'write', assigned: columns.map(({ name }) => name) } as const;
  const maxRows = Math.min(MAX_ROWS, Math.floor(maxParameters / columns.length));
  const inserts: CompiledInsert[] = [];
  for (let start = 0; start < records.length;) {
    const rows: unknown[][] = [];
    for (
      let size = 0;
      start + rows.length < records.length && rows.length < maxRows && size < MAX_CHARACTERS;
    ) {
      const record = records[start + rows.length];
      rows.push(encodeRow(table, columns, record));
      size += sizeOf(rows[rows.length - 1]) + sizeOf(Object.values(storedFormsOf(record)));
    }
    inserts.push({
      statement: compileRows({ ...createContext(model, 'UTC'), target }, columns, rows, head, tail),
      records: records.slice(start, (start += rows.length)),
    });
  }
  return inserts;
}
