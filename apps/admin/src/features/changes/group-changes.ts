import type { ChangeCount, ChangeJson, Meta } from '@coppice/agent/contract';
import type { Catalog } from '../../catalog/catalog';
import { idOf } from '../../catalog/records';
import { verbOf } from './change-verb';
import type { WriteSubject } from './pending-write';

export interface ChangeGroup extends Pick<ChangeCount, 'collection' | 'action'> {
  /** True for what the user asked for, false for side effects. */
  isRequested: boolean;
  isCascade: boolean;
  /** `action` in words. */
  verb: string;
  changes: ChangeJson[];
  /** The number of `changes`, plus those that the server counted without listing them. */
  count: number;
  isLowerBound?: boolean;
}

export const totalOf = (groups: readonly ChangeGroup[]): number =>
  groups.reduce((sum, { count }) => sum + count, 0);

/**
 * Groups a reply's changes and counts by collection, action and cause: the requested ones first, then the
 * others in the order they happen.
 */
export function groupChanges(
  { collections }: Catalog,
  { changes = [], unlisted = [] }: Meta,
  subject?: WriteSubject,
): ChangeGroup[] {
  const target = subject && collections.get(subject.collection);
  const groups = new Map<string, ChangeGroup>();

  function isSubject({ collection, before, after }: Partial<ChangeJson>): boolean {
    if (!subject) return true;
    if (collection !== subject.collection) return false;
    // Either side may have the id, since a write can change the key.
    return (
      subject.id === undefined ||
      [before, after].some(row => row && target && idOf(target, row) === subject.id)
    );
  }

  function groupOf(item: ChangeJson | ChangeCount): ChangeGroup {
    const { collection, action, isCascade = false } = item;
    const verb = verbOf(collections.get(collection ?? ''), item);
    const kind = { collection, action, verb, isCascade, isRequested: !isCascade && isSubject(item) };
    const key = JSON.stringify(kind);
    const group = groups.get(key) ?? { ...kind, changes: [], count: 0 };
    groups.set(key, group);
    return group;
  }

  for (const change of changes) {
    const group = groupOf(change);
    group.changes.push(change);
    group.count++;
  }
  for (const counted of unlisted) {
    const group = groupOf(counted);
    group.count += counted.count;
    group.isLowerBound ||= counted.isLowerBound;
  }
  return [...groups.values()].sort((a, b) => Number(b.isRequested) - Number(a.isRequested));
}
