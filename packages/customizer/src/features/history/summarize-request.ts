import { keyText } from '@coppice/core';
import type { HistoryEntry, RequestSummary } from '../../api/history';
import type { ScopeResolver } from '../../decorators/access/scope-resolver';
import type { HistoryStore } from '../../stack/history-store';
import { gapError } from '../changes/cannot-revert';
import { readPart } from './read-request';

const MAX_COUNTED = 1000;
const SAMPLE_SIZE = 5;

/** The first entry of each record. Rows without a key cannot be told apart, so each of their entries counts. */
function firstOfEachRecord(entries: readonly HistoryEntry[]): HistoryEntry[] {
  const seen = new Set<string>();
  return entries.filter(({ collection, key }) => {
    const id = JSON.stringify([collection, keyText(key)]);
    const isNew = key.length === 0 || !seen.has(id);
    seen.add(id);
    return isNew;
  });
}

/** Sums up the request of which `found` is a visible entry. `firstId` is where the request starts. */
export async function summarizeRequest(
  scopes: ScopeResolver,
  store: HistoryStore,
  found: { id: number; entry: HistoryEntry },
): Promise<{ summary: RequestSummary; firstId: number; cost: number }> {
  const { changeId, at } = found.entry;
  const {
    visible,
    resumeAt,
    hasHidden,
    gap,
    firstId = found.id,
    cost,
  } = await readPart(scopes, store, changeId, MAX_COUNTED);
  const entries = (visible.length > 0 ? visible : [found]).map(({ entry }) => entry);
  const records = firstOfEachRecord(entries);
  // If hidden entries are what cut the reading short, saying so would tell of them.
  const isLowerBound =
    resumeAt !== undefined && (visible.length === MAX_COUNTED || !hasHidden || !scopes.role.grants);
  // A handler's write through `agent.dataSource` has no caller, though it is part of someone's request.
  const { caller } =
    [...entries, found.entry].find(entry => Object.keys(entry.caller).length > 0) ?? found.entry;
  const { via, approval } = found.entry;
  const reverted = [...entries, found.entry].flatMap(entry =>
    entry.via?.type === 'revert' ? entry.via.changeIds : [],
  );

  const summary: RequestSummary = {
    changeId,
    at,
    caller,
    via: via?.type === 'revert' ? { ...via, changeIds: [...new Set(reverted)] } : via,
    approval,
    count: records.length,
    isLowerBound: isLowerBound || undefined,
    collections: [...new Set([...entries, found.entry].map(({ collection }) => collection))],
    sample: records.slice(0, SAMPLE_SIZE).map(({ collection, key, action }) => ({ collection, key, action })),
    irreversible: gap && gapError(gap).message,
  };
  return { summary, firstId, cost };
}
