import { ownValue, type Row } from '@coppice/core';
import type { Statement } from '../contract/driver';
import type { ColumnInfo } from '../contract/table-info';
import type { Model, Table } from '../schema/model';
import { createDraft, finish } from './draft';
import { encodeValue, namesIn, storedColumn } from './encode-record';

export interface Insert {
  readonly statement: Statement;
  readonly records: readonly Row[];
}

const MOST_ROWS = 5000;
/** Even in four bytes a character, this stays within MariaDB's default packet. */
const MOST_CHARACTERS = 2 ** 21;
const MOST_REUSED_ROWS = 4;

/** The columns that any record names. A statement needs one, even if all is left to defaults. */
function columnsIn(table: Table, records: readonly Row[]): ColumnInfo[] {
  const names = new Set<string>();
  for (const record of records) for (const name of namesIn(record)) names.add(name);
  if (names.size > 0) return [...names].map(name => storedColumn(table, name));
  return [table.info.columns.find(column => !column.isReadOnly) ?? table.info.columns[0]];
}

/** Undefined stands for the default. */
function encodeRow(table: Table, columns: readonly ColumnInfo[], record: Row): unknown[] {
  return columns.map(column => {
    const value = ownValue(record, column.name);
    if (value !== undefined) return encodeValue(table, column, value);
    return column.hasDefault || !column.isNullable ? undefined : null;
  });
}

function sizeOf(row: readonly unknown[]): number {
  let size = 0;
  for (const value of row) size += typeof value === 'string' || Buffer.isBuffer(value) ? value.length : 8;
  return size;
}

function compileRows(
  model: Model,
  columns: ColumnInfo[],
  rows: unknown[][],
  head: string,
  tail: string,
): Statement {
  const draft = createDraft(model, 'UTC');
  const { selectRows, defaultOf } = model.dialect;
  if (selectRows && rows.length > 1 && !rows.some(row => row.includes(undefined))) {
    const lists = columns.map(({ type }, index) => ({
      store: type.store,
      values: rows.map(row => row[index]),
    }));
    return finish(draft, `${head} ${selectRows(lists, draft.bind)}${tail}`);
  }
  const cell = (value: unknown, index: number): string =>
    value === undefined ? defaultOf(columns[index]) : columns[index].type.store.cast(draft.bind(value));
  draft.isReusable = rows.length <= MOST_REUSED_ROWS;
  return finish(
    draft,
    `${head} values ${rows.map(row => `(${row.map(cell).join(', ')})`).join(', ')}${tail}`,
  );
}

/** As few statements as the engine's limits allow, which insert the records in their order. */
export function compileInsert(
  model: Model,
  table: Table,
  records: readonly Row[],
  returning?: string,
): Insert[] {
  const { quote, mostParameters, overrideClause = '' } = model.dialect;
  const columns = columnsIn(table, records);
  const override = columns.some(column => column.isReadOnly) ? overrideClause : '';
  const head = `insert into ${table.sql} (${columns.map(({ name }) => quote(name)).join(', ')})${override}`;
  const tail = returning ? ` returning ${returning}` : '';
  const mostRows = Math.min(MOST_ROWS, Math.floor(mostParameters / columns.length));
  const inserts: Insert[] = [];
  for (let start = 0; start < records.length;) {
    const rows: unknown[][] = [];
    for (
      let size = 0;
      start + rows.length < records.length && rows.length < mostRows && size < MOST_CHARACTERS;
    ) {
      rows.push(encodeRow(table, columns, records[start + rows.length]));
      size += sizeOf(rows[rows.length - 1]);
    }
    inserts.push({
      statement: compileRows(model, columns, rows, head, tail),
      records: records.slice(start, (start += rows.length)),
    });
  }
  return inserts;
}
