import { type Call, CoppiceError, personOf } from '@coppice/core';
import type { Proposal, ProposalFilter } from '../../api/approvals';
import type { HistoryPage, PageRequest } from '../../api/history';
import type { Approvals } from './approvals';
import { effectFromJson } from './format';
import type { Position } from './proposal-store';
import { hasRightsTo, isProposer, ProposalView, type RoleRights } from './proposal-view';

/** In a list, each proposal shows this many of its changes. */
const MAX_LISTED = 25;

/** One call stops and gives a cursor after this many proposals, or this many bytes of their effects. */
const MAX_SCANNED = 2000;
const MAX_BYTES = 4 * 1024 * 1024;
const BATCH_SIZE = 200;

const printCursor = ({ createdAt, id }: Position): string => `${Date.parse(createdAt)}.${id}`;

function readCursor(cursor: string | undefined): Position | undefined {
  if (cursor === undefined) return undefined;
  const [, time, id] = /^(\d{1,13})\.([\da-f-]{36})$/.exec(cursor) ?? [];
  if (id) return { createdAt: new Date(Number(time)).toISOString(), id };
  throw new CoppiceError('invalid_parameter', 'The cursor is not one that this list gave.');
}

/** A page of the proposals that the caller made, or could make without approval. */
export async function listProposals(
  { stack, store }: Approvals,
  rights: RoleRights,
  call: Call,
  filter: ProposalFilter,
  { limit, cursor }: PageRequest,
): Promise<HistoryPage<Proposal>> {
  const entries: Proposal[] = [];
  let position = readCursor(cursor);
  let [scanned, bytes] = [0, 0];
  for (;;) {
    const heads = await store.heads(call, personOf(call.caller), filter, BATCH_SIZE, position);
    for (const candidate of heads) {
      if (entries.length === limit || scanned++ === MAX_SCANNED || bytes > MAX_BYTES)
        return { entries, nextCursor: printCursor(position as Position) };
      position = candidate;
      if (!isProposer(call, candidate) && !hasRightsTo(rights, candidate)) continue;
      const { effect } = await store.load(call, candidate.id);
      bytes += effect.length;
      const view = new ProposalView(
        rights,
        call,
        candidate,
        effectFromJson(stack.catalog, effect, candidate.writes),
      );
      if (view.isOwn || (await view.couldMake())) entries.push(await view.show(MAX_LISTED));
    }
    if (heads.length < BATCH_SIZE) return { entries };
  }
}
