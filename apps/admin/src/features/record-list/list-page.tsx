import { Plus } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useEffect } from 'react';
import { Link, useLocation } from 'react-router';
import { encodePath } from '../../api/urls';
import { saveListQuery } from '../../catalog/page-urls';
import { EmptyState } from '../../components/empty-state';
import { Loading } from '../../components/loading';
import { PageHeader } from '../../components/page-header';
import { formatTotal } from '../../hooks/use-count';
import { useCollection } from '../../hooks/use-route';
import { inSentence, pluralOf } from '../../lib/labels';
import { ActionMenu } from '../actions/action-menu';
import { statusOf } from '../board/status';
import { BulkBar } from '../bulk/bulk-bar';
import { useSelection } from '../bulk/use-selection';
import { visibleColumns } from '../record-table/columns';
import { PaginatedTable } from '../record-table/paginated-table';
import { useListState } from '../record-table/use-list-state';
import { filterParameters, isFiltered, useRecords } from '../record-table/use-records';
import { isSummable } from '../totals/measures';
import { ListMenu } from './list-menu';
import { ListToolbar } from './list-toolbar';

const Board = lazy(async () => ({ default: (await import('../board/board')).Board }));
const ListChart = lazy(async () => ({ default: (await import('../list-chart/list-chart')).ListChart }));
const TotalCells = lazy(async () => ({ default: (await import('../totals/total-cells')).TotalCells }));

export function ListPage(): ReactNode {
  const collection = useCollection();
  const view = useListState(collection);
  const columns = visibleColumns(collection, view.columns);
  const status = view.board ? statusOf(collection) : undefined;
  const records = useRecords(encodePath(collection.name), collection, columns, view, !status);
  const selection = useSelection(collection, view, records);
  const table = { collection, columns, view };
  const { count } = records;
  const noun = isFiltered(view) ? 'match' : 'record';
  const { search } = useLocation();
  useEffect(() => saveListQuery(collection, search), [collection, search]);

  const create = collection.allow.create && (
    <Link to="new" className="button primary">
      <Plus /> New {inSentence(collection.noun)}
    </Link>
  );
  const hasTotals = view.totals && columns.some(isSummable);
  const totals = (decimals: number[]): ReactNode => (
    <Suspense>
      <TotalCells {...table} decimals={decimals} />
    </Suspense>
  );
  const empty = (
    <EmptyState
      title="No records yet"
      hint={collection.allow.create ? 'Add the first one, or bring many in from a file.' : undefined}
    >
      {collection.allow.create && (
        <Link to="import" className="button">
          Import from CSV or Excel
        </Link>
      )}
    </EmptyState>
  );

  return (
    <div className="page list-page">
      <PageHeader
        title={collection.label}
        subtitle={count && `${formatTotal(count)} ${count.value === 1 ? noun : pluralOf(noun)}`}
      >
        <ActionMenu
          collection={collection}
          scopes={['Global']}
          targetBody={filterParameters(view)}
          targetLabel={collection.label}
        />
        <ListMenu {...table} />
        {create}
      </PageHeader>
      <ListToolbar {...table} />
      {view.chart && (
        <Suspense>
          <ListChart {...table} />
        </Suspense>
      )}
      {status ? (
        <Suspense fallback={<Loading />}>
          <Board {...table} status={status} />
        </Suspense>
      ) : (
        <PaginatedTable
          {...table}
          records={records}
          selection={selection}
          footer={hasTotals ? totals : undefined}
          empty={empty}
        />
      )}
      {!status && selection?.target && (
        <BulkBar
          collection={collection}
          selection={selection}
          target={selection.target}
          isDeleted={view.segment === collection.softDelete?.segment}
        />
      )}
    </div>
  );
}
