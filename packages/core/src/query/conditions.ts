import { isQuantifier } from '../schema/operators';
import type { ConditionBranch, ConditionTree, Filter, Leaf, RelatedCondition } from './query';

export const EVERY_RECORD: ConditionTree = Object.freeze({
  aggregator: 'And',
  conditions: Object.freeze([]),
});
export const NO_RECORD: ConditionTree = Object.freeze({ aggregator: 'Or', conditions: Object.freeze([]) });

export function isBranch(tree: ConditionTree): tree is ConditionBranch {
  return 'aggregator' in tree;
}

export function isRelated(tree: ConditionTree): tree is RelatedCondition {
  return !isBranch(tree) && isQuantifier(tree.operator);
}

/** Each quantifier asks whether a related record matches `sought`: None and Every, that there is no such record. */
export function asExistence({ operator, value }: RelatedCondition): {
  sought?: ConditionTree;
  exists: boolean;
} {
  return { sought: operator === 'Every' ? not(value ?? EVERY_RECORD) : value, exists: operator === 'Some' };
}

/** The top-level operands of `aggregator`, flattened. A tree of any other kind is its own single operand. */
export function operandsOf(aggregator: 'And' | 'Or', tree: ConditionTree | undefined): ConditionTree[] {
  if (!tree) return [];
  if (!isBranch(tree) || tree.aggregator !== aggregator) return [tree];
  return tree.conditions.flatMap(condition => operandsOf(aggregator, condition));
}

function join(aggregator: 'And' | 'Or', trees: readonly (ConditionTree | undefined)[]): ConditionTree {
  const conditions = trees.flatMap(tree => operandsOf(aggregator, tree));
  return conditions.length === 1 ? conditions[0] : { aggregator, conditions };
}

export function allOf(trees: readonly (ConditionTree | undefined)[]): ConditionTree {
  return join('And', trees);
}

export function anyOf(trees: readonly ConditionTree[]): ConditionTree {
  return join('Or', trees);
}

export function not(tree: ConditionTree): ConditionTree {
  return { aggregator: 'Not', conditions: [tree] };
}

/** The same filter or query, with one more condition. */
export function andWhere<F extends Filter>(filter: F, condition: ConditionTree | undefined): F {
  return condition ? { ...filter, conditionTree: allOf([filter.conditionTree, condition]) } : filter;
}

/** Like the functions below, it does not look inside a condition on related records. */
export function leavesOf(tree: ConditionTree | undefined): Leaf[] {
  if (!tree) return [];
  return isBranch(tree) ? tree.conditions.flatMap(leavesOf) : [tree];
}

export function someLeaf(tree: ConditionTree | undefined, test: (leaf: Leaf) => boolean): boolean {
  if (!tree) return false;
  return isBranch(tree) ? tree.conditions.some(condition => someLeaf(condition, test)) : test(tree);
}

export function mapLeaves(tree: ConditionTree, replace: (leaf: Leaf) => ConditionTree): ConditionTree {
  if (!isBranch(tree)) return replace(tree);
  return { aggregator: tree.aggregator, conditions: tree.conditions.map(child => mapLeaves(child, replace)) };
}

/** Maps one leaf at a time, so that nothing is still running when one of them fails. */
export async function mapLeavesAsync(
  tree: ConditionTree,
  replace: (leaf: Leaf) => ConditionTree | Promise<ConditionTree>,
): Promise<ConditionTree> {
  if (!isBranch(tree)) return replace(tree);
  const conditions: ConditionTree[] = [];
  for (const child of tree.conditions) conditions.push(await mapLeavesAsync(child, replace));
  return { aggregator: tree.aggregator, conditions };
}

/** Prefixes every path of a related collection's condition, for example with `address:`. */
export function prefixCondition(prefix: string, tree: ConditionTree): ConditionTree {
  return prefix ? mapLeaves(tree, leaf => ({ ...leaf, field: prefix + leaf.field })) : tree;
}
