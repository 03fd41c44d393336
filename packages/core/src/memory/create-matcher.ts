import { asExistence, EVERY_RECORD, isBranch, isRelated, leavesOf } from '../query/conditions';
import type { ConditionalPath, ConditionTree, RelatedCondition } from '../query/query';
import { resolveToMany } from '../schema/paths';
import type { Catalog } from '../schema/schema';
import type { Row } from '../values/records';
import { createPredicate } from './create-predicate';
import { type EvaluationContext, type PathReader, readerOf, readPath } from './read-path';

function matchRelated(context: EvaluationContext, condition: RelatedCondition): (record: Row) => boolean {
  const resolved = resolveToMany(context.catalog, context.collection, condition.field);
  const { sought = EVERY_RECORD, exists } = asExistence(condition);
  const read = readerOf(resolved);
  const matches = createMatcher({ ...context, collection: resolved.field.foreignCollection }, sought);
  return record => ((read(record) ?? []) as Row[]).some(matches) === exists;
}

/** Tests records, which must hold `pathsOfCondition`, as the database would. */
export function createMatcher(context: EvaluationContext, tree: ConditionTree): (record: Row) => boolean {
  if (isRelated(tree)) return matchRelated(context, tree);
  if (!isBranch(tree)) {
    const { field, read } = readPath(context.catalog, context.collection, tree.field);
    const test = createPredicate(tree, field.columnType, context.timezone);
    return record => test(read(record));
  }
  const tests = tree.conditions.map(condition => createMatcher(context, condition));
  if (tree.aggregator === 'And') return record => tests.every(test => test(record));
  const wanted = tree.aggregator === 'Or';
  return record => tests.some(test => test(record)) === wanted;
}

export function readConditionalPath(
  context: EvaluationContext,
  { field, when }: ConditionalPath,
): PathReader {
  const reader = readPath(context.catalog, context.collection, field);
  if (!when) return reader;
  const applies = createMatcher(context, when);
  return { field: reader.field, read: record => (applies(record) ? reader.read(record) : null) };
}

/** The columns that a record must hold for a condition to be tested on it, those of related records included. */
export function pathsOfCondition(
  catalog: Catalog,
  collection: string,
  tree: ConditionTree | undefined,
): string[] {
  return leavesOf(tree).flatMap(leaf => {
    if (!isRelated(leaf)) return leaf.field;
    const { foreignCollection, foreignFields } = resolveToMany(catalog, collection, leaf.field).field;
    const paths = pathsOfCondition(catalog, foreignCollection, leaf.value);
    return (paths.length > 0 ? paths : [foreignFields[0]]).map(path => `${leaf.field}:${path}`);
  });
}

/** Every path that `readConditionalPath` needs in a record, for each of these clauses. */
export function pathsNeededBy(
  catalog: Catalog,
  collection: string,
  clauses: readonly Partial<ConditionalPath>[],
): string[] {
  return clauses.flatMap(({ field, when }) =>
    field === undefined ? [] : [field, ...pathsOfCondition(catalog, collection, when)],
  );
}
