export * from './attempt';
export type * from './call';
export type * from './changes';
export type * from './collection';
export * from './data-source';
export * from './errors/codes';
export * from './errors/coppice-error';
export * from './errors/record-error';
export * from './errors/handler-errors';
export * from './errors/still-referenced-error';
export * from './errors/with-details';
export * from './errors/message-text';
export * from './group-by';
export * from './limits';
export * from './oversight';
export * from './own-tables';
export * from './people';
export * from './memory/accumulators';
export * from './memory/create-aggregator';
export * from './memory/create-matcher';
export * from './memory/create-sorter';
export * from './memory/read-path';
export * from './memory/create-predicate';
export * from './query/conditions';
export * from './query/date-conditions';
export * from './query/keys';
export type * from './query/plan';
export * from './query/polymorphic';
export * from './query/query';
export { SortSnapshot } from './query/sort-snapshot';
export * from './query/to-many-patch';
export { LONG_VALUE, Truncation } from './query/truncation';
export * from './schema/dictionary';
export * from './schema/fields';
export * from './schema/names';
export * from './schema/operators';
export * from './schema/paths';
export * from './schema/schema';
export { ExternalSorter } from './spool/external-sorter';
export { inBatches } from './spool/in-batches';
export { Spool, SPOOL_SIZES, SpoolFullError } from './spool/spool';
export { SpooledList } from './spool/spooled-list';
export {
  inSavepoint,
  inTransaction,
  isTriggeredByWrite,
  runApplicationCode,
  runInAmbientTransaction,
  type TransactionOptions,
  unrepeatableRuns,
  withAmbientTransaction,
} from './transaction/in-transaction';
export * from './transaction/leave-transaction';
export * from './values/accents';
export * from './values/bounds';
export * from './values/compare-values';
export * from './values/create-record-builder';
export * from './values/dates';
export * from './values/json-number';
export * from './values/like';
export * from './values/normalize-value';
export * from './values/numbers';
export * from './values/records';
export * from './values/stored-forms';
export * from './values/text';
export * from './values/invalid-value-error';

export { BatchSize } from './batch-size';
export { type BudgetGroup, ByteBudget, OversizedReadError } from './byte-budget';
export { Cancellation } from './cancellation';
export { isTurnPending, sharedTurn } from './shared-turn';

export { failSpan, inSpan, type Span, SPAN_KIND, type Tracer } from './tracing';
export { VERSION_LENGTH, type VersionCondition, versionOf } from './values/version';
