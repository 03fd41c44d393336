import type { GroupJson } from '@coppice/agent/contract';
import { useState } from 'react';
import { quotePath } from '../../api/quote-path';
import type { Collection, ColumnAttribute } from '../../catalog/catalog';
import { useCatalog } from '../../hooks/use-catalog';
import type { ListState } from '../record-table/use-list-state';
import { useAggregate } from '../totals/measures';
import { declaredValues } from './status';

/** Each lane costs a request, so a status with more values than this does not get one for each. */
export const MAX_LANES = 20;

export interface Lane {
  value: unknown;
  count?: number;
}

/** Compares as text, since a choice's value may be a number where a record's is a string. */
export const laneKey = (value: unknown): string => (value === null ? 'null' : `=${String(value)}`);

/** The board's columns: one for each declared value, each other value that records have, and none. */
export function useLanes(
  collection: Collection,
  status: ColumnAttribute,
  view: ListState,
): { lanes?: Lane[]; hasOthers: boolean; query: ReturnType<typeof useAggregate> } {
  const { name, column, format } = status;
  const declared = declaredValues(status);
  const { pageSize } = useCatalog().limits;
  const parameters = {
    group: quotePath(name),
    limit: Math.min(Math.max(MAX_LANES, declared?.length ?? 0) + 1, pageSize),
  };
  const matching = useAggregate(collection, view, parameters, collection.isCountable || !declared);
  // Undeclared values come from all records, so that a filter leaves somewhere to move a card to.
  const all = useAggregate(
    collection,
    { ...view, search: '', filter: '', segment: '' },
    parameters,
    !declared,
  );

  // A lane stays when its last card leaves.
  const [seen, setSeen] = useState<unknown[]>([]);
  const valuesIn = (groups: GroupJson[] = []): unknown[] => groups.map(({ group }) => group[name]);
  const stored = [...new Set([...seen, ...valuesIn(matching.data?.data), ...valuesIn(all.data?.data)])];
  if (stored.length > seen.length) setSeen(stored);

  const query = declared ? matching : all;
  if (!declared && !all.data) return { hasOthers: false, query };

  const counts = new Map(
    matching.data?.data.map(({ group, value }) => [laneKey(group[name]), Number(value)]),
  );
  const coloured =
    format?.type === 'badge' && column.columnType === 'String' ? Object.keys(format.colors ?? {}) : [];
  const known = declared ?? coloured;
  const others = stored.filter(
    value => value !== null && !known.some(each => laneKey(each) === laneKey(value)),
  );
  const sorted = others.toSorted((a, b) => String(a).localeCompare(String(b), undefined, { numeric: true }));
  const values = [...known, ...sorted];
  const countOf = (value: unknown): number => counts.get(laneKey(value)) ?? 0;
  const fullest = values.toSorted((a, b) => countOf(b) - countOf(a)).slice(0, MAX_LANES);
  const shown = values.filter(value => fullest.includes(value));
  if (column.allowNull || stored.includes(null)) shown.push(null);

  const isComplete = !!matching.data && !matching.data.meta.hasMore;
  return {
    lanes: shown.map(value => ({ value, count: counts.get(laneKey(value)) ?? (isComplete ? 0 : undefined) })),
    hasOthers: values.length > MAX_LANES || !!query.data?.meta.hasMore,
    query,
  };
}
