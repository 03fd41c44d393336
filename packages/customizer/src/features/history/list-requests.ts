import type { Call } from '@coppice/core';
import type { HistoryPage, PageRequest, RequestFilter, RequestSummary } from '../../api/history';
import type { RoleSchema } from '../../decorators/access/role-schema';
import { ScopeResolver } from '../../decorators/access/scope-resolver';
import type { EntryHead, HistoryStore } from '../../stack/history-store';
import { MAX_COST, MAX_DISORDER_MS, readCursor } from './positions';
import { matchesEntry, narrowingOf } from './request-filter';
import { summarizeRequest } from './summarize-request';
import { visibleEntries } from './visible-entries';

// The table has no row for a request, so this walks its entries, newest first, and lists a request at the first one that
// is visible and matches. Concurrent requests interleave, so a listed request may have more entries beyond the page's
// end. The cursor therefore holds the position, and then an entry's id for each of those requests, to skip them by.

/** The ids that the database looks through in one call. */
const WINDOW = 50_000;
const BATCH_SIZE = 100;
/** Far more than the requests that can be under way at one moment. */
const MAX_CURSOR_IDS = 2000;

async function newestBelow(store: HistoryStore, call: Call, below?: number): Promise<EntryHead | undefined> {
  return (await store.heads(call, { below }, 'newestFirst', 1)).at(0);
}

/** An id above every entry that is older than `until`, and not far above. The times have no index, so it bisects. */
async function findStart(store: HistoryStore, call: Call, until: Date | undefined): Promise<number> {
  let [low, high] = [0, ((await newestBelow(store, call))?.id ?? 0) + 1];
  while (until && high - low > WINDOW / 10) {
    const middle = Math.floor((low + high) / 2);
    const head = await newestBelow(store, call, middle);
    if (head && Date.parse(head.at) > until.getTime() + MAX_DISORDER_MS) high = head.id;
    else low = middle;
  }
  return high;
}

/** A page of the requests of which the caller can see something, newest first. */
export async function listRequests(
  role: RoleSchema,
  store: HistoryStore,
  call: Call,
  filter: RequestFilter,
  { limit, cursor }: PageRequest,
): Promise<HistoryPage<RequestSummary>> {
  const [position, ...skippedIds] = readCursor(cursor, MAX_CURSOR_IDS);
  const narrowing = narrowingOf(role, filter);
  if (!narrowing) return { entries: [] };
  const scopes = new ScopeResolver(role, call);
  const entries: RequestSummary[] = [];
  let below = position ?? (await findStart(store, call, filter.until));
  const above = Math.max(0, below - WINDOW);
  let cost = 0;

  /** By change id: the entry at which the request was listed, and its oldest. */
  const listed = new Map<string, { id: number; firstId: number }>();
  const skipped =
    skippedIds.length > 0 ? await store.heads(call, { ids: skippedIds }, 'oldestFirst', MAX_CURSOR_IDS) : [];
  for (const { id, changeId } of skipped) {
    const [first] = await store.heads(call, { changeId }, 'oldestFirst', 1);
    listed.set(changeId, { id, firstId: first?.id ?? id });
  }
  const unfinished = (): [string, { id: number }][] =>
    [...listed].filter(([, { firstId }]) => firstId < below);

  /** Lists the requests of the next batch, and moves `below` past them. Resolves to whether the page goes on. */
  async function readBatch(): Promise<boolean> {
    const exceptChangeIds = unfinished().map(([changeId]) => changeId);
    const batch = await store.batch(
      call,
      { ...narrowing, above, below, exceptChangeIds },
      'newestFirst',
      BATCH_SIZE,
    );
    for (const found of await visibleEntries(scopes, batch.changes)) {
      if (listed.has(found.entry.changeId) || !matchesEntry(filter, found.entry)) continue;
      if (entries.length === limit || cost >= MAX_COST) {
        below = found.id + 1;
        return false;
      }
      const { summary, firstId, cost: spent } = await summarizeRequest(scopes, store, found);
      entries.push(summary);
      listed.set(summary.changeId, { id: found.id, firstId });
      cost += spent;
    }
    cost += batch.cost;
    below = batch.resumeAt ?? above + 1;
    return batch.resumeAt !== undefined && cost < MAX_COST;
  }

  while (await readBatch());

  const next = await newestBelow(store, call, below);
  if (!next || (filter.since && Date.parse(next.at) < filter.since.getTime() - MAX_DISORDER_MS))
    return { entries };
  // Pruning may have left a wide range of ids unused.
  if (next.id < below - WINDOW) below = next.id + 1;
  return { entries, nextCursor: [below, ...unfinished().map(([, { id }]) => id)].join('.') };
}
