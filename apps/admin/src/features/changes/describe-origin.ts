import type { HistoryEntryJson } from '@coppice/agent/contract';

type Origin = Pick<HistoryEntryJson, 'caller' | 'via'>;

/** What to call the caller, which the activity list also takes as its `person` filter. */
export function personOf({ caller }: Origin): string | undefined {
  return (caller.email ?? caller.id ?? caller.name ?? caller.role)?.toString();
}

/** The action, import or revert behind a change, if there was one. */
export function viaLabel({ via }: Origin): string | undefined {
  if (via?.type === 'action') return via.name;
  return via && { import: 'Import', revert: 'Undo' }[via.type];
}
