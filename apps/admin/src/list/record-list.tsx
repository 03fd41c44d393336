import type { ReactNode } from 'react';
import { Empty, Failure, Loading } from '../parts/states';
import { Pager } from './pager';
import { RecordTable, type TableProps } from './record-table';
import { isNarrowed, type Records } from './use-records';

interface Props extends TableProps {
  records: Records;
  /** For a list that has no records at all. */
  empty: ReactNode;
}

/** A page of records, or whatever must be said in its place. */
export function RecordList({ records, empty, ...table }: Props): ReactNode {
  const { query } = records;
  const { view } = table;
  const clear = (
    <button className="button" onClick={() => view.update({ search: '', filter: '', segment: '', sort: '' })}>
      Show all records
    </button>
  );

  if (query.error) {
    return (
      <div className="list-body">
        <Failure query={query} />
        {(isNarrowed(view) || view.sort) && <div className="failure">{clear}</div>}
      </div>
    );
  }
  if (!query.data || (query.isPlaceholderData && query.data.data.length === 0)) return <Loading />;
  if (query.data.data.length > 0) {
    return (
      <>
        <div
          className="list-body"
          key={view.page}
          aria-busy={query.isPlaceholderData}
          tabIndex={0}
          role="group"
          aria-label="Records"
        >
          <RecordTable {...table} rows={query.data.data} />
        </div>
        <Pager view={view} records={records} />
      </>
    );
  }
  if (view.page > 1) {
    return (
      <Empty title="This page is past the end">
        <button className="button" onClick={() => view.update({ page: 1 })}>
          Go to the first page
        </button>
      </Empty>
    );
  }
  if (!isNarrowed(view)) return empty;
  return (
    <Empty title="Nothing matches" hint="Try fewer words or a wider filter.">
      {clear}
    </Empty>
  );
}
