import type { ValueType } from '@coppice/core';

/** Binds a value, and returns what stands for it in the statement's text. */
export type Bind = (value: unknown) => string;

/** How a canonical value, never null, gets into a statement. */
export interface Input {
  readonly encode: (value: unknown) => unknown;
  readonly cast: (parameter: string) => string;
}

/** A way to compare: `of` a column on one side, and an input on the other. */
export interface Form extends Input {
  readonly of: (sql: string) => string;
  /** A form that only serves an index is left out for values that it cannot take. */
  readonly accepts?: (value: unknown) => boolean;
}

/** All that the compiler knows about one of an engine's types. */
export interface SqlType extends ValueType {
  /** Columns of one family can be joined. */
  readonly family: string;
  readonly isReadOnly?: boolean;
  /** Makes a column of this type usable at all. Everything below works on this. */
  readonly unwrap?: (column: string) => string;
  /** What to fetch, for `decode` to turn into the canonical value. Neither has to mind nulls. */
  readonly select: (sql: string) => string;
  readonly decode: (raw: unknown) => unknown;
  /** The value in one spelling. Everything below works on this. */
  readonly normal: (sql: string) => string;
  /** Some stored values read as null, and `normal` makes them so. */
  readonly makesNulls?: boolean;
  /** The database's own order. */
  readonly order: Form;
  /** The order of `compareValues`. */
  readonly range: Form;
  /** Values are equal when all of these are. The first is for an index, and the last is exact. */
  readonly equality: readonly Form[];
  /** The value itself if the type holds it, and otherwise one that it holds, with none between the two. */
  readonly nearest: (value: unknown) => unknown;
  /** Where `normal` hides a column from its index: a loose test of the stored value, from a bound on or up to it. */
  readonly narrow?: (stored: string, side: '<' | '>', value: unknown, bind: Bind) => string[];
  /** Tells apart values that `range` rounds to one. */
  readonly remainder?: (sql: string) => string;
  readonly extreme: (operation: 'min' | 'max', sql: string) => string;
  /** For lists: whether one has all of the items, or any of them. No item is null unless a list's can be. */
  readonly includes?: (sql: string, items: readonly unknown[], wanted: 'all' | 'any', bind: Bind) => string;
  readonly store: Input;
  /** Where several stored values read as one: tells that an update gives the value that is there already. */
  readonly sameness?: Form;
  /** Why a value must not be stored, where the database would change it or would not name the column. */
  readonly problem?: (value: unknown) => string | undefined;
}

/** An expression and its type. */
export interface Typed {
  readonly sql: string;
  readonly type: SqlType;
  /** The expression before it was made normal. */
  readonly stored?: string;
}

export const same = <T>(value: T): T => value;

export function form(parts: Partial<Form> = {}): Form {
  return { of: same, encode: same, cast: same, ...parts };
}

/** A type that compares and stores through `input`, unless `parts` says otherwise. */
export function sqlType(input: Partial<Form>, parts: ValueType & Partial<SqlType>): SqlType {
  const plain = form(input);
  return {
    family: String(parts.columnType),
    select: same,
    decode: same,
    normal: same,
    order: plain,
    range: plain,
    equality: [plain],
    nearest: same,
    extreme: (operation, sql) => `${operation}(${sql})`,
    store: plain,
    ...parts,
  };
}

export function bindInput(input: Input, value: unknown, bind: Bind): string {
  return input.cast(bind(input.encode(value)));
}
