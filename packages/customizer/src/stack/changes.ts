import { isDeepStrictEqual } from 'node:util';
import {
  type Catalog,
  type Change,
  type ChangeCount,
  getCollection,
  groupBy,
  isCompleteKey,
  type Key,
  keyOf,
  keyText,
  type Row,
  storedFormsOf,
  type WriteEffects,
  type WriteKind,
} from '@coppice/core';

export function actionOf({ before, after }: Change): WriteKind {
  if (!before) return 'create';
  return after ? 'update' : 'delete';
}

/** The record's primary key after the change, or before it for a delete. */
export function keyOfChange(catalog: Catalog, { collection, before, after }: Change): Key {
  return keyOf((after ?? before) as Row, getCollection(catalog, collection).schema.primaryKey);
}

/** The fields that read differently, or that are stored differently. */
export function changedFields(before: Row, after: Row): string[] {
  const [oldForms, newForms] = [before, after].map(storedFormsOf);
  return Object.keys(before).filter(
    field => oldForms[field] !== newForms[field] || !isDeepStrictEqual(before[field], after[field]),
  );
}

export function changesAnything({ before, after }: Change): boolean {
  return before && after ? changedFields(before, after).length > 0 : before !== after;
}

/** Identifies a record across collections. Undefined if it has no primary key, or SQLite has let it be null. */
export function recordIdOf(catalog: Catalog, collection: string, record: Row): string | undefined {
  const key = keyOf(record, getCollection(catalog, collection).schema.primaryKey);
  return key.length > 0 && isCompleteKey(key) ? JSON.stringify([collection, keyText(key)]) : undefined;
}

/** Merges changes into one for each record, from its first state to its last, following changes of key. */
export function netChanges(catalog: Catalog, changes: readonly Change[]): Change[] {
  const net: Change[] = [];
  const positions = new Map<string | undefined, number>();
  for (const change of changes) {
    const { collection, before, after, isCascade } = change;
    const id = recordIdOf(catalog, collection, (before ?? after) as Row);
    const position = positions.get(id) ?? net.length;
    const first = net.at(position);
    net[position] = first
      ? { collection, before: first.before, after, ...(isCascade && first.isCascade && { isCascade }) }
      : change;

    positions.delete(id);
    const nextId = after ? recordIdOf(catalog, collection, after) : id;
    if (nextId !== undefined) positions.set(nextId, position);
  }
  return net;
}

/** Adds up the counts that are about the same kind of change in the same collection. */
export function mergeCounts(counts: readonly ChangeCount[]): ChangeCount[] {
  const groups = groupBy(counts, ({ collection, action, isCascade }) =>
    JSON.stringify([collection, action, isCascade]),
  );
  return [...groups.values()].map(group => ({
    ...group[0],
    count: group.reduce((sum, { count }) => sum + count, 0),
    ...(group.some(({ isLowerBound }) => isLowerBound) && { isLowerBound: true }),
  }));
}

export function countChanges(changes: readonly Change[]): ChangeCount[] {
  return mergeCounts(
    changes.map(change => ({
      collection: change.collection,
      action: actionOf(change),
      count: 1,
      ...(change.isCascade && { isCascade: true }),
    })),
  );
}

/** The effects of a write of which only the number of records is known. */
export function countedOnly(collection: string, action: WriteKind, count: number): WriteEffects {
  return { changes: [], unlisted: [{ collection, action, count }] };
}

/** One change for each record that a journal has left different. */
export function netChangesOf(catalog: Catalog, journal: readonly WriteEffects[]): Change[] {
  return netChanges(
    catalog,
    journal.flatMap(({ changes }) => changes),
  ).filter(changesAnything);
}
