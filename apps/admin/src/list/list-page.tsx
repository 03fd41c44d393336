import { Plus } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { Link, useLocation } from 'react-router';
import { ActionMenu } from '../actions/action-menu';
import { pathOf } from '../api/urls';
import { BulkBar } from '../bulk/bulk-bar';
import { useSelection } from '../bulk/use-selection';
import { PageHead } from '../parts/page-head';
import { Empty } from '../parts/states';
import { counted, inSentence } from '../schema/labels';
import { noteView, useCollection } from '../shell/pages';
import { shownColumns } from './columns';
import { ListMenu } from './list-menu';
import { ListToolbar } from './list-toolbar';
import { RecordList } from './record-list';
import { useListState } from './use-list-state';
import { isNarrowed, matching, useRecords } from './use-records';

export function ListPage(): ReactNode {
  const collection = useCollection();
  const view = useListState();
  const columns = shownColumns(collection, view.columns);
  const records = useRecords(pathOf(collection.name), collection, columns, view);
  const selection = useSelection(collection, view, records);
  const table = { collection, columns, view };
  const { total } = records;
  const { search } = useLocation();
  useEffect(() => noteView(collection, search), [collection, search]);

  const create = collection.allow.create && (
    <Link to="new" className="button primary">
      <Plus /> New {inSentence(collection.noun)}
    </Link>
  );
  const empty = (
    <Empty
      title="No records yet"
      hint={collection.allow.create ? 'Add the first one, or bring many in from a file.' : undefined}
    >
      {collection.allow.create && (
        <Link to="import" className="button">
          Import from CSV
        </Link>
      )}
    </Empty>
  );

  return (
    <div className="page list-page">
      <PageHead
        title={collection.label}
        aside={total !== undefined && counted(total, isNarrowed(view) ? 'match' : 'record')}
      >
        <ActionMenu
          collection={collection}
          scopes={['Global']}
          target={matching(view)}
          about={collection.label}
        />
        <ListMenu {...table} />
        {create}
      </PageHead>
      <ListToolbar {...table} />
      <RecordList {...table} records={records} selection={selection} empty={empty} />
      {selection?.target && (
        <BulkBar collection={collection} selection={selection} target={selection.target} />
      )}
    </div>
  );
}
