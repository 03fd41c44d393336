import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import { hasStatus } from '../api/api-error';
import { request } from '../api/request';
import type { Row } from '../api/types';
import { fieldList, pathOf } from '../api/urls';
import { PageHead } from '../parts/page-head';
import { Failure, Pending } from '../parts/states';
import { toast } from '../parts/toasts';
import { identityPaths, idOf, isBinary, nameOf } from '../schema/records';
import { NotFound } from '../shell/dead-ends';
import { backToList, listPage, recordPage, useAddressed, useCollection } from '../shell/pages';
import { ConflictNote } from './conflict-note';
import { AFTER_SAVE } from './leave-guard';
import { RecordForm } from './record-form';
import { useDraft } from './use-draft';
import { writable } from './writable';

export function EditPage(): ReactNode {
  const collection = useCollection();
  const { id } = useAddressed();
  const navigate = useNavigate();
  const path = pathOf(collection.name, id);
  const attributes = writable(collection).filter(({ column }) => !(column.isPrimaryKey && column.hasDefault));
  const fields = fieldList([
    ...identityPaths(collection),
    ...attributes.flatMap(each => (isBinary(each) ? [] : each.name)),
  ]);

  // Read once: a version that moved on by itself would hide another person's edit from the save.
  const query = useQuery({
    queryKey: ['editing', path],
    queryFn: () => request<Row>({ path, parameters: { fields } }),
    staleTime: 'static',
    gcTime: 0,
  });
  const stored = query.data;
  const [overtaken, setOvertaken] = useState<Row>();
  const draft = useDraft(attributes, stored?.data, {
    intercept(error) {
      if (!hasStatus(error, 412)) return false;
      void query.refetch().then(({ isSuccess }) => isSuccess && setOvertaken(stored?.data));
      return true;
    },
  });

  if (!collection.allow.update) return <NotFound />;
  if (!stored) return <Pending query={query} />;
  const name = nameOf(collection, stored.data);
  const trail = [backToList(collection), { label: name, to: recordPage(collection, id) }];

  function onSaved(record: Row | null): void {
    toast('Saved.');
    // A save may change the key, or take the record out of sight.
    void navigate(
      record ? recordPage(collection, idOf(collection, record)) : listPage(collection),
      AFTER_SAVE,
    );
  }

  return (
    <div className="page">
      <PageHead title="Edit" trail={trail} />
      {query.error && <Failure query={query} />}
      <RecordForm
        attributes={attributes}
        draft={draft}
        back={recordPage(collection, id)}
        notice={
          overtaken && (
            <ConflictNote
              key={stored.etag}
              collection={collection}
              before={overtaken}
              after={stored.data}
              draft={draft}
            />
          )
        }
        describe={patch => ({
          title: `Edit ${name}`,
          verb: 'Save',
          request: {
            method: 'PATCH',
            path,
            parameters: { fields: fieldList(collection.primaryKey) },
            body: patch,
            etag: stored.etag,
          },
          subject: { collection: collection.name, id, fields: Object.keys(patch) },
          onDone: ({ data }) => onSaved(data as Row | null),
        })}
      />
    </div>
  );
}
