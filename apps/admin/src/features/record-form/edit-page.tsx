import type { Row } from '@coppice/agent/contract';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import { hasStatus } from '../../api/api-error';
import { type Reply, request } from '../../api/request';
import { encodePath, fieldsParameter } from '../../api/urls';
import { isUnread, writableAttributes } from '../../catalog/attributes';
import { listBreadcrumb, listUrl, recordUrl } from '../../catalog/page-urls';
import { displayNameOf, identityProjection, idOf, projectionOf } from '../../catalog/records';
import { NotFoundPage } from '../../components/not-found-page';
import { PageHeader } from '../../components/page-header';
import { QueryError, QueryFallback } from '../../components/query-fallback';
import { useOnChange } from '../../hooks/use-on-change';
import { useCollection, useRouteParams } from '../../hooks/use-route';
import type { Outcome } from '../changes/pending-write';
import { ConflictAlert, changedMeanwhile } from './conflict-alert';
import { RecordForm } from './record-form';
import { AFTER_SAVE } from './unsaved-changes-guard';
import { useLines } from './use-lines';
import { useRecordForm } from './use-record-form';

export function EditPage(): ReactNode {
  const collection = useCollection();
  const { id } = useRouteParams();
  const navigate = useNavigate();
  const path = encodePath(collection.name, id);
  const editable = writableAttributes(collection, 'update').filter(
    ({ column }) => !(column.isPrimaryKey && column.hasDefault),
  );
  const fields = fieldsParameter([
    ...identityProjection(collection),
    ...editable.flatMap(each => (isUnread(each) ? [] : each.relation ? each.name : projectionOf(each))),
  ]);

  // Never refetch in the background: a newer ETag would let the save overwrite another user's edit unnoticed.
  const query = useQuery({
    queryKey: ['editing', path],
    queryFn: () => request<Row>({ path, parameters: { fields } }),
    staleTime: 'static',
    gcTime: 0,
  });
  const stored = query.data;
  // The read that the user's edits were based on, once it is known to be out of date.
  const [stale, setStale] = useState<Reply<Row>>();
  // A column that a migration has just added gets its input once its value has been read.
  const attributes = editable.filter(each => isUnread(each) || Object.hasOwn(stored?.data ?? {}, each.name));
  const lines = useLines(collection, path);
  const form = useRecordForm(attributes, stored?.data, {
    lines,
    interceptError(error) {
      if (!hasStatus(error, 412)) return false;
      setStale(stored);
      void query.refetch();
      return true;
    },
  });
  useOnChange(collection.fields, async () => {
    const { data: fresh } = await query.refetch();
    if (stored && fresh && changedMeanwhile(stored.data, fresh.data).length > 0) setStale(stored);
  });

  if (!collection.allow.update) return <NotFoundPage />;
  if (!stored) return <QueryFallback query={query} />;
  const name = displayNameOf(collection, stored.data);
  const breadcrumbs = [listBreadcrumb(collection), { label: name, to: recordUrl(collection, id) }];

  async function onSaved(record: Row | null): Promise<Outcome> {
    // The save may have changed the primary key, or moved the record out of the caller's scope.
    await navigate(
      record ? recordUrl(collection, idOf(collection, record)) : listUrl(collection),
      AFTER_SAVE,
    );
    return { message: 'Saved.' };
  }

  return (
    <div className="page">
      <PageHeader title="Edit" breadcrumbs={breadcrumbs} />
      {query.error && <QueryError query={query} />}
      <RecordForm
        collection={collection}
        attributes={attributes}
        form={form}
        lines={lines}
        cancelUrl={recordUrl(collection, id)}
        notice={
          stale &&
          stale.etag !== stored.etag && (
            <ConflictAlert
              key={stored.etag}
              collection={collection}
              before={stale.data}
              after={stored.data}
              form={form}
            />
          )
        }
        buildWrite={patch => ({
          title: `Edit ${name}`,
          confirmLabel: 'Save',
          request: {
            method: 'PATCH',
            path,
            parameters: { fields: fieldsParameter(collection.primaryKey) },
            body: patch,
            etag: stored.etag,
          },
          subject: {
            collection: collection.name,
            id: idOf(collection, stored.data),
            action: 'update',
            names: [name],
            values: patch,
            stored: stored.data,
          },
          onDone: ({ data }) => onSaved(data as Row | null),
          onHeld: () => navigate(recordUrl(collection, id), AFTER_SAVE),
        })}
      />
    </div>
  );
}
