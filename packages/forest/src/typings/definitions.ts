import type { PrimitiveType } from '@coppice/core';
import type * as Own from '@coppice/customizer';
import type { Awaitable, Loose } from '@coppice/customizer';
import type { ConditionTree } from '../query/condition-tree';
import type * as Contexts from './contexts';
import type {
  AnyName,
  TCollectionName,
  TColumnName,
  TConditionTree,
  TFieldName,
  TFieldType,
  TPartialRow,
  TRow,
  TSchema,
} from './schema';

export type ColumnType =
  PrimitiveType | 'Timeonly' | 'File' | readonly ColumnType[] | { readonly [key: string]: ColumnType };

type Condition<S extends TSchema, N extends TCollectionName<S>> = Awaitable<
  TConditionTree<S, N> | ConditionTree | null | undefined
>;

export interface ComputedDefinition<S extends TSchema = Loose, N extends TCollectionName<S> = AnyName<S>> {
  columnType: ColumnType;
  dependencies: readonly TFieldName<S, N>[];
  getValues(
    records: TRow<S, N>[],
    context: Contexts.CollectionCustomizationContext<S, N>,
  ): Awaitable<readonly unknown[]>;
  enumValues?: readonly string[];
  defaultValue?: unknown;
}

export interface ExternalRelationDefinition<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
> {
  schema: Readonly<Record<string, ColumnType>>;
  dependencies?: readonly TFieldName<S, N>[];
  listRecords(
    record: TRow<S, N>,
    context: Contexts.CollectionCustomizationContext<S, N>,
  ): Awaitable<readonly unknown[]>;
}

export type SegmentDefinition<S extends TSchema = Loose, N extends TCollectionName<S> = AnyName<S>> =
  | TConditionTree<S, N>
  | ConditionTree
  | ((context: Contexts.CollectionCustomizationContext<S, N>) => Condition<S, N>);

export type SearchDefinition<S extends TSchema = Loose, N extends TCollectionName<S> = AnyName<S>> = (
  text: string,
  extended: boolean,
  context: Contexts.SearchContext<S, N>,
) => Condition<S, N>;

export type OperatorDefinition<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
  F extends TColumnName<S, N> = TColumnName<S, N>,
> = (
  value: TFieldType<S, N, F> & Loose,
  context: Contexts.CollectionCustomizationContext<S, N>,
) => Condition<S, N>;

export type WriteDefinition<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
  F extends TColumnName<S, N> = TColumnName<S, N>,
> = (
  value: TFieldType<S, N, F>,
  context: Contexts.WriteCustomizationContext<S, N>,
) => Awaitable<TPartialRow<S, N> | null | void>;

export type HookHandler<Context = Loose> = (context: Context) => unknown;

export type CreateOverrideHandler<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
> = HookHandler<Contexts.CreateOverrideCustomizationContext<S, N>>;
export type UpdateOverrideHandler<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
> = HookHandler<Contexts.UpdateOverrideCustomizationContext<S, N>>;
export type DeleteOverrideHandler<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
> = HookHandler<Contexts.DeleteOverrideCustomizationContext<S, N>>;

export type DataSourceChartDefinition<S extends TSchema = Loose> = (
  context: Contexts.DataSourceChartContext<S>,
  result: Own.ChartBuilder,
) => unknown;
export type CollectionChartDefinition<
  S extends TSchema = Loose,
  N extends TCollectionName<S> = AnyName<S>,
> = (context: Contexts.CollectionChartContext<S, N>, result: Own.ChartBuilder) => unknown;

export type ActionScope = 'Single' | 'Bulk' | 'Global';

export type DynamicField<Context = Contexts.ActionContextSingle> = Own.FormElementDefinition<Context>;

interface Action<Scope extends ActionScope, Context> extends Own.HandlerOptions {
  scope: Scope;
  description?: string;
  submitButtonLabel?: string;
  generateFile?: boolean;
  form?:
    readonly DynamicField<Context>[] | ((context: Context) => Awaitable<readonly DynamicField<Context>[]>);
  execute(context: Context, result: Own.ResultBuilder): unknown;
}

export type ActionSingle<S extends TSchema = Loose, N extends TCollectionName<S> = AnyName<S>> = Action<
  'Single',
  Contexts.ActionContextSingle<S, N>
>;
export type ActionBulk<S extends TSchema = Loose, N extends TCollectionName<S> = AnyName<S>> = Action<
  'Bulk',
  Contexts.ActionContext<S, N>
>;
export type ActionGlobal<S extends TSchema = Loose, N extends TCollectionName<S> = AnyName<S>> = Action<
  'Global',
  Contexts.ActionContext<S, N>
>;
export type ActionDefinition<S extends TSchema = Loose, N extends TCollectionName<S> = AnyName<S>> =
  ActionSingle<S, N> | ActionBulk<S, N> | ActionGlobal<S, N>;
