import { type ReactNode, useState } from 'react';
import type { Row } from '../api/types';
import { fieldList, pathOf, quotePath } from '../api/urls';
import { useRead } from '../api/use-read';
import { SearchList } from '../parts/search-list';
import { useDebounced } from '../parts/use-debounced';
import type { Collection } from '../schema/catalog';
import { inSentence } from '../schema/labels';
import { identityPaths, idOf, nameOf } from '../schema/records';

interface Props {
  target: Collection;
  /** What the picked record must hold besides its key. */
  fields?: readonly string[];
  onPick(record: Row): void;
}

export function RecordSearch({ target, fields = [], onPick }: Props): ReactNode {
  const [typed, setTyped] = useState('');
  const text = useDebounced(typed.trim());
  const [key] = target.primaryKey;
  const narrowing = target.isSearchable
    ? { search: text }
    : { filter: text && `${quotePath(key)}.eq.${text}` };
  const parameters = { ...narrowing, fields: fieldList([...identityPaths(target), ...fields]) };
  const { data, error, isFetching } = useRead<Row[]>(pathOf(target.name), parameters);
  // Enter must not pick from the answer to an earlier search.
  const records = text === typed.trim() ? data?.data : undefined;
  const more = data?.meta.nextCursor && 'Type to find others.';

  return (
    <SearchList
      label={target.isSearchable ? `Search ${inSentence(target.label)}` : `Find by ${key}`}
      options={(records ?? []).map(value => ({
        label: nameOf(target, value),
        hint: idOf(target, value),
        value,
      }))}
      status={error && !isFetching ? error.message : records ? more : 'Searching…'}
      onSearch={setTyped}
      onPick={onPick}
    />
  );
}
