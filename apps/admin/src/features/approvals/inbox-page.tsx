import type { ProposalJson } from '@coppice/agent/contract';
import { type ReactNode, useEffect } from 'react';
import { Link, useSearchParams } from 'react-router';
import { APPROVALS_KEY, queryClient } from '../../api/query-client';
import { proposalUrl } from '../../catalog/page-urls';
import { EmptyState } from '../../components/empty-state';
import { NotFoundPage } from '../../components/not-found-page';
import { PageHeader } from '../../components/page-header';
import { QueryFallback } from '../../components/query-fallback';
import { ShowMore } from '../../components/show-more';
import { useCatalog } from '../../hooks/use-catalog';
import { useCursorPages } from '../../hooks/use-cursor-pages';
import { formatCount } from '../../lib/labels';
import { groupChanges, totalOf } from '../changes/group-changes';
import { type Box, BOXES } from './boxes';
import { proposerOf, titleOf } from './describe-proposal';
import { LIST_PATH } from './polling';
import { StatusBadge } from './status-badge';
import { Time } from './time';
import './approvals.css';

const PAGE_SIZE = 25;

function ProposalRow({ proposal }: { proposal: ProposalJson }): ReactNode {
  const catalog = useCatalog();
  const { id, status, reason, createdAt, expiresAt, isPartial } = proposal;
  const groups = groupChanges(catalog, proposal);
  const size = `${groups.some(group => group.isLowerBound) ? 'at least ' : ''}${formatCount(totalOf(groups), 'change')}`;
  return (
    <li className="proposal-row">
      <Link to={proposalUrl(id)}>{titleOf(catalog, proposal)}</Link>
      <StatusBadge status={status} />
      {reason && <p className="remark">{reason}</p>}
      <p className="muted">
        {proposerOf(proposal)}, <Time value={createdAt} isCompact /> ·{' '}
        {isPartial ? 'effect not fully known' : size}
        {status === 'pending' && (
          <>
            {' '}
            · expires <Time value={expiresAt} isCompact />
          </>
        )}
      </p>
    </li>
  );
}

function ProposalList({ box: { label, parameters, keep, empty } }: { box: Box }): ReactNode {
  const limit = Math.min(PAGE_SIZE, useCatalog().limits.pageSize);
  const query = useCursorPages<ProposalJson>(LIST_PATH, { ...parameters, limit }, keep);
  // The sidebar's count must not lag behind the list.
  useEffect(
    () => void queryClient.invalidateQueries({ queryKey: APPROVALS_KEY }, { cancelRefetch: false }),
    [],
  );
  if (!query.data) return <QueryFallback query={query} />;
  return (
    <div className="activity-body">
      {query.data.length > 0 ? (
        <ol className="requests proposals" aria-label={label}>
          {query.data.map(proposal => (
            <ProposalRow key={proposal.id} proposal={proposal} />
          ))}
        </ol>
      ) : (
        !query.hasNextPage && <EmptyState {...empty} />
      )}
      <ShowMore query={query} label="Show earlier proposals" />
    </div>
  );
}

export function InboxPage(): ReactNode {
  const [parameters, setParameters] = useSearchParams();
  const boxes = Object.entries(BOXES);
  const [current, box] = boxes.find(([name]) => name === parameters.get('show')) ?? boxes[0];
  if (!useCatalog().hasApprovals) return <NotFoundPage />;
  return (
    <div className="page">
      <PageHeader title="Approvals" />
      <div className="tabs" role="group" aria-label="Proposals">
        {boxes.map(([name, { label }]) => (
          <button key={name} aria-pressed={name === current} onClick={() => setParameters({ show: name })}>
            {label}
          </button>
        ))}
      </div>
      <ProposalList key={current} box={box} />
    </div>
  );
}
