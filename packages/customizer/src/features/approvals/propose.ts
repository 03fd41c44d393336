import { randomUUID } from 'node:crypto';
import { type Call, CoppiceError, personOf, quote, type Row } from '@coppice/core';
import type { ApprovalsApi, NewProposal } from '../../api/approvals';
import type { OversightApi } from '../../api/oversight';
import { configOf } from '../../schema/collection-config';
import type { Stack } from '../../stack/stack';
import { type Approvals, notify } from './approvals';
import { effectFromJson, effectToJson, type ProposalHead } from './format';
import { previewRequest, tooLargeError } from './preview-request';
import { mayRequest, ProposalView, type RoleRights } from './proposal-view';
import { seal } from './seal';

/** Keeps a program that has gone wrong from filling the table. */
const MAX_PENDING = 1000;

/** A row must fit in one packet, for which MariaDB allows 16 MiB by default. */
const MAX_BYTES = 12 * 1024 * 1024;

/** What is encrypted in a proposal's row. */
export interface SealedRequest {
  readonly proposer: unknown;
  readonly request: unknown;
  /** For an action: the values that were shown, with which it runs. */
  readonly formValues?: Row;
}

function assertGivesNoFile({ configs }: Stack, { heldAt: [{ collection, action }] }: NewProposal): void {
  if (action === undefined || !configOf(configs, collection).actions.get(action)?.generateFile) return;
  throw new CoppiceError(
    'forbidden',
    `Your role needs approval for ${quote(action)}, but that gives a file, which a proposal cannot deliver.`,
  );
}

export async function propose(
  approvals: Approvals,
  rights: RoleRights,
  call: Call,
  given: NewProposal,
): ReturnType<ApprovalsApi['propose']> {
  const { stack, store, settings, findRole } = approvals;
  const { collection, reason, request } = given;
  const proposer = personOf(call.caller);
  assertGivesNoFile(stack, given);
  if ((await store.countPending(call, proposer)) >= MAX_PENDING) {
    throw new CoppiceError(
      'limit_exceeded',
      `This request needs approval, and ${MAX_PENDING} of your proposals are pending already. Withdraw some, or wait.`,
    );
  }

  const watch = (findRole(call.caller.role)?.api.oversight as OversightApi).watch(collection, {
    isHeld: false,
  });
  const { writes, effect, via, isPartial, hasFailed, refusal, formValues } = await previewRequest(
    rights.schema,
    call,
    watch,
    given,
  );
  // A partial preview may have ended before it came to the check.
  if (!writes.every(write => mayRequest(rights.grants, write)))
    throw new CoppiceError(
      'forbidden',
      'This request writes records or fields that your role may not write.',
    );
  const isEmpty = effect.changes.length + effect.records.length === 0;
  const isBulkWrite = !via && ['update', 'delete'].includes(writes[0].kind);
  if (isEmpty && !hasFailed && isBulkWrite) return {};

  const [id, now] = [randomUUID(), Date.now()];
  const [createdAt, expiresAt] = [now, now + settings.expiresInMs].map(time => new Date(time).toISOString());
  const head: ProposalHead = {
    id,
    status: 'pending',
    createdAt,
    expiresAt,
    proposer,
    reason,
    collection,
    via,
    isPartial,
    writes,
  };
  const content: SealedRequest = { proposer: settings.describeProposer(call.caller), request, formValues };
  const [json, sealed] = [effectToJson(effect, writes), await seal(content, settings.secrets[0], id)];
  const maxBytes = Math.min(MAX_BYTES, Math.floor(stack.limits.readSize / 2));
  if (Buffer.byteLength(json) + sealed.length > maxBytes) throw tooLargeError(`${maxBytes} bytes`);

  const view = new ProposalView(rights, call, head, effectFromJson(stack.catalog, json, writes));
  const proposal = await view.show();
  await store.create(call, head, json, sealed);
  await notify(approvals, call, head);
  return { proposal, refusal };
}
