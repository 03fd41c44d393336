export { type Agent, type AgentOptions, createAgent } from '@coppice/agent';
export { conventions, type ConventionsOptions } from '@coppice/conventions';
export {
  type Caller,
  type ColumnType,
  CoppiceError,
  type ErrorCode,
  ForbiddenError,
  UnprocessableError,
  ValidationError,
} from '@coppice/core';
export {
  type ActionContext,
  type ActionResult,
  type AgentContext,
  type CollectionContext,
  type CollectionCustomizer,
  type ConditionTree,
  type Customizer as DataSourceCustomizer,
  type DataSourceFactory,
  type Operator,
  type Patch,
  type Plugin,
  type Published,
  type QueryCollection as Collection,
  type QueryDataSource as DataSource,
  type Roles,
  type WriteContext,
} from '@coppice/customizer';
export { ForbiddenDependencyError } from '@coppice/model';
export { createCustomDataSource, createSqlDataSource } from './data-sources';

// The names that typed Forest Admin customizations import.
export type {
  ConditionTree as TConditionTree,
  PartialRecord as TPartialRow,
  SingleActionContext as ActionContextSingle,
  WholeRecord as TRow,
} from '@coppice/customizer';
