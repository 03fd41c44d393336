import type { Row } from '@coppice/agent/contract';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { useSearchParams } from 'react-router';
import { encodePath, fieldsParameter } from '../../api/urls';
import { isUnread } from '../../catalog/attributes';
import type { Collection, ColumnAttribute } from '../../catalog/catalog';
import { displayNameOf, identityProjection } from '../../catalog/records';
import { InfoAlert } from '../../components/alerts';
import { QueryFallback } from '../../components/query-fallback';
import { useApiQuery } from '../../hooks/use-api-query';

function isCopied(attribute: ColumnAttribute): boolean {
  const { column } = attribute;
  // A default that is not a constant is one such as `now()`.
  const isGenerated =
    column.generatedOn ?? (column.hasDefault && column.defaultValue === undefined && !attribute.relation);
  return !(
    isUnread(attribute) ||
    isGenerated ||
    column.isPrimaryKey ||
    column.isComputed ||
    column.looksSecret
  );
}

/**
 * Fills a create form from the record that the address names in `from`, as if the user had typed its values.
 * Show `fallback` instead of the form while there is one.
 */
export function useDuplicate(
  collection: Collection,
  attributes: readonly ColumnAttribute[],
  set: (name: string, value: unknown) => void,
): { fallback?: ReactNode; notice?: ReactNode } {
  const id = useSearchParams()[0].get('from');
  const copied = attributes.filter(isCopied);
  const [originalName, setOriginalName] = useState<string>();
  const isWaiting = id !== null && originalName === undefined;
  const fields = fieldsParameter([...identityProjection(collection), ...copied.map(({ name }) => name)]);
  const query = useApiQuery<Row>(encodePath(collection.name, id ?? ''), { fields }, { enabled: isWaiting });
  const original = isWaiting && query.isSuccess && !query.isFetching ? query.data.data : undefined;

  const fill = useEffectEvent((record: Row) => {
    for (const { name, column } of copied)
      if (record[name] !== null || column.allowNull) set(name, record[name]);
    setOriginalName(displayNameOf(collection, record));
  });
  useEffect(() => {
    if (original) fill(original);
  }, [original]);

  if (id === null) return {};
  if (isWaiting) return { fallback: <QueryFallback query={query} /> };
  return {
    notice: (
      <InfoAlert
        title={`A copy of ${originalName}, not saved yet.`}
        text="Its key, generated values, secrets, files and related lists are not copied."
      />
    ),
  };
}
