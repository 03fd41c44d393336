import { type Bounds, readNumber } from '@coppice/core';
import { comparison, type SqlType, sqlType } from '../../../contract/sql-type';
import {
  decimalBounds,
  digitsOf,
  floatProblem,
  fromFloat32,
  nearestFloat,
  nearestWithin,
} from '../../common/values/numbers';
import { asChar, castTo } from './text-types';

const MAX_DIGITS = 65;

const decode = (raw: unknown): unknown => (typeof raw === 'number' ? raw : readNumber(String(raw)));

/** Values are bound as strings and cast, because MySQL would compare a number with a string as floats. */
export function integerType(bounds: Bounds): SqlType {
  const cast = castTo(bounds.min === 0 ? 'unsigned' : 'signed');
  return sqlType(
    { encode: digitsOf, cast },
    {
      columnType: 'Number',
      bounds,
      decode,
      nearest: nearestWithin(bounds),
      store: comparison({ encode: digitsOf }),
    },
  );
}

export function bitsType(bounds: Bounds): SqlType {
  const type = integerType(bounds);
  return {
    ...type,
    family: 'bits',
    select: castTo('unsigned'),
    normalize: castTo('unsigned'),
    store: type.order,
  };
}

/**
 * Cast to an integer: as text, the year 0 would be taken for 2000, and two digits in a comparison for a year
 * near 2000.
 */
export const YEAR: SqlType = {
  ...bitsType({ integer: true, min: 0, max: 2155 }),
  problem: value =>
    value === 0 || (value as number) > 1900 ? undefined : 'must be a year from 1901 to 2155',
};

export function decimalType(scale: number, bounds?: Bounds): SqlType {
  return sqlType(
    { encode: digitsOf, cast: castTo(`decimal(${MAX_DIGITS}, ${scale})`) },
    {
      columnType: 'Number',
      family: `decimal ${scale}`,
      bounds,
      select: asChar,
      decode,
      decodeAsText: String,
      nearest: nearestWithin(decimalBounds(MAX_DIGITS, scale)),
      store: comparison({ encode: digitsOf }),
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
      decode: raw => (bytes === 4 ? fromFloat32(Math.fround(raw as number)) : (raw as number) + 0),
      nearest,
      problem: floatProblem(nearest),
    },
  );
}
