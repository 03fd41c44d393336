import { type Bounds, normalizeTime, readNumber } from '@coppice/core';
import { form, type SqlType, sqlType } from '../../contract/sql-type';
import { FOUR_DIGIT_DATES, FOUR_DIGIT_DAYS, fromUtcText, toUtcText, ZONELESS_TIME } from '../../shared/dates';
import {
  decimalBounds,
  digitsOf,
  floatProblem,
  fromSingle,
  nearestFloat,
  nearestWithin,
} from '../../shared/numbers';
import { parseJsonOrText, printJson } from '../../shared/parse-json';
import { asChar, BY_BYTES } from './text-types';

const MOST_DIGITS = 65;

const castTo =
  (name: string) =>
  (sql: string): string =>
    `cast(${sql} as ${name})`;

const decode = (raw: unknown): unknown => (typeof raw === 'number' ? raw : readNumber(String(raw)));

/** Compared with a number, text would be read as a float, so digits are cast first. */
export function integerType(bounds: Bounds): SqlType {
  const cast = castTo(bounds.min === 0 ? 'unsigned' : 'signed');
  return sqlType(
    { encode: digitsOf, cast },
    {
      columnType: 'Number',
      bounds,
      decode,
      nearest: nearestWithin(bounds),
      store: form({ encode: digitsOf }),
    },
  );
}

export function bitsType(bounds: Bounds): SqlType {
  const type = integerType(bounds);
  return {
    ...type,
    family: 'bits',
    select: castTo('unsigned'),
    normal: castTo('unsigned'),
    store: type.order,
  };
}

/** As text, the year 0 would be taken for 2000, and two digits in a comparison for a year near it. */
export const YEAR: SqlType = {
  ...bitsType({ integer: true, min: 0, max: 2155 }),
  problem: value =>
    value === 0 || (value as number) > 1900 ? undefined : 'must be a year from 1901 to 2155',
};

export function decimalType(scale: number, bounds?: Bounds): SqlType {
  return sqlType(
    { encode: digitsOf, cast: castTo(`decimal(${MOST_DIGITS}, ${scale})`) },
    {
      columnType: 'Number',
      family: `decimal ${scale}`,
      bounds,
      select: asChar,
      decode,
      nearest: nearestWithin(decimalBounds(MOST_DIGITS, scale)),
      store: form({ encode: digitsOf }),
    },
  );
}

/** A FLOAT's own text has only six digits, so it is read as a double. */
export function floatType(bytes: 4 | 8, bounds?: Bounds): SqlType {
  const nearest = nearestFloat(bytes, []);
  const widen = (sql: string): string => `(${sql} + 0e0)`;
  return sqlType(
    { encode: value => (bytes === 4 ? Math.fround(Number(value)) : Number(value)), cast: widen },
    {
      columnType: 'Number',
      family: `float${bytes}`,
      bounds,
      select: widen,
      decode: raw => (bytes === 4 ? fromSingle(Math.fround(raw as number)) : (raw as number) + 0),
      nearest,
      problem: floatProblem(nearest),
    },
  );
}

const isTrue = (sql: string): string => `(${sql} <> 0)`;

export const BOOLEAN = sqlType(
  { encode: Number },
  { columnType: 'Boolean', select: isTrue, normal: isTrue, decode: raw => Number(raw) !== 0 },
);

const ZERO_PART = /-00/;

/** A date with a zero in it reads as null. Making it null in SQL too keeps an index from being used. */
export function datedType(columnType: 'Date' | 'Dateonly', mayBeZero: boolean): SqlType {
  const hasClock = columnType === 'Date';
  return sqlType(
    { encode: toUtcText, cast: castTo(hasClock ? 'datetime(6)' : 'date') },
    {
      columnType,
      select: asChar,
      decode: raw => (ZERO_PART.test(raw as string) ? null : hasClock ? fromUtcText(raw as string) : raw),
      ...(hasClock ? FOUR_DIGIT_DATES : FOUR_DIGIT_DAYS),
      ...(mayBeZero && {
        makesNulls: true,
        normal: sql => `case when month(${sql}) * dayofmonth(${sql}) > 0 then ${sql} end`,
      }),
      store: form({ encode: toUtcText }),
    },
  );
}

export const TIME = sqlType(
  { cast: castTo('time(6)') },
  {
    columnType: 'Time',
    bounds: { duration: true },
    select: asChar,
    decode: raw => normalizeTime(raw, { duration: true }),
    ...ZONELESS_TIME,
    store: form(),
  },
);

export const BINARY = sqlType({}, { columnType: 'Binary' });

/** BINARY(n) would pad a shorter value with zeros. */
export function fixedBinaryType(length: number): SqlType {
  return {
    ...BINARY,
    problem: value => ((value as Buffer).length === length ? undefined : `must be ${length} bytes long`),
  };
}

export const UUID = sqlType(
  {},
  {
    columnType: 'Uuid',
    select: asChar,
    range: BY_BYTES,
    extreme: (operation, sql) => `${operation}(${asChar(sql)})`,
  },
);

export const JSON_TEXT = sqlType(
  { encode: printJson },
  {
    columnType: 'Json',
    select: asChar,
    decode: parseJsonOrText,
    normal: sql => `case when ${asChar(sql)} <> 'null' then ${sql} end`,
    makesNulls: true,
  },
);

export const POINT = sqlType(
  { encode: value => `point(${(value as number[]).join(' ')})`, cast: sql => `st_geomfromtext(${sql})` },
  {
    columnType: 'Point',
    select: sql => `concat(st_x(${sql}), ' ', st_y(${sql}))`,
    decode: raw => String(raw).split(' ').map(Number),
  },
);
