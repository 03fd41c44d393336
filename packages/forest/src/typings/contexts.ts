import type { Caller as OwnCaller } from '@coppice/core';
import type * as Own from '@coppice/customizer';
import type { Loose, LooseRecord } from '@coppice/customizer';
import type { Aggregation } from '../query/aggregation';
import type { Filter } from '../query/filter';
import type { Projection } from '../query/projection';
import type {
  AnyName,
  ContextFilter,
  FilterInput,
  TAggregateResult,
  TAggregation,
  TCollectionName,
  TConditionTree,
  TFieldName,
  TFieldType,
  TPartialRow,
  TPartialSimpleRow,
  TRow,
  TSchema,
  TSimpleRow,
} from './schema';

/** Typed as Forest Admin types it. A member is there only if the account in `auth` has it. */
export interface Caller extends Required<OwnCaller> {
  readonly id: Loose;
  /** Whatever else `auth.authenticate` returns. */
  readonly [other: string]: Loose;
}

export type CollectionSchema = Omit<Own.SchemaDescription, 'fields' | 'actions'> & {
  fields: LooseRecord;
  actions: LooseRecord;
};

/** In a function that is generic in the schema, the compiler cannot tell that the first covers the others. */
type Values<S extends TSchema, N extends TCollectionName<S>> =
  TPartialRow<S, N> | TPartialSimpleRow<S, N> | TSimpleRow<S, N>;

/** A collection as handlers query it. */
export interface RelaxedCollection<S extends TSchema = Loose, N extends TCollectionName<S> = AnyName<S>> {
  readonly name: N;
  readonly schema: CollectionSchema;
  /** It has `rawQuery` for an SQL source, and is the source's own for one with Forest Admin's interface. */
  readonly nativeDriver: Loose;
  list(
    filter: FilterInput<S, N> | Filter,
    projection: readonly TFieldName<S, N>[] | Projection,
  ): Promise<TRow<S, N>[]>;
  aggregate(
    filter: FilterInput<S, N> | Filter,
    aggregation: TAggregation<S, N> | Aggregation,
    limit?: number,
  ): Promise<TAggregateResult<S, N>[]>;
  create(records: readonly Values<S, N>[]): Promise<TSimpleRow<S, N>[]>;
  update(filter: FilterInput<S, N> | Filter, patch: Values<S, N>): Promise<void>;
  delete(filter: FilterInput<S, N> | Filter): Promise<void>;
  execute(
    action: string,
    formValues?: LooseRecord,
    filter?: FilterInput<S, N> | Filter,
  ): Promise<Own.ActionResult>;
  getForm(action: string, formValues?: LooseRecord, filter?: FilterInput<S, N> | Filter): Promise<Loose[]>;
}

export interface RelaxedDataSource<S extends TSchema = Loose> {
  getCollection<N extends TCollectionName<S>>(name: N): RelaxedCollection<S, N>;
}

export interface AgentCustomizationContext<S extends TSchema = Loose> extends Omit<
  Own.AgentContext,
  'caller' | 'dataSource'
> {
  readonly caller: Caller;
  readonly dataSource: RelaxedDataSource<S>;
}

export type DataSourceChartContext<S extends TSchema = Loose> = AgentCustomizationContext<S>;

export interface CollectionCustomizationContext<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
> extends AgentCustomizationContext<S> {
  readonly collection: RelaxedCollection<S, N>;
}

export interface CollectionChartContext<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
> extends CollectionCustomizationContext<S, N> {
  readonly recordId: Loose;
  readonly compositeRecordId: Loose[];
  getRecord(fields: readonly TFieldName<S, N>[]): Promise<TRow<S, N>>;
}

export interface SearchContext<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
> extends CollectionCustomizationContext<S, N> {
  generateSearchFilter(text: string, options?: Own.SearchOptions<TFieldName<S, N>>): TConditionTree<S, N>;
}

