import {
  type ConditionTree,
  columnsOf,
  type Filter,
  getCollection,
  isNegativeOperator,
  operandOf,
  POSITIVE_FORM,
  resolveColumn,
} from '@coppice/core';
import type { ViewState } from '../contract';
import type { RouteContext } from '../http/route-context';
import { readInTime } from '../records/read-in-time';
import { resourceOf } from '../records/resource';
import { conditionsOf, type FieldCondition } from './fit-state';

/** Numbers, dates and choices are thresholds and categories. These types may name someone. */
const IDENTIFYING_TYPES = new Set<unknown>(['String', 'Uuid', 'Binary']);

/** A read that must find a record for a text to be shown. */
type Probe = readonly [collection: string, filter: Filter];

function probesOfCondition(
  { api }: RouteContext,
  { collection, field, operator, value }: FieldCondition,
): Probe[] {
  const column = resolveColumn(api.collections, collection, field).field;
  const isChoice = column.choices ?? column.validation?.some(rule => rule.operator === 'In');
  const operand = operandOf(operator);
  if (!api.hidesRecords(collection) || isChoice || operand === 'none' || operand === 'count') return [];
  if (![column.columnType].flat().some(type => IDENTIFYING_TYPES.has(type))) return [];
  const positive = isNegativeOperator(operator) ? POSITIVE_FORM[operator] : operator;
  return [value].flat().map((item): Probe => {
    const [test, wanted] =
      operand === 'items' ? ['IncludesAll', [item]] : [operand === 'text' ? positive : 'Equal', item];
    return [collection, { conditionTree: { field, operator: test, value: wanted } as ConditionTree }];
  });
}

function probesOf(context: RouteContext, state: ViewState): Probe[] {
  const {
    api,
    path: { collection },
  } = context;
  const { search, searchExtended = false } = state;
  const probes = conditionsOf(resourceOf(context), state).flatMap(each => probesOfCondition(context, each));
  const mayHaveFoundHidden = searchExtended || api.hidesRecords(collection) || api.hidesFields(collection);
  return search?.trim() && mayHaveFoundHidden
    ? [...probes, [collection, { search, searchExtended }]]
    : probes;
}

/**
 * The text in a view's filter or search may come from a record or a field that its reader may not see: another
 * region's customer, say. The check passes only if the reader can find each such text in some record. Its reads have the
 * limits of a search across collections, and a text that they cannot confirm counts as hidden.
 */
export function createTextCheck(context: RouteContext): (state: ViewState) => Promise<boolean> {
  const { api, call, limits } = context;
  const deadline = performance.now() + limits.searchTimeMs;
  const known = new Map<string, boolean>();

  async function finds([collection, filter]: Probe): Promise<boolean> {
    const timeMs = Math.min(deadline - performance.now(), limits.searchTimeMs / 4);
    if (timeMs <= 0 || known.size >= limits.searchReads) return false;
    const { list, schema } = getCollection(api.collections, collection);
    const field = schema.primaryKey[0] ?? columnsOf(schema)[0]?.[0];
    try {
      const found = await readInTime(call, timeMs, timed =>
        list(timed, { ...filter, page: { limit: 1 } }, [field]),
      );
      return Boolean(found?.length);
    } catch (error) {
      context.reportFailure(error);
      return false;
    }
  }

  return async state => {
    for (const probe of api.isAdministrator ? [] : probesOf(context, state)) {
      const key = JSON.stringify(probe);
      if (!known.has(key)) known.set(key, await finds(probe));
      if (!known.get(key)) return false;
    }
    return true;
  };
}
