import type { ColumnField, WriteKind } from '@coppice/core';
import type { SqlType } from './sql-type';

/** A column's type in the engine's own terms, which a guard compares with what the database has now. */
export interface DeclaredType {
  readonly name: string;
  /** What else decides how a value is stored, such as a scale or a collation. */
  readonly modifier?: string;
}

export interface ColumnInfo {
  readonly name: string;
  readonly type: SqlType;
  /** Undefined if a guard cannot check it. */
  readonly declaredType?: DeclaredType;
  readonly isNullable: boolean;
  /** What is stored instead of null, such as a zero date in a NOT NULL column. */
  readonly nullSentinel?: string;
  /** The database would replace an inserted null with a value of its own. */
  readonly replacesNull?: boolean;
  /** The column is part of the primary key, and yet is null in some row. */
  readonly holdsNull?: boolean;
  /** Its collation as SQL. Undefined stands for the database's default. */
  readonly collation?: string;
  /** The database sets it, as it does a generated column. */
  readonly isReadOnly: boolean;
  /** The writes that cannot set it, for lack of a privilege, or of a trigger on its view. */
  readonly deniedWrites?: ColumnField['deniedWrites'];
  readonly hasDefault: boolean;
  readonly defaultValue?: unknown;
  /** An expression that evaluates to the default. */
  readonly defaultSql?: string;
  /** For a boolean that is stored as an integer: what it is if the application declares it a number. */
  readonly asNumber?: Pick<ColumnInfo, 'type' | 'defaultValue'>;
  /** The driver reports the generated value as `insertId`. */
  readonly isAutoIncrement?: boolean;
  readonly comment?: string;
}

export interface TableName {
  readonly schema?: string;
  readonly name: string;
}

export interface ForeignKeyInfo {
  readonly name?: string;
  readonly columns: readonly string[];
  readonly target: TableName;
  readonly targetColumns: readonly string[];
  /** It is declared on partitions of the table, and not on the table itself. */
  readonly isOnPartitions?: boolean;
  /** The database accepted its declaration, but cannot enforce it. */
  readonly isUnenforced?: boolean;
}

export type ReferentialAction = 'cascade' | 'set null' | 'set default';

/** A foreign key that changes its own table's rows when the row that they refer to is deleted or gets a new key. */
export interface CascadeInfo extends ForeignKeyInfo {
  /** The table that holds the key. It need not be among those that were introspected. */
  readonly table: TableName;
  readonly onDelete?: ReferentialAction;
  readonly onUpdate?: ReferentialAction;
  /** The columns that `onDelete` sets, if not all of `columns`. */
  readonly columnsSetOnDelete?: readonly string[];
  /** The account is known to be unable to read the key's columns. */
  readonly isUnreadable?: boolean;
}

/** An index of plain columns that covers every row. */
export interface IndexInfo {
  readonly columns: readonly string[];
  readonly isUnique: boolean;
  /** It covers only a prefix of a column, or leaves out the rows of tables that inherit from this one. */
  readonly cannotBeKey?: boolean;
  /** It is of a kind that may not serve an equality, such as a full-text index. */
  readonly cannotLookUp?: boolean;
  /** It finds equal values, but has no order. */
  readonly isHash?: boolean;
}

/** A table or a view, as an engine describes it. */
export interface TableInfo extends TableName {
  readonly columns: readonly ColumnInfo[];
  readonly primaryKey: readonly string[];
  readonly indexes: readonly IndexInfo[];
  readonly foreignKeys: readonly ForeignKeyInfo[];
  /** The columns of each check, unique index and domain, by the name that an error reports. */
  readonly constraints: ReadonlyMap<string, readonly string[]>;
  /** The expression of each check. */
  readonly checks: readonly string[];
  readonly isView: boolean;
  readonly isWritable: boolean;
  readonly isLockable: boolean;
  /** The writes that fire a trigger or a rule. */
  readonly triggeredBy: readonly WriteKind[];
  /** The writes that the database may cancel for a row, or turn into something else, without an error. */
  readonly mayDrop: readonly WriteKind[];
  /** Policies limit the rows that the account reads, writes and locks. Foreign keys' actions ignore them. */
  readonly hasRowSecurity?: boolean;
  /** It has columns besides `columns`, which the account may not read. */
  readonly hasUnreadableColumns?: boolean;
  /** Its storage engine has no transactions. */
  readonly ignoresRollback?: boolean;
  /**
   * What RETURNING gives for an insert: the rows as stored, rows that a trigger may still change, rows that were
   * handed to a view's trigger and so may lack a generated key, or nothing usable.
   */
  readonly returns: 'stored' | 'early' | 'given' | 'nothing';
  /** The engine does not report how many rows a write to this table affected. */
  readonly lacksAffectedCount?: boolean;
  /** The text of each trigger. */
  readonly triggerBodies?: readonly { readonly kind: WriteKind; readonly body: string }[];
  /** It has SQLite's ON CONFLICT REPLACE. */
  readonly replacesOnConflict?: boolean;
  /** A rule may store a new row under another key than it was given. */
  readonly hasInsertRule?: boolean;
  /** For a table that others inherit from: a condition that a row is stored in one of those. */
  readonly isInheritedRow?: (alias: string) => string;
  /** `create` need not read its rows back, since nobody uses them. */
  readonly skipsReadBack?: boolean;
  /** For an engine that cannot be told to stop a statement: an always-true condition that checks the time limit. */
  readonly timeLimitCheck?: (alias: string) => string;
}
