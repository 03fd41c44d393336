import type { ProposalJson } from '@coppice/agent/contract';
import { Fragment, type ReactNode } from 'react';
import { Link } from 'react-router';
import { requestUrl } from '../../catalog/page-urls';
import { proposerOf } from './describe-proposal';
import { Time } from './time';

/** Who proposed it, when and why, and how it was closed. */
export function ProposalFacts({ proposal }: { proposal: ProposalJson }): ReactNode {
  const { status, proposer, createdAt, expiresAt, reason, via, decision } = proposal;
  const undone = via?.type === 'revert' ? via.changeIds : [];
  const facts: Record<string, ReactNode> = {
    'Proposed by': (
      <>
        {proposerOf(proposal)} <small className="muted">{proposer.role}</small>
      </>
    ),
    Proposed: <Time value={createdAt} />,
    Reason: reason ?? <span className="placeholder-text">none given</span>,
    Undoes: undone.length === 1 && <Link to={requestUrl(undone[0])}>an earlier request</Link>,
    Expires: status === 'pending' && <Time value={expiresAt} />,
    Expired: status === 'expired' && <Time value={expiresAt} />,
    [status === 'withdrawn' ? 'Withdrawn' : 'Decided']: decision && <Time value={decision.at} />,
    Comment: decision?.comment,
  };
  return (
    <dl className="proposal-facts">
      {Object.entries(facts).map(
        ([label, value]) =>
          value && (
            <Fragment key={label}>
              <dt>{label}</dt>
              <dd>{value}</dd>
            </Fragment>
          ),
      )}
    </dl>
  );
}
