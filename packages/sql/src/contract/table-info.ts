import type { SqlType } from './sql-type';

export interface ColumnInfo {
  readonly name: string;
  readonly type: SqlType;
  readonly isNullable: boolean;
  /** What is stored for null, where the column has a stand-in for it. */
  readonly storedNull?: string;
  /** The database would put a value of its own in place of a null. */
  readonly fillsNull?: boolean;
  /** Though it is part of the primary key, some row has null here. */
  readonly holdsNull?: boolean;
  /** Its collation in SQL, where that is not the database's own and could clash with another column's. */
  readonly collation?: string;
  /** For a foreign key whose collation clashes with its target's: the one to join by. */
  readonly joinCollation?: string;
  readonly isReadOnly: boolean;
  readonly hasDefault: boolean;
  readonly defaultValue?: unknown;
  /** An expression that gives what the default would. */
  readonly defaultSql?: string;
  /** The driver tells which value an insert gave it. */
  readonly isAutoIncrement?: boolean;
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
}

/** An index of plain columns that covers every row. */
export interface IndexInfo {
  readonly columns: readonly string[];
  readonly isUnique: boolean;
}

/** A table or a view, as an engine describes it. */
export interface TableInfo extends TableName {
  readonly columns: readonly ColumnInfo[];
  readonly primaryKey: readonly string[];
  readonly indexes: readonly IndexInfo[];
  readonly foreignKeys: readonly ForeignKeyInfo[];
  /** The columns behind each name that an error may give: checks, unique indexes and domains. */
  readonly constraints: ReadonlyMap<string, readonly string[]>;
  readonly isWritable: boolean;
  readonly isLockable: boolean;
  /** What RETURNING gives for an insert: the stored rows, rows that a trigger may yet change, or nothing. */
  readonly returns: 'stored' | 'early' | 'nothing';
  /** The engine does not count the rows that a write changes. */
  readonly hidesChanges?: boolean;
  /** A condition, always true, that lets a long read of it be stopped at the time limit. */
  readonly watchdog?: string;
}
