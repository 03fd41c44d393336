import type { CollectionSchema, Field, NamedSchema, Ordering, RelationField } from '@coppice/core';
import type { LRUCache } from 'lru-cache';
import type { Dialect } from '../contract/dialect';
import type { Statement } from '../contract/driver';
import type { Bind, SqlType } from '../contract/sql-type';
import type { ColumnInfo, TableInfo } from '../contract/table-info';

/** A field that can be selected in SQL: a stored column, a rollup or an expression. */
export interface Column {
  readonly type: SqlType;
  readonly isNullable: boolean;
  /** Set only for a column that the table really has. */
  readonly stored?: ColumnInfo;
  /** Its SQL at one occurrence of its table. A computed column may add joins and bind values. */
  readonly sqlAt: (ref: TableRef) => string;
}

export interface Table extends NamedSchema {
  /** Includes the fields that were pushed down, which the collection's own schema never shows. */
  readonly schema: CollectionSchema & { readonly fields: Record<string, Field> };
  readonly info: TableInfo;
  /** Its quoted name, qualified with its schema. */
  readonly sql: string;
  readonly columns: Map<string, Column>;
  /**
   * The relations that the application added. They have no foreign key, so their keys are compared exactly
   * rather than by the database's collation.
   */
  readonly addedRelations: Set<RelationField>;
  /** The names of its many-to-one relations that are loose. */
  readonly looseParents: string[];
  /** A condition that its rows must meet to count as related to any other. */
  relatedFilter?: (ref: TableRef) => string;
}

export type Tables = ReadonlyMap<string, Table>;

export type Guard = Pick<Statement, 'guardedSql' | 'guardQuery'>;

/** A statement without its values. */
export interface Template extends Guard {
  readonly sql: string;
  /** For each placeholder, the index of its value in the compiler's list. */
  readonly slots: readonly number[];
}

/** The state of one model's guards. */
export interface Guards {
  hasFailed: boolean;
  /** Cleared if one fails although the schema is unchanged, as it might on a server that words types differently. */
  areOn: boolean;
}

/** All that is known about one database. */
export interface DatabaseModel {
  readonly dialect: Dialect;
  readonly ordering: Ordering;
  readonly tables: Tables;
  readonly guards: Guards;
  /** Those of the reusable statements, by their text with marks. */
  readonly templates: LRUCache<string, Template>;
}

export interface ColumnUse {
  readonly table: Table;
  readonly column: ColumnInfo;
}

/** The table that a statement locks or writes, and the columns that it sets. */
export interface WriteTarget {
  readonly table: Table;
  readonly access: 'lock' | 'write';
  readonly assigned?: readonly string[];
}

// The compiler's state is declared beside the model because `Column.sqlAt` receives it.
// `compile/context.ts` and `compile/to-statement.ts` have the functions that work on it.

/**
 * The state of one statement while it is compiled.
 *
 * SQL fragments are plain strings, in which a bound value appears as its index between two NULs (no name can
 * contain one). `toStatement` turns those into placeholders, so a fragment may be built in any order, used
 * twice, or dropped.
 */
export interface CompileContext extends DatabaseModel {
  readonly timezone: string;
  readonly values: unknown[];
  readonly bind: Bind;
  /** The stored columns that the statement refers to, for its guard. */
  readonly used: ColumnUse[];
  target?: WriteTarget;
  /** How many table aliases have been handed out. */
  aliases: number;
  /** Cleared when the statement is unlikely to be sent again. */
  isReusable: boolean;
  /**
   * A rollup that is met now is looked up for each row, and not joined. So it is in the select list, where only the
   * rows of the page need it.
   */
  prefersSubqueries: boolean;
}

export interface Join {
  readonly alias: string;
  readonly sql: string;
  /** It aggregates a whole table. */
  readonly isGrouped?: boolean;
}

/** One occurrence of a table in a select. */
export interface TableRef {
  readonly context: CompileContext;
  readonly table: Table;
  readonly alias: string;
  /**
   * The joins of the whole select, shared by all of its refs. The key is the alias and the field that a join
   * starts from.
   */
  readonly joins: Map<string, Join>;
  /** For a joined table: a column that is null only where the join found no record. */
  readonly presenceColumn?: string;
}
