import {
  allOf,
  type ConditionTree,
  isCompleteKey,
  type Key,
  type ManyToManyRelation,
  matchType,
  NO_RECORD,
  quote,
  type RelationField,
} from '@coppice/core';
import { keyPathsAlong, keyReader, matchForeignKeys } from '@coppice/customizer';
import { limitError } from '../http/reply-error';
import type { RouteContext } from '../http/route-context';
import { resourceOf } from './resource';

/** The keys of the records that the junction's rows lead to, as those records spell them. */
async function linkedKeys(
  context: RouteContext,
  relation: ManyToManyRelation,
  conditionTree: ConditionTree,
): Promise<readonly Key[]> {
  const { call, api, path, limits } = context;
  const { collection, foreignFields } = relation.through;
  const [, paths] = keyPathsAlong(api.collections, path.collection, relation);
  const max = limits.relatedRows;
  const query = { conditionTree, page: { limit: max + 1 } };
  const links = await resourceOf(context, collection).records.list(call, query, paths);
  if (links.length > max) {
    throw limitError(
      'relatedRows',
      `The record has more than ${max} links. List ${quote(collection)} itself`,
    );
  }
  const keys = links.map(keyReader(api.collections, collection, paths));
  // The caller may not see the junction's own relation, and then the join cannot spell the keys.
  const mayDiffer = relation.isLoose && paths === foreignFields;
  return mayDiffer ? api.keys.resolve(call, relation.foreignCollection, relation.foreignFields, keys) : keys;
}

/** The condition that picks, out of their collection, the records that a to-many relation gives for this key. */
export async function matchRelated(
  context: RouteContext,
  relation: RelationField,
  key: Key,
): Promise<ConditionTree> {
  if (!isCompleteKey(key)) return NO_RECORD;
  const { call, api, path } = context;
  const { foreignCollection, foreignFields, localFields } = relation;
  const referring = async (collection: string, fields: readonly string[]): Promise<ConditionTree> =>
    relation.isLoose
      ? api.keys.matchReferring(call, collection, {
          fields,
          target: path.collection,
          targets: localFields,
          key,
        })
      : matchForeignKeys(api.collections, collection, fields, [key]);
  if (relation.type !== 'ManyToMany')
    return allOf([await referring(foreignCollection, foreignFields), matchType(relation.discriminator)]);

  const { through } = relation;
  const keys = await linkedKeys(context, relation, await referring(through.collection, through.localFields));
  return matchForeignKeys(api.collections, foreignCollection, foreignFields, keys);
}
