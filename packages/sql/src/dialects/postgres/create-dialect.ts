import type { Dialect } from '../../contract/dialect';
import { type Bind, same, type Typed } from '../../contract/sql-type';
import { createTextTest } from '../../shared/create-text-test';
import { doubleQuote, isNotTrue } from '../../shared/syntax';
import { zoneShifts } from '../../shared/zone-shifts';
import { arrayLiteral } from './array-type';
import type { Settings } from './catalog-queries';
import type { Types } from './create-types';
import { DATE, inUtc, TIMESTAMPTZ } from './date-types';
import { constant, conversionTo } from './expressions';
import { floatType, integerType, numericType } from './number-types';
import { textSyntax } from './text-syntax';

const BIGINT = integerType(8);
const NUMERIC = numericType();
const DOUBLE = floatType(8);

/** A quotient has as many decimal places as its dividend, and these are enough to find the nearest double. */
const LONG_ZERO = `0.${'0'.repeat(40)}`;

/** Floats are added as the decimals that they read as, so the order of the rows cannot change their sum. */
const sumOf = ({ sql, type }: Typed): string =>
  `sum(${type.family.startsWith('float') ? `${sql}::text::numeric` : sql})`;

function localTime({ sql, type }: Typed, timezone: string, bind: Bind): string {
  if (type.columnType === 'Dateonly') return `${sql}::timestamp`;
  const utc = type.family === TIMESTAMPTZ.family ? inUtc(sql) : sql;
  if (timezone === 'UTC') return utc;
  const { moments, offsets } = zoneShifts(timezone);
  const passed = `width_bucket(date_part('epoch', ${utc}), ${bind(arrayLiteral(moments))}::float8[])`;
  return `${utc} + make_interval(secs => (${bind(arrayLiteral(offsets))}::int4[])[${passed} + 1])`;
}

export function createDialect(types: Types, { encoding }: Settings): Dialect {
  return {
    quote: doubleQuote,
    placeholder: position => `$${position}`,
    stringPattern: /[Ee]'(?:[^'\\]|\\[^])*'|'[^']*'|\$(?<tag>\w*)\$[^]*?\$\k<tag>\$/,
    mostParameters: 65_535,
    negate: isNotTrue,
    among(columns, bind) {
      const lists = columns.map(
        ({ form, values }) => `${form.cast(bind(arrayLiteral(values, form.encode)))}[]`,
      );
      if (columns.length === 1) return `${columns[0].sql} = any(${lists[0]})`;
      return `(${columns.map(({ sql }) => sql).join(', ')}) in (select * from unnest(${lists.join(', ')}))`;
    },
    testText: createTextTest(textSyntax(encoding)),
    comparesRows: true,
    noLimit: 'all',
    // The weaker lock lets other writes go on referring to the rows.
    lockClause: 'for no key update',
    detach: same,
    countType: BIGINT,
    sum: operand => ({ sql: sumOf(operand), type: NUMERIC }),
    average: operand => ({
      sql: `((${sumOf(operand)} + ${LONG_ZERO}) / count(${operand.sql}))::float8`,
      type: DOUBLE,
    }),
    startOfPeriod: (operand, unit, timezone, bind) => ({
      sql: `date_trunc('${unit.toLowerCase()}', ${localTime(operand, timezone, bind)})::date`,
      type: DATE,
    }),
    defaultOf: () => 'default',
    selectRows(columns, bind) {
      const values = columns.map(({ store }, index) => store.cast(`c${index}`));
      const lists = columns.map(column => `${bind(arrayLiteral(column.values))}::text[]`);
      const names = columns.map((_, index) => `c${index}`);
      return `select ${values.join(', ')} from unnest(${lists.join(', ')}) as given(${names.join(', ')})`;
    },
    constant,
    conversionTo: (declared, probe) => conversionTo(types, declared, probe),
  };
}
