import {
  allOf,
  anyOf,
  type ConditionTree,
  type EvaluationContext,
  isBranch,
  isRelated,
  NO_RECORD,
  operandsOf,
  resolveScalar,
} from '@coppice/core';
import { derivationsFrom } from '@coppice/customizer';
import type { ForestColumn, ForestSource } from './forest-source';
import { declaredOperators } from './read-schema';

export interface SplitCondition {
  /** What the source is given. Undefined matches every record. */
  readonly native?: ConditionTree;
  /** What is tested on the records that it returns. */
  readonly rest?: ConditionTree;
  readonly matchesNothing: boolean;
}

const isEmpty = (tree: ConditionTree, aggregator: 'And' | 'Or'): boolean =>
  operandsOf(aggregator, tree).length === 0;

/** The column at a path, as the source declares it. */
export function declaredAt(
  source: ForestSource,
  { catalog, collection }: Pick<EvaluationContext, 'catalog' | 'collection'>,
  path: string,
): ForestColumn {
  const { owner, name } = resolveScalar(catalog, collection, path);
  return source.getCollection(owner.name).schema.fields[name] as ForestColumn;
}

/** The same condition with only the operators that the source declares, and no empty branch inside it, if there is one. */
function translate(
  source: ForestSource,
  evaluation: EvaluationContext,
  tree: ConditionTree,
): ConditionTree | undefined {
  if (isBranch(tree)) {
    const parts = tree.conditions.map(condition => translate(source, evaluation, condition));
    // Sources do not agree on what a negation makes of null.
    if (tree.aggregator === 'Not' || !parts.every(part => part !== undefined)) return undefined;
    const isAnd = tree.aggregator === 'And';
    return parts.find(part => isEmpty(part, isAnd ? 'Or' : 'And')) ?? (isAnd ? allOf(parts) : anyOf(parts));
  }
  if (isRelated(tree)) return undefined;
  if (tree.operator === 'In' && (tree.value as unknown[]).length === 0) return NO_RECORD;
  const declared = declaredOperators(declaredAt(source, evaluation, tree.field));
  if (declared.has(tree.operator)) return tree;
  const { columnType } = resolveScalar(evaluation.catalog, evaluation.collection, tree.field).field;
  const derived = derivationsFrom(declared, columnType).get(tree.operator)?.(
    tree,
    columnType,
    evaluation.timezone,
  );
  return derived && translate(source, evaluation, derived);
}

/** Divides a condition into what a source can evaluate and what it cannot. */
export function splitCondition(
  source: ForestSource,
  evaluation: EvaluationContext,
  tree: ConditionTree | undefined,
): SplitCondition {
  const operands = operandsOf('And', tree);
  const translated = operands.map(operand => translate(source, evaluation, operand));
  const [native, rest] = [allOf(translated), allOf(operands.filter((_, index) => !translated[index]))].map(
    part => (isEmpty(part, 'And') ? undefined : part),
  );
  return { native, rest, matchesNothing: translated.some(part => part && isEmpty(part, 'Or')) };
}
