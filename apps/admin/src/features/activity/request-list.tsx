import type { RequestJson } from '@coppice/agent/contract';
import { Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { ErrorAlert } from '../../components/alerts';
import { EmptyState } from '../../components/empty-state';
import { PageHeader } from '../../components/page-header';
import { QueryFallback } from '../../components/query-fallback';
import { ShowMore } from '../../components/show-more';
import { useCursorPages } from '../../hooks/use-cursor-pages';
import { formatCount } from '../../lib/labels';
import { personOf } from '../changes/describe-origin';
import { useWriteReview } from '../changes/use-write-review';
import { FilterBar } from './filter-bar';
import { hasFilters, useFilters } from './filters';
import { RequestRow } from './request-row';
import { undoWrite } from './undo-write';
import { useRequestSelection } from './use-request-selection';

export function RequestList(): ReactNode {
  const [filters, changeFilters] = useFilters();
  const query = useCursorPages<RequestJson>('-/history', filters);
  const selection = useRequestSelection(filters);
  const review = useWriteReview();
  const requests = query.data ?? [];
  const people = [...new Set(requests.flatMap(request => personOf(request) ?? []))];
  const isAllSelected = requests.length > 0 && requests.every(selection.has);
  const clear = (): void => selection.set([]);

  function renderList(): ReactNode {
    if (!query.data) return <QueryFallback query={query} />;
    if (requests.length === 0 && query.hasNextPage)
      return <p className="muted">Nothing matches in the newest part of the history.</p>;
    if (requests.length === 0) {
      return hasFilters(filters) ? (
        <EmptyState title="No requests match" />
      ) : (
        <EmptyState
          title="No changes yet"
          hint="Edits, actions and imports will be listed here, and can be undone."
        />
      );
    }
    return (
      <>
        <label className="checkbox-label">
          <input
            type="checkbox"
            checked={isAllSelected}
            aria-busy={selection.isSearching}
            onChange={() =>
              isAllSelected
                ? clear()
                : query.hasNextPage
                  ? selection.selectMatching()
                  : selection.set(requests)
            }
          />
          Select all that match{' '}
          {selection.isSearching && (
            <span className="muted" role="status">
              Finding them…
            </span>
          )}
        </label>
        <ErrorAlert error={selection.error} />
        <ol className="requests" aria-label="Requests">
          {requests.map(request => (
            <RequestRow
              key={request.changeId}
              request={request}
              isSelected={selection.has(request)}
              onToggle={() => selection.toggle(request)}
              onPickPerson={person => changeFilters({ person })}
            />
          ))}
        </ol>
      </>
    );
  }

  return (
    <div className="activity-page">
      <PageHeader title="Activity" />
      <FilterBar filters={filters} people={people} onChange={changeFilters} />
      <div className="activity-body">
        {renderList()}
        {query.data && <ShowMore query={query} label="Show earlier requests" />}
      </div>
      {selection.requests.length > 0 && (
        <div className="bulk-bar" role="region" aria-label="Selection">
          <strong role="status">{formatCount(selection.requests.length, 'request')} selected</strong>
          <span className="spacer" />
          <button className="button ghost" onClick={clear}>
            Deselect
          </button>
          <button className="button" onClick={() => review.start(undoWrite(selection.requests, clear))}>
            <Undo2 /> Undo…
          </button>
        </div>
      )}
      {review.dialog}
    </div>
  );
}
