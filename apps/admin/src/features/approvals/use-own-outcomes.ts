import type { ProposalJson } from '@coppice/agent/contract';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { APPROVALS_KEY, invalidateData } from '../../api/query-client';
import { request } from '../../api/request';
import { useCatalog } from '../../hooks/use-catalog';
import { useOnChange } from '../../hooks/use-on-change';
import { readPreference, writePreference } from '../../lib/preferences';
import { isOpen } from './describe-proposal';
import { LIST_PATH, POLL_LIMIT, POLLING } from './polling';

/** How far a browser looks back on a person's first visit. */
const FIRST_VISIT_MS = 30 * 24 * 3_600_000;
const MAX_PAGES = 10;

/** The person knows the outcome of every proposal made before `from`, and of those in `ids`. */
interface Seen {
  from: string;
  ids: string[];
}

function readSeen(name: string): Seen {
  try {
    const { from, ids } = JSON.parse(readPreference(name) ?? '') as Seen;
    if (typeof from === 'string' && Array.isArray(ids)) return { from, ids };
  } catch {
    // Nothing is stored yet.
  }
  return { from: new Date(Date.now() - FIRST_VISIT_MS).toISOString(), ids: [] };
}

const isUnseen = (proposal: ProposalJson, { from, ids }: Seen): boolean =>
  !isOpen(proposal) &&
  proposal.status !== 'withdrawn' &&
  proposal.createdAt >= from &&
  !ids.includes(proposal.id);

/** Adds `ids`, and moves `from` up to the oldest proposal whose outcome is still to be told, so that polls stay short. */
function markSeen(name: string, proposals: readonly ProposalJson[], ids: readonly string[] = []): void {
  if (proposals.length === 0) return;
  const stored = readSeen(name);
  const seen = { from: stored.from, ids: [...stored.ids, ...ids] };
  const from = (proposals.findLast(each => isOpen(each) || isUnseen(each, seen)) ?? proposals[0]).createdAt;
  const known = proposals.filter(each => each.createdAt >= from && !isOpen(each) && !isUnseen(each, seen));
  writePreference(name, JSON.stringify({ from, ids: known.map(({ id }) => id) } satisfies Seen));
}

/** The person's proposals, newest first, back to `from`. */
async function readOwn(from: string, limit: number, signal: AbortSignal): Promise<ProposalJson[]> {
  const proposals: ProposalJson[] = [];
  let cursor: string | undefined;
  for (let page = 0; page < MAX_PAGES; page++) {
    const parameters = { own: true, limit, cursor };
    const { data, meta } = await request<ProposalJson[]>({ path: LIST_PATH, parameters, signal });
    proposals.push(...data);
    cursor = meta.nextCursor;
    if (!cursor || data.some(({ createdAt }) => createdAt < from)) break;
  }
  return proposals;
}

/** The user's proposals that have been decided or have expired, until the user dismisses them in this browser. */
export function useOwnOutcomes(): { unseen: ProposalJson[]; dismiss(ids: readonly string[]): void } {
  const { caller, limits } = useCatalog();
  const name = `proposals-seen:${caller.id ?? caller.email ?? caller.role}`;
  // For a browser that blocks localStorage. Setting it also renders what `markSeen` has stored.
  const [dismissed, setDismissed] = useState<readonly string[]>([]);
  const { data, dataUpdatedAt } = useQuery({
    ...POLLING,
    queryKey: [...APPROVALS_KEY, name],
    async queryFn({ signal }) {
      const proposals = await readOwn(readSeen(name).from, Math.min(POLL_LIMIT, limits.pageSize), signal);
      markSeen(name, proposals);
      return proposals;
    },
  });
  // Read after every poll, since another tab may have dismissed some.
  const seen = dataUpdatedAt > 0 && readSeen(name);
  const unseen = seen
    ? (data ?? []).filter(each => isUnseen(each, seen) && !dismissed.includes(each.id))
    : [];

  // An approval has changed records, and any outcome has changed the pages of proposals.
  useOnChange(data, previous => {
    const isNew = ({ id, status }: ProposalJson): boolean =>
      !previous?.some(each => each.id === id && each.status === status);
    if (previous && unseen.some(isNew)) invalidateData();
  });

  return {
    unseen,
    dismiss(ids) {
      markSeen(name, data ?? [], ids);
      setDismissed([...dismissed, ...ids]);
    },
  };
}
