import { type Bounds, quote } from '@coppice/core';
import { and, or } from '../../compile/logic';
import { form, type SqlType, sqlType } from '../../contract/sql-type';

export const castTo =
  (name: string) =>
  (sql: string): string =>
    `cast(${sql} as ${name})`;

export const asChar = castTo('char');

export const inUnicode = (sql: string): string => `convert(${sql} using utf8mb4)`;

const asBytes = (sql: string): string => `cast(${inUnicode(sql)} as binary)`;

/** Even a binary collation ignores trailing spaces, and bytes do not. */
export const BY_BYTES = form({ of: asBytes, encode: String, cast: asBytes });

/** To compare a column with text that its character set lacks is an error. */
const REPERTOIRES = new Map([
  ['utf8mb4', /^/],
  ['utf8mb3', /^[^\u{10000}-\u{10ffff}]*$/u],
  ['utf8', /^[^\u{10000}-\u{10ffff}]*$/u],
  ['latin1', /^[ -~\xa0-\xff]*$/],
]);

export function textType(collation: string, bounds?: Bounds): SqlType {
  const repertoire = REPERTOIRES.get(collation.split('_')[0]) ?? /^[ -~]*$/;
  const own = form({ encode: String, accepts: value => repertoire.test(String(value)) });
  return sqlType(own, {
    columnType: 'String',
    family: collation,
    bounds,
    decode: String,
    range: BY_BYTES,
    equality: [own, BY_BYTES],
  });
}

/** A type that is served as its text. */
export function spelledType(spell: (sql: string) => string, isReadOnly: boolean): SqlType {
  return { ...textType('spelled'), unwrap: spell, isReadOnly };
}

/** It sorts in the order of its labels, though `<` would compare them as text. */
export function enumType(collation: string, enumValues: readonly string[]): SqlType {
  return {
    ...textType(collation),
    columnType: 'Enum',
    enumValues,
    order: form({ of: sql => `(${sql} + 0)`, encode: value => enumValues.indexOf(value as string) + 1 }),
    extreme: (operation, sql) => inUnicode(`${operation}(${asBytes(sql)})`),
  };
}

export function setType(enumValues: readonly string[]): SqlType {
  return sqlType(
    { encode: value => (value as string[]).join(',') },
    {
      columnType: ['Enum'],
      enumValues,
      decode: raw => (raw === '' ? [] : String(raw).split(',')),
      problem: value =>
        (value as unknown[]).includes(null)
          ? `must hold only ${enumValues.map(quote).join(', ')}`
          : undefined,
      includes(sql, items, wanted, bind) {
        const tests = items.map(item => `find_in_set(${BY_BYTES.cast(bind(item))}, ${asBytes(sql)}) > 0`);
        return wanted === 'all' ? and([`${sql} is not null`, ...tests]) : or(tests);
      },
    },
  );
}
