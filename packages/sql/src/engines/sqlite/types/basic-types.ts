import { compareNumbers, type ExactNumber, JsonNumber } from '@coppice/core';
import { comparison, identity, type SqlType, sqlType } from '../../../contract/sql-type';
import { parseJsonOrText } from '../../../json/parse-json';
import { printJson } from '../../../json/print-json';
import { LOSES_DIGITS, nearestFloat } from '../../common/values/numbers';
import { checkedOldValue } from '../size-checks';
import {
  decodeNumber,
  decodeTotal,
  encodeNumber,
  INT64,
  isInt64,
  isNonNumericText,
  nearestInteger,
} from './values';

const nearestDouble = nearestFloat(8, ['Infinity', '-Infinity']);

/** Beyond 2^53 the integers lie closer together than the doubles. */
function nearestNumber(value: unknown): unknown {
  if (typeof value === 'number' || isNonNumericText(value) || isInt64(value)) return value;
  const size = Math.abs(Number(value));
  return size > Number.MAX_SAFE_INTEGER && size <= 2 ** 63 ? nearestInteger(value) : nearestDouble(value);
}

/**
 * Binds a whole number as a bigint. A JavaScript number is bound as a float, which a virtual table or an
 * untyped column would store as one.
 */
const WHOLE_OR_FLOAT = comparison({
  encode: value => (Number.isSafeInteger(value) ? BigInt(value as number) : encodeNumber(value)),
});

function numberType(stored: (value: unknown) => unknown, parts: Partial<SqlType>): SqlType {
  const problem = (value: unknown): string | undefined => {
    if (value === 'NaN') return 'cannot be NaN in SQLite';
    if (isNonNumericText(value)) return undefined;
    return compareNumbers(stored(value) as ExactNumber, value as ExactNumber) === 0
      ? undefined
      : LOSES_DIGITS;
  };
  return sqlType(
    { encode: encodeNumber },
    {
      columnType: 'Number',
      decode: decodeNumber,
      nearest: nearestNumber,
      problem,
      store: WHOLE_OR_FLOAT,
      ...parts,
    },
  );
}

export const INTEGER = numberType(nearestNumber, { bounds: INT64 });
export const NUMERIC = numberType(nearestNumber, { bounds: { nonFinite: true } });
export const REAL = numberType(nearestDouble, { bounds: { nonFinite: true } });

const AS_NUMBER = comparison({ wrap: sql => `(${sql} + 0)`, encode: encodeNumber });
/** For a sum, which may be a string of digits that no SQLite number can hold. */
export const TOTAL: SqlType = {
  ...NUMERIC,
  decode: decodeTotal,
  order: AS_NUMBER,
  range: AS_NUMBER,
  equality: [AS_NUMBER],
  roundingError: sql => `coppice_remainder(${sql})`,
};

const OWN_COLLATION = comparison({ encode: String });
const BINARY_COLLATION = comparison({ wrap: sql => `${sql} collate binary`, encode: String });

/** Bytes that are not UTF-8 read as the replacement character. */
const UNDECODABLE = comparison({
  wrap: sql => `coppice_text(${checkedOldValue(sql)})`,
  accepts: value => String(value).includes('\ufffd'),
});

export const TEXT = sqlType(OWN_COLLATION, {
  columnType: 'String',
  decode: String,
  range: BINARY_COLLATION,
  unchangedCheck: UNDECODABLE,
});

/** For a column that may have a collation such as NOCASE. */
export const COLLATED_TEXT: SqlType = { ...TEXT, equality: [OWN_COLLATION, BINARY_COLLATION] };

/** For a column that may have a collation that only its application defines, such as Android's LOCALIZED. */
export const UNCOLLATED_TEXT: SqlType = { ...TEXT, family: 'uncollated', unwrap: BINARY_COLLATION.wrap };

const castToBlob = (sql: string): string => `cast(${sql} as blob)`;
const castToText = (sql: string): string => `cast(${sql} as text)`;

/** For a column that may hold numbers and text alike. */
export const MIXED: SqlType = {
  ...COLLATED_TEXT,
  family: 'mixed',
  select: castToText,
  normalize: castToText,
  unchangedCheck: comparison({ wrap: UNDECODABLE.wrap }),
};

/** For a table's column that has no type and no values yet. */
export const UNSAMPLED: SqlType = { ...MIXED };

/** Whether numeric affinity would turn a text into a number that is spelled differently, as `007` is. */
const isRespelled = (text: string): boolean =>
  /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i.test(text) &&
  !/^(0|-?[1-9]\d{0,17})$/.test(text) &&
  !(/^-?(?!0\.0000)\d+\.\d+$/.test(text) && String(Number(text)) === text);

/** For a name such as STRING, or one that is unknown, which holds text but has numeric affinity. */
export const NUMERIC_TEXT: SqlType = {
  ...MIXED,
  problem: value =>
    isRespelled(String(value))
      ? 'would be stored as a number, since SQLite does not take the type of this column for text'
      : undefined,
};

/** For a view's column that has no declared type, and no values yet to infer one from. */
export const UNDECIDED: SqlType = { ...MIXED, select: identity, decode: decodeNumber };

export const UUID: SqlType = { ...TEXT, columnType: 'Uuid' };

const isTrue = (sql: string): string => `(lower(${sql}) not in ('0', '0.0', 'f', 'false', 'n', 'no', ''))`;

export const BOOLEAN = sqlType(
  { encode: Number },
  {
    columnType: 'Boolean',
    select: isTrue,
    normalize: isTrue,
    decode: Boolean,
    unchangedCheck: comparison({ encode: Number }),
  },
);

export const BLOB = sqlType(
  {},
  { columnType: 'Binary', decode: raw => (Buffer.isBuffer(raw) ? raw : Buffer.from(String(raw))) },
);

/** For a column of bytes that also holds text. */
export const MIXED_BLOB: SqlType = {
  ...BLOB,
  family: 'mixed blob',
  unwrap: castToBlob,
  unchangedCheck: comparison({ wrap: castToBlob }),
};

const jsonbAsText = (sql: string): string =>
  `iif(typeof(${sql}) = 'blob' and json_valid(${sql}, 8), json(${sql}), ${sql})`;

/** A column declared JSON has numeric affinity, so a document that is a number is stored as one. */
export const JSON_TEXT = sqlType(
  { encode: value => (typeof value === 'number' && !Number.isInteger(value) ? value : printJson(value)) },
  {
    columnType: 'Json',
    select: jsonbAsText,
    unchangedCheck: comparison({
      wrap: sql => `coppice_json(${checkedOldValue(sql, jsonbAsText)})`,
      encode: printJson,
    }),
    decode: parseJsonOrText,
    problem: value => (value instanceof JsonNumber && !isInt64(value.digits) ? LOSES_DIGITS : undefined),
    normalize: sql => `nullif(${sql}, 'null')`,
    normalizesToNull: true,
  },
);
