import type { SearchHitJson } from '@coppice/agent/contract';
import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import { queryString } from '../api/urls';
import type { Collection } from '../catalog/catalog';
import { listUrl, recordUrl } from '../catalog/page-urls';
import { hasSecret } from '../catalog/records';
import { Modal } from '../components/modal';
import { type Option, SearchList } from '../components/search-list';
import { useCatalog } from '../hooks/use-catalog';
import { bestMatches, formatCount } from '../lib/labels';
import { type RecordSearch, useRecordSearch } from './use-record-search';

/** With more collections than this above them, the records would be out of sight. */
const MAX_COLLECTIONS_BESIDE_RECORDS = 5;

const searchUrl = (collection: Collection, search: string): string =>
  listUrl(collection) + queryString({ search });

function hitOption(
  collection: Collection,
  { id, name, match }: SearchHitJson,
  search: string,
): Option<string> {
  const { noun, attributes, primaryKey } = collection;
  const label = name ?? (id === null || hasSecret(collection, primaryKey) ? noun : `${noun} ${id}`);
  const field = attributes.find(attribute => attribute.name === match?.field);
  return {
    label,
    hint: noun,
    detail: match && field && !label.includes(match.text) ? `${field.label}: ${match.text}` : undefined,
    value: id === null ? searchUrl(collection, search) : recordUrl(collection, String(id)),
  };
}

function statusOf({ isSearching, error, omitted }: RecordSearch): string | undefined {
  if (isSearching) return 'Searching records…';
  if (error) return `Records could not be searched. ${error.message}`;
  if (omitted.length === 0) return undefined;
  return `${formatCount(omitted.length, 'collection')} ${omitted.length === 1 ? 'was' : 'were'} left out.`;
}

export function GoToDialog({ onClose, onNavigate }: { onClose(): void; onNavigate(): void }): ReactNode {
  const { collections } = useCatalog();
  const navigate = useNavigate();
  const [search, setSearch] = useState('');
  const records = useRecordSearch(search);

  function listOption(name: string, hint: string): Option<string> | [] {
    const collection = collections.get(name);
    return collection
      ? { label: `Search in ${collection.label}`, hint, value: searchUrl(collection, search) }
      : [];
  }

  const recordOptions = [
    ...records.hits.flatMap(hit => {
      const collection = collections.get(hit.collection);
      return collection ? hitOption(collection, hit, search) : [];
    }),
    ...records.hasMoreIn.flatMap(name => listOption(name, 'all matches')),
    ...records.omitted.flatMap(({ collection, reason }) =>
      reason === 'notReached' ? [] : listOption(collection, reason === 'slow' ? 'took too long' : 'failed'),
    ),
  ];
  const hasRecords = recordOptions.length > 0;
  const collectionOptions = bestMatches([...collections.values()], search)
    .slice(0, hasRecords ? MAX_COLLECTIONS_BESIDE_RECORDS : undefined)
    .map(collection => ({ label: collection.label, hint: collection.name, value: listUrl(collection) }));

  return (
    <Modal title="Go to" onClose={onClose}>
      <SearchList
        label="Find a collection or a record"
        options={[...collectionOptions, ...recordOptions]}
        maxOptions={hasRecords ? Infinity : undefined}
        status={statusOf(records)}
        onSearch={setSearch}
        onPick={url => {
          onClose();
          onNavigate();
          void navigate(url);
        }}
      />
      {records.omitted.some(({ reason }) => reason === 'notReached') && (
        <button
          className="button search-more"
          onClick={({ currentTarget }) => {
            // The button goes once all is searched, and the focus must stay in the dialog.
            currentTarget.parentElement?.querySelector('input')?.focus();
            if (!records.isSearching) records.searchMore();
          }}
        >
          Search more collections
        </button>
      )}
    </Modal>
  );
}
