import { type Call, CoppiceError, inTransaction } from '@coppice/core';
import type { Pruned } from '../../api/history';
import type { HistoryStore } from '../../stack/history-store';
import { MAX_DISORDER_MS, readCursor } from './positions';

const BATCH_SIZE = 5000;

/**
 * Takes the next batch of entries, oldest first, and removes the requests that start there and ended before `before`.
 * Each goes whole, in one statement: what was left of one would be reverted as if it were all.
 */
export function pruneHistory(
  store: Required<HistoryStore>,
  outer: Call,
  before: Date,
  cursor?: string,
): Promise<Pruned & { nextCursor?: string }> {
  const [above = 0] = readCursor(cursor);
  if (before.getTime() > Date.now() - MAX_DISORDER_MS) {
    throw new CoppiceError(
      'invalid_parameter',
      `before must be at least ${MAX_DISORDER_MS / 60_000} minutes ago, since a later request may still be storing its entries.`,
    );
  }
  return inTransaction(outer, async call => {
    const heads = await store.heads(call, { above }, 'oldestFirst', BATCH_SIZE);
    // The request at the cursor has been dealt with. If it is a large one, that saves reading it again for every batch.
    const [previous] = await store.heads(call, { ids: [above] }, 'oldestFirst', 1);
    const old = heads.filter(
      ({ at, changeId }) => Date.parse(at) < before.getTime() && changeId !== previous?.changeId,
    );
    const changeIds = [...new Set(old.map(({ changeId }) => changeId))];
    const pruned =
      old.length > 0 ? await store.remove(call, changeIds, before, above) : { requests: 0, entries: 0 };
    const last = heads.at(BATCH_SIZE - 1);
    const hasMore = last && Date.parse(last.at) < before.getTime() + MAX_DISORDER_MS;
    return hasMore ? { ...pruned, nextCursor: String(last.id) } : pruned;
  });
}
