import type { ValueType } from '@coppice/core';
import { type Form, form, type SqlType, sqlType } from '../../contract/sql-type';

/** A type, with what an array of it needs to know. */
export interface PgType extends SqlType {
  /** The type that its values are given and compared as. */
  readonly name: string;
  /** Where an array of it cannot be read as the text of an array of `name`. */
  readonly list?: { readonly select: (sql: string) => string; readonly decode: (raw: unknown) => unknown };
}

/** As every result is text, no change to a column's type can make a prepared statement's result type stale. */
export const asText = (sql: string): string => `${sql}::text`;

export const castTo =
  (name: string) =>
  (sql: string): string =>
    `${sql}::${name}`;

/** Text in the order of its code points. */
export const BY_CODE_POINT: Form = form({
  of: sql => `(${sql}::text collate "C")`,
  encode: String,
  cast: asText,
});

/** Every parameter is text, with a cast that ends in the name of its type, so `[]` after it makes a list. */
export function pgType(
  name: string,
  parts: ValueType & Partial<PgType>,
  encode: Form['encode'] = String,
): PgType {
  return { name, ...sqlType({ encode, cast: castTo(name) }, { select: asText, family: name, ...parts }) };
}
