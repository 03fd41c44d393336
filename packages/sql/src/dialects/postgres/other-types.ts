import { form } from '../../contract/sql-type';
import { fromDouble } from '../../shared/numbers';
import { parseJson, printJson } from '../../shared/parse-json';
import { BY_CODE_POINT, castTo, type PgType, pgType } from './pg-type';
import { sentAsBytes } from './sent-as-bytes';
import { NO_NUL } from './text-types';

export const BOOLEAN = pgType('bool', {
  columnType: 'Boolean',
  decode: raw => (raw as string).startsWith('t'),
  extreme: (operation, sql) => `bool_${operation === 'min' ? 'and' : 'or'}(${sql})`,
});

export const UUID = pgType('uuid', {
  columnType: 'Uuid',
  extreme: (operation, sql) => `${operation}(${BY_CODE_POINT.of(sql)})::uuid`,
});

/** Reads both settings of bytea_output. */
function decodeBytes(raw: unknown): Buffer {
  const text = raw as string;
  if (text.startsWith('\\x')) return Buffer.from(text.slice(2), 'hex');
  const unescape = (_: string, code: string): string =>
    code === '\\' ? code : String.fromCharCode(parseInt(code, 8));
  return Buffer.from(text.replace(/\\(\\|[0-7]{3})/g, unescape), 'latin1');
}

export const BYTEA = pgType(
  'bytea',
  {
    columnType: 'Binary',
    decode: decodeBytes,
    extreme: (operation, sql) => `decode(${operation}(encode(${sql}, 'hex') collate "C"), 'hex')`,
  },
  value => `\\x${(value as Buffer).toString('hex')}`,
);

export const POINT = pgType(
  'point',
  {
    columnType: 'Point',
    ...sentAsBytes('point', 'point_send', sent =>
      [0, 8].map(offset => fromDouble(sent.readDoubleBE(offset))),
    ),
  },
  value => `(${value})`,
);

/** An escaped NUL, and not an escaped backslash with `u0000` after it. */
const ESCAPED_NUL = /(?<!\\)(?:\\\\)*\\u0000/;

export function jsonType(name: 'json' | 'jsonb'): PgType {
  const problem = (value: unknown): string | undefined =>
    ESCAPED_NUL.test(printJson(value)) ? NO_NUL : undefined;
  return pgType(
    name,
    {
      columnType: 'Json',
      decode: parseJson,
      normal: sql => `case when ${name}_typeof(${sql}) <> 'null' then ${sql} end`,
      makesNulls: true,
      ...(name === 'jsonb' && { problem, sameness: form({ encode: printJson, cast: castTo(name) }) }),
    },
    printJson,
  );
}
