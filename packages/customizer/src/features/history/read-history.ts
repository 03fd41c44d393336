import { type Call, getCollection, type Key, keyOf, matchKeys, type Row } from '@coppice/core';
import type { HistoryPage, PageRequest } from '../../api/history';
import type { RoleSchema } from '../../decorators/access/role-schema';
import { ScopeResolver } from '../../decorators/access/scope-resolver';
import { recordNotFound } from '../../handlers/read-record';
import type { HistoryStore } from '../../stack/history-store';
import { resolveKeys } from '../../stack/loose-keys';
import { readCursor } from './positions';
import { publishEntry } from './visible-entries';

/**
 * A page of a record's history, if the caller can see the record. A deleted record can be tested against a
 * scope only by its stored columns, so a scope that needs other fields hides it.
 */
export async function readHistory(
  role: RoleSchema,
  store: HistoryStore,
  call: Call,
  collection: string,
  shownKey: Key,
  { limit, cursor }: PageRequest,
): Promise<HistoryPage> {
  const shownFields = getCollection(role.views, collection).schema.primaryKey;
  if (shownKey.length === 0 || shownKey.length !== shownFields.length) throw recordNotFound(collection);
  const [below] = readCursor(cursor);
  const given = shownKey.map((value, index) =>
    role.translatorFor(collection).valueIn(shownFields[index], value),
  );

  const scopes = new ScopeResolver(role, call);
  const records = getCollection(role.stack.levels.reads, collection);
  const { primaryKey } = records.schema;
  const [key] = await resolveKeys(role.stack, call, { collection, fields: primaryKey }, [given]);
  const current = await records.list(
    { ...call, includesDeleted: collection },
    { conditionTree: matchKeys(primaryKey, [key]) },
    primaryKey,
  );
  const holds = await scopes.snapshotTest(collection);
  const isOutside = current.length > 0 ? (await scopes.outside(collection, current)).length > 0 : !holds;
  if (isOutside) throw recordNotFound(collection);

  const storedKey = current.length > 0 ? keyOf(current[0], primaryKey) : key;
  const found = await store.ofRecord(call, collection, storedKey, limit + 1, below);
  const page = found.slice(0, limit);
  const isSeen = (record: Row | null): boolean => !record || !holds || holds(record);
  const entries = page.flatMap(
    change => (isSeen(change.before) && isSeen(change.after) && publishEntry(role, change)) || [],
  );
  const isKnown = current.length > 0 || page.some(({ before, after }) => isSeen(before) && isSeen(after));
  if (!isKnown && cursor === undefined) throw recordNotFound(collection);
  return {
    entries,
    nextCursor: found.length > limit ? String(page.at(-1)?.id ?? '') || undefined : undefined,
  };
}
