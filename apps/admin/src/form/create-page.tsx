import type { ReactNode } from 'react';
import { useNavigate, useSearchParams } from 'react-router';
import type { Row } from '../api/types';
import { fieldList, pathOf } from '../api/urls';
import type { Write } from '../changes/write';
import { PageHead } from '../parts/page-head';
import { toast } from '../parts/toasts';
import { inSentence } from '../schema/labels';
import { hasId, identityPaths, idOf, nameOf } from '../schema/records';
import { NotFound } from '../shell/dead-ends';
import { backToList, listPage, recordPage, useCollection } from '../shell/pages';
import { junctionIn } from './junction';
import { AFTER_SAVE } from './leave-guard';
import { RecordForm } from './record-form';
import { useDraft } from './use-draft';
import { writable } from './writable';

/** The address may fill fields in, as `with.FIELD=value`, and name a junction to link it by and the page to go `back` to. */
export function CreatePage(): ReactNode {
  const collection = useCollection();
  const navigate = useNavigate();
  const [address] = useSearchParams();
  const attributes = writable(collection).filter(
    ({ column, link }) => link || !(column.isPrimaryKey && column.hasDefault),
  );
  const given = Object.fromEntries(
    attributes.flatMap(({ name }) => address.getAll(`with.${name}`).map(value => [name, value])),
  );
  const junction = junctionIn(address);
  const draft = useDraft(attributes, given, { nestedIn: junction?.exit });
  const back = address.get('back')?.match(/^\/c\/.*/)?.[0];
  const title = `New ${inSentence(collection.noun)}`;
  if (!collection.allow.create) return <NotFound />;

  function requestFor(record: Row): Write['request'] {
    const paths = identityPaths(collection).map(path => (junction ? `${junction.exit}:${path}` : path));
    return {
      method: 'POST',
      path: pathOf(junction?.collection ?? collection.name),
      parameters: { fields: fieldList(paths) },
      body: junction ? { ...junction.keys, [junction.exit]: record } : record,
    };
  }

  function onCreated(record: Row | null): void {
    const page =
      record && hasId(collection, record)
        ? recordPage(collection, idOf(collection, record))
        : listPage(collection);
    toast(`Created ${nameOf(collection, record ?? {})}.`);
    void navigate(back ?? page, AFTER_SAVE);
  }

  return (
    <div className="page">
      <PageHead title={title} trail={[backToList(collection)]} />
      <RecordForm
        isNew
        attributes={attributes}
        draft={draft}
        back={back ?? listPage(collection)}
        describe={patch => ({
          title,
          verb: 'Create',
          request: requestFor({ ...given, ...patch }),
          subject: { collection: collection.name, fields: Object.keys({ ...given, ...patch }) },
          onDone: ({ data }) =>
            onCreated((junction ? (data as Row | null)?.[junction.exit] : data) as Row | null),
        })}
      />
    </div>
  );
}
