import type { DateUnit } from '@coppice/core';
import { parse as parseArray } from 'postgres-array';
import type { Dialect } from '../../contract/dialect';
import { type Bind, identity, type TypedSql } from '../../contract/sql-type';
import { doubleQuote, limitOffset, returningClause } from '../common/syntax';
import { createTextOperators } from '../common/text/create-text-operators';
import { zoneTransitions } from '../common/values/zone-transitions';
import { bindConstant, conversionTo } from './expressions';
import { guard } from './guard';
import { ROW_ESTIMATE, type Settings } from './system-queries';
import { searchCondition, textSyntax } from './text-syntax';
import { arrayLiteral } from './types/array-type';
import type { Types } from './types/create-types';
import { DATE, inUtc, TIMESTAMPTZ } from './types/date-types';
import { floatType, integerType, numericType } from './types/number-types';
import { versionOf } from './version-of';

const BIGINT = integerType(8);
const NUMERIC = numericType();
const DOUBLE = floatType(8);

/**
 * Added to a sum to give it more decimal places. A quotient has as many as its dividend, and these are enough
 * to find the nearest double.
 */
const HIGH_SCALE_ZERO = `0.${'0'.repeat(40)}`;

/** Floats are added as the decimals that they read as, so the order of the rows cannot change their sum. */
const sumOf = ({ sql, type }: TypedSql): string =>
  `sum(${type.family.startsWith('float') ? `${sql}::text::numeric` : sql})`;

const DATE_TRUNC_FIELDS: Record<DateUnit, string> = {
  Day: 'day',
  Week: 'week',
  Month: 'month',
  Quarter: 'quarter',
  Year: 'year',
};

function localTime({ sql, type }: TypedSql, timezone: string, bind: Bind): string {
  if (type.columnType === 'Dateonly') return `${sql}::timestamp`;
  const utc = type.family === TIMESTAMPTZ.family ? inUtc(sql) : sql;
  if (timezone === 'UTC') return utc;
  const { moments, offsets } = zoneTransitions(timezone);
  const passed = `width_bucket(date_part('epoch', ${utc}), ${bind(arrayLiteral(moments))}::float8[])`;
  return `${utc} + make_interval(secs => (${bind(arrayLiteral(offsets))}::int4[])[${passed} + 1])`;
}

export function createDialect(types: Types, { encoding }: Settings): Dialect {
  const textOperators = createTextOperators(textSyntax(encoding));
  return {
    quote: doubleQuote,
    placeholder: position => `$${position}`,
    stringPattern: /[Ee]'(?:[^'\\]|\\[^])*'|'[^']*'|\$(?<tag>\w*)\$[^]*?\$\k<tag>\$/,
    maxParameters: 65_535,
    literal: undefined,
    negate: condition => `(${condition}) is not true`,
    inList(columns, bind) {
      const lists = columns.map(
        ({ comparison, values }) => `${comparison.cast(bind(arrayLiteral(values, comparison.encode)))}[]`,
      );
      if (columns.length === 1) return `${columns[0].sql} = any(${lists[0]})`;
      return `(${columns.map(({ sql }) => sql).join(', ')}) in (select * from unnest(${lists.join(', ')}))`;
    },
    collate: (sql, collation = 'pg_catalog."default"') => `(${sql} collate ${collation})`,
    textOperators,
    search: searchCondition(encoding, textOperators.IContains),
    joinsSubqueries: true,
    indexesRowComparisons: true,
    selectsBeforeSort: true,
    joinsBeforeSort: true,
    sortsBySubquery: false,
    // Not JSON, whose parser interns every short string and so takes far longer.
    nestedRows: {
      select: (items, rest) => `array(select array[${items.join(', ')}]${rest})::text`,
      parse: raw => parseArray(raw) as unknown as unknown[][],
    },
    limitClause: limitOffset('all'),
    returningClause,
    updateReturns: true,
    versionOf,
    // Weaker than FOR UPDATE: other transactions can still write foreign keys that refer to the rows.
    lockClause: ' for no key update',
    exclusiveLockClause: ' for update',
    wrapWriteSubquery: identity,
    byteLength: sql => `octet_length((${sql})::text)`,
    prefix: (sql, length) => `substr((${sql})::text, 1, ${length})`,
    // As bytes, since it takes far longer to count characters.
    piece: (type, offset, length) => ({
      select(sql) {
        const bytes = type.columnType === 'Binary' ? sql : `convert_to(${type.select(sql)}, 'UTF8')`;
        return `encode(substr(${bytes}, ${offset + 1}, ${length}), 'hex')`;
      },
      decode: raw => Buffer.from(raw as string, 'hex'),
    }),
    checkedOutput: undefined,
    guard,
    countColumns: ({ schema = '', name }, bind) => `select count(*) from pg_attribute
      where attrelid = to_regclass(${bind(`${doubleQuote(schema)}.${doubleQuote(name)}`)}) and attnum > 0 and not attisdropped`,
    estimateRows: ({ schema = '', name }, selectValue) =>
      selectValue(ROW_ESTIMATE, `${doubleQuote(schema)}.${doubleQuote(name)}`),
    cascadesFireTriggers: true,
    countType: BIGINT,
    sum: operand => ({ sql: sumOf(operand), type: NUMERIC }),
    average: operand => ({
      sql: `((${sumOf(operand)} + ${HIGH_SCALE_ZERO}) / count(${operand.sql}))::float8`,
      type: DOUBLE,
    }),
    startOfPeriod: (operand, unit, timezone, bind) => ({
      sql: `date_trunc('${DATE_TRUNC_FIELDS[unit]}', ${localTime(operand, timezone, bind)})::date`,
      type: DATE,
    }),
    defaultOf: () => 'default',
    overrideIdentityClause: ' overriding system value',
    ownColumnTypes: { id: 'bigint generated by default as identity primary key', text: 'text' },
    selectRows(columns, bind) {
      const values = columns.map(({ store }, index) => store.cast(`c${index}`));
      const lists = columns.map(column => `${bind(arrayLiteral(column.values))}::text[]`);
      const names = columns.map((_, index) => `c${index}`);
      return `select ${values.join(', ')} from unnest(${lists.join(', ')}) as given(${names.join(', ')})`;
    },
    bindConstant,
    conversionTo: (declared, probe) => conversionTo(types, declared, probe),
  };
}
