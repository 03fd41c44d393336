import type { Meta, WriteKind } from '@coppice/agent/contract';
import type { Catalog } from '../../catalog/catalog';
import { formatCount } from '../../lib/labels';
import { MARKED, verbOf } from './change-verb';
import { groupChanges, totalOf } from './group-changes';
import type { Outcome, WriteSubject } from './pending-write';
import { restoreWrite } from './restore-write';

/** How many of the chosen records a delete removed, and how many a trigger or an override updated instead. */
export function countDeleted(
  catalog: Catalog,
  meta: Meta,
  subject: WriteSubject,
): { deleted: number; updated: number } {
  const requested = groupChanges(catalog, meta, subject).filter(group => group.isRequested);
  const count = (action: WriteKind): number => totalOf(requested.filter(group => group.action === action));
  const deleted = count('delete');
  // A hook may also update records of the collection that were not chosen.
  const remaining = Math.max(0, (meta.affected ?? 1) - deleted);
  return { deleted, updated: Math.min(count('update'), remaining) };
}

/** Says what a delete did, and calls a record deleted only if the reply lists it so. */
export function describeDelete(catalog: Catalog, meta: Meta, subject: WriteSubject): Outcome {
  const { deleted, updated } = countDeleted(catalog, meta, subject);
  const name = (count: number): string =>
    (subject.id !== undefined && subject.names?.[0]) || formatCount(count);
  const collection = catalog.collections.get(subject.collection);
  // The changes do not list a mark that is hidden from the caller.
  const marked = deleted === 0 ? (meta.affected ?? 1) : 0;
  if (collection?.softDelete && marked > 0) {
    const listed = meta.changes?.flatMap(change =>
      change.collection === subject.collection && verbOf(collection, change) === MARKED ? change.id : [],
    );
    const ids = subject.id === undefined ? listed : [subject.id];
    return {
      message: `Moved ${name(marked)} to ${collection.softDelete.segment}.`,
      undo: ids?.length === marked ? restoreWrite(collection, { ids }, name(marked)) : undefined,
    };
  }
  const sentences = [
    deleted > 0 && `Deleted ${name(deleted)}.`,
    updated > 0 && `${name(updated)} ${updated === 1 ? 'was' : 'were'} updated instead of deleted.`,
  ];
  const message = sentences.filter(Boolean).join(' ');
  return { message: message || 'The delete was accepted, but no record is listed as deleted.' };
}
