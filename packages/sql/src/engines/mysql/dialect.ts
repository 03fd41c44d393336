import type { DateUnit, PrimitiveType, ValueType } from '@coppice/core';
import type { Conversion, Dialect, TextCondition } from '../../contract/dialect';
import { bindValue, identity, type SqlType, type TypedSql } from '../../contract/sql-type';
import { printJson } from '../../json/print-json';
import { and, FALSE_CONDITION, or, tuple } from '../../sql-text/logic';
import { limitOffset, plainConstant, returningClause } from '../common/syntax';
import { createTextOperators } from '../common/text/create-text-operators';
import { searchPattern } from '../common/text/search-pattern';
import { createRegExpTranslator } from '../common/text/translate-regexp';
import { integerBounds } from '../common/values/numbers';
import { zoneTransitions } from '../common/values/zone-transitions';
import { backQuote } from './back-quote';
import { guard } from './guard';
import { pointType } from './types/geometry-types';
import * as numbers from './types/number-types';
import * as types from './types/other-types';
import { asChar, inCollation, inUnicode, textType } from './types/text-types';

const DOUBLE = numbers.floatType(8);
const DAY = types.dateType('Dateonly', false);
const ANY_NUMBER = numbers.decimalType(30);

/**
 * Added to a sum to give it more decimal places. A quotient has only four more than its dividend, and these
 * are enough to find the nearest double.
 */
const HIGH_SCALE_ZERO = `0.${'0'.repeat(30)}`;

/** Hexadecimal means the same in every SQL mode. */
function literal(value: unknown): string {
  if (value === null || typeof value === 'number' || typeof value === 'bigint') return String(value);
  if (Buffer.isBuffer(value)) return `x'${value.toString('hex')}'`;
  return /^[\w .:+-]*$/.test(value as string)
    ? `'${value}'`
    : `_utf8mb4 x'${Buffer.from(String(value)).toString('hex')}'`;
}

const exact = (sql: string): string => `${inUnicode(sql)} collate utf8mb4_bin`;

const character = (code: number): string => `\\x{${code.toString(16)}}`;

const translate = createRegExpTranslator({ character, end: '\\z', maxRepeats: 65_535 });

const search: TextCondition = (sql, word, bind) => {
  const pattern = searchPattern(word as string, character);
  return pattern === undefined ? FALSE_CONDITION : `${exact(sql)} regexp ${bind(`(?-imsx)${pattern}`)}`;
};

/** Before version 8, MySQL's regular expressions match bytes. A collation is the nearest that it has. */
export const searchByCollation: TextCondition = (sql, word, bind) =>
  `${inUnicode(sql)} collate utf8mb4_unicode_520_ci like ${bind(`%${(word as string).replace(/[!%_]/g, '!$&')}%`)} escape '!'`;

const textOperators = createTextOperators({
  exact,
  folded: sql =>
    exact(
      `replace(lower(${inUnicode(sql)} collate utf8mb4_unicode_520_ci), ${literal('ς')}, ${literal('σ')})`,
    ),
  matches: (sql, pattern, bind) => `${sql} regexp ${bind(`(?-imsx)${translate(pattern)}`)}`,
  canHold: () => true,
});

const PERIODS: Record<DateUnit, (day: string) => string> = {
  Day: day => day,
  Week: day => `${day} - interval weekday(${day}) day`,
  Month: day => `${day} - interval (dayofmonth(${day}) - 1) day`,
  Quarter: day => `${PERIODS.Year(day)} + interval (quarter(${day}) - 1) quarter`,
  Year: day => `${day} - interval (dayofyear(${day}) - 1) day`,
};

function localTime({ sql, type }: TypedSql, timezone: string): string {
  const { moments, offsets } = zoneTransitions(type.columnType === 'Date' ? timezone : 'UTC');
  if (moments.length === 0) return offsets[0] === 0 ? sql : `${sql} + interval ${offsets[0]} second`;
  const passed = `interval(timestampdiff(second, '1970-01-01', ${sql} - interval microsecond(${sql}) microsecond), ${moments})`;
  return `${sql} + interval cast(elt(${passed} + 1, ${offsets}) as signed) second`;
}

const isFloat = ({ type }: TypedSql): boolean => type.family.startsWith('float');

const includes: SqlType['includes'] = (sql, items, wanted, bind) => {
  const tests = items.map(item => `json_contains(${sql}, ${bind(printJson(item))})`);
  return wanted === 'all' ? and([`${sql} is not null`, ...tests]) : or(tests);
};

const TEXT: Conversion = { type: textType('utf8mb4'), convert: asChar };

