import { allOf, getCollection, isSameKey, type Key, keyOf, matchKeys, NO_RECORD } from '@coppice/core';
import type { KeyApi } from '../../api/role-api';
import type { RoleSchema } from '../../decorators/access/role-schema';
import { ScopeResolver } from '../../decorators/access/scope-resolver';
import { configOf } from '../../schema/collection-config';
import { matchForeignKeys } from '../../stack/foreign-keys';
import { parentKeyPaths, resolveKeys } from '../../stack/loose-keys';

/** Converts some fields of a collection, and their values, between their public and their internal form. */
interface KeyTranslator {
  readonly fields: readonly string[];
  readonly keyIn: (key: Key) => Key;
  readonly keyOut: (key: Key) => Key;
}

export function createKeyApi(role: RoleSchema): KeyApi {
  const { stack, views, translatorFor } = role;
  const { internalCatalog, configs, levels } = stack;

  function translate(collection: string, fields: readonly string[]): KeyTranslator {
    const names = translatorFor(collection);
    return {
      fields: fields.map(field => names.pathIn(field)),
      keyIn: key => key.map((value, index) => names.valueIn(fields[index], value)),
      keyOut: key => key.map((value, index) => names.valueOut(fields[index], value)),
    };
  }

  const resolve: KeyApi['resolve'] = async (call, collection, shown, keys) => {
    const { fields, keyIn, keyOut } = translate(collection, shown);
    const given = keys.map(keyIn);
    const resolved = await resolveKeys(stack, call, { collection, fields }, given);
    const respelled = new Set(resolved.filter((key, index) => !isSameKey(key, given[index])));
    // A record that is out of scope must not show that it exists.
    const scopes = new ScopeResolver(role, call);
    if (scopes.isScoped(collection))
      for (const key of await scopes.missingKeys(collection, fields, [...respelled])) respelled.delete(key);
    return resolved.map((key, index) => (respelled.has(key) ? keyOut(key) : keys[index]));
  };

  const matchStored: KeyApi['matchStored'] = async (call, collection, referents) => {
    const conditions = referents.map(({ fields, target, targets, key }) => {
      const parent = translate(target, targets);
      const reference = {
        collection,
        fields: translate(collection, fields).fields,
        target,
        targets: parent.fields,
      };
      const paths = parentKeyPaths(internalCatalog, reference);
      return matchForeignKeys(internalCatalog, collection, paths, [parent.keyIn(key)]);
    });
    const shown = [...new Set(referents.flatMap(referent => referent.fields))];
    const { fields, keyOut } = translate(collection, shown);
    // Groups are exact, so there is one for each spelling.
    const spellings = await getCollection(levels.reads, collection).aggregate(
      call,
      { conditionTree: allOf(conditions) },
      { operation: 'Count', groups: fields.map(field => ({ field })) },
    );
    const keys = spellings.map(({ group }) => keyOut(keyOf(group, fields)));
    return keys.length > 0 ? matchKeys(shown, keys) : NO_RECORD;
  };

  /** Hooks and replaced operators are written for a condition on the foreign key itself. */
  function reachesHandlers(collection: string, target: string, targets: readonly string[]): boolean {
    const { settings } = configOf(configs, target);
    return (
      configOf(configs, collection).hooks.some(({ type }) => type === 'List' || type === 'Aggregate') ||
      translate(target, targets).fields.some(field => settings.get(field)?.operators.size)
    );
  }

  const matchReferring: KeyApi['matchReferring'] = async (call, collection, referent) => {
    const { fields, target, targets, key } = referent;
    const paths = parentKeyPaths(views, { collection, fields, target, targets });
    const canJoin = paths !== fields && !reachesHandlers(collection, target, targets);
    return canJoin ? matchKeys(paths, [key]) : matchStored(call, collection, [referent]);
  };

  const hasOrderedIndex: KeyApi['hasOrderedIndex'] = (collection, shown) => {
    const { stored, addedFields } = configOf(configs, collection);
    const field = translatorFor(collection).pathIn(shown);
    return !addedFields.has(field) && stored.orderedFields?.includes(field) === true;
  };

  return { resolve, matchStored, matchReferring, hasOrderedIndex };
}
