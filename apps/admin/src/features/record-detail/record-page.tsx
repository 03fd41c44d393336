import { Pencil, Trash2, Undo2 } from 'lucide-react';
import { lazy, type ReactNode, Suspense } from 'react';
import { Link, useNavigate } from 'react-router';
import { hasStatus } from '../../api/api-error';
import { encodePath } from '../../api/urls';
import { listBreadcrumb, recordUrl } from '../../catalog/page-urls';
import { displayNameOf, hasSecret, idOf } from '../../catalog/records';
import { WarningAlert } from '../../components/alerts';
import { EmptyState } from '../../components/empty-state';
import { PageHeader } from '../../components/page-header';
import { QueryFallback } from '../../components/query-fallback';
import { useCatalog } from '../../hooks/use-catalog';
import { useCollection, useRouteParams } from '../../hooks/use-route';
import { TIMEZONE } from '../../lib/timezone';
import { ActionMenu } from '../actions/action-menu';
import { countDeleted, describeDelete } from '../changes/describe-delete';
import type { WriteSubject } from '../changes/pending-write';
import { restoreWrite } from '../changes/restore-write';
import { useWriteReview } from '../changes/use-write-review';
import { DuplicateLink } from '../duplicate/duplicate-link';
import { RecordSteps } from '../record-steps/record-steps';
import { HistoryTab } from './history-tab';
import { RecordFields } from './record-fields';
import { RecordTabs } from './record-tabs';
import { useRecord } from './use-record';

/** Few records have charts, and their code is large. */
const ChartCard = lazy(async () => ({ default: (await import('../charts/chart-card')).ChartCard }));

export function RecordPage(): ReactNode {
  const collection = useCollection();
  const { id } = useRouteParams();
  const catalog = useCatalog();
  const { hasHistory } = catalog;
  const navigate = useNavigate();
  const review = useWriteReview();
  const path = encodePath(collection.name, id);
  const { query, segment } = useRecord(collection, id);
  const isDeleted = segment !== undefined;
  const breadcrumbs = [listBreadcrumb(collection)];

  if (hasStatus(query.error, 404)) {
    return (
      <div className="page">
        <PageHeader
          title={hasSecret(collection, collection.primaryKey) ? collection.noun : `${collection.noun} ${id}`}
          breadcrumbs={breadcrumbs}
        >
          <RecordSteps collection={collection} id={id} />
        </PageHeader>
        <EmptyState
          title="This record is not there"
          hint="It may have been deleted, or lie outside what your role can see."
        />
        {hasHistory && <HistoryTab collection={collection} id={id} />}
      </div>
    );
  }
  if (!query.data || (query.error && !hasStatus(query.error, 401))) return <QueryFallback query={query} />;
  const { data: record, etag } = query.data;
  const name = displayNameOf(collection, record);
  const targetBody = { ids: [id], segment, timezone: TIMEZONE };
  const restore = isDeleted && restoreWrite(collection, targetBody, name);

  function remove(): void {
    const subject: WriteSubject = {
      collection: collection.name,
      id: idOf(collection, record),
      action: 'delete',
      names: [name],
    };
    review.start({
      title: `Delete ${name}`,
      confirmLabel: 'Delete',
      request: { method: 'DELETE', path, etag },
      subject,
      onDone({ meta }) {
        const outcome = describeDelete(catalog, meta, subject);
        if (!collection.softDelete && countDeleted(catalog, meta, subject).updated > 0) return outcome;
        void navigate(listBreadcrumb(collection).to, { replace: true });
        return {
          ...outcome,
          link: hasHistory ? { label: 'History', to: recordUrl(collection, id) } : undefined,
        };
      },
    });
  }

  return (
    <div className="page">
      <PageHeader title={name} breadcrumbs={breadcrumbs}>
        <RecordSteps collection={collection} id={id} />
        {restore ? (
          <button className="button primary" onClick={() => review.start(restore)}>
            <Undo2 /> Restore
          </button>
        ) : (
          <ActionMenu
            collection={collection}
            scopes={['Single', 'Bulk']}
            targetBody={targetBody}
            targetLabel={name}
          />
        )}
        {!isDeleted && <DuplicateLink collection={collection} id={id} />}
        {collection.allow.delete && !isDeleted && (
          <button className="button" onClick={remove}>
            <Trash2 /> Delete
          </button>
        )}
        {collection.allow.update && !isDeleted && (
          <Link to={`${recordUrl(collection, id)}/edit`} className="button primary">
            <Pencil /> Edit
          </Link>
        )}
      </PageHeader>
      {isDeleted && (
        <div className="record-notice">
          <WarningAlert
            title="This record is deleted."
            text="It is left out of lists and relations until it is restored."
          />
        </div>
      )}
      <RecordFields collection={collection} record={record} path={path} segment={segment} />
      {!isDeleted && collection.charts.length > 0 && (
        <div className="charts">
          <Suspense>
            {collection.charts.map(chart => (
              <ChartCard key={chart} name={chart} path={encodePath(collection.name, chart, id)} />
            ))}
          </Suspense>
        </div>
      )}
      <RecordTabs collection={collection} record={record} relations={isDeleted ? [] : collection.toMany} />
      {review.dialog}
    </div>
  );
}
