import type { ReactNode } from 'react';
import { EmptyState } from '../../components/empty-state';
import { Loading } from '../../components/loading';
import { QueryError } from '../../components/query-fallback';
import { type CellEditing, useCellEditing } from '../cells/use-cell-editing';
import { startTrail } from '../record-steps/trail';
import { Pagination } from './pagination';
import { RecordTable, type TableProps } from './record-table';
import { isFiltered, isFirstPage, type RecordsResult } from './use-records';

interface Props extends TableProps {
  records: RecordsResult;
  /** Shown if the unfiltered list has no records. */
  empty: ReactNode;
}

/** A page of records with its pagination, or the loading, error or empty state. */
export function PaginatedTable(props: Props): ReactNode {
  const { collection, view, records } = props;
  const { editing, editor } = useCellEditing(collection, view.segment, records.query.isFetching);
  return (
    <>
      <TableOrFallback {...props} editing={editing} />
      {editor}
    </>
  );
}

function TableOrFallback({ records, empty, ...table }: Props & { editing: CellEditing }): ReactNode {
  const { query, exactMatches, source } = records;
  const { collection, view } = table;
  const clear = (
    <button className="button" onClick={() => view.update({ search: '', filter: '', segment: '', sort: '' })}>
      Show all records
    </button>
  );

  if (exactMatches.length > 0) {
    return (
      <>
        <div className="list-body" tabIndex={0} role="group" aria-label="Exact matches">
          <RecordTable
            {...table}
            selection={undefined}
            footer={undefined}
            rows={exactMatches}
            onOpen={() => startTrail(collection, source, [])}
          />
          {query.error && <QueryError query={query} />}
        </div>
        <div className="pagination">
          <p role="status">
            Exact matches. {query.error ? 'There may be others.' : 'Still searching for others…'}
          </p>
        </div>
      </>
    );
  }
  if (query.error) {
    return (
      <div className="list-body">
        <QueryError query={query} />
        {(isFiltered(view) || view.sort || view.cursor) && <div className="query-error">{clear}</div>}
      </div>
    );
  }
  if (!query.data || (query.isPlaceholderData && query.data.data.length === 0)) return <Loading />;
  if (query.data.data.length > 0) {
    return (
      <>
        <div
          className="list-body"
          key={view.cursor || view.page}
          aria-busy={query.isPlaceholderData}
          tabIndex={0}
          role="group"
          aria-label="Records"
        >
          <RecordTable
            {...table}
            rows={query.data.data}
            onOpen={() => startTrail(collection, source, query.isPlaceholderData ? [] : [query.data])}
          />
        </div>
        <Pagination view={view} records={records} />
      </>
    );
  }
  if (!isFirstPage(view)) {
    return (
      <EmptyState title="This page is past the end">
        <button className="button" onClick={() => view.update({ cursor: '' })}>
          Go to the first page
        </button>
      </EmptyState>
    );
  }
  if (!isFiltered(view)) return empty;
  return (
    <EmptyState title="Nothing matches" hint="Try fewer words or a wider filter.">
      {clear}
    </EmptyState>
  );
}
