import {
  allOf,
  andWhere,
  anyOf,
  asExistence,
  type ConditionalPath,
  type ConditionTree,
  createPredicate,
  type Filter,
  isRelated,
  type Leaf,
  mapLeaves,
  mapLeavesAsync,
  NO_RECORD,
  not,
  type RelatedCondition,
  resolvePath,
  resolveScalar,
  resolveToMany,
} from '@coppice/core';
import { asOwnerList } from '../operators/as-key-list';
import { replaceSearch, searchCondition } from '../search/with-search';
import type { ScopeResolver } from './scope-resolver';

/** Only the related records that are in scope count, and only if the caller can see what links them. */
async function guardRelated(
  scopes: ScopeResolver,
  collection: string,
  given: RelatedCondition,
): Promise<ConditionTree> {
  const { stack } = scopes.role;
  const { hops, field: relation } = resolveToMany(stack.internalCatalog, collection, given.field);
  const { foreignCollection } = relation;
  const value =
    given.value && (await mapLeavesAsync(given.value, leaf => guardLeaf(scopes, foreignCollection, leaf)));
  const scope = await scopes.scopeOf(foreignCollection);
  const { sought, exists } = asExistence({ ...given, value });
  const seen: RelatedCondition = scope
    ? { field: given.field, operator: exists ? 'Some' : 'None', value: allOf([sought, scope]) }
    : { ...given, value };
  const links =
    relation.type === 'ManyToMany' ? await scopes.scopeOf(relation.through.collection) : undefined;
  const condition = links ? await asOwnerList(stack, scopes.call, collection, seen, links) : seen;
  const visible = await scopes.across(hops);
  if (!visible) return condition;
  return exists ? allOf([condition, visible]) : anyOf([condition, not(visible)]);
}

/** A related record that is out of scope counts as missing, so a condition on its fields must see null. */
async function guardLeaf(scopes: ScopeResolver, collection: string, leaf: Leaf): Promise<ConditionTree> {
  if (isRelated(leaf)) return guardRelated(scopes, collection, leaf);
  const { hops, field } = resolveScalar(scopes.role.stack.internalCatalog, collection, leaf.field);
  const visible = await scopes.across(hops);
  if (!visible) return leaf;
  const matchesNull = createPredicate(leaf, field.columnType, scopes.call.caller.timezone)(null);
  return matchesNull ? anyOf([leaf, not(visible)]) : allOf([leaf, visible]);
}

/** A search handler may name any field. What it says of one that the role cannot see matches nothing. */
function withoutHidden(scopes: ScopeResolver, collection: string, tree: ConditionTree): ConditionTree {
  const { stack, grants } = scopes.role;
  return mapLeaves(tree, leaf => {
    const { hops, name, field } = resolvePath(stack.internalCatalog, collection, leaf.field);
    const owners = [collection, ...hops.map(hop => hop.relation.foreignCollection)];
    const isHidden = [...hops.map(hop => hop.name), name].some(
      (part, index) => grants?.get(owners[index])?.hidden.has(part) ?? true,
    );
    if (isHidden || field.type === 'Column' || !isRelated(leaf)) return isHidden ? NO_RECORD : leaf;
    const reached = [
      field.foreignCollection,
      ...(field.type === 'ManyToMany' ? [field.through.collection] : []),
    ];
    if (!reached.every(other => grants?.has(other))) return NO_RECORD;
    return { ...leaf, value: leaf.value && withoutHidden(scopes, field.foreignCollection, leaf.value) };
  });
}

/**
 * Restricts a filter to the caller's scope, and keeps a search from matching fields that the role may not
 * see.
 */
export async function guardFilter<F extends Filter>(
  scopes: ScopeResolver,
  collection: string,
  given: F,
  isWrite = false,
): Promise<F> {
  let filter = given;
  if (filter.search !== undefined) {
    const found = await searchCondition(
      scopes.role.stack,
      scopes.call,
      collection,
      filter.search,
      filter.searchExtended,
    );
    filter = replaceSearch(filter, found && withoutHidden(scopes, collection, found), isWrite);
  }
  if (filter.conditionTree) {
    filter = {
      ...filter,
      conditionTree: await mapLeavesAsync(filter.conditionTree, leaf => guardLeaf(scopes, collection, leaf)),
    };
  }
  return andWhere(filter, await scopes.scopeOf(collection));
}

/**
 * Makes the field of a sort, group or aggregate count as null unless every record on its path is in scope.
 */
export async function guardPath<G extends Partial<ConditionalPath>>(
  scopes: ScopeResolver,
  collection: string,
  path: G,
): Promise<G> {
  const when =
    path.field !== undefined &&
    (await scopes.across(resolveScalar(scopes.role.stack.internalCatalog, collection, path.field).hops));
  return when ? { ...path, when } : path;
}

export function guardPaths<G extends ConditionalPath>(
  scopes: ScopeResolver,
  collection: string,
  paths: readonly G[],
): Promise<G[]> {
  return Promise.all(paths.map(path => guardPath(scopes, collection, path)));
}
