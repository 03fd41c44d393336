import type { ConditionTree } from 'coppice';

/** Matches where the order status at `path` means that the shop has the money. */
export function isSold(path: string): ConditionTree {
  return { field: path, operator: 'In', value: ['paid', 'shipped', 'delivered'] };
}

export function allOf(...conditions: (ConditionTree | null | undefined)[]): ConditionTree {
  return { aggregator: 'And', conditions: conditions.filter(condition => condition != null) };
}
