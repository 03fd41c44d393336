import { Plus } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { Link, useLocation } from 'react-router';
import { encodePath } from '../../api/urls';
import { saveListQuery } from '../../catalog/page-urls';
import { EmptyState } from '../../components/empty-state';
import { PageHeader } from '../../components/page-header';
import { formatTotal } from '../../hooks/use-count';
import { useCollection } from '../../hooks/use-route';
import { inSentence, pluralOf } from '../../lib/labels';
import { ActionMenu } from '../actions/action-menu';
import { BulkBar } from '../bulk/bulk-bar';
import { useSelection } from '../bulk/use-selection';
import { visibleColumns } from '../record-table/columns';
import { PaginatedTable } from '../record-table/paginated-table';
import { useListState } from '../record-table/use-list-state';
import { filterParameters, isFiltered, useRecords } from '../record-table/use-records';
import { ListMenu } from './list-menu';
import { ListToolbar } from './list-toolbar';

export function ListPage(): ReactNode {
  const collection = useCollection();
  const view = useListState(collection);
  const columns = visibleColumns(collection, view.columns);
  const records = useRecords(encodePath(collection.name), collection, columns, view);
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
  const empty = (
    <EmptyState
      title="No records yet"
      hint={collection.allow.create ? 'Add the first one, or bring many in from a file.' : undefined}
    >
      {collection.allow.create && (
        <Link to="import" className="button">
          Import from CSV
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
      <PaginatedTable {...table} records={records} selection={selection} empty={empty} />
      {selection?.target && (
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
