import { type Change, getCollection, groupBy, matchRecords, type Row, type Via } from '@coppice/core';
import type { HistoryEntry } from '../../api/history';
import type { RoleSchema } from '../../decorators/access/role-schema';
import type { ScopeResolver } from '../../decorators/access/scope-resolver';
import { recordIdOf } from '../../stack/changes';
import type { StoredChange } from '../../stack/history-store';
import { changedSecrets, publishChange } from '../changes/publish-change';

export function mayKnow({ views, grants }: RoleSchema, via: Via): boolean {
  if (via.type === 'revert') return true;
  const schema = views.get(via.collection)?.schema;
  // A role with every right is also told of an action that the application no longer has.
  return schema !== undefined && (via.type === 'import' || !grants || via.name in schema.actions);
}

/** An entry as the role sees it, or undefined if nothing that it can see changed. Scopes are not applied here. */
export function publishEntry(role: RoleSchema, stored: StoredChange): HistoryEntry | undefined {
  const { changeId, at, caller, via, approval } = stored;
  const shown = publishChange(role, stored, changedSecrets(role, stored));
  return (
    shown && {
      changeId,
      at,
      caller,
      ...(via && mayKnow(role, via) && { via }),
      ...(approval && { approval }),
      ...shown,
    }
  );
}

/**
 * The changes that their records' own histories would show. A record that exists must be in scope now. Its past states
 * must be too, if they can be tested; if they cannot, a deleted record is out of scope.
 */
export async function changesInScope(
  scopes: ScopeResolver,
  collection: string,
  changes: readonly Change[],
): Promise<Change[]> {
  const { stack } = scopes.role;
  const records = getCollection(stack.levels.reads, collection);
  const { primaryKey } = records.schema;
  const idOf = (record: Row): string | undefined => recordIdOf(stack.catalog, collection, record);
  const latest = ({ before, after }: Change): Row => (after ?? before) as Row;

  const holds = await scopes.snapshotTest(collection);
  const candidates = changes.filter(({ before, after }) =>
    [before, after].every(state => !state || !holds || holds(state)),
  );
  const keyed = candidates.map(latest).filter(record => idOf(record) !== undefined);
  const call = { ...scopes.call, includesDeleted: collection };
  const current =
    keyed.length > 0
      ? await records.list(call, { conditionTree: matchRecords(primaryKey, keyed) }, primaryKey)
      : [];
  const existing = new Set(current.map(idOf));
  const outside = new Set((await scopes.outside(collection, current)).map(idOf));
  return candidates.filter(change => {
    const id = idOf(latest(change));
    return existing.has(id) ? !outside.has(id) : holds !== undefined;
  });
}

/** Those of some entries, of any records, that the caller may see. Each comes with its id, and they keep their order. */
export async function visibleEntries(
  scopes: ScopeResolver,
  stored: readonly StoredChange[],
): Promise<{ id: number; entry: HistoryEntry }[]> {
  const { role } = scopes;
  const readable = stored.filter(({ collection }) => role.views.has(collection));
  const allowed = new Set<Change>();
  for (const [collection, changes] of groupBy(readable, change => change.collection)) {
    for (const change of scopes.isScoped(collection)
      ? await changesInScope(scopes, collection, changes)
      : changes)
      allowed.add(change);
  }
  return readable.flatMap(change => {
    const entry = allowed.has(change) && publishEntry(role, change);
    return entry ? { id: change.id, entry } : [];
  });
}
