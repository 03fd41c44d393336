import { type Bounds, readNumber } from '@coppice/core';
import { form, type SqlType, sqlType } from '../../contract/sql-type';
import {
  decimalBounds,
  digitsOf,
  floatProblem,
  fromSingle,
  nearestFloat,
  nearestWithin,
} from '../../shared/numbers';
import { asChar, castTo } from './text-types';

const MOST_DIGITS = 65;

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
