import type { AggregateOperation, DateUnit, Operator } from '@coppice/core';
import type { Loose, LooseRecord } from '@coppice/customizer';
import type { Aggregator, ConditionTree } from '../query/condition-tree';

// Types that look up the collection `N` in a schema `S` of the form that Forest Admin generates. Without one, any name is taken.

export type TSchema = Record<string, { plain: LooseRecord; nested: LooseRecord; flat: LooseRecord }>;

export type TCollectionName<S extends TSchema = Loose> = keyof S & string;

/** The default for `N`: every collection of a schema, and without one, a name that fits any other. */
export type AnyName<S extends TSchema> = string extends keyof S ? Loose : TCollectionName<S>;

export type TColumnName<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
> = keyof S[N]['plain'] & string;

export type TRelationName<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
> = keyof S[N]['nested'] & string;

/** A column, or a path to one. */
export type TFieldName<S extends TSchema = Loose, N extends TCollectionName<S> = AnyName<S>> =
  TColumnName<S, N> | (keyof S[N]['flat'] & string);

export type TFieldType<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
  F extends TFieldName<S, N> = TFieldName<S, N>,
> = (S[N]['plain'] & S[N]['flat'])[F];

/** A record's columns. */
export type TSimpleRow<S extends TSchema = Loose, N extends TCollectionName<S> = AnyName<S>> = S[N]['plain'];

/** A record's columns and its to-one relations. */
export type TRow<S extends TSchema = Loose, N extends TCollectionName<S> = AnyName<S>> = S[N]['plain'] &
  S[N]['nested'];

type DeepPartial<T> = 0 extends 1 & T
  ? Loose
  : T extends readonly unknown[] | Uint8Array
    ? T
    : T extends object
      ? { [K in keyof T]?: DeepPartial<T[K]> }
      : T;

export type TPartialRow<S extends TSchema = Loose, N extends TCollectionName<S> = AnyName<S>> = DeepPartial<
  TRow<S, N>
>;

export type TPartialSimpleRow<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
> = DeepPartial<TSimpleRow<S, N>>;

export type TPartialFlatRow<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
> = DeepPartial<S[N]['plain'] & S[N]['flat']>;

export type TConditionTreeLeaf<S extends TSchema = Loose, N extends TCollectionName<S> = AnyName<S>> = {
  field: TFieldName<S, N>;
  operator: Operator;
  value?: Loose;
};

export type TConditionTreeBranch<S extends TSchema = Loose, N extends TCollectionName<S> = AnyName<S>> = {
  aggregator: Aggregator;
  conditions: TConditionTree<S, N>[];
};

export type TConditionTree<S extends TSchema = Loose, N extends TCollectionName<S> = AnyName<S>> =
  TConditionTreeLeaf<S, N> | TConditionTreeBranch<S, N>;

export type TSortClause<S extends TSchema = Loose, N extends TCollectionName<S> = AnyName<S>> = {
  field: TFieldName<S, N>;
  ascending: boolean;
};

export type TFilter<S extends TSchema = Loose, N extends TCollectionName<S> = AnyName<S>> = {
  conditionTree?: TConditionTree<S, N> | null;
  search?: string | null;
  searchExtended?: boolean | null;
  segment?: string | null;
};

export type TPaginatedFilter<S extends TSchema = Loose, N extends TCollectionName<S> = AnyName<S>> = TFilter<
  S,
  N
> & { sort?: TSortClause<S, N>[]; page?: { skip?: number; limit?: number } };

export type TAggregation<S extends TSchema = Loose, N extends TCollectionName<S> = AnyName<S>> = {
  operation: AggregateOperation;
  field?: TFieldName<S, N>;
  groups?: { field: TFieldName<S, N>; operation?: DateUnit }[];
};

export type TAggregateResult<S extends TSchema = Loose, N extends TCollectionName<S> = AnyName<S>> = {
  value: Loose;
  group: TPartialFlatRow<S, N>;
};

/** A filter as a parameter: its condition may also be an instance of one of the classes. */
export type FilterInput<S extends TSchema, N extends TCollectionName<S>> = Omit<
  TPaginatedFilter<S, N>,
  'conditionTree'
> & { conditionTree?: TConditionTree<S, N> | ConditionTree | null };

/** A filter in a context. */
export type ContextFilter<S extends TSchema, N extends TCollectionName<S>> = TPaginatedFilter<S, N> & {
  conditionTree?: TConditionTree<S, N> & ConditionTree;
  readonly isNestable: boolean;
  override(parts: FilterInput<S, N>): ContextFilter<S, N>;
  nest(prefix: string): ContextFilter<Loose, Loose>;
};
