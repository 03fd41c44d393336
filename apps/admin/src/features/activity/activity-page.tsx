import { Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import { NotFoundPage } from '../../components/not-found-page';
import { PageHeader } from '../../components/page-header';
import { useCatalog } from '../../hooks/use-catalog';
import { formatInstant } from '../../lib/dates';
import { humanize } from '../../lib/labels';
import { ApprovedBy } from '../changes/approved-by';
import { personOf, viaLabel } from '../changes/describe-origin';
import { mayRevert } from '../changes/may-revert';
import { revertWrite } from '../changes/revert-write';
import { useWriteReview } from '../changes/use-write-review';
import { RequestChanges, useRequestChanges } from './request-changes';
import { RequestList } from './request-list';

function OneRequest({ changeId }: { changeId: string }): ReactNode {
  const catalog = useCatalog();
  const changes = useRequestChanges(changeId).data;
  const first = changes?.at(0);
  const review = useWriteReview();
  const title = first ? (viaLabel(first) ?? humanize(first.action)) : 'Request';
  const labels = { title: `Undo: ${title}`, confirmLabel: 'Undo' };
  return (
    <div className="activity-page">
      <PageHeader
        title={title}
        breadcrumbs={[{ label: 'Activity', to: '/activity' }]}
        subtitle={
          first && (
            <>
              {[personOf(first), formatInstant(first.at, true)].filter(Boolean).join(', ')}
              {first.approval && (
                <>
                  , <ApprovedBy approval={first.approval} />
                </>
              )}
            </>
          )
        }
      >
        {first && mayRevert(catalog, { changes }) && (
          <button
            className="button"
            onClick={() => review.start(revertWrite(changeId, { collection: first.collection }, labels))}
          >
            <Undo2 /> Undo…
          </button>
        )}
      </PageHeader>
      <div className="activity-body">
        <RequestChanges changeId={changeId} />
      </div>
      {review.dialog}
    </div>
  );
}

/** The requests in the history, or the one that the address names. */
export function ActivityPage(): ReactNode {
  const { hasHistory } = useCatalog();
  const changeId = useSearchParams()[0].get('request');
  if (!hasHistory) return <NotFoundPage />;
  return changeId ? <OneRequest key={changeId} changeId={changeId} /> : <RequestList />;
}
