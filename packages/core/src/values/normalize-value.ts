import { types } from 'node:util';
import { quote } from '../errors/message-text';
import { isListType } from '../schema/fields';
import type { ColumnType, PrimitiveType, ValueType } from '../schema/schema';
import { normalizeDate, normalizeDateonly, normalizeTime } from './dates';
import { InvalidValueError } from './invalid-value-error';
import { normalizeNumber } from './numbers';
import { isRecord } from './records';

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const MAX_CHOICES_SHOWN = 12;

function refuse(problem: string): never {
  throw new InvalidValueError(problem);
}

function normalizeString(value: unknown): string {
  if (typeof value !== 'string') refuse('must be text');
  // Half of a surrogate pair has no UTF-8 form: a driver would store another character in its place.
  return /\p{Surrogate}/u.test(value) ? refuse('must be well-formed Unicode text') : value;
}

function normalizeEnum(value: unknown, choices: readonly string[] = []): unknown {
  if (choices.includes(value as string)) return value;
  const more = choices.length > MAX_CHOICES_SHOWN ? ', …' : '';
  return refuse(`must be one of ${choices.slice(0, MAX_CHOICES_SHOWN).map(quote).join(', ')}${more}`);
}

function normalizeJson(value: unknown): unknown {
  try {
    if (JSON.stringify(value) !== undefined) return value;
  } catch {
    // A circular structure or a BigInt. It is refused below, as a function is.
  }
  return refuse('must be a JSON value');
}

function normalizeBinary(value: unknown): Buffer {
  if (!types.isUint8Array(value)) refuse('must be binary data');
  return Buffer.isBuffer(value) ? value : Buffer.from(value);
}

const NORMALIZERS: Record<PrimitiveType, (value: unknown, type: ValueType) => unknown> = {
  Binary: normalizeBinary,
  Boolean: value => (typeof value === 'boolean' ? value : refuse('must be true or false')),
  Date: (value, { bounds }) => normalizeDate(value, bounds),
  Dateonly: (value, { bounds }) => normalizeDateonly(value, bounds),
  Enum: (value, { enumValues }) => normalizeEnum(value, enumValues),
  Json: normalizeJson,
  Number: (value, { bounds }) => normalizeNumber(value, bounds),
  Point: value =>
    Array.isArray(value) && value.length === 2 && value.every(Number.isFinite)
      ? value
      : refuse('must be a point, as a list of two numbers'),
  String: normalizeString,
  Time: (value, { bounds }) => normalizeTime(value, bounds),
  Uuid: value =>
    typeof value === 'string' && UUID.test(value) ? value.toLowerCase() : refuse('must be a UUID'),
};

function normalizePart(type: ValueType, columnType: ColumnType, value: unknown, place: string): unknown {
  try {
    return normalizeValue({ ...type, columnType }, value);
  } catch (error) {
    throw error instanceof InvalidValueError
      ? new InvalidValueError(`has ${place} that ${error.message}`)
      : error;
  }
}

/**
 * The canonical form of a value. Throws `InvalidValueError` if it is not of the type. Null is valid for every
 * type.
 */
export function normalizeValue(type: ValueType, value: unknown): unknown {
  if (value === null || value === undefined) return null;
  const { columnType } = type;
  if (typeof columnType === 'string') return NORMALIZERS[columnType](value, type);
  if (isListType(columnType)) {
    if (!Array.isArray(value)) refuse('must be a list');
    const typeOf = (item: unknown): ColumnType =>
      type.bounds?.anyDepth && Array.isArray(item) ? columnType : columnType[0];
    return value.map(item => normalizePart(type, typeOf(item), item, 'an item'));
  }
  if (!isRecord(value)) refuse('must be an object');
  return Object.fromEntries(
    Object.entries(value).map(([key, part]) => {
      const isKnown = Object.hasOwn(columnType, key);
      if (!isKnown && !type.bounds?.anyKeys) refuse(`has an unknown key ${quote(key)}`);
      return [key, normalizePart(type, isKnown ? columnType[key] : 'Json', part, `a key ${quote(key)}`)];
    }),
  );
}
