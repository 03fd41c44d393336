import type { Row } from '@coppice/agent/contract';
import { Link2, Plus, Unlink } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'react-router';
import { encodePath, queryString } from '../../api/urls';
import type { Collection, Relation } from '../../catalog/catalog';
import { listUrl } from '../../catalog/page-urls';
import { displayNameOf, idOf, valuesOf } from '../../catalog/records';
import { relationPermissions } from '../../catalog/relation-permissions';
import { EmptyState } from '../../components/empty-state';
import { RecordSearch } from '../../components/inputs/record-search';
import { PopoverButton } from '../../components/popover-button';
import { useCatalog } from '../../hooks/use-catalog';
import { inSentence } from '../../lib/labels';
import type { WriteSubject } from '../changes/pending-write';
import { useWriteReview } from '../changes/use-write-review';
import { junctionParameters } from '../record-form/junction';
import { visibleColumns } from '../record-table/columns';
import { PaginatedTable } from '../record-table/paginated-table';
import { SearchBox } from '../record-table/search-box';
import { useListState } from '../record-table/use-list-state';
import { useRecords } from '../record-table/use-records';
import { relatedFilter } from './related-filter';

interface Props {
  collection: Collection;
  record: Row;
  relation: Relation;
}

export function RelatedTab({ collection, record, relation }: Props): ReactNode {
  const { target, through, localFields, foreignFields, discriminator } = relation;
  const path = encodePath(collection.name, idOf(collection, record), relation.name);
  const view = useListState(target);
  const { pathname, search } = useLocation();
  const review = useWriteReview();
  const catalog = useCatalog();
  const permissions = relationPermissions(catalog, relation);
  const key = valuesOf(record, localFields);
  // What links a record to this one: its foreign key, and the type of a polymorphic one.
  const link = new Map(foreignFields.map((field, index) => [field, key[index]]));
  if (discriminator) link.set(discriminator.field, discriminator.values[0]);
  // Hide those fields, which are the same on every row.
  const columns = visibleColumns(target, []).filter(({ name }) => through || !link.has(name));
  const records = useRecords(path, target, columns, view);

  const prefill = Object.fromEntries([...link].map(([field, value]) => [`with.${field}`, String(value)]));
  const hasForeignKey = !through && key.every(value => value != null);
  const createParameters = hasForeignKey ? prefill : junctionParameters(catalog, relation, record);

  function linkSubject(isLink: boolean, related: Row): WriteSubject {
    const name = displayNameOf(target, related);
    if (through) {
      const names = [`${displayNameOf(collection, record)} and ${name}`];
      return { collection: through.collection, action: isLink ? 'create' : 'delete', names };
    }
    const values = Object.fromEntries([...link].map(([field, value]) => [field, isLink ? value : null]));
    return { collection: target.name, id: idOf(target, related), action: 'update', names: [name], values };
  }

  function reviewLink(verb: 'Link' | 'Unlink', related: Row): void {
    const name = displayNameOf(target, related);
    review.start({
      title: `${verb} ${name}`,
      confirmLabel: verb,
      request: {
        method: verb === 'Link' ? 'PUT' : 'DELETE',
        path: `${path}/${encodePath(idOf(target, related))}`,
      },
      subject: linkSubject(verb === 'Link', related),
      onDone: () => ({ message: `${verb}ed ${name}.` }),
    });
  }

  const unlink = (related: Row): ReactNode => (
    <button
      className="button ghost icon"
      title="Unlink"
      aria-label={`Unlink ${displayNameOf(target, related)}`}
      onClick={() => reviewLink('Unlink', related)}
    >
      <Unlink />
    </button>
  );

  return (
    <>
      <div className="toolbar">
        {target.isSearchable && <SearchBox collection={target} view={view} />}
        <span className="spacer" />
        {hasForeignKey && (
          <Link
            className="button ghost"
            to={listUrl(target) + queryString({ filter: relatedFilter(collection, record, relation) })}
          >
            Open as a list
          </Link>
        )}
        {permissions.link && (
          <PopoverButton
            label={`Link ${inSentence(target.noun)}`}
            trigger={
              <>
                <Link2 /> Link
              </>
            }
          >
            {close => (
              <RecordSearch
                target={target}
                onPick={related => {
                  close();
                  reviewLink('Link', related);
                }}
              />
            )}
          </PopoverButton>
        )}
        {permissions.add && createParameters && (
          <Link
            className="button"
            to={`${listUrl(target)}/new${queryString({ ...createParameters, back: pathname + search })}`}
          >
            <Plus /> Add {inSentence(target.noun)}
          </Link>
        )}
      </div>
      <PaginatedTable
        collection={target}
        columns={columns}
        view={view}
        records={records}
        rowAction={permissions.unlink ? unlink : undefined}
        empty={<EmptyState title={`No ${inSentence(relation.label)} yet`} />}
      />
      {review.dialog}
    </>
  );
}
