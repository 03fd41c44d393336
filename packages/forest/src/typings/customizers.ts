import type { Operator } from '@coppice/core';
import type * as Own from '@coppice/customizer';
import type { Loose } from '@coppice/customizer';
import type { ForestDataSourceFactory } from '../sources/from-forest-source';
import type { CollectionSchema, HooksContext } from './contexts';
import type * as Definitions from './definitions';
import type { AnyName, TCollectionName, TColumnName, TFieldName, TSchema, TSortClause } from './schema';

/** `collection` is null when the plugin is used on the agent. */
export type Plugin<Options = Loose> = (
  dataSource: DataSourceCustomizer,
  collection: CollectionCustomizer,
  options: Options,
) => unknown;

/** A plugin from a package whose types name Forest Admin's own classes. */
type ForeignPlugin<Options> = (dataSource: never, collection: never, options: Options) => unknown;

export type DataSourceFactory = Own.DataSourceFactory | ForestDataSourceFactory;

/** Forest Admin's methods, typed by its form of schema. */
interface ForestMethods<S extends TSchema, N extends TCollectionName<S>> {
  readonly name: N;
  readonly schema: CollectionSchema;
  addField(name: string, definition: Definitions.ComputedDefinition<S, N>): this;
  importField(name: string, options: { path: TFieldName<S, N>; readonly?: boolean }): this;
  renameField(name: TColumnName<S, N> | (string & {}), newName: string): this;
  removeField(...names: (TColumnName<S, N> | (string & {}))[]): this;
  addFieldValidation(name: TColumnName<S, N>, operator: Operator, value?: unknown): this;
  setFieldNullable(name: TColumnName<S, N>): this;
  replaceFieldWriting<F extends TColumnName<S, N>>(
    name: F,
    definition: Definitions.WriteDefinition<S, N, F> | null,
  ): this;
  replaceFieldBinaryMode(name: TColumnName<S, N>, mode: 'datauri' | 'hex'): this;
  replaceFieldOperator(
    name: TColumnName<S, N>,
    operator: Operator,
    replacer: Definitions.OperatorDefinition<S, N>,
  ): this;
  emulateFieldOperator(name: TColumnName<S, N>, operator: Operator): this;
  emulateFieldFiltering(name: TColumnName<S, N>): this;
  replaceFieldSorting(name: TColumnName<S, N>, sort: readonly TSortClause<S, N>[]): this;
  emulateFieldSorting(name: TColumnName<S, N>): this;
  disableFieldSorting(name: TColumnName<S, N>): this;
  addManyToOneRelation<To extends TCollectionName<S>>(
    name: string,
    foreignCollection: To,
    options: { foreignKey: TColumnName<S, N>; foreignKeyTarget?: TColumnName<S, To> } & Own.ReferenceOptions,
  ): this;
  addOneToOneRelation<To extends TCollectionName<S>>(
    name: string,
    foreignCollection: To,
    options: { originKey: TColumnName<S, To>; originKeyTarget?: TColumnName<S, N> },
  ): this;
  addOneToManyRelation<To extends TCollectionName<S>>(
    name: string,
    foreignCollection: To,
    options: { originKey: TColumnName<S, To>; originKeyTarget?: TColumnName<S, N> },
  ): this;
  addManyToManyRelation<To extends TCollectionName<S>, Through extends TCollectionName<S>>(
    name: string,
    foreignCollection: To,
    throughCollection: Through,
    options: {
      originKey: TColumnName<S, Through>;
      foreignKey: TColumnName<S, Through>;
      originKeyTarget?: TColumnName<S, N>;
      foreignKeyTarget?: TColumnName<S, To>;
    },
  ): this;
  addExternalRelation(name: string, definition: Definitions.ExternalRelationDefinition<S, N>): this;
  addSegment(name: string, definition: Definitions.SegmentDefinition<S, N>): this;
  replaceSearch(definition: Definitions.SearchDefinition<S, N>): this;
  disableSearch(): this;
  disableCount(): this;
  addHook<P extends Own.HookPosition, T extends Own.HookType>(
    position: P,
    type: T,
    handler: Definitions.HookHandler<HooksContext<S, N>[P][T]>,
    options?: Own.HandlerOptions,
  ): this;
  overrideCreate(handler: Definitions.CreateOverrideHandler<S, N>): this;
  overrideUpdate(handler: Definitions.UpdateOverrideHandler<S, N>): this;
  overrideDelete(handler: Definitions.DeleteOverrideHandler<S, N>): this;
  addAction(name: string, definition: Definitions.ActionDefinition<S, N>): this;
  addChart(name: string, definition: Definitions.CollectionChartDefinition<S, N>): this;
  use<Options>(plugin: Plugin<Options>, options?: Options): this;
  use<Options>(plugin: ForeignPlugin<Options>, options?: Options): this;
}

/** It also has the methods that only Coppice has, such as `addRollup`. Their names are checked at start. */
export interface CollectionCustomizer<S extends TSchema = Loose, N extends TCollectionName<S> = AnyName<S>>
  extends ForestMethods<S, N>, Omit<Own.CollectionCustomizer, keyof ForestMethods<Loose, Loose>> {}

export interface DataSourceCustomizer<S extends TSchema = Loose> {
  readonly collections: CollectionCustomizer[];
  readonly schema: { readonly charts: readonly string[] };
  addDataSource(factory: DataSourceFactory, options?: Own.SourceOptions): this;
  customizeCollection<N extends TCollectionName<S>>(
    name: N,
    customize: (collection: CollectionCustomizer<S, NoInfer<N>>) => unknown,
  ): this;
  getCollection<N extends TCollectionName<S>>(name: N): CollectionCustomizer<S, N>;
  findCollection(name: string): CollectionCustomizer | undefined;
  removeCollection(...names: TCollectionName<S>[]): this;
  addChart(name: string, definition: Definitions.DataSourceChartDefinition<S>): this;
  use<Options>(plugin: Plugin<Options>, options?: Options): this;
  use<Options>(plugin: ForeignPlugin<Options>, options?: Options): this;
}
