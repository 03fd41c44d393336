import type { HistoryEntryJson } from '@coppice/agent/contract';
import { useInfiniteQuery } from '@tanstack/react-query';
import { Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { hasStatus } from '../../api/api-error';
import { request } from '../../api/request';
import { encodePath } from '../../api/urls';
import type { Collection } from '../../catalog/catalog';
import { requestUrl } from '../../catalog/page-urls';
import { EmptyState } from '../../components/empty-state';
import { QueryFallback } from '../../components/query-fallback';
import { useCatalog } from '../../hooks/use-catalog';
import { formatInstant } from '../../lib/dates';
import { humanize } from '../../lib/labels';
import { ApprovedBy } from '../changes/approved-by';
import { ChangeIcon } from '../changes/change-icon';
import { verbOf } from '../changes/change-verb';
import { personOf, viaLabel } from '../changes/describe-origin';
import { DiffTable } from '../changes/diff-table';
import { mayRevert } from '../changes/may-revert';
import { revertWrite } from '../changes/revert-write';
import { useWriteReview } from '../changes/use-write-review';

export function HistoryTab({ collection, id }: { collection: Collection; id: string }): ReactNode {
  const path = `-/${encodePath('history', collection.name, id)}`;
  const catalog = useCatalog();
  const review = useWriteReview();
  const query = useInfiniteQuery({
    queryKey: ['data', path],
    queryFn: ({ pageParam }) => request<HistoryEntryJson[]>({ path, parameters: { cursor: pageParam } }),
    initialPageParam: '',
    getNextPageParam: page => page.meta.nextCursor,
  });
  if (hasStatus(query.error, 404)) return null;
  if (!query.data) return <QueryFallback query={query} />;
  const entries = query.data.pages.flatMap(page => page.data);
  if (entries.length === 0 && !query.hasNextPage) {
    return (
      <EmptyState
        title="No changes yet"
        hint="Edits to this record will be listed here, and can be reverted."
      />
    );
  }

  function revert({ changeId, at, secrets }: HistoryEntryJson): void {
    const labels = { title: `Revert the change of ${formatInstant(at, true)}`, confirmLabel: 'Revert' };
    review.start(revertWrite(changeId, { collection: collection.name, id, secrets }, labels));
  }

  return (
    <div className="history">
      <ol className="timeline" aria-label="History">
        {entries.map((entry, index) => {
          const author = personOf(entry);
          const via = viaLabel(entry);
          // The verb already says what soft delete's own action did.
          const title =
            via && via !== collection.softDelete?.action ? via : humanize(verbOf(collection, entry));
          return (
            <li key={`${entry.changeId} ${index}`}>
              <ChangeIcon action={entry.action} />
              <div className="change-card">
                <div className="history-header">
                  <p>
                    <strong>{title}</strong> {author !== undefined && `by ${author}`}
                    {entry.approval && (
                      <>
                        , <ApprovedBy approval={entry.approval} />
                      </>
                    )}
                    {entry.via?.type === 'revert' && (
                      <>
                        , of <Link to={requestUrl(entry.via.changeIds[0])}>an earlier request</Link>
                      </>
                    )}
                  </p>
                  <Link to={requestUrl(entry.changeId)} title="See all that this request changed">
                    <time dateTime={entry.at}>{formatInstant(entry.at, true)}</time>
                  </Link>
                  {mayRevert(catalog, { changes: [{ ...entry, collection: collection.name }] }) && (
                    <button className="button ghost" onClick={() => revert(entry)}>
                      <Undo2 /> Revert
                    </button>
                  )}
                </div>
                <DiffTable
                  collection={collection}
                  before={entry.before}
                  after={entry.after}
                  secrets={entry.secrets}
                />
              </div>
            </li>
          );
        })}
      </ol>
      {query.hasNextPage && (
        <button className="button" aria-busy={query.isFetching} onClick={() => void query.fetchNextPage()}>
          Show earlier changes
        </button>
      )}
      {review.dialog}
    </div>
  );
}
