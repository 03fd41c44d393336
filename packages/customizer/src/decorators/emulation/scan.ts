import {
  allOf,
  BatchSize,
  type Call,
  type Collection,
  type ConditionTree,
  CoppiceError,
  createMatcher,
  createSorter,
  type EmulationStep,
  type EvaluationContext,
  EVERY_RECORD,
  operandsOf,
  pathsNeededBy,
  pathsOfCondition,
  type Projection,
  type Query,
  quote,
  type Row,
  totalSort,
} from '@coppice/core';
import { configOf } from '../../schema/collection-config';
import { nonNativeIn } from '../../schema/resolved-schema';
import type { Stack } from '../../stack/stack';

/** Large enough to hide the round trips, and small enough to keep memory flat. */
const MAX_BATCH_SIZE = 2000;

/** A read that the source cannot do natively. */
export interface Emulation {
  readonly stack: Stack;
  readonly inner: Collection;
  readonly call: Call;
  readonly operation: EmulationStep['operation'];
  /** The paths that need emulation. */
  readonly fields: readonly string[];
}

export function evaluationContextOf({ stack, inner, call }: Emulation): EvaluationContext {
  return { catalog: stack.internalCatalog, collection: inner.name, timezone: call.caller.timezone };
}

export function tooMany({ stack, inner, operation, fields }: Emulation): CoppiceError {
  const remedy = { filter: 'replaceFieldOperator', sort: 'replaceFieldSorting', aggregate: 'addSqlField' }[
    operation
  ];
  return new CoppiceError(
    'limit_exceeded',
    `To ${operation} ${quote(inner.name)} by ${fields.map(quote).join(', ')} would take reading more than ${stack.limits.emulatedRows} records (limits.emulatedRows). ` +
      `Add a filter on a stored field, or let the database do it with ${remedy} or addRollup.`,
  );
}

/**
 * Uses keyset pagination, so that every batch costs the same. A collection without a key is read in one
 * batch.
 */
async function* batches(
  emulation: Emulation,
  query: Query,
  projection: Projection,
  firstSize: number,
): AsyncGenerator<Row[]> {
  const { stack, inner, call } = emulation;
  const cap = stack.limits.emulatedRows;
  const sort = totalSort(inner.schema, query.sort);
  const paths = Object.freeze([
    ...new Set([...projection, ...pathsNeededBy(stack.internalCatalog, inner.name, sort)]),
  ]);
  const { sortKeyOf } = createSorter(
    evaluationContextOf(emulation),
    sort,
    configOf(stack.configs, inner.name).source.ordering,
  );
  const hasKey = inner.schema.primaryKey.length > 0;
  const batchSize = hasKey
    ? new BatchSize(Math.min(firstSize, MAX_BATCH_SIZE), MAX_BATCH_SIZE)
    : new BatchSize(Infinity, Infinity, Infinity);
  let { after } = query;
  try {
    for (let seen = 0; ;) {
      const { size, result: records } = await batchSize.read(call, cap + 1 - seen, (reader, limit) =>
        inner.list(
          { ...reader, keepsComputedValues: false },
          { conditionTree: query.conditionTree, sort, after, page: { limit } },
          paths,
        ),
      );
      seen += records.length;
      // The record past the limit only shows that there are more. Yield the others first: they may fill the
      // page.
      const allowed = seen > cap ? records.slice(0, -1) : records;
      if (records.length > 0) after = sortKeyOf(records[records.length - 1]);
      yield allowed;
      if (seen > cap) throw tooMany(emulation);
      if (records.length < size) return;
      batchSize.resize(size * 2);
    }
  } finally {
    batchSize.release();
  }
}

/** Splits a condition into what the source can test and the rest, which is undefined if there is none. */
export function splitCondition(
  { stack, inner }: Emulation,
  conditionTree?: ConditionTree,
): { native?: ConditionTree; rest?: ConditionTree } {
  const operands = operandsOf('And', conditionTree);
  const rest = operands.filter(operand => nonNativeIn(stack, inner.name, operand).length > 0);
  return {
    native: allOf(operands.filter(operand => !rest.includes(operand))),
    rest: rest.length > 0 ? allOf(rest) : undefined,
  };
}

/**
 * Yields the records that match a query in batches, with at least the fields of `projection`. The source
 * applies the conditions that it supports, and the rest are tested here. The source must support the sort.
 */
export async function* scan(
  emulation: Emulation,
  query: Query,
  projection: Projection,
  firstSize = MAX_BATCH_SIZE,
): AsyncGenerator<Row[]> {
  const { stack, inner } = emulation;
  const { native, rest = EVERY_RECORD } = splitCondition(emulation, query.conditionTree);
  const matches = createMatcher(evaluationContextOf(emulation), rest);
  const nativeQuery = { ...query, conditionTree: native };
  const paths = [...projection, ...pathsOfCondition(stack.internalCatalog, inner.name, rest)];
  for await (const records of batches(emulation, nativeQuery, paths, firstSize))
    yield records.filter(matches);
}
