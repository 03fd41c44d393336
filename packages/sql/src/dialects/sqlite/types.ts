import { compareNumbers, type ExactNumber } from '@coppice/core';
import { form, same, type SqlType, sqlType } from '../../contract/sql-type';
import { LOSES_DIGITS, nearestFloat } from '../../shared/numbers';
import { parseJsonOrText, printJson } from '../../shared/parse-json';
import { decodeNumber, decodeTotal, encodeNumber, INT64, isInt64, isStray, nearestInteger } from './values';

const nearestDouble = nearestFloat(8, ['Infinity', '-Infinity']);

/** Beyond 2^53 the integers lie closer together than the doubles. */
function nearestNumber(value: unknown): unknown {
  if (typeof value === 'number' || isStray(value) || isInt64(value)) return value;
  const size = Math.abs(Number(value));
  return size > Number.MAX_SAFE_INTEGER && size <= 2 ** 63 ? nearestInteger(value) : nearestDouble(value);
}

/** A JavaScript number is bound as a float, and in a virtual table or a column without a type nothing turns it back. */
const WHOLE_OR_FLOAT = form({
  encode: value => (Number.isSafeInteger(value) ? BigInt(value as number) : encodeNumber(value)),
});

function numberType(stored: (value: unknown) => unknown, parts: Partial<SqlType>): SqlType {
  const problem = (value: unknown): string | undefined => {
    if (value === 'NaN') return 'cannot be NaN in SQLite';
    if (isStray(value)) return undefined;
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

/** Bytes that are not UTF-8 read as the replacement character. */
const UNDECODABLE = form({
  of: sql => `coppice_text(${sql})`,
  accepts: value => String(value).includes('\ufffd'),
});

export const TEXT = sqlType(OWN_COLLATION, {
  columnType: 'String',
  decode: String,
  range: BINARY_COLLATION,
  sameness: UNDECODABLE,
});

/** For a column that may have a collation such as NOCASE. */
export const COLLATED_TEXT: SqlType = { ...TEXT, equality: [OWN_COLLATION, BINARY_COLLATION] };

/** For a column that may have a collation of its application's own, such as Android's LOCALIZED. */
export const UNCOLLATED_TEXT: SqlType = { ...TEXT, family: 'uncollated', unwrap: BINARY_COLLATION.of };

const castToBlob = (sql: string): string => `cast(${sql} as blob)`;
const castToText = (sql: string): string => `cast(${sql} as text)`;

/** For a column that may hold numbers and text alike. */
export const MIXED: SqlType = {
  ...COLLATED_TEXT,
  family: 'mixed',
  select: castToText,
  normal: castToText,
  sameness: form({ of: UNDECODABLE.of }),
};

/** For a table's column that has no type and no values yet. */
export const UNSAMPLED: SqlType = { ...MIXED };
export const UNKNOWN: SqlType = { ...MIXED, isReadOnly: true };
/** For a name such as STRING, which means text to people but has numeric affinity. */
export const NUMERIC_TEXT: SqlType = {
  ...MIXED,
  problem: value =>
    /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(String(value)) &&
    !/^(0|-?[1-9]\d{0,17})$/.test(String(value))
      ? 'would be stored as a number, since SQLite does not take the type of this column for text'
      : undefined,
};

/** For a view's column that has no type and, so far, no values to tell it by. */
export const UNDECIDED: SqlType = { ...MIXED, select: same, decode: decodeNumber };

export const UUID: SqlType = { ...TEXT, columnType: 'Uuid' };

const isTrue = (sql: string): string => `(lower(${sql}) not in ('0', '0.0', 'f', 'false', 'n', 'no', ''))`;

export const BOOLEAN = sqlType(
  { encode: Number },
  {
    columnType: 'Boolean',
    select: isTrue,
    normal: isTrue,
    decode: Boolean,
    sameness: form({ encode: Number }),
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
  sameness: form({ of: castToBlob }),
};

const jsonbAsText = (sql: string): string =>
  `iif(typeof(${sql}) = 'blob' and json_valid(${sql}, 8), json(${sql}), ${sql})`;

/** A column declared JSON has numeric affinity, so a document that is a number is stored as one. */
export const JSON_TEXT = sqlType(
  { encode: value => (typeof value === 'number' && !Number.isInteger(value) ? value : printJson(value)) },
  {
    columnType: 'Json',
    select: jsonbAsText,
    sameness: form({ of: sql => `coppice_json(${jsonbAsText(sql)})`, encode: printJson }),
    decode: parseJsonOrText,
    normal: sql => `nullif(${sql}, 'null')`,
    makesNulls: true,
  },
);