/** A list or an object is read from JSON text too. */
const JSON_DOCUMENT: Conversion = { type: { ...types.JSON_TEXT, includes }, convert: identity };
const CONVERSIONS: Record<PrimitiveType, Conversion> = {
  Binary: { type: types.BINARY, convert: sql => `cast(${sql} as binary)` },
  Boolean: { type: types.BOOLEAN, convert: identity },
  Date: { type: types.dateType('Date', false), convert: sql => `cast(${sql} as datetime(6))` },
  Dateonly: { type: DAY, convert: sql => `cast(${sql} as date)` },
  Enum: TEXT,
  Json: JSON_DOCUMENT,
  Number: { type: ANY_NUMBER, convert: sql => `(${sql} + 0)` },
  Point: { type: pointType(), convert: identity },
  String: TEXT,
  Time: { type: types.TIME, convert: sql => `cast(${sql} as time(6))` },
  Uuid: TEXT,
};

function conversionTo({ columnType, enumValues }: ValueType): Conversion {
  const { type, convert } = typeof columnType === 'string' ? CONVERSIONS[columnType] : JSON_DOCUMENT;
  return { type: { ...type, columnType, enumValues }, convert };
}

export const dialect: Dialect = {
  quote: backQuote,
  placeholder: () => '?',
  stringPattern: /'(?:[^'\\]|\\[^])*'/,
  maxParameters: 65_535,
  literal,
  // With `is not true`, MySQL 5.7 drops the rows for which an outer join found nothing.
  negate: condition => `(not coalesce(${condition}, false))`,
  inList(columns, bind) {
    const rows = columns[0].values.map((_, row) =>
      tuple(columns.map(({ comparison, values }) => bindValue(comparison, values[row], bind))),
    );
    return `${tuple(columns.map(({ sql }) => sql))} in (${rows.join(', ')})`;
  },
  collate: (sql, collation) => (collation ? inCollation(sql, collation) : sql),
  textOperators,
  search,
  joinsSubqueries: true,
  indexesRowComparisons: false,
  selectsBeforeSort: false,
  joinsBeforeSort: false,
  sortsBySubquery: false,
  nestedRows: undefined,
  limitClause: limitOffset('18446744073709551615'),
  returningClause,
  updateReturns: false,
  versionOf: undefined,
  lockClause: ' for update',
  exclusiveLockClause: ' for update',
  // DISTINCT keeps the optimizer from merging the inner select back into the outer statement.
  wrapWriteSubquery: select => `select * from (${select.replace(/^select/, 'select distinct')}) as detached`,
  byteLength: sql => `octet_length(${sql})`,
  prefix: (sql, length) => `left(${sql}, ${length})`,
  piece: (type, offset, length) => ({
    select: sql => `substring(${type.select(sql)}, ${offset + 1}, ${length})`,
    decode: identity,
  }),
  checkedOutput: undefined,
  guard,
  countColumns: ({ schema, name }, bind) =>
    `select count(*) from information_schema.columns where table_schema = ${bind(schema)} and table_name = ${bind(name)}`,
  // The figure of a system-versioned table, which has another type, includes its history.
  estimateRows: ({ schema, name }, selectValue) =>
    selectValue(
      "select table_rows from information_schema.tables where table_schema = ? and table_name = ? and table_type = 'BASE TABLE'",
      schema,
      name,
    ),
  cascadesFireTriggers: false,
  countType: numbers.integerType(integerBounds(64)),
  sum: operand => ({ sql: `sum(${operand.sql})`, type: isFloat(operand) ? DOUBLE : ANY_NUMBER }),
  average: ({ sql }) => ({ sql: `((sum(${sql}) + ${HIGH_SCALE_ZERO}) / count(${sql}) + 0e0)`, type: DOUBLE }),
  startOfPeriod: (operand, unit, timezone) => ({
    sql: `(${PERIODS[unit](`date(${localTime(operand, timezone)})`)})`,
    type: DAY,
  }),
  // The default of an AUTO_INCREMENT column is 0, which would be stored as given.
  defaultOf: ({ isAutoIncrement }) => (isAutoIncrement ? 'null' : 'default'),
  overrideIdentityClause: undefined,
  selectRows: undefined,
  ownColumnTypes: { id: 'bigint auto_increment primary key', text: 'longtext character set utf8mb4' },
  // A JavaScript number is bound as a double, which would make exact arithmetic inexact.
  bindConstant(value, _, bind) {
    const plain = plainConstant(value);
    const digits =
      typeof plain === 'number' || typeof plain === 'bigint'
        ? /^-?\d{1,35}(?:\.(\d{1,30}))?$/.exec(String(plain))
        : null;
    return digits ? `cast(${bind(digits[0])} as decimal(65, ${digits[1]?.length ?? 0}))` : bind(plain);
  },
  conversionTo: async declared => conversionTo(declared),
};
