import type { ProposalJson } from '@coppice/agent/contract';
import { useMutation, useQuery } from '@tanstack/react-query';
import { Check, Undo2, X } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { useParams } from 'react-router';
import { errorBodyOf, hasStatus } from '../../api/api-error';
import { APPROVALS_KEY, invalidateData, queryClient } from '../../api/query-client';
import { request } from '../../api/request';
import { encodePath } from '../../api/urls';
import { ErrorAlert } from '../../components/alerts';
import { EmptyState } from '../../components/empty-state';
import { NotFoundPage } from '../../components/not-found-page';
import { PageHeader } from '../../components/page-header';
import { QueryError, QueryFallback } from '../../components/query-fallback';
import { useCatalog } from '../../hooks/use-catalog';
import { DecisionDialog, type Verdict } from './decision-dialog';
import { titleOf } from './describe-proposal';
import { ProposalEffect } from './proposal-effect';
import { ProposalFacts } from './proposal-facts';
import { ProposalOutcome } from './proposal-outcome';
import { StatusBadge } from './status-badge';
import './approvals.css';

const BREADCRUMBS = [{ label: 'Approvals', to: '/approvals' }];
const RUNNING_POLL_MS = 15_000;

/** A refusal that another try would not get past, in a sentence to go before the server's own. */
function explainRefusal(error: Error | null): string | undefined {
  const { code } = errorBodyOf(error);
  if (code === 'proposal_outdated') return 'This proposal is out of date.';
  if (code === 'proposal_closed') return 'This proposal was closed meanwhile.';
  return hasStatus(error, 403) ? 'This is not allowed.' : undefined;
}

function Proposal({ id }: { id: string }): ReactNode {
  const catalog = useCatalog();
  const path = `-/${encodePath('approvals', id)}`;
  const queryKey = ['data', path];
  const outcome = useRef<HTMLDivElement>(null);
  const [verdict, setVerdict] = useState<Verdict>();
  const query = useQuery({
    queryKey,
    queryFn: async ({ signal }) => (await request<ProposalJson>({ path, signal })).data,
    refetchOnWindowFocus: ({ state }) => state.data?.status === 'pending',
    refetchInterval: ({ state }) => state.data?.status === 'running' && RUNNING_POLL_MS,
  });

  function showOutcome(): void {
    setVerdict(undefined);
    // The button that opened the dialog may be gone. The delay lets the dialog restore the focus first.
    setTimeout(() => outcome.current?.focus(), 50);
  }

  const deciding = useMutation({
    mutationFn: (comment: string) =>
      request<ProposalJson>(
        verdict === 'withdraw'
          ? { method: 'DELETE', path }
          : { method: 'POST', path: `${path}/${verdict}`, body: { comment } },
      ),
    onSuccess({ data }) {
      queryClient.setQueryData(queryKey, data);
      showOutcome();
    },
    onError: error => explainRefusal(error) && showOutcome(),
    // A request that failed, or got no answer, may have changed the status and the records too.
    onSettled() {
      invalidateData();
      void queryClient.invalidateQueries({ queryKey: APPROVALS_KEY });
    },
  });

  function ask(next?: Verdict): void {
    deciding.reset();
    setVerdict(next);
  }

  const proposal = hasStatus(query.error, 404) ? undefined : query.data;
  if (!proposal && !hasStatus(query.error, 404)) return <QueryFallback query={query} />;
  const title = proposal ? titleOf(catalog, proposal) : 'Proposal';
  const isPending = proposal?.status === 'pending';
  const openVerdict = isPending ? verdict : undefined;

  return (
    <div className="page">
      <PageHeader
        title={title}
        breadcrumbs={BREADCRUMBS}
        subtitle={proposal && <StatusBadge status={proposal.status} />}
      >
        {isPending && proposal.isOwn && (
          <button className="button" onClick={() => ask('withdraw')}>
            <Undo2 /> Withdraw…
          </button>
        )}
        {proposal?.canDecide && (
          <>
            <button className="button" onClick={() => ask('reject')}>
              <X /> Reject…
            </button>
            <button className="button primary" onClick={() => ask('approve')}>
              <Check /> Approve…
            </button>
          </>
        )}
      </PageHeader>
      {proposal && query.error && <QueryError query={query} />}
      <div className="section proposal">
        <div ref={outcome} className="proposal-outcome" tabIndex={-1} role="group" aria-label="Outcome">
          {!openVerdict && <ErrorAlert title={explainRefusal(deciding.error)} error={deciding.error} />}
          {proposal && !proposal.canDecide && <ProposalOutcome proposal={proposal} />}
        </div>
        {proposal ? (
          <>
            <ProposalFacts proposal={proposal} />
            <ProposalEffect proposal={proposal} />
          </>
        ) : (
          <EmptyState
            title="This proposal is not there"
            hint="Only who made it, and those who could decide on it, can see it. It may also have been deleted."
          />
        )}
      </div>
      {openVerdict && (
        <DecisionDialog
          verdict={openVerdict}
          title={title}
          isPartial={proposal?.isPartial}
          error={deciding.error}
          isBusy={deciding.isPending}
          onConfirm={deciding.mutate}
          onClose={() => ask(undefined)}
        />
      )}
    </div>
  );
}

export function ProposalPage(): ReactNode {
  const { id = '' } = useParams();
  return useCatalog().hasApprovals ? <Proposal key={id} id={id} /> : <NotFoundPage />;
}
