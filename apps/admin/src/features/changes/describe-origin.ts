import type { HistoryEntryJson, Person } from '@coppice/agent/contract';

type Origin = Pick<HistoryEntryJson, 'caller' | 'via'>;

export function nameOf({ email, id, name, role }: Person): string | undefined {
  return (email ?? id ?? name ?? role)?.toString();
}

/** What to call the caller, which the activity list also takes as its `person` filter. */
export function personOf({ caller }: Origin): string | undefined {
  return nameOf(caller);
}

/** The action, import or revert behind a change, if there was one. */
export function viaLabel({ via }: Pick<Origin, 'via'>): string | undefined {
  if (via?.type === 'action') return via.name;
  return via && { import: 'Import', revert: 'Undo' }[via.type];
}
