export {
  CoppiceError,
  ForbiddenError,
  type Operator,
  UnprocessableError,
  ValidationError,
} from '@coppice/core';
export type {
  ActionResult,
  AggregateResult,
  FormFile as File,
  HookPosition,
  HookType,
  LooseRecord as RecordData,
  ResultBuilder,
  SourceOptions as DataSourceOptions,
} from '@coppice/customizer';
export { Agent, createAgent } from './agent/create-agent';
export type { AgentOptions } from './agent/options';
export { Aggregation } from './query/aggregation';
export {
  type Aggregator,
  ConditionTree,
  ConditionTreeBranch,
  ConditionTreeFactory,
  ConditionTreeLeaf,
  type PlainConditionTree,
} from './query/condition-tree';
export { Filter, Page, PaginatedFilter } from './query/filter';
export { Projection } from './query/projection';
export { Sort } from './query/sort';
export { fromForestDataSource, type Logger, type LoggerLevel } from './sources/from-forest-source';
export type { ConnectionOptions, ConnectionOptionsObj, SslMode } from './sql/connection';
export { createSqlDataSource, introspect, type SqlDatasourceOptions } from './sql/create-sql-data-source';
export type {
  ActionContext,
  ActionContextSingle,
  AgentCustomizationContext,
  Caller,
  CollectionChartContext,
  CollectionCustomizationContext,
  CollectionSchema,
  CreateOverrideCustomizationContext,
  DataSourceChartContext,
  DeleteOverrideCustomizationContext,
  HookAfterAggregateContext,
  HookAfterCreateContext,
  HookAfterDeleteContext,
  HookAfterListContext,
  HookAfterUpdateContext,
  HookBeforeAggregateContext,
  HookBeforeCreateContext,
  HookBeforeDeleteContext,
  HookBeforeListContext,
  HookBeforeUpdateContext,
  HookContext,
  HooksContext,
  RelaxedCollection,
  RelaxedDataSource,
  SearchContext,
  UpdateOverrideCustomizationContext,
  WriteCustomizationContext,
} from './typings/contexts';
export type {
  CollectionCustomizer,
  DataSourceCustomizer,
  DataSourceFactory,
  Plugin,
} from './typings/customizers';
export type {
  ActionBulk,
  ActionDefinition,
  ActionGlobal,
  ActionScope,
  ActionSingle,
  CollectionChartDefinition,
  ColumnType,
  ComputedDefinition,
  CreateOverrideHandler,
  DataSourceChartDefinition,
  DeleteOverrideHandler,
  DynamicField,
  ExternalRelationDefinition,
  HookHandler,
  OperatorDefinition,
  SearchDefinition,
  SegmentDefinition,
  UpdateOverrideHandler,
  WriteDefinition,
} from './typings/definitions';
export type {
  TAggregateResult,
  TAggregation,
  TCollectionName,
  TColumnName,
  TConditionTree,
  TConditionTreeBranch,
  TConditionTreeLeaf,
  TFieldName,
  TFieldType,
  TFilter,
  TPaginatedFilter,
  TPartialFlatRow,
  TPartialRow,
  TPartialSimpleRow,
  TRelationName,
  TRow,
  TSchema,
  TSimpleRow,
  TSortClause,
} from './typings/schema';
