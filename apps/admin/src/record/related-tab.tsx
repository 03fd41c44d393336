import { Link2, Plus, Unlink } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'react-router';
import type { Row } from '../api/types';
import { pathOf, queryString } from '../api/urls';
import { useReview } from '../changes/use-review';
import { junctionParameters } from '../form/junction';
import { RecordSearch } from '../inputs/record-search';
import { shownColumns } from '../list/columns';
import { RecordList } from '../list/record-list';
import { SearchBox } from '../list/search-box';
import { useListState } from '../list/use-list-state';
import { useRecords } from '../list/use-records';
import { Dropdown } from '../parts/dropdown';
import { Empty } from '../parts/states';
import { toast } from '../parts/toasts';
import type { Collection, Link as Relation } from '../schema/catalog';
import { inSentence } from '../schema/labels';
import { idOf, nameOf } from '../schema/records';
import { useCatalog } from '../schema/use-catalog';
import { listPage } from '../shell/pages';
import { linkRights } from './link-rights';

interface Props {
  collection: Collection;
  record: Row;
  relation: Relation;
}

export function RelatedTab({ collection, record, relation }: Props): ReactNode {
  const { target, through, localFields, foreignFields } = relation;
  const path = pathOf(collection.name, idOf(collection, record), relation.name);
  const view = useListState();
  const { pathname, search } = useLocation();
  const review = useReview();
  const catalog = useCatalog();
  const may = linkRights(catalog, relation);
  // The column that leads back to this record would say the same on every row.
  const columns = shownColumns(target, []).filter(({ name }) => through || !foreignFields.includes(name));
  const records = useRecords(path, target, columns, view);

  const keys = foreignFields.map((field, index) => ({
    field,
    operator: 'Equal',
    value: record[localFields[index]],
  }));
  const filled = Object.fromEntries(keys.map(({ field, value }) => [`with.${field}`, String(value)]));
  const isDirect = !through && keys.every(({ value }) => value != null);
  const addWith = isDirect ? filled : junctionParameters(catalog, relation, record);

  function change(verb: 'Link' | 'Unlink', related: Row): void {
    const name = nameOf(target, related);
    review.start({
      title: `${verb} ${name}`,
      verb,
      request: {
        method: verb === 'Link' ? 'PUT' : 'DELETE',
        path: `${path}/${pathOf(idOf(target, related))}`,
      },
      subject: { collection: through?.collection ?? target.name },
      onDone: () => toast(`${verb}ed ${name}.`),
    });
  }

  const unlink = (related: Row): ReactNode => (
    <button
      className="button quiet icon"
      title="Unlink"
      aria-label={`Unlink ${nameOf(target, related)}`}
      onClick={() => change('Unlink', related)}
    >
      <Unlink />
    </button>
  );

  return (
    <>
      <div className="toolbar">
        {target.isSearchable && <SearchBox collection={target} view={view} />}
        <span className="spacer" />
        {isDirect && (
          <Link
            className="button quiet"
            to={
              listPage(target) +
              queryString({ filter: JSON.stringify({ aggregator: 'And', conditions: keys }) })
            }
          >
            Open as a list
          </Link>
        )}
        {may.link && (
          <Dropdown
            label={`Link ${inSentence(target.noun)}`}
            face={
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
                  change('Link', related);
                }}
              />
            )}
          </Dropdown>
        )}
        {may.add && addWith && (
          <Link
            className="button"
            to={`${listPage(target)}/new${queryString({ ...addWith, back: pathname + search })}`}
          >
            <Plus /> Add {inSentence(target.noun)}
          </Link>
        )}
      </div>
      <RecordList
        collection={target}
        columns={columns}
        view={view}
        records={records}
        rowAction={may.unlink ? unlink : undefined}
        empty={<Empty title={`No ${inSentence(relation.label)} yet`} />}
      />
      {review.dialog}
    </>
  );
}
