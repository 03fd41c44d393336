import type { Change } from '../api/types';

export interface ChangeGroup extends Pick<Change, 'collection' | 'action'> {
  /** Whether these are what the person asked for, as opposed to what follows from it. */
  isDirect: boolean;
  changes: Change[];
}

/** One group for each collection and kind of change: those asked for first, the others in the order they happen. */
export function groupChanges(
  changes: readonly Change[],
  isAsked: (change: Change) => boolean,
): ChangeGroup[] {
  const groups = new Map<string, ChangeGroup>();
  for (const change of changes) {
    const group = { collection: change.collection, action: change.action, isDirect: isAsked(change) };
    const key = JSON.stringify(group);
    if (!groups.has(key)) groups.set(key, { ...group, changes: [] });
    groups.get(key)?.changes.push(change);
  }
  return [...groups.values()].sort((a, b) => Number(b.isDirect) - Number(a.isDirect));
}
