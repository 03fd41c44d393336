import { form } from '../../contract/sql-type';
import { asText, BY_CODE_POINT, castTo, type PgType, pgType } from './pg-type';

export const NO_NUL = 'must not hold a NUL character';

export interface TextTraits {
  readonly maxLength?: number;
  readonly collation?: string;
  /** The database takes some different texts as equal. */
  readonly isLoose?: boolean;
}

export function textType(name: string, { maxLength, collation, isLoose }: TextTraits = {}): PgType {
  const own = form({ encode: String, cast: castTo(name) });
  return {
    ...pgType(name, {
      columnType: 'String',
      family: `${name} ${collation}`,
      ...(maxLength !== undefined && { bounds: { maxLength } }),
      range: BY_CODE_POINT,
      equality: isLoose ? [own, BY_CODE_POINT] : [own],
      nearest: value => (typeof value === 'string' ? value.split('\0', 1)[0] : value),
      problem: value => (String(value).includes('\0') ? NO_NUL : undefined),
    }),
    name: 'text',
  };
}

/** A type that is served as its text. It can be written if `name` says what to cast that text to. */
export function spelledType(name?: string, spell = asText): PgType {
  const text = textType('text');
  return {
    ...text,
    family: `spelled ${name}`,
    select: spell,
    normal: spell,
    isReadOnly: name === undefined,
    store: { encode: String, cast: name === undefined ? String : castTo(name) },
  };
}

/** It sorts in the order of its labels, as an index on it does. */
export function enumType(name: string, enumValues: readonly string[]): PgType {
  return pgType(name, {
    columnType: 'Enum',
    enumValues,
    range: BY_CODE_POINT,
    nearest: value => (enumValues.includes(value as string) ? value : enumValues[0]),
    extreme: (operation, sql) => `${operation}(${BY_CODE_POINT.of(sql)})::${name}`,
  });
}
