import { compareNumbers, type ExactNumber } from '@coppice/core';
import { form, same, type SqlType, sqlType } from '../../contract/sql-type';
import { FOUR_DIGIT_DATES, FOUR_DIGIT_DAYS, toUtcText } from '../../shared/dates';
import { LOSES_DIGITS, nearestFloat } from '../../shared/numbers';
import { parseJsonOrText, printJson } from '../../shared/parse-json';
import {
  decodeDate,
  decodeDay,
  decodeNumber,
  decodeTime,
  decodeTotal,
  encodeNumber,
  INT64,
  isInt64,
  isStray,
  nearestInteger,
  sortableDate,
} from './values';

const nearestDouble = nearestFloat(8, ['Infinity', '-Infinity']);

/** Beyond 2^53 the integers lie closer together than the doubles. */
function nearestNumber(value: unknown): unknown {
  if (typeof value === 'number' || isStray(value) || isInt64(value)) return value;
  const size = Math.abs(Number(value));
  return size > Number.MAX_SAFE_INTEGER && size <= 2 ** 63 ? nearestInteger(value) : nearestDouble(value);
}

function numberType(stored: (value: unknown) => unknown, parts: Partial<SqlType>): SqlType {
  const problem = (value: unknown): string | undefined => {
    if (value === 'NaN') return 'cannot be NaN in SQLite';
    return compareNumbers(stored(value) as ExactNumber, value as ExactNumber) === 0
      ? undefined
      : LOSES_DIGITS;
  };
  return sqlType(
    { encode: encodeNumber },
    { columnType: 'Number', decode: decodeNumber, nearest: nearestNumber, problem, ...parts },
  );
}

export const INTEGER = numberType(nearestNumber, { bounds: INT64 });
export const NUMERIC = numberType(nearestNumber, { bounds: { nonFinite: true } });
export const REAL = numberType(nearestDouble, { bounds: { nonFinite: true } });

/** A JavaScript number is bound as a float, and in a column without a type nothing turns it back. */
export const UNTYPED_NUMBER: SqlType = {
  ...NUMERIC,
  store: {
    encode: value => (Number.isSafeInteger(value) ? BigInt(value as number) : encodeNumber(value)),
    cast: same,
  },
};

const AS_NUMBER = form({ of: sql => `(${sql} + 0)`, encode: encodeNumber });
export const TOTAL: SqlType = {
  ...NUMERIC,
  decode: decodeTotal,
  order: AS_NUMBER,
  range: AS_NUMBER,
  equality: [AS_NUMBER],
  remainder: sql => `coppice_remainder(${sql})`,
};

const OWN_COLLATION = form({ encode: String });
const BINARY_COLLATION = form({ of: sql => `${sql} collate binary`, encode: String });

export const TEXT = sqlType(OWN_COLLATION, { columnType: 'String', decode: String, range: BINARY_COLLATION });

/** For a column that may have a collation such as NOCASE. */
export const COLLATED_TEXT: SqlType = { ...TEXT, equality: [OWN_COLLATION, BINARY_COLLATION] };

const castToText = (sql: string): string => `cast(${sql} as text)`;

/** For a column that may hold numbers and text alike. */
export const MIXED: SqlType = { ...COLLATED_TEXT, family: 'mixed', select: castToText, normal: castToText };

export const UNKNOWN: SqlType = { ...MIXED, isReadOnly: true };

/** For a view's column that has no type and, so far, no values to tell it by. */
export const UNDECIDED: SqlType = { ...MIXED, select: same, decode: decodeNumber };

export const UUID: SqlType = { ...TEXT, columnType: 'Uuid' };

const isTrue = (sql: string): string => `(lower(${sql}) not in ('0', '0.0', 'f', 'false', 'n', 'no', ''))`;

export const BOOLEAN = sqlType(
  { encode: Number },
  { columnType: 'Boolean', select: isTrue, normal: isTrue, decode: Boolean },
);

export const BLOB = sqlType(
  {},
  { columnType: 'Binary', decode: raw => (Buffer.isBuffer(raw) ? raw : Buffer.from(String(raw))) },
);

const DAY_MS = 86_400_000;

/** In any spelling and zone, a date's text starts within a day of it. Numbers sort before all text. */
const narrow: SqlType['narrow'] = (stored, side, value, bind) => {
  const edge = new Date(Date.parse(value as string) + (side === '>' ? -1 : 2) * DAY_MS);
  const [day] = /^\d{4}-\d\d-\d\d/.exec(edge.toJSON() ?? '') ?? [];
  if (!day) return [];
  return [side === '>' ? `(${stored} >= ${bind(day)} or ${stored} < '0000-')` : `${stored} < ${bind(day)}`];
};

/** Stored as SQLite's own functions spell it. */
export const DATETIME = sqlType(
  { encode: sortableDate },
  {
    columnType: 'Date',
    decode: decodeDate,
    normal: sql => `coppice_date(${sql})`,
    narrow,
    store: { encode: toUtcText, cast: same },
    ...FOUR_DIGIT_DATES,
  },
);

export const DATE = sqlType(
  {},
  {
    columnType: 'Dateonly',
    decode: decodeDay,
    normal: sql => `coppice_day(${sql})`,
    narrow,
    ...FOUR_DIGIT_DAYS,
  },
);

export const TIME = sqlType(
  {},
  { columnType: 'Time', decode: decodeTime, normal: sql => `coppice_time(${sql})` },
);

/** A column declared JSON has numeric affinity, so a document that is a number is stored as one. */
export const JSON_TEXT = sqlType(
  { encode: value => (typeof value === 'number' && !Number.isInteger(value) ? value : printJson(value)) },
  {
    columnType: 'Json',
    select: sql => `iif(typeof(${sql}) = 'blob' and json_valid(${sql}, 8), json(${sql}), ${sql})`,
    decode: parseJsonOrText,
    normal: sql => `nullif(${sql}, 'null')`,
    makesNulls: true,
  },
);
