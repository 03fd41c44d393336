import type { Logger } from './call';
import type { Collection } from './collection';
import type { Limits } from './limits';
import type { ApprovalSettings } from './oversight';
import type { OwnTables } from './own-tables';
import type { AggregateOperation, ConditionTree } from './query/query';
import type { ColumnField, RelationField, ValueType } from './schema/schema';
import type { Tracer } from './tracing';

/** How a source sorts, so that a sort done in memory can do the same. */
export interface Ordering {
  /** Where nulls go in an ascending sort. A descending one puts them at the other end. */
  readonly nullsFirst: boolean;
  readonly compareText: (a: string, b: string) => number;
}

/** An aggregate over a to-many relation. Its Sum of no records is 0, where an `Aggregation` gives null. */
export interface Rollup {
  /** A to-many relation of the collection. */
  readonly relation: string;
  readonly operation: AggregateOperation;
  /** Like the condition's fields, a path from the related collection. */
  readonly field?: string;
  readonly conditionTree?: ConditionTree;
}

/** A piece of an expression: the application's SQL, a path of the collection, or a value to bind. */
export type SqlPart = { readonly text: string } | { readonly ref: string } | { readonly value: unknown };

export interface SqlExpression extends ValueType {
  readonly parts: readonly SqlPart[];
}

/**
 * Lets a source handle added fields natively. Each is offered when the schema is loaded, after its dependencies, and only if
 * all of those are native. It can then be used like any other field of the collection, except that `create`
 * never returns it.
 */
export interface Pushdown {
  /** Returns false if a join would be wrong: the keys' types differ, or a to-one target is not unique. */
  addRelation(collection: string, name: string, relation: RelationField): boolean;
  addRollup(collection: string, name: string, rollup: Rollup): ColumnField;
  /** Makes every join and rollup leave out the records of a collection that fail a condition on its stored fields. */
  filterRelated(collection: string, conditionTree: ConditionTree): void;
  /** Rejects if the database refuses the expression. */
  addSqlField(collection: string, name: string, expression: SqlExpression): Promise<ColumnField>;
}

/**
 * A set of collections, such as one database. They must support paths through the to-one relations in their
 * schemas. They never receive a to-many path, a search or a segment: the decorators rewrite those into plain
 * reads.
 */
export interface DataSource {
  readonly collections: readonly Collection[];
  readonly ordering: Ordering;
  readonly pushdown?: Pushdown;
  /** A rollback undoes its writes. */
  readonly isTransactional?: boolean;
  /** The tables that `Environment.ownTables` names, if this source keeps them. They are not among `collections`, and their `create` returns only what it is given. */
  readonly ownTables?: OwnTables<Collection>;
  /** Whether the schema is no longer the one that `collections` describe. It is cheap, and waits for no table's lock. */
  hasChanged?(): Promise<boolean>;
  /** The same source with its schema read again, over the same connections. This one keeps working. */
  reload?(): Promise<DataSource>;
  /** The database's other schemas that have tables, for the command line to mention. */
  listOmittedSchemas?(): Promise<string[]>;
  /** Rejects when the source is out of reach. */
  ping?(): Promise<void>;
  /** Closes what the source opened, and nothing else. */
  close?(): Promise<void>;
}

export interface Environment {
  /** Asks a source to keep Coppice's own tables, under these names. Only the first source that can is asked. */
  readonly ownTables?: OwnTables<string>;
  /** Present if proposals are kept. */
  readonly approvals?: ApprovalSettings;
  /** Old entries of the history may be removed. */
  readonly allowsPruning?: boolean;
  /** The application declares that its handlers have no outside effects in a dry run, unless a collection says otherwise. */
  readonly safeToPreview?: boolean;
  /** False if hooks, overrides, write handlers and actions run outside the transaction, unless they say otherwise. */
  readonly handlersInTransaction?: boolean;
  /** The option `strict` is off: what is loose but unambiguous in handlers and definitions is taken. */
  readonly isLenient?: boolean;
  /** Gets each handler's context before the handler does. */
  readonly extendContext?: (context: Record<string, unknown>) => void;
  /** Gets what a handler threw, unless that is a `CoppiceError`, and may return one in its place. */
  readonly translateError?: (error: unknown) => unknown;
  readonly logger: Logger;
  /** Says what the application has asked to be told at start. Unlike the log's Info, it is shown by default. */
  readonly announce?: (message: string) => void;
  readonly tracer?: Tracer;
  readonly limits: Limits;
}

/** Opens a source. It is called by `start()`, and leaves nothing open when it rejects. */
export type DataSourceFactory = (environment: Environment) => Promise<DataSource>;
