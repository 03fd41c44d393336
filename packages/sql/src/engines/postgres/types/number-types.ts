import { type Bounds, ExactDecimal, type ExactNumber, readNumber } from '@coppice/core';
import { comparison, type StoredForm } from '../../../contract/sql-type';
import {
  decimalBounds,
  digitsOf,
  floatProblem,
  fromFloat32,
  fromFloat64,
  integerBounds,
  nearestFloat,
  nearestWithin,
} from '../../common/values/numbers';
import { castTo, type PgType, pgType } from './pg-type';
import { readAsBinary } from './read-as-binary';

const decode = (raw: unknown): unknown => readNumber(raw as string);

const SAFE_DIGITS = 15;
const MAX_NUMERIC_DIGITS = 131_072;

const decodeInteger = (raw: unknown): unknown =>
  (raw as string).length > SAFE_DIGITS ? decode(raw) : Number(raw);

export function integerType(bytes: 2 | 4 | 8): PgType {
  const bounds = integerBounds(bytes * 8);
  const parts = {
    columnType: 'Number',
    family: 'exact',
    bounds,
    decode: decodeInteger,
    ...(bytes === 8 && { decodeAsText: String }),
    nearest: nearestWithin(bounds),
  } as const;
  return pgType(`int${bytes}`, parts, digitsOf);
}

const TRAILING_ZEROS: StoredForm = {
  capture: raw => (/\.\d*0$/.test(raw as string) ? (raw as string) : undefined),
};

/** A float is read as the hexadecimal digits of its bytes. */
const NEGATIVE_ZERO: StoredForm = { capture: raw => (/^80+$/.test(raw as string) ? '-0' : undefined) };

/** The modifier packs the precision and an eleven-bit signed scale, after four bytes of header. */
export function numericType(modifier = -1): PgType {
  const scale = ((modifier - 4) << 21) >> 21;
  const limits = modifier < 0 ? {} : decimalBounds((modifier - 4) >> 16, scale);
  const step = `1e${-scale}`;
  const problem = (value: unknown): string | undefined =>
    new ExactDecimal(value as ExactNumber).mod(step).abs().gt(0)
      ? `must be a multiple of ${digitsOf(step)}`
      : undefined;
  return pgType('numeric', {
    columnType: 'Number',
    family: 'exact',
    bounds: { ...limits, nonFinite: true },
    decode,
    decodeAsText: String,
    // Without a declared scale, each value keeps the zeros that it was written with.
    ...(modifier < 0 && {
      unchangedCheck: comparison({ encode: String, cast: castTo('numeric') }),
      storedForm: TRAILING_ZEROS,
    }),
    ...(modifier >= 0 && scale < 0 && { problem }),
  });
}

/** Before PostgreSQL 14 a numeric cannot be infinite, so an infinity is compared as the largest value that it holds. */
export function withoutInfinity(type: PgType): PgType {
  const largest = '9'.repeat(MAX_NUMERIC_DIGITS);
  const nearest = (value: unknown): unknown =>
    value === 'Infinity' ? largest : value === '-Infinity' ? `-${largest}` : value;
  return { ...type, nearest };
}

/** The text of `money` depends on the session's locale, so it is read and written as a numeric. */
export function moneyType(scale: number): PgType {
  const scaled = (cents: unknown): ExactNumber => readNumber(`${cents}e${-scale}`);
  const { min, max } = integerBounds(64);
  const bounds: Bounds = { min: scaled(min), max: scaled(max), scale };
  return {
    ...numericType(),
    family: 'money',
    unchangedCheck: undefined,
    storedForm: undefined,
    bounds,
    normalize: castTo('numeric'),
    select: sql => `${sql}::numeric::text`,
  };
}

export function floatType(bytes: 4 | 8): PgType {
  const name = `float${bytes}`;
  const nearest = nearestFloat(bytes, ['NaN', 'Infinity', '-Infinity']);
  return pgType(name, {
    columnType: 'Number',
    bounds: { nonFinite: true },
    ...readAsBinary(name, `${name}send`, sent =>
      bytes === 4 ? fromFloat32(sent.readFloatBE()) : fromFloat64(sent.readDoubleBE()),
    ),
    nearest,
    problem: floatProblem(nearest),
    storedForm: NEGATIVE_ZERO,
    store: comparison({ encode: String, cast: castTo(name) }),
  });
}
