import {
  type ConditionTree,
  CoppiceError,
  createMatcher,
  type Filter,
  foreignKeyOf,
  getCollection,
  isCompleteKey,
  keyOf,
  keyText,
  localFieldsOf,
  pathsOfCondition,
  quote,
  resolvePath,
  type Row,
} from '@coppice/core';
import { configOf } from '../../schema/collection-config';
import { matchForeignKeys } from '../../stack/foreign-keys';
import type { ScopeResolver } from './scope-resolver';

export const leavesScopeError = (collection: string): CoppiceError =>
  new CoppiceError(
    'forbidden',
    `This would leave a record of ${quote(collection)} outside those that your role may reach.`,
  );

/**
 * Tests against the caller's scope what a write is about to store: new records, or those of `filter` with a patch. It is
 * for a write that cannot be rolled back, and refuses where only the stored result could tell. Resolves to the scope.
 */
export async function checkScopeAhead(
  scopes: ScopeResolver,
  collection: string,
  values: readonly Row[],
  filter?: Filter,
): Promise<ConditionTree> {
  const { call, role } = scopes;
  const { internalCatalog: catalog, levels, configs } = role.stack;
  const scope = (await scopes.scopeOf(collection)) as ConditionTree;
  const paths = pathsOfCondition(catalog, collection, scope).map(path => ({
    path,
    ...resolvePath(catalog, collection, path),
  }));
  const parents = new Map(
    paths.flatMap(({ hops: [hop] }) =>
      hop?.relation.type === 'ManyToOne' ? [[hop.name, hop.relation] as const] : [],
    ),
  );
  const columns = [
    ...paths.flatMap(({ hops, name }) => (hops.length === 0 ? name : [])),
    ...[...parents.values()].flatMap(localFieldsOf),
  ];
  if (columns.some(name => configOf(configs, collection).addedFields.has(name))) {
    throw new CoppiceError(
      'forbidden',
      `Your role's scope on ${quote(collection)} uses a computed field, so it cannot be checked for a write that cannot be rolled back.`,
    );
  }

  const projection = [...new Set([...columns, ...paths.map(({ path }) => path)])];
  const current = filter && (await getCollection(levels.reads, collection).list(call, filter, projection));
  const records =
    current?.map(record => ({ ...record, ...values[0] })) ?? values.map(record => ({ ...record }));

  for (const [name, relation] of parents) {
    const { foreignCollection, foreignFields, localFields, discriminator } = relation;
    const keys = records.map(record => foreignKeyOf(record, localFields, discriminator));
    const found = await getCollection(levels.reads, foreignCollection).list(
      call,
      { conditionTree: matchForeignKeys(catalog, foreignCollection, foreignFields, keys) },
      [
        ...foreignFields,
        ...paths.flatMap(({ path, hops }) => (hops[0]?.name === name ? path.slice(name.length + 1) : [])),
      ],
    );
    const byKey = new Map(found.map(record => [keyText(keyOf(record, foreignFields)), record]));
    for (const [index, key] of keys.entries())
      records[index][name] = (isCompleteKey(key) && byKey.get(keyText(key))) || null;
  }

  if (records.every(createMatcher({ catalog, collection, timezone: call.caller.timezone }, scope)))
    return scope;
  throw leavesScopeError(collection);
}
