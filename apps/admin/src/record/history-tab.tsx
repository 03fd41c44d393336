import { useInfiniteQuery } from '@tanstack/react-query';
import { Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { hasStatus } from '../api/api-error';
import { request } from '../api/request';
import type { Caller, Change } from '../api/types';
import { pathOf } from '../api/urls';
import { ChangeMark, PAST } from '../changes/change-mark';
import { DiffTable } from '../changes/diff-table';
import { useReview } from '../changes/use-review';
import { Empty, Pending } from '../parts/states';
import { toast } from '../parts/toasts';
import type { Collection } from '../schema/catalog';
import { labelOf } from '../schema/labels';
import { formatInstant } from '../values/dates';

interface Entry extends Pick<Change, 'action' | 'before' | 'after'> {
  changeId: string;
  at: string;
  caller: Caller | null;
}

/** The right that it takes to undo each kind of change. */
const UNDOING = { create: 'delete', update: 'update', delete: 'create' } as const;

export function HistoryTab({ collection, id }: { collection: Collection; id: string }): ReactNode {
  const path = `-/${pathOf('history', collection.name, id)}`;
  const review = useReview();
  const query = useInfiniteQuery({
    queryKey: ['data', path],
    queryFn: ({ pageParam }) => request<Entry[]>({ path, parameters: { cursor: pageParam } }),
    initialPageParam: '',
    getNextPageParam: page => page.meta.nextCursor,
  });
  if (hasStatus(query.error, 404)) return null;
  if (!query.data) return <Pending query={query} />;
  const entries = query.data.pages.flatMap(page => page.data);
  if (entries.length === 0 && !query.hasNextPage) {
    return (
      <Empty title="No changes yet" hint="Edits to this record will be listed here, and can be reverted." />
    );
  }

  function revert({ changeId, at }: Entry): void {
    review.start({
      title: `Revert the change of ${formatInstant(at, true)}`,
      verb: 'Revert',
      request: { method: 'POST', path: `-/${pathOf('history', 'revert', changeId)}` },
      subject: { collection: collection.name, id },
      onDone: () => toast('Reverted.'),
    });
  }

  return (
    <div className="history">
      <ol className="stem" aria-label="History">
        {entries.map((entry, index) => {
          const who = entry.caller?.email ?? entry.caller?.id ?? entry.caller?.role;
          return (
            <li key={`${entry.changeId} ${index}`}>
              <ChangeMark action={entry.action} />
              <div className="change-card">
                <div className="history-head">
                  <p>
                    <strong>{labelOf(PAST[entry.action])}</strong> {who !== undefined && `by ${who}`}
                  </p>
                  <time title={entry.at}>{formatInstant(entry.at, true)}</time>
                  {collection.allow[UNDOING[entry.action]] && (
                    <button className="button quiet" onClick={() => revert(entry)}>
                      <Undo2 /> Revert
                    </button>
                  )}
                </div>
                <DiffTable collection={collection} before={entry.before} after={entry.after} />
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
