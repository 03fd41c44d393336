import type { Choice, Row } from '@coppice/agent/contract';
import type { ReactNode } from 'react';
import { quotePath } from '../../api/quote-path';
import { encodePath, fieldsParameter } from '../../api/urls';
import type { ColumnAttribute, Relation } from '../../catalog/catalog';
import { displayNameOf, identityProjection } from '../../catalog/records';
import { QueryFallback } from '../../components/query-fallback';
import { useApiQuery } from '../../hooks/use-api-query';
import { useCatalog } from '../../hooks/use-catalog';

const MAX_STATUSES = 100;

interface Props {
  status: ColumnAttribute;
  relation: Relation;
  children(status: ColumnAttribute): ReactNode;
}

/** Turns a foreign key to a table of statuses into a field whose choices are that table's records, in their order. */
export function RelatedStatus({ status, relation: { target, foreignFields }, children }: Props): ReactNode {
  const position = target.attributes.find(
    ({ name, column }) => column?.isSortable && /^(position|sort_?order|rank)$/i.test(name),
  );
  const sort = target.display?.sort ?? (position ? [{ field: position.name, ascending: true }] : []);
  const query = useApiQuery<Row[]>(encodePath(target.name), {
    fields: fieldsParameter([...foreignFields, ...identityProjection(target)]),
    sort: sort.map(({ field, ascending }) => (ascending ? '' : '-') + quotePath(field)).join(),
    limit: Math.min(MAX_STATUSES, useCatalog().limits.pageSize),
  });
  if (!query.data) return <QueryFallback query={query} />;
  const choices = query.data.data.map((record): Choice => ({
    value: record[foreignFields[0]] as Choice['value'],
    label: displayNameOf(target, record),
  }));
  return children({ ...status, relation: undefined, column: { ...status.column, choices } });
}
