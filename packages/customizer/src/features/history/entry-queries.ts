import { allOf, type ConditionTree, not, type Operator, type Query } from '@coppice/core';
import type { EntryFilter, EntryOrder } from '../../stack/history-store';

/** The condition on the history table's columns. */
export function entryCondition(filter: EntryFilter): ConditionTree | undefined {
  const { exceptChangeIds = [], mentions = [] } = filter;
  const leaf = (field: string, operator: Operator, value: unknown): ConditionTree | undefined =>
    value === undefined ? undefined : { field, operator, value };
  return allOf([
    leaf('id', 'In', filter.ids),
    leaf('id', 'GreaterThan', filter.above),
    leaf('id', 'LessThan', filter.below),
    leaf('change_id', 'In', filter.changeId && [filter.changeId, '']),
    exceptChangeIds.length > 0
      ? not({ field: 'change_id', operator: 'In', value: exceptChangeIds })
      : undefined,
    leaf('collection', 'In', filter.collections),
    leaf('action', 'Equal', filter.action),
    // The times are text of one length and one zone, which sorts as they do.
    leaf('changed_at', 'GreaterThanOrEqual', filter.since?.toISOString()),
    leaf('changed_at', 'LessThan', filter.until?.toISOString()),
    ...mentions.map(text => leaf('caller', 'Contains', JSON.stringify(text).slice(1, -1))),
  ]);
}

/**
 * One change is asked for as a list of two ids, sorted by change and then id, which only the index on those columns can
 * serve. Given an equality, PostgreSQL looks for a large change's first entry by walking the whole table in id order.
 */
export function queryOf(filter: EntryFilter, order: EntryOrder, limit?: number): Query {
  const fields = filter.changeId === undefined ? ['id'] : ['change_id', 'id'];
  return {
    conditionTree: entryCondition(filter),
    sort: fields.map(field => ({ field, ascending: order === 'oldestFirst' })),
    page: { limit },
  };
}
