import type { DateUnit, ValidationRule, ValueType } from '@coppice/core';
import type { Bind, Form, Input, SqlType, Typed } from './sql-type';
import type { ColumnInfo } from './table-info';

/** One side of a comparison with a list: an expression, and its value in each row of the list. */
export interface ListColumn {
  readonly sql: string;
  readonly form: Form;
  readonly values: readonly unknown[];
}

/** Encoded values for one column of an insert. */
export interface InsertColumn {
  readonly store: Input;
  readonly values: readonly unknown[];
}

/** How to serve an expression of the application's as the type that it was declared with. */
export interface Conversion {
  readonly type: SqlType;
  readonly convert: (sql: string) => string;
}

/** Runs an expression on no rows, and resolves to what `describe` makes of its null. */
export type Probe = (describe: (sql: string) => string) => Promise<unknown>;

/** The history table's column definitions that differ. */
export interface HistoryTypes {
  readonly id: string;
  readonly text: string;
}

/** The SQL that differs between engines. A condition may be null where it is false. */
export interface Dialect {
  readonly quote: (name: string) => string;
  readonly placeholder: (position: number) => string;
  /** Matches a string literal. */
  readonly stringPattern: RegExp;
  readonly mostParameters: number;
  /** Spells out a value, for a statement with more of them than that. */
  readonly literal?: (value: unknown) => string;
  /** True where a condition is false or null. */
  readonly negate: (condition: string) => string;
  /** Whether expressions equal some row of a list, which has no nulls. */
  readonly among: (columns: readonly ListColumn[], bind: Bind) => string;
  /** The operators that are for text alone, in their positive forms. */
  readonly testText: (sql: string, rule: ValidationRule, bind: Bind) => string;
  /** An index serves `(a, b) > (1, 2)`. */
  readonly comparesRows: boolean;
  /** It works out a select list for all the rows that it sorts, unless the page is a subquery, whose order it keeps. */
  readonly selectsBeforeSort?: boolean;
  /** What stands after LIMIT when there is only an offset. */
  readonly noLimit: string;
  /** What ends a select that locks, unless a transaction already has the database to itself. */
  readonly lockClause?: string;
  /** Lets a write's condition hold a select from the table that is written. */
  readonly detach: (select: string) => string;
  readonly countType: SqlType;
  readonly sum: (operand: Typed) => Typed;
  readonly average: (operand: Typed) => Typed;
  readonly startOfPeriod: (operand: Typed, unit: DateUnit, timezone: string, bind: Bind) => Typed;
  /** What VALUES holds for a column that a record leaves out. */
  readonly defaultOf: (column: ColumnInfo) => string;
  /** Lets an insert give a key that the database would always generate, to bring a deleted record back. */
  readonly overrideClause?: string;
  readonly historyTypes: HistoryTypes;
  /** A select of any number of rows from one parameter a column. */
  readonly selectRows?: (columns: readonly InsertColumn[], bind: Bind) => string;
  /** A value in an expression of the application's. `isText` keeps the engine from guessing a string's type. */
  readonly constant: (value: unknown, isText: boolean, bind: Bind) => string;
  readonly conversionTo: (declared: ValueType, probe: Probe) => Promise<Conversion>;
}
