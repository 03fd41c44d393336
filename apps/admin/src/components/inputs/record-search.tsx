import type { Row } from '@coppice/agent/contract';
import { type ReactNode, useState } from 'react';
import { quotePath } from '../../api/quote-path';
import { encodePath, fieldsParameter } from '../../api/urls';
import type { Collection } from '../../catalog/catalog';
import { displayNameOf, identityProjection, idOf, visibleIdOf } from '../../catalog/records';
import { useApiQuery } from '../../hooks/use-api-query';
import { useDebounced } from '../../hooks/use-debounced';
import { useExactMatches } from '../../hooks/use-exact-matches';
import { inSentence } from '../../lib/labels';
import { MAX_CELL_LENGTH } from '../../lib/format';
import { SearchList, type SearchListProps } from '../search-list';

interface Props {
  target: Collection;
  /** Fields to read besides the record's key and name. */
  fields?: readonly string[];
  onPick(record: Row): void;
}

/** Searches a collection as the user types, and gives the props of a `SearchList` of what it finds. */
export function useRecordSearch(
  target: Collection,
  fields: readonly string[] = [],
): Omit<SearchListProps<Row>, 'onPick'> {
  const [typed, setTyped] = useState('');
  const text = useDebounced(typed.trim());
  const [key] = target.primaryKey;
  const criteria = target.isSearchable
    ? { search: text }
    : { filter: text && `${quotePath(key)}.eq.${text}` };
  const parameters = {
    ...criteria,
    maxLength: MAX_CELL_LENGTH,
    fields: fieldsParameter([...identityProjection(target), ...fields]),
  };
  const path = encodePath(target.name);
  const { data, error, isFetching } = useApiQuery<Row[]>(path, parameters);
  const exact = useExactMatches(path, parameters, !data && target.primaryKey.length > 0);
  // Exact matches keep their places when the rest arrive, so that Enter picks the one that the user saw.
  const others = data?.data.filter(
    record => !exact.some(match => idOf(target, match) === idOf(target, record)),
  );
  // Hide stale results while the user types, so that Enter cannot pick one.
  const isCurrent = text === typed.trim();
  const records = isCurrent ? [...exact, ...(others ?? [])] : [];
  const moreHint = data?.meta.nextCursor && 'Type to find others.';

  return {
    label: target.isSearchable ? `Search ${inSentence(target.label)}` : `Find by ${key}`,
    options: records.map(value => ({
      label: displayNameOf(target, value),
      hint: visibleIdOf(target, value),
      value,
    })),
    status: error && !isFetching ? error.message : isCurrent && data ? moreHint : 'Searching…',
    isPending: !isCurrent || !(data || error),
    onSearch: setTyped,
  };
}

export function RecordSearch({ target, fields, onPick }: Props): ReactNode {
  return <SearchList {...useRecordSearch(target, fields)} onPick={onPick} />;
}
