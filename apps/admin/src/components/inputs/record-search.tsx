import type { Row } from '@coppice/agent/contract';
import { type ReactNode, useState } from 'react';
import { encodePath, fieldsParameter, quotePath } from '../../api/urls';
import type { Collection } from '../../catalog/catalog';
import { displayNameOf, identityProjection, visibleIdOf } from '../../catalog/records';
import { useApiQuery } from '../../hooks/use-api-query';
import { useDebounced } from '../../hooks/use-debounced';
import { inSentence } from '../../lib/labels';
import { MAX_CELL_LENGTH } from '../../lib/format';
import { SearchList } from '../search-list';

interface Props {
  target: Collection;
  /** Fields to read besides the record's key and name. */
  fields?: readonly string[];
  onPick(record: Row): void;
}

export function RecordSearch({ target, fields = [], onPick }: Props): ReactNode {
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
  const { data, error, isFetching } = useApiQuery<Row[]>(encodePath(target.name), parameters);
  // Hide stale results while the user types, so that Enter cannot pick one.
  const records = text === typed.trim() ? data?.data : undefined;
  const moreHint = data?.meta.nextCursor && 'Type to find others.';

  return (
    <SearchList
      label={target.isSearchable ? `Search ${inSentence(target.label)}` : `Find by ${key}`}
      options={(records ?? []).map(value => ({
        label: displayNameOf(target, value),
        hint: visibleIdOf(target, value),
        value,
      }))}
      status={error && !isFetching ? error.message : records ? moreHint : 'Searching…'}
      onSearch={setTyped}
      onPick={onPick}
    />
  );
}
