import type { Dialect, TextCondition, TextOperator } from '../../contract/dialect';
import { identity } from '../../contract/sql-type';
import { tuple } from '../../sql-text/logic';
import { doubleQuote, limitOffset, plainConstant, returningClause } from '../common/syntax';
import { guard } from './guard';
import { checkedArgument, checkedOutput, EVERY_ROW_FITS } from './size-checks';
import { serializeCondition } from './sql-functions';
import { INTEGER, REAL, TOTAL } from './types/basic-types';
import { DATE } from './types/date-types';
import { expressionType } from './types/type-of';

function toJson(value: unknown): string {
  if (Buffer.isBuffer(value)) return `"${value.toString('hex')}"`;
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'number' || Number.isSafeInteger(value)) return String(value);
  // The exponent keeps SQLite from reading a large float as the integer with the same digits.
  return value.toExponential().replace('Infinity', '9e999');
}

/**
 * SQLite adds 32-bit integers exactly and fast. It would round or overflow on other values, so `coppice_sum` adds
 * those. Only such an integer is left unchanged by the two shifts, which cost less than a call of `typeof`.
 */
function exactSum(sql: string): string {
  const shifted = `((${sql}) << 32 >> 32)`;
  const small = `sum((${sql}) | 0) filter (where ${shifted} = (${sql}))`;
  const rest = `coppice_sum(${checkedArgument(sql)}) filter (where ${shifted} <> (${sql}))`;
  return `iif(${rest} is null, ${small}, coppice_add(${rest}, coalesce(${small}, 0)))`;
}

/** Runs core's own predicate for the operator, through a user-defined function. */
const inJavaScript =
  (operator: TextOperator, ignoresAccents?: true): TextCondition =>
  (sql, value, bind) =>
    `coppice_test(${checkedArgument(sql)}, ${bind(serializeCondition({ operator, value, ignoresAccents }))})`;

/** `substr` ends a text at its first NUL, so a result that comes out short is taken again by its bytes. */
const prefix: Dialect['prefix'] = (sql, length) => {
  const characters = `substr(${sql}, 1, ${length})`;
  const bytes = `ifnull(substr(cast(${sql} as blob), 1, ${4 * length}), x'')`;
  const text = `iif(length(${characters}) < ${length}, cast(${bytes} as text), ${characters})`;
  return `case typeof(${sql}) when 'text' then ${text} when 'blob' then ${bytes} else ${sql} end`;
};

export const dialect: Dialect = {
  quote: doubleQuote,
  placeholder: () => '?',
  stringPattern: /'[^']*'/,
  maxParameters: 32_766,
  literal: undefined,
  // Not `is not true`: in a table with a column named "true", SQLite would take the word for that column.
  negate: condition => `(${condition}) is not 1`,
  inList(columns, bind) {
    const lists = columns.map(({ comparison, values }) => values.map(comparison.encode));
    const isSingle = columns.length === 1;
    const rows = lists[0].map((first, row) =>
      isSingle ? toJson(first) : `[${lists.map(list => toJson(list[row]))}]`,
    );
    const items = lists.map(([sample], index) => {
      const item = isSingle ? 'value' : `value ->> ${index}`;
      return Buffer.isBuffer(sample) ? `unhex(${item})` : item;
    });
    return `${tuple(columns.map(({ sql }) => sql))} in (select ${items.join(', ')} from json_each(${bind(`[${rows}]`)}))`;
  },
  collate: (sql, collation = 'binary') => `(${sql} collate ${collation})`,
  textOperators: {
    Contains: (sql, value, bind) => `instr(${sql}, ${bind(value)}) > 0`,
    IContains: inJavaScript('IContains'),
    StartsWith: inJavaScript('StartsWith'),
    IStartsWith: inJavaScript('IStartsWith'),
    EndsWith: inJavaScript('EndsWith'),
    IEndsWith: inJavaScript('IEndsWith'),
    Like: inJavaScript('Like'),
    ILike: inJavaScript('ILike'),
    Match: inJavaScript('Match'),
    LongerThan: inJavaScript('LongerThan'),
    ShorterThan: inJavaScript('ShorterThan'),
  },
  search: inJavaScript('IContains', true),
  joinsSubqueries: false,
  indexesRowComparisons: true,
  selectsBeforeSort: false,
  joinsBeforeSort: true,
  sortsBySubquery: true,
  nestedRows: undefined,
  limitClause: limitOffset('-1'),
  returningClause,
  updateReturns: true,
  versionOf: undefined,
  lockClause: undefined,
  exclusiveLockClause: undefined,
  wrapWriteSubquery: identity,
  byteLength: sql => `octet_length(${sql})`,
  // Bytes in a column of text are read as UTF-8, in which a character takes up to four.
  prefix,
  // As bytes, since `substr` ends a text at its first NUL. In a UTF-16 database those would not be UTF-8.
  piece: ({ select }, offset, length) => ({
    select: sql =>
      `substr(iif(octet_length('a') = 1, cast(${select(sql)} as blob), ${select(sql)}), ${offset + 1}, ${length})`,
    decode: identity,
  }),
  checkedOutput: EVERY_ROW_FITS ? undefined : checkedOutput,
  guard,
  countColumns: undefined,
  // The first ANALYZE creates sqlite_stat1. Each `stat` starts with the rows of an index, which may be partial.
  estimateRows: async ({ name }, selectValue) =>
    (await selectValue("select name from sqlite_master where name = 'sqlite_stat1'")) &&
    selectValue('select max(cast(stat as integer)) from sqlite_stat1 where tbl = ?', name),
  cascadesFireTriggers: true,
  countType: INTEGER,
  sum: ({ sql }) => ({ sql: exactSum(sql), type: TOTAL }),
  average: ({ sql }) => ({ sql: `coppice_divide(${exactSum(sql)}, count(${sql}))`, type: REAL }),
  startOfPeriod: ({ sql }, unit, timezone, bind) => ({
    sql: `coppice_period(${sql}, '${unit}', ${bind(timezone)})`,
    type: DATE,
  }),
  defaultOf: ({ defaultSql }) => (defaultSql === undefined ? 'null' : `(${defaultSql})`),
  overrideIdentityClause: undefined,
  selectRows: undefined,
  ownColumnTypes: { id: 'integer primary key autoincrement', text: 'text' },
  bindConstant(value, _, bind) {
    const plain = plainConstant(value);
    return Number.isSafeInteger(plain) ? `cast(${bind(plain)} as integer)` : bind(plain);
  },
  conversionTo: async declared => ({ type: expressionType(declared), convert: identity }),
};
