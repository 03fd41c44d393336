import type { Caller } from '@coppice/core';
import type { Awaitable, Loose, LooseRecord } from '../typing/loose';
import type {
  AnyFilterPath,
  AnyPath,
  FilterPath,
  Path,
  Projection,
  Selected,
  ValueAt,
} from '../typing/paths';
import type { PartialRecord, Patch, StoredRecord } from '../typing/records';
import type { CollectionName } from '../typing/schema';
import type { QueryCollection } from './query-collection';
import type { QueryDataSource } from './query-data-source';
import type { AggregateQuery, AggregateResult, ConditionTree, ListFilter, RecordFilter } from './query-types';

/** What every handler gets. Whatever it does through this is part of the caller's transaction. */
export interface AgentContext<in out S = Loose> {
  readonly caller: Caller;
  /** The write will be rolled back, so effects outside the database should be left out. */
  readonly dryRun: boolean;
  readonly dataSource: QueryDataSource<S>;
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

export interface CollectionContext<
  in out S = Loose,
  in out N extends CollectionName<S> = Loose,
> extends AgentContext<S> {
  /** The collection that the handler was declared on. */
  readonly collection: QueryCollection<S, N>;
}

export interface FieldContext<
  in out S = Loose,
  in out N extends CollectionName<S> = Loose,
> extends CollectionContext<S, N> {
  /** The selectors of every field that needs this one now. */
  readonly subfields: Loose[];
}

export interface WriteContext<
  in out S = Loose,
  in out N extends CollectionName<S> = Loose,
> extends CollectionContext<S, N> {
  readonly action: 'create' | 'update';
  /** The record or patch that the value came in. */
  readonly record: Patch<S, N>;
  /** Which records an update is for. */
  readonly filter?: RecordFilter<AnyFilterPath<S, N>>;
}

export interface SearchOptions<Field = string> {
  readonly extended?: boolean;
  readonly excludeFields?: readonly Field[];
  readonly includeFields?: readonly Field[];
  readonly onlyFields?: readonly Field[];
}

export interface SearchContext<
  in out S = Loose,
  in out N extends CollectionName<S> = Loose,
> extends CollectionContext<S, N> {
  /** The default search as a condition, to build on. */
  generateSearchFilter<F extends string = never>(
    text: string,
    options?: SearchOptions<FilterPath<S, N, F>>,
  ): ConditionTree<S, N>;
}

/** What the hooks of each operation see. A Before hook may change these, and an After hook its result. */
export interface HookArguments<S = Loose, N = Loose> {
  List: { filter: ListFilter<AnyFilterPath<S, N>, AnyPath<S, N>>; projection: string[] };
  Create: { data: Patch<S, N>[] };
  Update: { filter: RecordFilter<AnyFilterPath<S, N>>; patch: Patch<S, N> };
  Delete: { filter: RecordFilter<AnyFilterPath<S, N>> };
  Aggregate: {
    filter: RecordFilter<AnyFilterPath<S, N>>;
    aggregation: AggregateQuery<AnyPath<S, N>>;
    limit?: number;
  };
}

export interface HookResults<S = Loose, N = Loose> {
  List: { records: PartialRecord<S, N>[] };
  Create: { records: StoredRecord<S, N>[] };
  Update: unknown;
  Delete: unknown;
  Aggregate: { aggregateResult: AggregateResult[] };
}

export type HookPosition = 'Before' | 'After';
export type HookType = keyof HookArguments;

export type HookContext<
  P extends HookPosition,
  T extends HookType,
  S = Loose,
  N extends CollectionName<S> = Loose,
> = CollectionContext<S, N> & HookArguments<S, N>[T] & (P extends 'After' ? HookResults<S, N>[T] : unknown);

export type OverrideContext<
  T extends 'Create' | 'Update' | 'Delete',
  S = Loose,
  N extends CollectionName<S> = Loose,
> = CollectionContext<S, N> & Readonly<HookArguments<S, N>[T]>;

export interface ActionContext<
  in out S = Loose,
  in out N extends CollectionName<S> = Loose,
> extends CollectionContext<S, N> {
  /** The records that the action is for. */
  readonly filter: RecordFilter<AnyFilterPath<S, N>>;
  readonly formValues: LooseRecord;
  /** While a form is being filled in: the id of the field that has just changed. */
  readonly changedField?: string;
  hasFieldChanged(id: string): boolean;
  getRecords<P extends string>(fields: Projection<S, N, P>): Promise<Selected<S, N, P>[]>;
  /** The first column of each record's key. */
  getRecordIds(): Promise<Loose[]>;
  getCompositeRecordIds(): Promise<Loose[][]>;
}

export interface SingleActionContext<
  in out S = Loose,
  in out N extends CollectionName<S> = Loose,
> extends ActionContext<S, N> {
  getRecord<P extends string>(fields: Projection<S, N, P>): Promise<Selected<S, N, P>>;
  getField<P extends string>(field: Path<S, N, P>): Promise<ValueAt<S, N, P>>;
  getRecordId(): Promise<Loose>;
  getCompositeRecordId(): Promise<Loose[]>;
}

export interface RecordChartContext<
  in out S = Loose,
  in out N extends CollectionName<S> = Loose,
> extends CollectionContext<S, N> {
  readonly recordId: Loose;
  readonly compositeRecordId: Loose[];
  getRecord<P extends string>(fields: Projection<S, N, P>): Promise<Selected<S, N, P>>;
}
