import type { Catalog, ProposalStatus, Row } from '@coppice/core';
import type { ErrorBody, ProposalJson } from '../../contract';
import { Clipper } from './clipper';
import { refusalOf } from './error-result';
import { withChanges } from './with-changes';

const MAX_REMARK_LENGTH = 2000;

const NOTES: Record<ProposalStatus, string> = {
  pending:
    "Nothing has changed yet: this write waits for a person's approval, and is then made for you. Do not repeat the call, which would only make a second proposal. Tell the user; get_proposal shows what has become of it.",
  approved: 'A person has approved this write, and it has been made. Do not repeat it.',
  running: 'A person has approved this write, and it has begun. Do not repeat it.',
  failed:
    'A person has approved this write, but it failed, and a part of it may have been made. Tell the user.',
  rejected:
    'A person has rejected this write, and nothing was changed. Do not propose it again unless the user asks.',
  withdrawn: 'This proposal was withdrawn, and nothing was changed.',
  expired: 'Nobody decided in time, and nothing was changed.',
};

/** A write that needs approval, with the changes that were proposed. */
export function proposalResult(catalog: Catalog, proposal: ProposalJson, refusal?: ErrorBody): Row {
  const { id, status, expiresAt, decision, isPartial } = proposal;
  const clipper = new Clipper(MAX_REMARK_LENGTH);
  const head = {
    status,
    proposalId: id,
    expiresAt: status === 'pending' ? expiresAt : undefined,
    decision: decision && clipper.values(decision),
    refusal: refusal && refusalOf(refusal),
  };
  return withChanges(catalog, head, proposal, [
    NOTES[status],
    isPartial && "changes leaves out what the application's own code does.",
  ]);
}
