import { X } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent } from 'react';
import { Link, useLocation } from 'react-router';
import { proposalUrl } from '../../catalog/page-urls';
import { useCatalog } from '../../hooks/use-catalog';
import { describeOutcome, titleOf } from './describe-proposal';
import { useOwnOutcomes } from './use-own-outcomes';
import './approvals.css';

const TONES: Record<string, string | undefined> = { approved: 'success', expired: 'info' };

/** Tells the user what became of their proposals, one at a time. Unlike a toast, it stays until it is dismissed. */
export default function DecisionNotice(): ReactNode {
  const catalog = useCatalog();
  const { pathname } = useLocation();
  const { unseen, dismiss } = useOwnOutcomes();
  const proposal = unseen.at(0);

  // A proposal's own page says the same.
  const openId = unseen.find(({ id }) => proposalUrl(id) === pathname)?.id;
  const onOpen = useEffectEvent((id: string) => dismiss([id]));
  useEffect(() => void (openId && onOpen(openId)), [openId]);

  function close(ids: string[]): void {
    dismiss(ids);
    if (ids.length === unseen.length) document.querySelector('main')?.focus();
  }

  return (
    <aside aria-label="Your proposals" aria-live="polite">
      {proposal && (
        <div className={`alert decision-notice ${TONES[proposal.status] ?? 'warning'}`}>
          <div>
            <p>
              Your proposal <Link to={proposalUrl(proposal.id)}>{titleOf(catalog, proposal)}</Link>{' '}
              {describeOutcome(proposal)}.
            </p>
            {proposal.decision?.comment && <p className="remark">“{proposal.decision.comment}”</p>}
            {unseen.length > 1 && (
              <button className="link-button" onClick={() => close(unseen.map(({ id }) => id))}>
                Dismiss this and {unseen.length - 1} more
              </button>
            )}
          </div>
          <button
            className="button ghost icon"
            aria-label="Dismiss the notice"
            onClick={() => close([proposal.id])}
          >
            <X />
          </button>
        </div>
      )}
    </aside>
  );
}
