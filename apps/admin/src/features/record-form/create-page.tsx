import type { Row } from '@coppice/agent/contract';
import type { ReactNode } from 'react';
import { useNavigate, useSearchParams } from 'react-router';
import { encodePath, fieldsParameter } from '../../api/urls';
import { unsettableAttributes, writableAttributes } from '../../catalog/attributes';
import { listBreadcrumb, listUrl, recordUrl } from '../../catalog/page-urls';
import { displayNameOf, hasId, identityProjection, idOf } from '../../catalog/records';
import { WarningAlert } from '../../components/alerts';
import { NotFoundPage } from '../../components/not-found-page';
import { PageHeader } from '../../components/page-header';
import { useCollection } from '../../hooks/use-route';
import { inSentence } from '../../lib/labels';
import type { Outcome, PendingWrite } from '../changes/pending-write';
import { useDuplicate } from '../duplicate/use-duplicate';
import { blanksOf, sendWithBlanks } from './blank-values';
import { parseJunction } from './junction';
import { RecordForm } from './record-form';
import { AFTER_SAVE } from './unsaved-changes-guard';
import { useLines } from './use-lines';
import { useRecordForm } from './use-record-form';

/**
 * The form for a new record. The query string may prefill fields (`with.FIELD=value`), name a junction to
 * link the record through (see junction.ts), name a record to copy (`from`), and give the page to return to
 * (`back`).
 */
export function CreatePage(): ReactNode {
  const collection = useCollection();
  const navigate = useNavigate();
  const [searchParams] = useSearchParams();
  const attributes = writableAttributes(collection, 'create').filter(
    ({ column, relation }) => relation || !(column.isPrimaryKey && column.hasDefault),
  );
  const prefilled = Object.fromEntries(
    attributes.flatMap(({ name, isWriteOnly }) =>
      isWriteOnly ? [] : searchParams.getAll(`with.${name}`).map(value => [name, value]),
    ),
  );
  const junction = parseJunction(searchParams);
  const lines = useLines(collection);
  const form = useRecordForm(attributes, prefilled, { nestedIn: junction?.relation, lines });
  const duplicate = useDuplicate(collection, attributes, form.set);
  const back = searchParams.get('back')?.match(/^\/c\/.*/)?.[0];
  const title = `New ${inSentence(collection.noun)}`;
  const unsettable = unsettableAttributes(collection).map(({ label }) => label);
  if (!collection.allow.create) return <NotFoundPage />;
  if (duplicate.fallback) return duplicate.fallback;

  function requestFor(record: Row): Pick<PendingWrite, 'request' | 'send'> {
    const paths = identityProjection(collection).map(path =>
      junction ? `${junction.relation}:${path}` : path,
    );
    return {
      request: {
        method: 'POST',
        path: encodePath(junction?.collection ?? collection.name),
        parameters: { fields: fieldsParameter(paths) },
        body: junction ? { ...junction.keys, [junction.relation]: record } : record,
      },
      send: sendWithBlanks(blanksOf(collection, attributes, record, junction ? [junction.relation] : [])),
    };
  }

  async function onCreated(record: Row | null): Promise<Outcome> {
    const url =
      record && hasId(collection, record)
        ? recordUrl(collection, idOf(collection, record))
        : listUrl(collection);
    await navigate(back ?? url, AFTER_SAVE);
    return { message: `Created ${displayNameOf(collection, record ?? {})}.` };
  }

  return (
    <div className="page">
      <PageHeader title={title} breadcrumbs={[listBreadcrumb(collection)]} />
      <RecordForm
        isNew
        collection={collection}
        attributes={attributes}
        form={form}
        lines={lines}
        cancelUrl={back ?? listUrl(collection)}
        notice={
          <>
            {unsettable.length > 0 && (
              <WarningAlert
                title={`You may not set ${unsettable.join(', ')}, which a new ${inSentence(collection.noun)} needs.`}
                text="Saving will fail unless the application fills that in."
              />
            )}
            {duplicate.notice}
          </>
        }
        buildWrite={patch => ({
          title,
          confirmLabel: 'Create',
          ...requestFor({ ...prefilled, ...patch }),
          subject: {
            collection: collection.name,
            action: 'create',
            names: [title],
            values: { ...prefilled, ...patch },
          },
          onDone: ({ data }) =>
            onCreated((junction ? (data as Row | null)?.[junction.relation] : data) as Row | null),
          onHeld: () => navigate(back ?? listUrl(collection), AFTER_SAVE),
        })}
      />
    </div>
  );
}
