import {
  allOf,
  type Call,
  type ConditionLeaf,
  type ConditionTree,
  CoppiceError,
  discriminatorAt,
  getCollection,
  keyOf,
  matchType,
  not,
  pathPrefix,
  quote,
  type ResolvedPath,
} from '@coppice/core';
import { joinedHops } from '../../schema/resolved-schema';
import { matchForeignKeys } from '../../stack/foreign-keys';
import type { Stack } from '../../stack/stack';

/** Rewrites a condition across a relation that cannot be joined into a list of the matching foreign keys. */
export async function asKeyList(
  stack: Stack,
  call: Call,
  collection: string,
  leaf: ConditionLeaf,
  target: ResolvedPath,
  matchesNull: boolean,
): Promise<ConditionTree> {
  const joined = target.hops.slice(0, joinedHops(stack, collection, target));
  const { name, relation } = target.hops[joined.length];
  const prefix = pathPrefix(joined);
  const there = { ...leaf, field: leaf.field.slice(prefix.length + name.length + 1) };
  const cap = stack.limits.emulatedRows;
  // A missing relation reads as null and has no key to list. If null matches, list the non-matches and
  // negate.
  const query = { conditionTree: matchesNull ? not(there) : there, page: { limit: cap + 1 } };
  const records = await getCollection(stack.levels.reads, relation.foreignCollection).list(
    { ...call, includesDeleted: undefined },
    query,
    relation.foreignFields,
  );
  if (records.length > cap) {
    throw new CoppiceError(
      'limit_exceeded',
      `The condition on ${quote(leaf.field)} matches more than ${cap} records of another source (limits.emulatedRows). Make it narrower.`,
    );
  }
  const keys = records.map(record => keyOf(record, relation.foreignFields));
  const hasKey = matchForeignKeys(
    stack.internalCatalog,
    collection,
    relation.localFields.map(field => prefix + field),
    keys,
  );
  const linked = allOf([hasKey, matchType(discriminatorAt('local', relation), prefix)]);
  return matchesNull ? not(linked) : linked;
}
