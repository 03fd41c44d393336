import {
  asExistence,
  type ConditionLeaf,
  type ConditionTree,
  isBranch,
  isCompleteKey,
  isRelated,
  type Key,
  operandsOf,
  type RelatedCondition,
  resolveScalar,
  resolveToMany,
} from '@coppice/core';
import type { TableRef } from '../schema/database-model';
import { and, or, tuple } from '../sql-text/logic';
import { joinRelation, makeInnerJoin, operandAt } from './column-refs';
import { equalsAny } from './comparisons';
import { compileLeaf } from './compile-leaf';
import { fromClause, timedWhere } from './context';
import { childExpressions, hasChildIndex, joinCondition, parentExpressions } from './key-joins';
import { relatedRows } from './related-rows';

const isEquality = (tree: ConditionTree): tree is ConditionLeaf =>
  !isBranch(tree) && tree.operator === 'Equal' && tree.value !== null && tree.value !== undefined;

/**
 * Compiles an OR. Alternatives that only test the same fields for equality, as `matchKeys` builds them, are
 * merged into one IN list.
 */
function compileAlternatives(ref: TableRef, alternatives: readonly ConditionTree[]): string {
  const lists = new Map<string, { fields: string[]; keys: Key[] }>();
  const tests: string[] = [];
  for (const alternative of alternatives) {
    const leaves = operandsOf('And', alternative);
    if (leaves.length === 0 || !leaves.every(isEquality)) {
      tests.push(compileCondition(ref, alternative));
      continue;
    }
    const fields = leaves.map(leaf => leaf.field);
    const id = fields.join('\0');
    const list = lists.get(id) ?? { fields, keys: [] };
    list.keys.push(leaves.map(leaf => leaf.value));
    lists.set(id, list);
  }
  for (const { fields, keys } of lists.values()) {
    const operands = fields.map(field => operandAt(ref, field));
    tests.push(equalsAny(ref.context, operands, keys));
  }
  return or(tests);
}

function compileRelated(ref: TableRef, condition: RelatedCondition): string {
  const { context } = ref;
  const { hops, field } = resolveToMany(context.tables, ref.table.name, condition.field);
  const { sought, exists } = asExistence(condition);
  const related = relatedRows(hops.reduce(joinRelation, ref), field);
  const { toOwner } = related;
  const conditions = [...related.conditions, ...compileConditions(related.ref, sought)];
  const select = (outputs: string, where: readonly string[]): string =>
    `select ${outputs}${fromClause(related.ref)}${timedWhere(where, related.ref)}`;
  // A subquery that does not depend on the outer row is run only once.
  const subquery =
    context.dialect.joinsSubqueries || hasChildIndex(toOwner)
      ? select('1', [joinCondition(toOwner, 'child'), ...conditions])
      : `select 1 where ${tuple(parentExpressions(toOwner))} in (${select(childExpressions(toOwner).join(', '), conditions)})`;
  return `${exists ? '' : 'not '}exists (${subquery})`;
}

/** True for the records that match, and false or null for the others. */
export function compileCondition(ref: TableRef, tree: ConditionTree): string {
  if (isRelated(tree)) return compileRelated(ref, tree);
  if (!isBranch(tree)) return compileLeaf(ref, tree);
  switch (tree.aggregator) {
    case 'And':
      return and(compileConditions(ref, tree));
    case 'Or':
      return compileAlternatives(ref, tree.conditions);
    case 'Not':
      return ref.context.dialect.negate(compileAlternatives(ref, tree.conditions));
  }
}

/** The conditions that a record must all meet. */
export function compileConditions(ref: TableRef, tree: ConditionTree | undefined): string[] {
  return operandsOf('And', tree).map(condition => compileCondition(ref, condition));
}

/** Whether a condition holds only for records that have the to-one relation `name`. */
function requiresRelation(ref: TableRef, tree: ConditionTree, name: string): boolean {
  if (isRelated(tree)) return false;
  if (!isBranch(tree)) {
    const { field, operator, value } = tree;
    const [hop] = resolveScalar(ref.context.tables, ref.table.name, field).hops;
    return hop?.name === name && (operator === 'Equal' || operator === 'In') && isCompleteKey([value].flat());
  }
  const requires = (condition: ConditionTree): boolean => requiresRelation(ref, condition, name);
  if (tree.aggregator === 'And') return tree.conditions.some(requires);
  return tree.aggregator === 'Or' && tree.conditions.every(requires);
}

/**
 * The conditions of a select. The children of a loose key are selected by their parent's key, and only an inner join
 * lets every engine start from the parent: SQLite does not see that a list of keys makes a left join one.
 */
export function compileWhere(ref: TableRef, tree: ConditionTree | undefined): string[] {
  const conditions = compileConditions(ref, tree);
  if (!tree || ref.joins.size === 0) return conditions;
  for (const name of ref.table.looseParents) if (requiresRelation(ref, tree, name)) makeInnerJoin(ref, name);
  return conditions;
}

export function onlyWhen(ref: TableRef, when: ConditionTree | undefined, sql: string): string {
  return when ? `case when ${compileCondition(ref, when)} then ${sql} end` : sql;
}
