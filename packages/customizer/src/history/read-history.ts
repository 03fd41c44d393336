import { type Call, CoppiceError, getCollection, type Key, keyOf, matchKeys, type Row } from '@coppice/core';
import type { Audience } from '../access/audience';
import { Sight } from '../access/sight';
import { showChange } from '../changes/show-change';
import { recordNotFound } from '../context/record-reader';
import type { HistoryPage } from '../served';
import type { HistoryStore } from './history-store';

/**
 * A record's history, for a caller who can see the record. A deleted one can be held to a scope only by the
 * columns that the history kept, so a scope that needs more hides it.
 */
export async function readHistory(
  audience: Audience,
  store: HistoryStore,
  call: Call,
  collection: string,
  shownKey: Key,
  { limit, cursor }: { limit: number; cursor?: string },
): Promise<HistoryPage> {
  const shownFields = getCollection(audience.views, collection).schema.primaryKey;
  if (shownKey.length === 0 || shownKey.length !== shownFields.length) throw recordNotFound(collection);
  if (cursor !== undefined && !/^\d{1,18}$/.test(cursor))
    throw new CoppiceError('invalid_parameter', 'The cursor is not one that this history gave.');
  const key = shownKey.map((value, index) => audience.namesOf(collection).valueIn(shownFields[index], value));

  const sight = new Sight(audience, call);
  const records = getCollection(audience.stack.levels.reads, collection);
  const { primaryKey } = records.schema;
  const current = await records.list(call, { conditionTree: matchKeys(primaryKey, [key]) }, primaryKey);
  const holds = await sight.snapshotTest(collection);
  const isOutside = current.length > 0 ? (await sight.outside(collection, current)).length > 0 : !holds;
  if (isOutside) throw recordNotFound(collection);

  // The database may have matched a key that is spelled otherwise.
  const storedKey = current.length > 0 ? keyOf(current[0], primaryKey) : key;
  const found = await store.ofRecord(call, collection, storedKey, limit + 1, cursor);
  const page = found.slice(0, limit);
  const isSeen = (record: Row | null): boolean => !record || !holds || holds(record);
  const entries = page.flatMap(({ id: _, changeId, at, caller, ...change }) => {
    const shown = isSeen(change.before) && isSeen(change.after) && showChange(audience, change);
    return shown ? [{ changeId, at, caller, ...shown }] : [];
  });
  const isKnown = current.length > 0 || page.some(({ before, after }) => isSeen(before) && isSeen(after));
  if (!isKnown && cursor === undefined) throw recordNotFound(collection);
  return {
    entries,
    nextCursor: found.length > limit ? String(page.at(-1)?.id ?? '') || undefined : undefined,
  };
}
