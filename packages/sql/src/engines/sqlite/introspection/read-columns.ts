import { ExactDecimal, quote } from '@coppice/core';
import type { IntrospectionContext } from '../../../contract/engine';
import type { SqlType } from '../../../contract/sql-type';
import type { ColumnInfo } from '../../../contract/table-info';
import { doubleQuote } from '../../common/syntax';
import { constantDefault, literalText } from '../../common/values/constant-default';
import * as types from '../types/basic-types';
import { needsInference, sampledType } from '../types/sampled-type';
import { withStoredForm } from '../types/with-stored-form';
import { withCollations } from './read-collations';

/** A table or a view, as `sqlite_schema` lists it. */
export interface TableEntry {
  readonly name: string;
  readonly kind: 'table' | 'view' | 'virtual';
  readonly sql: string;
  readonly hasRowid: boolean;
  /** The CREATE statement of each of its triggers. */
  readonly triggers: readonly string[];
}

export interface Columns {
  readonly columns: ColumnInfo[];
  readonly primaryKey: string[];
}

type ColumnRow = [
  name: string,
  declared: string,
  required: bigint,
  defaultSql: string | null,
  keyPosition: bigint,
  hidden: bigint,
];

const SAMPLE_SIZE = 100;
const HIDDEN = 1n;

/** Selects just enough of a value to tell its storage class and its format. */
const abridged = (sql: string): string =>
  `case typeof(${sql}) when 'blob' then x'00' when 'text' then substr(${sql}, 1, 40) else ${sql} end`;

/** Collations can only be found in the table's CREATE statement. */
function textTypeIn({ kind, sql }: TableEntry): SqlType {
  if (/\bcollate\s+["'`[]?(?!binary\b|nocase\b|rtrim\b)\w/i.test(sql)) return types.UNCOLLATED_TEXT;
  return kind === 'view' || /\bcollate\b/i.test(sql) ? types.COLLATED_TEXT : types.TEXT;
}

/** As a default, a bare or double-quoted word is text. */
function toExpression(defaultSql: string): string {
  const isWord =
    /^[a-z_]\w*$/i.test(defaultSql) && !/^(null|true|false|current_(date|time|timestamp))$/i.test(defaultSql);
  const text = isWord ? defaultSql : /^"(.*)"$/s.exec(defaultSql)?.[1].replaceAll('""', '"');
  return text === undefined ? defaultSql : `'${text.replaceAll("'", "''")}'`;
}

/** SQLite has no decimals or big integers, so the declaration says which numbers another engine would give as text. */
function withTextForm(type: SqlType, declared: string): SqlType {
  const match = /^(?:bigint|bigserial|int8|decimal|numeric)\b(?:\s*\(\s*\d+\s*,\s*(\d{1,2})\s*\))?/i.exec(
    declared,
  );
  if (!match || type.columnType !== 'Number') return type;
  function decodeAsText(raw: unknown): unknown {
    const value = type.decode(raw);
    if (typeof value !== 'number') return value;
    const digits = new ExactDecimal(value);
    return digits.toFixed(Math.max(digits.decimalPlaces(), Number(match?.[1] ?? 0)));
  }
  return { ...type, decodeAsText };
}

function toColumn(
  [name, declared, required, given, keyPosition, hidden]: ColumnRow,
  type: SqlType,
  isRowid: boolean,
): ColumnInfo {
  const defaultSql = isRowid || given === null || /^null$/i.test(given) ? undefined : toExpression(given);
  const literal = literalText(defaultSql ?? '');
  const isBlankDate =
    type.columnType !== 'Json' &&
    type.normalizesToNull &&
    literal !== undefined &&
    type.decode(literal) === null;
  const nullSentinel = required && !keyPosition && isBlankDate ? literal : undefined;
  return {
    name,
    type: withTextForm(type, declared),
    declaredType: declared === 'rowid integer' ? undefined : { name: declared },
    isNullable: (!required && !keyPosition) || nullSentinel !== undefined,
    nullSentinel,
    isReadOnly: hidden > HIDDEN,
    hasDefault: isRowid || defaultSql !== undefined || hidden > HIDDEN,
    defaultValue: isBlankDate ? null : constantDefault(type, literal),
    defaultSql,
    asNumber:
      type.columnType === 'Boolean'
        ? { type: withStoredForm(types.INTEGER), defaultValue: constantDefault(types.INTEGER, literal) }
        : undefined,
    isAutoIncrement: isRowid,
  };
}

export async function readColumns(
  { query, options, warn }: IntrospectionContext,
  entry: TableEntry,
): Promise<Columns> {
  const { name, kind, hasRowid } = entry;
  const all = await query('select name, type, "notnull", dflt_value, pk, hidden from pragma_table_xinfo(?)', [
    name,
  ]);
  const rows = (all as ColumnRow[]).filter(row => row[5] !== HIDDEN && row[0] !== '');
  if (all.some(([column]) => column === ''))
    warn(`${quote(name)} has a column without a name, which is left out.`);
  const wantsRowid =
    hasRowid && new Map(Object.entries(options.primaryKeys ?? {})).get(name)?.includes('rowid');
  if (wantsRowid && !rows.some(row => row[0] === 'rowid'))
    rows.unshift(['rowid', 'rowid integer', 1n, null, 0n, 0n]);
  const key = (all as ColumnRow[]).filter(row => row[4]).sort((a, b) => Number(a[4] - b[4]));

  // A view may be slow to run, and a generated column may call a function that only its application has.
  const sampled = rows.filter(
    row => needsInference(row[1], kind === 'view') || (kind === 'table' && !row[5]),
  );
  const list = sampled.map(([column]) => abridged(doubleQuote(column))).join(', ');
  const sample = list ? await query(`select ${list} from ${doubleQuote(name)} limit ${SAMPLE_SIZE}`) : [];
  const text = textTypeIn(entry);

  // SQLite allows null in a primary key. Handling that slows paging, so check whether any row really has one.
  const [lead] = key;
  const findNull = (column: string): string =>
    `select 1 from ${doubleQuote(name)} where ${doubleQuote(column)} is null limit 1`;
  const mayBeNull = lead && kind === 'table' && !lead[2] && (key.length > 1 || !/^integer$/i.test(lead[1]));
  const leadsWithNull = mayBeNull && (await query(findNull(lead[0]))).length > 0;

  const columns = rows.map(row => {
    const [, declared] = row;
    const index = sampled.indexOf(row);
    const values = sample.map(record => record[index] ?? null).filter(value => value !== null);
    const type = sampledType(declared, values, kind === 'view');
    const isRowid =
      declared === 'rowid integer' ||
      (hasRowid && key.length === 1 && key[0] === row && /^integer$/i.test(declared));
    const holdsNull = row === lead ? leadsWithNull : key.includes(row) && values.length < sample.length;
    return { ...toColumn(row, type === types.TEXT ? text : type, isRowid), holdsNull };
  });
  const mayBeLoose = kind === 'table' && text === types.COLLATED_TEXT;
  return {
    columns: mayBeLoose ? await withCollations(query, name, columns) : columns,
    primaryKey: key.map(row => row[0]),
  };
}