export interface WriteCustomizationContext<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
> extends CollectionCustomizationContext<S, N> {
  readonly action: 'create' | 'update';
  readonly record: TSimpleRow<S, N>;
  /** Only an update has one. */
  readonly filter: ContextFilter<S, N>;
}

export interface ActionContext<S extends TSchema = Loose, N extends TCollectionName<S> = AnyName<S>>
  extends
    CollectionCustomizationContext<S, N>,
    Pick<
      Own.ActionContext,
      'formValues' | 'changedField' | 'hasFieldChanged' | 'getRecordIds' | 'getCompositeRecordIds'
    > {
  readonly filter: ContextFilter<S, N>;
  getRecords(fields: readonly TFieldName<S, N>[]): Promise<TRow<S, N>[]>;
}

export interface ActionContextSingle<S extends TSchema = Loose, N extends TCollectionName<S> = AnyName<S>>
  extends ActionContext<S, N>, Pick<Own.SingleActionContext, 'getRecordId' | 'getCompositeRecordId'> {
  getRecord(fields: readonly TFieldName<S, N>[]): Promise<TRow<S, N>>;
  getField<F extends TFieldName<S, N>>(field: F): Promise<TFieldType<S, N, F>>;
}

export type HookContext<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
> = CollectionCustomizationContext<S, N>;

/** A hook may replace each of its arguments through an alias with an underscore. */
type Hook<S extends TSchema, N extends TCollectionName<S>, Arguments> = HookContext<S, N> &
  Arguments & { [K in keyof Arguments & string as `_${K}`]: Loose };

export type HookBeforeListContext<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
> = Hook<S, N, { filter: ContextFilter<S, N>; projection: TFieldName<S, N>[] & Projection }>;
export type HookAfterListContext<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
> = HookBeforeListContext<S, N> & { records: TRow<S, N>[] };
export type HookBeforeCreateContext<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
> = Hook<S, N, { data: TRow<S, N>[] }>;
export type HookAfterCreateContext<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
> = HookBeforeCreateContext<S, N> & { records: TRow<S, N>[] };
export type HookBeforeUpdateContext<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
> = Hook<S, N, { filter: ContextFilter<S, N>; patch: TPartialRow<S, N> }>;
export type HookAfterUpdateContext<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
> = HookBeforeUpdateContext<S, N>;
export type HookBeforeDeleteContext<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
> = Hook<S, N, { filter: ContextFilter<S, N> }>;
export type HookAfterDeleteContext<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
> = HookBeforeDeleteContext<S, N>;
export type HookBeforeAggregateContext<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
> = Hook<
  S,
  N,
  { filter: ContextFilter<S, N>; aggregation: TAggregation<S, N> & Aggregation; limit?: number }
>;
export type HookAfterAggregateContext<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
> = HookBeforeAggregateContext<S, N> & { aggregateResult: TAggregateResult<S, N>[] };

export interface HooksContext<S extends TSchema = Loose, N extends TCollectionName<S> = AnyName<S>> {
  Before: {
    List: HookBeforeListContext<S, N>;
    Create: HookBeforeCreateContext<S, N>;
    Update: HookBeforeUpdateContext<S, N>;
    Delete: HookBeforeDeleteContext<S, N>;
    Aggregate: HookBeforeAggregateContext<S, N>;
  };
  After: {
    List: HookAfterListContext<S, N>;
    Create: HookAfterCreateContext<S, N>;
    Update: HookAfterUpdateContext<S, N>;
    Delete: HookAfterDeleteContext<S, N>;
    Aggregate: HookAfterAggregateContext<S, N>;
  };
}

export type CreateOverrideCustomizationContext<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
> = HookContext<S, N> & { readonly data: TPartialRow<S, N>[] };
export type UpdateOverrideCustomizationContext<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
> = HookContext<S, N> & { readonly filter: ContextFilter<S, N>; readonly patch: TPartialRow<S, N> };
export type DeleteOverrideCustomizationContext<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
> = HookContext<S, N> & { readonly filter: ContextFilter<S, N> };
