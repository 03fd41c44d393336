export interface Leaf {
  field: string;
  operator: string;
  value?: unknown;
}

export const QUANTIFIERS = ['Some', 'None', 'Every'] as const;

/** A condition on the records of a to-many relation. Without a `value`, it asks whether there are any. */
export interface Quantified extends Leaf {
  operator: (typeof QUANTIFIERS)[number];
  value?: Branch;
}

export interface Branch {
  aggregator: 'And' | 'Or';
  conditions: Condition[];
}

export type Condition = Leaf | Branch;

export const EMPTY_LEAF: Leaf = { field: '', operator: 'Equal' };
export const EMPTY_BRANCH: Branch = { aggregator: 'And', conditions: [EMPTY_LEAF] };

export const isBranch = (condition: Condition): condition is Branch => 'aggregator' in condition;

export const isQuantified = (condition: Condition): condition is Quantified =>
  !isBranch(condition) && QUANTIFIERS.some(name => name === condition.operator);

export function asBranch(condition: Condition): Branch {
  return isBranch(condition) ? condition : { aggregator: 'And', conditions: [condition] };
}

/** Drops conditions that have no field yet, and groups that this leaves empty. */
export function prune(branch: Branch): Branch {
  const conditions = branch.conditions.flatMap((condition): Condition[] => {
    if (isBranch(condition)) return [prune(condition)].filter(group => group.conditions.length > 0);
    if (!isQuantified(condition) || !condition.value) return condition.field === '' ? [] : [condition];
    const value = prune(condition.value);
    return [{ ...condition, value: value.conditions.length > 0 ? value : undefined }];
  });
  return { ...branch, conditions };
}
