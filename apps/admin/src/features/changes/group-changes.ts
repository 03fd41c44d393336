import type { ChangeCount, ChangeJson, Meta, ProposedChangeJson, Row } from '@coppice/agent/contract';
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
  changes: ProposedChangeJson[];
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
  const groups = new Map<string, ChangeGroup>();

  function isAbout({ collection, id }: WriteSubject, change: Partial<ChangeJson>): boolean {
    const target = collections.get(collection);
    // Either side may have the id, since a write can change the key.
    const hasId = (row?: Row | null): boolean => !!row && !!target && idOf(target, row) === id;
    return (
      change.collection === collection && (id === undefined || hasId(change.before) || hasId(change.after))
    );
  }

  function isSubject(change: Partial<ChangeJson>): boolean {
    if (!subject || isAbout(subject, change)) return true;
    return !!subject.related?.some(
      each =>
        isAbout(each, change) && (each.id !== undefined || !each.action || each.action === change.action),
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
