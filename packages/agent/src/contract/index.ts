// What a client of the REST API may rely on. The admin UI bundles this folder, so its files import only
// types from anywhere else.

export type {
  ActionSchema,
  Approval,
  Bounds,
  ChangeCount,
  Choice,
  ColumnType,
  ErrorCode,
  Operand,
  Operator,
  Person,
  PlanStep,
  PrimitiveType,
  ProposalStatus,
  Row,
  ValueType,
  WriteKind,
} from '@coppice/core';
export type {
  AgentDisplay,
  Amount,
  BadgeColor,
  Chart,
  ChartPoint,
  CollectionDisplay,
  FieldDisplay,
  Format,
  FormElement,
  FormField,
  FormLayout,
  ProposedWrite,
  Section,
  TimeSeries,
  WidgetName,
  WidgetSettings,
} from '@coppice/customizer';
export type * from './approvals';
export type * from './envelope';
export * from './files';
export * from './operators';
export type * from './results';
export type * from './saved-views';
export type * from './schema';
export type * from './search';
