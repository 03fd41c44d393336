import type { DateUnit, Operator, ValueType } from '@coppice/core';
import type { Bind, Comparison, Encoder, SqlType, TypedSql } from './sql-type';
import type { ColumnInfo, DeclaredType, TableInfo } from './table-info';

/** The operators that apply to text alone, and that each engine writes in its own way. */
export type TextOperator = Extract<
  Operator,
  | 'Contains'
  | 'IContains'
  | 'StartsWith'
  | 'IStartsWith'
  | 'EndsWith'
  | 'IEndsWith'
  | 'Like'
  | 'ILike'
  | 'Match'
  | 'LongerThan'
  | 'ShorterThan'
>;

/** Builds the condition that a text expression satisfies an operator with this value. */
export type TextCondition = (sql: string, value: unknown, bind: Bind) => string;

/** One column of an `IN` test: its expression, and its value in each row of the list. */
export interface ListColumn {
  readonly sql: string;
  readonly comparison: Comparison;
  readonly values: readonly unknown[];
}

/** Encoded values for one column of an insert. */
export interface InsertColumn {
  readonly store: Encoder;
  readonly values: readonly unknown[];
}

/** How to read an SQL field's expression as the type that the application declared for it. */
export interface Conversion {
  readonly type: SqlType;
  readonly convert: (sql: string) => string;
}

/**
 * Asks the database about an expression without reading a row: runs `describe(expression)`, where the
 * expression is null, and resolves to the result.
 */
export type ExpressionProbe = (describe: (sql: string) => string) => Promise<unknown>;

/** Runs a select, and resolves to the first value of its first row, if it has one. */
export type ValueQuery = (sql: string, ...bindings: unknown[]) => Promise<unknown>;

/** The rows of a correlated subquery as one value. */
export interface NestedRows {
  /** `rest` follows the subquery's select list. */
  readonly select: (items: readonly string[], rest: string) => string;
  readonly parse: (raw: string) => unknown[][];
}

/** The column definitions of Coppice's own tables that differ between engines. */
export interface OwnColumnTypes {
  readonly id: string;
  readonly text: string;
}

/** The stored columns of one table that a statement relies on. */
export interface GuardedTable {
  readonly info: TableInfo;
  /** Its quoted name, qualified with its schema. */
  readonly sql: string;
  readonly access: 'read' | 'lock' | 'write';
  readonly columns: readonly { name: string; type: DeclaredType; isAssigned: boolean }[];
}

/** A guard makes a statement fail, rather than read or store a wrong value, once a migration has changed a column. */
export interface GuardSyntax {
  /** Whether it is a condition within the statement, which is true or fails. If not, it is a `guardQuery`. */
  readonly isInline: boolean;
  /** Undefined if there is nothing to check. It has no parameters. */
  readonly compile: (tables: readonly GuardedTable[]) => string | undefined;
}

/**
 * The SQL that differs between engines. A condition may evaluate to null instead of false.
 *
 * No member is optional, so a new engine has to decide on each. Give `undefined` where that is allowed and
 * the engine has no such feature. A clause is appended as it is, so it starts with a space.
 */
