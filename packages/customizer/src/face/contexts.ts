import type { Caller } from '@coppice/core';
import type { Awaitable, Loose, LooseRecord } from './loose';
import type { QueryCollection } from './query-collection';
import type { QueryDataSource } from './query-data-source';
import type { AggregateQuery, AggregateResult, Condition, ListFilter, RecordFilter } from './query-types';

/** What every handler gets. Whatever it does through this is part of the caller's transaction. */
export interface AgentContext {
  readonly caller: Caller;
  readonly dataSource: QueryDataSource;
  /**
   * Runs `effect` once the write is stored, and never if it is rolled back. Outside a write it runs at once.
   *
   * @example
   * context.afterCommit(() => mailer.send(welcome));
   */
  afterCommit(effect: () => Awaitable<unknown>): void;
  /** Refuses with this message and status 422. */
  throwValidationError(message: string): never;
  /** Refuses with this message and status 403. */
  throwForbiddenError(message: string): never;
  /** Refuses with this message and status 422. */
  throwError(message: string): never;
}

export interface CollectionContext extends AgentContext {
  /** The collection that the handler was declared on. */
  readonly collection: QueryCollection;
}

export interface FieldContext extends CollectionContext {
  /** The selectors of every field that needs this one now. */
  readonly subfields: Loose[];
}

export interface WriteContext extends CollectionContext {
  readonly action: 'create' | 'update';
  /** The record or patch that the value came in. */
  readonly record: LooseRecord;
  /** Which records an update is for. */
  readonly filter?: RecordFilter;
}

export interface SearchOptions {
  readonly extended?: boolean;
  readonly excludeFields?: readonly string[];
  readonly includeFields?: readonly string[];
  readonly onlyFields?: readonly string[];
}

export interface SearchContext extends CollectionContext {
  /** The default search as a condition, to build on. */
  generateSearchFilter(text: string, options?: SearchOptions): Condition;
}

/** What the hooks of each operation see. A Before hook may change these, and an After hook its result. */
export interface HookArguments {
  List: { filter: ListFilter; projection: string[] };
  Create: { data: LooseRecord[] };
  Update: { filter: RecordFilter; patch: LooseRecord };
  Delete: { filter: RecordFilter };
  Aggregate: { filter: RecordFilter; aggregation: AggregateQuery; limit?: number };
}

export interface HookResults {
  List: { records: LooseRecord[] };
  Create: { records: LooseRecord[] };
  Update: unknown;
  Delete: unknown;
  Aggregate: { aggregateResult: AggregateResult[] };
}

export type HookPosition = 'Before' | 'After';
export type HookType = keyof HookArguments;

export type HookContext<P extends HookPosition, T extends HookType> = CollectionContext &
  HookArguments[T] &
  (P extends 'After' ? HookResults[T] : unknown);

export type OverrideContext<T extends 'Create' | 'Update' | 'Delete'> = CollectionContext &
  Readonly<HookArguments[T]>;

export interface ActionContext extends CollectionContext {
  /** The records that the action is for. */
  readonly filter: RecordFilter;
  readonly formValues: LooseRecord;
  /** While a form is being filled in: the id of the field that has just changed. */
  readonly changedField?: string;
  hasFieldChanged(id: string): boolean;
  getRecords(fields: readonly string[]): Promise<LooseRecord[]>;
  /** The first column of each record's key. */
  getRecordIds(): Promise<Loose[]>;
  getCompositeRecordIds(): Promise<Loose[][]>;
}

export interface SingleActionContext extends ActionContext {
  getRecord(fields: readonly string[]): Promise<LooseRecord>;
  getField(field: string): Promise<Loose>;
  getRecordId(): Promise<Loose>;
  getCompositeRecordId(): Promise<Loose[]>;
}

export interface RecordChartContext extends CollectionContext {
  readonly recordId: Loose;
  readonly compositeRecordId: Loose[];
  getRecord(fields: readonly string[]): Promise<LooseRecord>;
}
