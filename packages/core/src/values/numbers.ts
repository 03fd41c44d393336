import { Decimal } from 'decimal.js';
import type { Bounds } from '../schema/schema';
import { InvalidValueError } from './invalid-value-error';

/** A JavaScript number where that is exact, and otherwise the digits. */
export type ExactNumber = number | string;

/** Sums never round: no column holds this many digits. */
export const ExactDecimal = Decimal.clone({ precision: 1e9 });

/** The exponent has at most three digits, so that a short input cannot expand to a million digits. */
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d{1,3})?$/i;
const SHORT_NUMBER = /^-?[\d.]{1,15}$/;
const NON_FINITE = new Set(['NaN', 'Infinity', '-Infinity']);

/** The canonical form of a number that a database or a caller spelled. NaN and the infinities stay text. */
export function readNumber(text: string): ExactNumber {
  // Adding zero turns -0 into 0.
  if (SHORT_NUMBER.test(text)) return Number(text) + 0;
  if (NON_FINITE.has(text)) return text;
  const digits = new ExactDecimal(text);
  const number = Number(text);
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER && digits.eq(number) ? number + 0 : digits.toFixed();
}

/** The canonical form of a number that a source gives as text, such as `'1.50'`. Any other value stays as it is. */
export function canonicalNumber(value: unknown): unknown {
  return typeof value === 'string' && NUMBER.test(value) ? readNumber(value) : value;
}

export function normalizeNumber(value: unknown, bounds?: Bounds): ExactNumber {
  if (typeof value === 'number' && Number.isFinite(value)) {
    if (bounds?.integer && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
      throw new InvalidValueError(
        'is too large for a JavaScript number, so digits may be lost: give them as text',
      );
    }
    return value;
  }
  if (typeof value === 'bigint') return readNumber(String(value));
  if (typeof value === 'string' && (NUMBER.test(value) || (bounds?.nonFinite && NON_FINITE.has(value)))) {
    return readNumber(value);
  }
  throw new InvalidValueError('must be a number');
}

/**
 * A handler or a SQLite column may give any value where a number is expected. Anything else counts as NaN.
 */
export function asNumber(value: unknown): ExactNumber {
  const isNumber =
    typeof value === 'number' || (typeof value === 'string' && (NUMBER.test(value) || NON_FINITE.has(value)));
  return isNumber ? value : 'NaN';
}

/** NaN equals itself and lies above every number, as it does in PostgreSQL. */
export function compareNumbers(a: ExactNumber, b: ExactNumber): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  if (a === 'NaN' || b === 'NaN') return Number(a === 'NaN') - Number(b === 'NaN');
  return new ExactDecimal(a).comparedTo(b);
}

export function isNonFinite(value: ExactNumber): boolean {
  return typeof value === 'string' && NON_FINITE.has(value);
}

export function isInteger(value: ExactNumber): boolean {
  return typeof value === 'number' ? Number.isInteger(value) : /^-?\d+$/.test(value);
}
