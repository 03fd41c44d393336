import { Pencil, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { ActionMenu } from '../actions/action-menu';
import { hasStatus } from '../api/api-error';
import type { Row } from '../api/types';
import { fieldList, pathOf } from '../api/urls';
import { useRead } from '../api/use-read';
import { useReview } from '../changes/use-review';
import { ChartCard } from '../dashboard/chart-card';
import { listable } from '../list/columns';
import { PageHead } from '../parts/page-head';
import { Empty, Pending } from '../parts/states';
import { toast } from '../parts/toasts';
import { nameOf, pathsOf } from '../schema/records';
import { useCatalog } from '../schema/use-catalog';
import { backToList, recordPage, useAddressed, useCollection } from '../shell/pages';
import { TIMEZONE } from '../values/timezone';
import { HistoryTab } from './history-tab';
import { RecordFields } from './record-fields';
import { RecordTabs } from './record-tabs';

export function RecordPage(): ReactNode {
  const collection = useCollection();
  const { id } = useAddressed();
  const { hasHistory } = useCatalog();
  const navigate = useNavigate();
  const review = useReview();
  const path = pathOf(collection.name, id);
  const query = useRead<Row>(path, {
    fields: fieldList(listable(collection).flatMap(pathsOf)),
    timezone: TIMEZONE,
  });
  const trail = [backToList(collection)];

  if (hasStatus(query.error, 404)) {
    return (
      <div className="page">
        <PageHead title={`${collection.noun} ${id}`} trail={trail} />
        <Empty
          title="This record is not there"
          hint="It may have been deleted, or lie outside what your role can see."
        />
        {hasHistory && <HistoryTab collection={collection} id={id} />}
      </div>
    );
  }
  if (!query.data || (query.error && !hasStatus(query.error, 401))) return <Pending query={query} />;
  const { data: record, etag } = query.data;
  const name = nameOf(collection, record);

  function remove(): void {
    review.start({
      title: `Delete ${name}`,
      verb: 'Delete',
      request: { method: 'DELETE', path, etag },
      subject: { collection: collection.name, id },
      onDone() {
        toast(
          `Deleted ${name}.`,
          hasHistory ? { label: 'History', to: recordPage(collection, id) } : undefined,
        );
        void navigate(backToList(collection).to, { replace: true });
      },
    });
  }

  return (
    <div className="page">
      <PageHead title={name} trail={trail}>
        <ActionMenu
          collection={collection}
          scopes={['Single', 'Bulk']}
          target={{ ids: [id], timezone: TIMEZONE }}
          about={name}
        />
        {collection.allow.delete && (
          <button className="button" onClick={remove}>
            <Trash2 /> Delete
          </button>
        )}
        {collection.allow.update && (
          <Link to={`${recordPage(collection, id)}/edit`} className="button primary">
            <Pencil /> Edit
          </Link>
        )}
      </PageHead>
      <RecordFields collection={collection} record={record} path={path} />
      {collection.charts.length > 0 && (
        <div className="charts">
          {collection.charts.map(chart => (
            <ChartCard key={chart} name={chart} path={pathOf(collection.name, chart, id)} />
          ))}
        </div>
      )}
      <RecordTabs collection={collection} record={record} />
      {review.dialog}
    </div>
  );
}
