import type { RequestChangeJson } from '@coppice/agent/contract';
import type { UseInfiniteQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { encodePath } from '../../api/urls';
import { requestUrl } from '../../catalog/page-urls';
import { QueryFallback } from '../../components/query-fallback';
import { ShowMore } from '../../components/show-more';
import { useCatalog } from '../../hooks/use-catalog';
import { useCursorPages } from '../../hooks/use-cursor-pages';
import { ChangeIcon } from '../changes/change-icon';
import { verbOf } from '../changes/change-verb';
import { DiffTable } from '../changes/diff-table';
import { ChangedRecord } from './changed-record';

export function useRequestChanges(changeId: string): UseInfiniteQueryResult<RequestChangeJson[]> {
  return useCursorPages(`-/${encodePath('history', changeId)}`);
}

/** What one request changed, in the order in which it did so. */
export function RequestChanges({ changeId }: { changeId: string }): ReactNode {
  const { collections } = useCatalog();
  const query = useRequestChanges(changeId);
  if (!query.data) return <QueryFallback query={query} />;
  return (
    <div className="request-changes">
      <ol className="timeline" aria-label="Changes">
        {query.data.map((change, index) => {
          const { action, before, after, secrets, via } = change;
          const collection = collections.get(change.collection);
          return (
            <li key={index}>
              <ChangeIcon action={action} />
              <div className="change-card">
                <div className="history-header">
                  <p>
                    <ChangedRecord change={change} />
                  </p>
                  <small className="muted">
                    {collection?.noun} {verbOf(collection, change)}
                    {via?.type === 'revert' && (
                      <>
                        , to undo <Link to={requestUrl(via.changeIds[0])}>an earlier request</Link>
                      </>
                    )}
                  </small>
                </div>
                <DiffTable collection={collection} before={before} after={after} secrets={secrets} />
              </div>
            </li>
          );
        })}
      </ol>
      <ShowMore query={query} label="Show more changes" />
    </div>
  );
}
