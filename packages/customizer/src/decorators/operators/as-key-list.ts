import {
  allOf,
  asExistence,
  type Call,
  type ConditionTree,
  CoppiceError,
  discriminatorAt,
  EVERY_RECORD,
  getCollection,
  keyOf,
  type Leaf,
  matchType,
  not,
  pathPrefix,
  prefixCondition,
  quote,
  type RelatedCondition,
  type ResolvedPath,
  resolveToMany,
} from '@coppice/core';
import { findJunctionRelation } from '../../schema/junctions';
import { joinedHops } from '../../schema/resolved-schema';
import { matchForeignKeys } from '../../stack/foreign-keys';
import { keyPathsAlong } from '../../stack/loose-keys';
import type { Stack } from '../../stack/stack';

function tooMany({ limits }: Stack, path: string): CoppiceError {
  return new CoppiceError(
    'limit_exceeded',
    `The condition on ${quote(path)} matches more than ${limits.emulatedRows} records of another source (limits.emulatedRows). Make it narrower.`,
  );
}

/** Rewrites a condition across a relation that cannot be joined into a list of the matching foreign keys. */
export async function asKeyList(
  stack: Stack,
  call: Call,
  collection: string,
  leaf: Leaf,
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
  const source = getCollection(stack.levels.reads, relation.foreignCollection);
  const records = await source.list({ ...call, includesDeleted: undefined }, query, relation.foreignFields);
  if (records.length > cap) throw tooMany(stack, leaf.field);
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

/**
 * The same for a quantifier: it becomes a list of the keys that the sought records refer to. `links` is a condition
 * that the junction of a many-to-many must meet.
 */
export async function asOwnerList(
  stack: Stack,
  call: Call,
  collection: string,
  condition: RelatedCondition,
  links?: ConditionTree,
): Promise<ConditionTree> {
  const { internalCatalog, levels, limits } = stack;
  const { hops, owner, field: relation } = resolveToMany(internalCatalog, collection, condition.field);
  const { sought = EVERY_RECORD, exists } = asExistence(condition);
  const [paths] = keyPathsAlong(internalCatalog, owner.name, relation);
  let [holder, matching] = [relation.foreignCollection, allOf([sought, matchType(relation.discriminator)])];
  if (relation.type === 'ManyToMany') {
    const far = `${findJunctionRelation(internalCatalog, relation)}:`;
    const hasRecord = not({ field: far + relation.foreignFields[0], operator: 'Missing' });
    [holder, matching] = [
      relation.through.collection,
      allOf([prefixCondition(far, sought), hasRecord, links]),
    ];
  }
  const rows = await getCollection(levels.reads, holder).aggregate(
    { ...call, includesDeleted: undefined },
    { conditionTree: matching },
    { operation: 'Count', groups: paths.map(field => ({ field })) },
    limits.emulatedRows + 1,
  );
  if (rows.length > limits.emulatedRows) throw tooMany(stack, condition.field);
  const fields = relation.localFields.map(field => pathPrefix(hops) + field);
  const linked = matchForeignKeys(
    internalCatalog,
    collection,
    fields,
    rows.map(({ group }) => keyOf(group, paths)),
  );
  return exists ? linked : not(linked);
}
