export { type Agent, type AgentOptions, createAgent } from '@coppice/agent';
export {
  type Caller,
  type ColumnType,
  CoppiceError,
  type ErrorCode,
  ForbiddenError,
  type Operator,
  UnprocessableError,
  ValidationError,
} from '@coppice/core';
export {
  type ActionContext,
  type ActionResult,
  type AgentContext,
  type CollectionContext,
  type CollectionCustomizer,
  type Condition as ConditionTree,
  createCustomDataSource,
  type Plugin,
  type QueryCollection as Collection,
  type QueryDataSource as DataSource,
  type SingleActionContext,
  type WriteContext,
} from '@coppice/customizer';
export { ForbiddenDependencyError } from '@coppice/model';
export { createSqlDataSource } from '@coppice/sql';
