import {
  type ConditionLeaf,
  type ConditionTree,
  type Filter,
  isBranch,
  type Key,
  operandsOf,
} from '@coppice/core';
import { equalsAny } from './comparisons';
import { compileLeaf } from './compile-leaf';
import type { Place } from './draft';
import { and, or } from './logic';
import { operandAt } from './reach';

const isEquality = (tree: ConditionTree): tree is ConditionLeaf =>
  !isBranch(tree) && tree.operator === 'Equal' && tree.value !== null && tree.value !== undefined;

/** Alternatives that only ask for the same fields to be equal, as `matchKeys` makes them, become one list. */
function compileAlternatives(place: Place, alternatives: readonly ConditionTree[]): string {
  const lists = new Map<string, { fields: string[]; keys: Key[] }>();
  const tests: string[] = [];
  for (const alternative of alternatives) {
    const leaves = operandsOf('And', alternative);
    if (leaves.length === 0 || !leaves.every(isEquality)) {
      tests.push(compileCondition(place, alternative));
      continue;
    }
    const fields = leaves.map(leaf => leaf.field);
    const id = fields.join('\0');
    const list = lists.get(id) ?? { fields, keys: [] };
    list.keys.push(leaves.map(leaf => leaf.value));
    lists.set(id, list);
  }
  for (const { fields, keys } of lists.values()) {
    const operands = fields.map(field => operandAt(place, field));
    tests.push(equalsAny(place.draft, operands, keys));
  }
  return or(tests);
}

/** True for the records that match, and false or null for the others. */
export function compileCondition(place: Place, tree: ConditionTree): string {
  if (!isBranch(tree)) return compileLeaf(place, tree);
  if (tree.aggregator === 'And') return and(compileConditions(place, tree));
  const any = compileAlternatives(place, tree.conditions);
  return tree.aggregator === 'Or' ? any : place.draft.dialect.negate(any);
}

/** The conditions that a record must all meet. */
export function compileConditions(place: Place, tree: ConditionTree | undefined): string[] {
  return operandsOf('And', tree).map(condition => compileCondition(place, condition));
}

/** The conditions of a select from a place. */
export function compileFilter(place: Place, { conditionTree }: Filter): string[] {
  const conditions = compileConditions(place, conditionTree);
  const { watchdog } = place.table.info;
  return watchdog ? [watchdog, ...conditions] : conditions;
}

export function guard(place: Place, when: ConditionTree | undefined, sql: string): string {
  return when ? `case when ${compileCondition(place, when)} then ${sql} end` : sql;
}