export interface Dialect {
  readonly quote: (name: string) => string;
  readonly placeholder: (position: number) => string;
  /** Matches a string literal. */
  readonly stringPattern: RegExp;
  readonly maxParameters: number;
  /** Writes a value as a literal, for a statement with more than `maxParameters` values. */
  readonly literal: ((value: unknown) => string) | undefined;
  /** True where a condition is false or null. */
  readonly negate: (condition: string) => string;
  /** Tests whether the columns equal some row of a list. The list has no nulls. */
  readonly inList: (columns: readonly ListColumn[], bind: Bind) => string;
  /** Gives a text expression a column's `collation`, which then decides how it is compared and grouped. */
  readonly collate: (sql: string, collation: string | undefined) => string;
  /** The SQL for each operator that applies to text alone. */
  readonly textOperators: Readonly<Record<TextOperator, TextCondition>>;
  /** Whether a text contains a word, once both are folded as core's `foldAccents` does. */
  readonly search: TextCondition;
  /** Whether a correlated `exists` is planned as a join. If not, one without an index scans its table for each row. */
  readonly joinsSubqueries: boolean;
  /** Whether an index is used for a row comparison such as `(a, b) > (1, 2)`. */
  readonly indexesRowComparisons: boolean;
  /**
   * Whether the engine evaluates the select list for every row that it sorts. If so, a page is read in a
   * subquery, and joined and formatted outside it, so the engine must also keep a subquery's order.
   */
  readonly selectsBeforeSort: boolean;
  /** Whether it joins every row that it sorts. If so, a page that needs a sort is read in a subquery, and joined outside it. */
  readonly joinsBeforeSort: boolean;
  /** Whether a sort by a rollup is quicker with an index look-up for each row than with a join to all the groups. */
  readonly sortsBySubquery: boolean;
  /** Undefined if a second statement is as cheap as a subquery for each row. */
  readonly nestedRows: NestedRows | undefined;
  /** Ends a select that is limited, skips rows, or both. `offset` is a bound parameter. */
  readonly limitClause: (limit: number | undefined, offset: string | undefined) => string;
  /** Ends an insert that returns its rows. Not used for a table whose `returns` is `nothing`. */
  readonly returningClause: (selectList: string) => string;
  /** Whether an update takes that clause too. */
  readonly updateReturns: boolean;
  /**
   * Core's `versionOf` for a row with these columns. For an unusual value it may give a text that no record has as its
   * version, but never that of another record. Undefined if the engine cannot compute it, or not for these types.
   */
  readonly versionOf: ((columns: readonly TypedSql[]) => string | undefined) | undefined;
  /** Ends a select that locks its rows. Undefined if a transaction locks the whole database. */
  readonly lockClause: string | undefined;
  /** The same, and no other transaction can start to refer to the rows. */
  readonly exclusiveLockClause: string | undefined;
  /** Wraps a select so that an update or a delete of the same table may use it as a subquery. */
  readonly wrapWriteSubquery: (select: string) => string;
  /** The bytes that a value of any type takes as text. Null for null. */
  readonly byteLength: (sql: string) => string;
  /** The first characters of a fetched value's text. A value that is not text, and not long, may stay as it is. */
  readonly prefix: (sql: string, length: number) => string;
  /** Fetches a part of a value's text or bytes, counted from 0: characters as a string, or bytes as a Buffer (UTF-8 for text). */
  readonly piece: (type: SqlType, offset: number, length: number) => Pick<SqlType, 'select' | 'decode'>;
  /**
   * `select(value)` as an item of a select list, with a check that keeps a value too large for the call from the
   * driver. Undefined if none is needed, as where bytes are counted before they are decoded.
   */
  readonly checkedOutput:
    ((value: string, select: (sql: string) => string, position: number) => string) | undefined;
  readonly guard: GuardSyntax;
  /** A select of how many columns a table has now. Undefined if the guard already notices a new column. */
  readonly countColumns: ((table: TableInfo, bind: Bind) => string) | undefined;
  /** Resolves to the number of a table's rows by the statistics, as a number or as text. Null or undefined if unknown. */
  readonly estimateRows: (table: TableInfo, selectValue: ValueQuery) => Promise<unknown>;
  /** Whether the rows that a foreign key's action changes fire their table's triggers. */
  readonly cascadesFireTriggers: boolean;
  readonly countType: SqlType;
  readonly sum: (operand: TypedSql) => TypedSql;
  readonly average: (operand: TypedSql) => TypedSql;
  /** The first day of the period that a date lies in, in a time zone. Weeks start on Monday. */
  readonly startOfPeriod: (operand: TypedSql, unit: DateUnit, timezone: string, bind: Bind) => TypedSql;
  /** What to put in VALUES for a column that a record leaves out. */
  readonly defaultOf: (column: ColumnInfo) => string;
  /** Lets an insert set a key that is otherwise always generated, which restoring a deleted record needs. */
  readonly overrideIdentityClause: string | undefined;
  readonly ownColumnTypes: OwnColumnTypes;
  /** A faster source of rows than VALUES: a select with one parameter for each column. */
  readonly selectRows: ((columns: readonly InsertColumn[], bind: Bind) => string) | undefined;
  /** Binds a value in the application's own SQL. `isText` keeps the engine from inferring a string's type. */
  readonly bindConstant: (value: unknown, isText: boolean, bind: Bind) => string;
  readonly conversionTo: (declared: ValueType, probe: ExpressionProbe) => Promise<Conversion>;
}
