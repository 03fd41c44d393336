import type { Call, Gap } from '@coppice/core';
import type { HistoryEntry, HistoryPage, PageRequest } from '../../api/history';
import type { RoleSchema } from '../../decorators/access/role-schema';
import { ScopeResolver } from '../../decorators/access/scope-resolver';
import type { HistoryStore } from '../../stack/history-store';
import { changeNotFound, isChangeId, MAX_COST, readCursor } from './positions';
import { visibleEntries } from './visible-entries';

const BATCH_SIZE = 250;

export interface RequestPart {
  readonly visible: { id: number; entry: HistoryEntry }[];
  /** Of the first entry that was read, visible or not. */
  readonly firstId?: number;
  readonly gap?: Gap;
  readonly hasHidden: boolean;
  /** Set unless the request was read to its end. */
  readonly resumeAt?: number;
  readonly cost: number;
  readonly bytes: number;
}

/** Reads a request's entries, oldest first, until `limit` of them are visible or one call's work is done. */
export async function readPart(
  scopes: ScopeResolver,
  store: HistoryStore,
  changeId: string,
  limit: number,
  above?: number,
): Promise<RequestPart> {
  const maxBytes = scopes.role.stack.limits.readSize / 4;
  let part: RequestPart = { visible: [], hasHidden: false, resumeAt: above, cost: 0, bytes: 0 };
  do {
    const batch = await store.batch(
      scopes.call,
      { changeId, above: part.resumeAt },
      'oldestFirst',
      BATCH_SIZE,
    );
    const visible = await visibleEntries(scopes, batch.changes);
    part = {
      visible: [...part.visible, ...visible],
      firstId: part.firstId ?? batch.changes.at(0)?.id,
      gap: part.gap ?? batch.gap,
      hasHidden: part.hasHidden || visible.length < batch.changes.length,
      resumeAt: batch.resumeAt,
      cost: part.cost + batch.cost,
      bytes: part.bytes + (visible.length > 0 ? batch.bytes : 0),
    };
  } while (
    part.resumeAt !== undefined &&
    part.visible.length <= limit &&
    part.cost < MAX_COST &&
    part.bytes < maxBytes
  );
  if (part.visible.length <= limit) return part;
  return { ...part, visible: part.visible.slice(0, limit), resumeAt: part.visible[limit - 1].id };
}

/** A page of what one request changed. A request of which the caller can see nothing does not exist. */
export async function readRequest(
  role: RoleSchema,
  store: HistoryStore,
  call: Call,
  changeId: string,
  { limit, cursor }: PageRequest,
): Promise<HistoryPage> {
  const [above] = readCursor(cursor);
  if (!isChangeId(changeId)) throw changeNotFound();
  const { visible, resumeAt, bytes } = await readPart(
    new ScopeResolver(role, call),
    store,
    changeId,
    limit,
    above,
  );
  if (visible.length === 0 && resumeAt === undefined && cursor === undefined) throw changeNotFound();
  call.budget?.chargeOrThrow(Math.min(bytes, call.budget.maxBytes / 2));
  return { entries: visible.map(({ entry }) => entry), nextCursor: resumeAt?.toString() };
}
