import { isBranch, leavesOf } from '../query/conditions';
import type { ConditionTree, GuardedPath, Row } from '../query/query';
import { type PathReader, readPath, type Subject } from './read-path';
import { valueTest } from './value-test';

/** Tests records, which must hold the condition's paths, as the database would. */
export function createMatcher(subject: Subject, tree: ConditionTree): (record: Row) => boolean {
  if (!isBranch(tree)) {
    const { field, read } = readPath(subject.catalog, subject.collection, tree.field);
    const test = valueTest(tree, field.columnType, subject.timezone);
    return record => test(read(record));
  }
  const tests = tree.conditions.map(condition => createMatcher(subject, condition));
  if (tree.aggregator === 'And') return record => tests.every(test => test(record));
  const wanted = tree.aggregator === 'Or';
  return record => tests.some(test => test(record)) === wanted;
}

export function readGuarded(subject: Subject, { field, when }: GuardedPath): PathReader {
  const reader = readPath(subject.catalog, subject.collection, field);
  if (!when) return reader;
  const applies = createMatcher(subject, when);
  return { field: reader.field, read: record => (applies(record) ? reader.read(record) : null) };
}

/** Every path that `readGuarded` needs in a record. */
export function guardedPaths({ field, when }: Partial<GuardedPath>): string[] {
  return field === undefined ? [] : [field, ...leavesOf(when).map(leaf => leaf.field)];
}
