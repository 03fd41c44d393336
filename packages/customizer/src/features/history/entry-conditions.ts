import { allOf, type ConditionTree, not, type Operator } from '@coppice/core';
import type { EntryFilter } from '../../stack/history-store';

/** The condition on the history table's columns. */
export function entryCondition(filter: EntryFilter): ConditionTree | undefined {
  const { exceptChangeIds = [], mentions = [] } = filter;
  const leaf = (field: string, operator: Operator, value: unknown): ConditionTree | undefined =>
    value === undefined ? undefined : { field, operator, value };
  return allOf([
    leaf('id', 'In', filter.ids),
    leaf('id', 'GreaterThan', filter.above),
    leaf('id', 'LessThan', filter.below),
    leaf('change_id', 'Equal', filter.changeId),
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
