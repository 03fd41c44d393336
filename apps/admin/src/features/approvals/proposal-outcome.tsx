import type { ProposalJson, ProposalStatus } from '@coppice/agent/contract';
import { CircleCheck, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { requestUrl } from '../../catalog/page-urls';
import { useCatalog } from '../../hooks/use-catalog';
import { describeOutcome } from './describe-proposal';

const ICONS = { success: CircleCheck, info: Info, warning: TriangleAlert };

const OUTCOMES: Record<ProposalStatus, { tone: keyof typeof ICONS; text?: string }> = {
  pending: { tone: 'info', text: 'Nothing changes until someone else approves it.' },
  approved: { tone: 'success' },
  running: {
    tone: 'warning',
    text: 'If this lasts, the server was stopped on the way: part of the request may have been done, and it will not run again.',
  },
  failed: { tone: 'warning', text: 'Part of the request may have been done, and it will not run again.' },
  rejected: { tone: 'warning', text: 'Nothing was changed.' },
  withdrawn: { tone: 'info', text: 'Nothing was changed.' },
  expired: { tone: 'info', text: 'Nothing was changed.' },
};

/** Where a proposal stands, for a reader who has nothing to decide. */
export function ProposalOutcome({ proposal }: { proposal: ProposalJson }): ReactNode {
  const { hasHistory } = useCatalog();
  const { status, decision } = proposal;
  const { tone, text } = OUTCOMES[status];
  const Icon = ICONS[tone];
  const mayBeHalfDone = status === 'running' || status === 'failed';
  return (
    <div className={`alert ${tone}`}>
      <Icon />
      <div>
        <p>
          <strong>This proposal {describeOutcome(proposal)}.</strong> {text}{' '}
          {hasHistory && (decision?.changeId || mayBeHalfDone) && (
            <Link to={decision?.changeId ? requestUrl(decision.changeId) : '/activity'}>
              See what changed in Activity
            </Link>
          )}
        </p>
        {decision?.error && <p>{decision.error}</p>}
      </div>
    </div>
  );
}
