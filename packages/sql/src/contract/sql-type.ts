import type { ValueType } from '@coppice/core';

/** Binds a value, and returns its placeholder in the statement's text. */
export type Bind = (value: unknown) => string;

/**
 * How a canonical, non-null value is bound: `encode` converts it for the driver, and `cast` wraps its
 * placeholder.
 */
export interface Encoder {
  readonly encode: (value: unknown) => unknown;
  readonly cast: (parameter: string) => string;
}

/**
 * One way to compare a column with a value: `wrap` is applied to the column, and the value is bound as an
 * `Encoder` says.
 */
export interface Comparison extends Encoder {
  readonly wrap: (sql: string) => string;
  /** A comparison that is only there to use an index is skipped for the values that it does not accept. */
  readonly accepts?: (value: unknown) => boolean;
}

/** How to keep a stored value that writing its canonical value would not bring back. See core's `StoredForms`. */
export interface StoredForm {
  /** What `capture` needs of the column, before `unwrap`. By default, what the type's own `select` fetches. */
  readonly select?: (column: string) => string;
  /** The form, or undefined if the canonical `value` is enough. `raw` is never null. */
  readonly capture: (raw: unknown, value: unknown) => string | undefined;
  /** The expression that stores a form. By default it is bound as it is. */
  readonly toSql?: (form: string, bind: Bind) => string;
}

/** All that the compiler knows about one of an engine's types. */
export interface SqlType extends ValueType {
  /** Columns can be joined if their types have the same family. */
  readonly family: string;
  readonly isReadOnly?: boolean;
  /** The database's own `=` takes some different texts as equal, as citext and most of MySQL's collations do. */
  readonly isLoose?: boolean;
  /**
   * For a loose type: a condition that an index on a column of plain text can answer. It keeps at least the values
   * that equal `key`.
   */
  readonly spellingRange?: (column: string, key: string) => string;
  /** Wraps every reference to a column that cannot be used as it is. The members below receive the result. */
  readonly unwrap?: (column: string) => string;
  /** The expression to fetch, which `decode` turns into the canonical value. Neither has to handle null. */
  readonly select: (sql: string) => string;
  readonly decode: (raw: unknown) => unknown;
  /** Takes the place of `decode` under the option `numbersAsText`. */
  readonly decodeAsText?: (raw: unknown) => unknown;
  /** Converts the stored value to one format, for comparing. The members below receive the result. */
  readonly normalize: (sql: string) => string;
  /** Some stored values, such as a zero date, are read as null. `normalize` turns them into SQL's null. */
  readonly normalizesToNull?: boolean;
  /** Compares in the database's own order. Used to sort. */
  readonly order: Comparison;
  /** Compares in the order of core's `compareValues`. Used for `LessThan` and the like. */
  readonly range: Comparison;
  /**
   * Values are equal when all of these comparisons say so. The first can use an index, and the last is exact.
   */
  readonly equality: readonly Comparison[];
  /**
   * The value itself if the type can hold it. Otherwise a neighbour that it can hold, with no such value
   * between the two.
   */
  readonly nearest: (value: unknown) => unknown;
  /**
   * For a type whose `normalize` prevents the use of an index: loose conditions on the stored value that an
   * index can answer. They keep at least all values from `value` on (`>`) or up to it (`<`).
   */
  readonly indexRange?: (stored: string, side: '<' | '>', value: unknown, bind: Bind) => string[];
  /** Breaks ties between values that `range` rounds to the same number. */
  readonly roundingError?: (sql: string) => string;
  readonly minMax: (operation: 'min' | 'max', sql: string) => string;
  /**
   * For a list type: whether the list has all of the items, or any of them. An item is null only if the type
   * allows null items.
   */
  readonly includes?: (sql: string, items: readonly unknown[], wanted: 'all' | 'any', bind: Bind) => string;
  readonly store: Encoder;
  /**
   * Only the database can parse its text. Each value gets a parameter of its own, so that an error tells which one is
   * wrong.
   */
  readonly isOpaque?: boolean;
  /** Its column has a limit that `bounds` cannot express, as `vector(3)` has, and whose error names no column. */
  readonly hasOpaqueLimit?: boolean;
  /** Replaces `store.cast` in an update, for a type that keeps something of the stored value, such as its SRID. */
  readonly castOver?: (parameter: string, stored: string) => string;
  /**
   * For a type in which several stored values read as the same value: detects that an update would not change
   * the value, so that its stored format is kept.
   */
  readonly unchangedCheck?: Comparison;
  readonly storedForm?: StoredForm;
  /**
   * Why a value cannot be stored. For cases in which the database would alter it silently, or fail without
   * naming the column.
   */
  readonly problem?: (value: unknown) => string | undefined;
}

/** An expression and its type. */
export interface TypedSql {
  readonly sql: string;
  readonly type: SqlType;
  /** The expression before `normalize` was applied. */
  readonly stored?: string;
}

export const identity = <T>(value: T): T => value;

export function comparison(parts: Partial<Comparison> = {}): Comparison {
  return { wrap: identity, encode: identity, cast: identity, ...parts };
}

/**
 * A type that is compared and stored as `base` says, with defaults for every member that `parts` leaves out.
 */
export function sqlType(base: Partial<Comparison>, parts: ValueType & Partial<SqlType>): SqlType {
  const plain = comparison(base);
  return {
    family: String(parts.columnType),
    select: identity,
    decode: identity,
    normalize: identity,
    order: plain,
    range: plain,
    equality: [plain],
    nearest: identity,
    minMax: (operation, sql) => `${operation}(${sql})`,
    store: plain,
    ...parts,
  };
}

export function bindValue(base: Encoder, value: unknown, bind: Bind): string {
  return base.cast(bind(base.encode(value)));
}
