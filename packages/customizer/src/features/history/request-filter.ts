import type { Person } from '@coppice/core';
import type { WriteKind } from '@coppice/core';
import type { HistoryEntry, RequestFilter } from '../../api/history';
import type { RoleSchema } from '../../decorators/access/role-schema';
import type { EntryFilter } from '../../stack/history-store';

const isWriteKind = (action?: string): action is WriteKind =>
  action === 'create' || action === 'update' || action === 'delete';

function isPerson({ id, email, name, role }: Person, person: string): boolean {
  const names = [id, email].filter(each => each != null);
  return names.length > 0 ? names.map(String).includes(person) : (name ?? role) === person;
}

/**
 * What the database can test of a filter, or undefined if nothing that the role may see can match. The name of a hidden
 * action is never looked for, since the length of the search would show whether it occurs.
 */
export function narrowingOf(
  { views, grants }: RoleSchema,
  { person, collection, action, since, until }: RequestFilter,
): EntryFilter | undefined {
  const collections = [...views.keys()].filter(name => collection === undefined || name === collection);
  const isName = action !== undefined && [...views.values()].some(({ schema }) => action in schema.actions);
  const byKind = isWriteKind(action) ? action : undefined;
  const isKnown =
    action === undefined || byKind || isName || !grants || action === 'import' || action === 'revert';
  if (collections.length === 0 || !isKnown) return undefined;
  const mentions = [person, byKind ? undefined : action].filter(text => text !== undefined);
  return { collections, action: isName ? undefined : byKind, since, until, mentions };
}

/** The rest of the filter, on an entry as the role sees it. */
export function matchesEntry(
  { person, action }: RequestFilter,
  { caller, via, action: kind }: HistoryEntry,
): boolean {
  const means = via?.type === 'action' ? via.name : via?.type;
  return (
    (person === undefined || isPerson(caller, person)) &&
    (action === undefined || action === kind || action === means)
  );
}
