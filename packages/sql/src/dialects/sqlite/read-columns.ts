import type { Inspector } from '../../contract/engine';
import type { SqlType } from '../../contract/sql-type';
import type { ColumnInfo } from '../../contract/table-info';
import { constantDefault, literalText } from '../../shared/constant-default';
import { doubleQuote } from '../../shared/syntax';
import { declaredType } from './type-of';
import * as types from './types';

/** A table or a view, as SQLite's own catalogue has it. */
export interface Entry {
  readonly name: string;
  readonly kind: 'table' | 'view' | 'virtual';
  readonly sql: string;
  readonly hasRowid: boolean;
  readonly hasTriggers: boolean;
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
  keyPlace: bigint,
  hidden: bigint,
];

const SAMPLE_SIZE = 100;
const HIDDEN = 1n;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

const isUntyped = (declared: string): boolean => /^(any)?$/i.test(declared);
const needsSample = ([, declared]: ColumnRow): boolean =>
  isUntyped(declared) || /^(uuid|guid)$/i.test(declared);

/** Where the declaration does not settle the type, the first values do. */
function sampledType({ kind }: Entry, declared: string, sample: unknown[]): SqlType {
  const values = sample.filter(value => value !== null);
  if (values.length > 0 && values.every(Buffer.isBuffer)) return types.BLOB;
  if (!isUntyped(declared)) return values.every(value => UUID.test(String(value))) ? types.UUID : types.MIXED;
  if (values.length === 0) return kind === 'view' ? types.UNDECIDED : types.MIXED;
  return values.every(value => typeof value === 'bigint' || typeof value === 'number')
    ? types.UNTYPED_NUMBER
    : types.MIXED;
}

/** As a default, a bare or double-quoted word is text. */
function toExpression(defaultSql: string): string {
  const isWord =
    /^[a-z_]\w*$/i.test(defaultSql) && !/^(null|true|false|current_(date|time|timestamp))$/i.test(defaultSql);
  const text = isWord ? defaultSql : /^"(.*)"$/s.exec(defaultSql)?.[1].replaceAll('""', '"');
  return text === undefined ? defaultSql : `'${text.replaceAll("'", "''")}'`;
}

function toColumn(
  [name, , required, given, keyPlace, hidden]: ColumnRow,
  type: SqlType,
  isRowid: boolean,
): ColumnInfo {
  const defaultSql = isRowid || given === null || /^null$/i.test(given) ? undefined : toExpression(given);
  return {
    name,
    type,
    isNullable: !required && !keyPlace,
    isReadOnly: hidden > HIDDEN,
    hasDefault: isRowid || defaultSql !== undefined || hidden > HIDDEN,
    defaultValue: constantDefault(type, literalText(defaultSql ?? '')),
    defaultSql,
    isAutoIncrement: isRowid,
  };
}

export async function readColumns({ query, options }: Inspector, entry: Entry): Promise<Columns> {
  const { name, kind, sql, hasRowid } = entry;
  const all = await query('select name, type, "notnull", dflt_value, pk, hidden from pragma_table_xinfo(?)', [
    name,
  ]);
  const rows = (all as ColumnRow[]).filter(row => row[5] !== HIDDEN);
  const wantsRowid =
    hasRowid && new Map(Object.entries(options.primaryKeys ?? {})).get(name)?.includes('rowid');
  if (wantsRowid && !rows.some(row => row[0] === 'rowid'))
    rows.unshift(['rowid', 'rowid integer', 1n, null, 0n, 0n]);
  const key = rows.filter(row => row[4]).sort((a, b) => Number(a[4] - b[4]));

  const unsettled = rows.filter(needsSample);
  const list = unsettled.map(row => doubleQuote(row[0])).join(', ');
  const sample = list ? await query(`select ${list} from ${doubleQuote(name)} limit ${SAMPLE_SIZE}`) : [];
  const mayCollate = kind === 'view' || /\bcollate\b/i.test(sql);

  const columns = rows.map(row => {
    const [, declared] = row;
    const index = unsettled.indexOf(row);
    const type =
      index === -1
        ? declaredType(declared)
        : sampledType(
            entry,
            declared,
            sample.map(values => values[index]),
          );
    const isRowid =
      declared === 'rowid integer' ||
      (hasRowid && key.length === 1 && key[0] === row && /^integer$/i.test(declared));
    return toColumn(row, type === types.TEXT && mayCollate ? types.COLLATED_TEXT : type, isRowid);
  });
  return { columns, primaryKey: key.map(row => row[0]) };
}
