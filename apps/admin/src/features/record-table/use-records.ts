import type { Row } from '@coppice/agent/contract';
import type { UseQueryResult } from '@tanstack/react-query';
import { quotePath } from '../../api/quote-path';
import type { Reply } from '../../api/request';
import { fieldsParameter, type QueryParameters } from '../../api/urls';
import type { Attribute, Collection } from '../../catalog/catalog';
import { identityProjection, projectionOf } from '../../catalog/records';
import { useApiQuery } from '../../hooks/use-api-query';
import { type Count, useCount } from '../../hooks/use-count';
import { useExactMatches } from '../../hooks/use-exact-matches';
import { MAX_CELL_LENGTH } from '../../lib/format';
import { TIMEZONE } from '../../lib/timezone';
import type { ListSource } from '../record-steps/trail';
import type { ListState } from './use-list-state';

export interface RecordsResult {
  query: UseQueryResult<Reply<Row[]>>;
  /** Undefined until the count arrives, or if the collection is not countable. */
  count?: Count;
  /** What the indexes have found for a search that has not answered yet, or has failed. */
  exactMatches: Row[];
  source: ListSource;
}

export function isFirstPage({ cursor, page }: ListState): boolean {
  return !cursor && page === 1;
}

export function isFiltered({ search, segment, filter }: ListState): boolean {
  return !!(search.trim() || segment || filter);
}

/** The parameters that select a list's records. Exports, bulk writes and actions use them too. */
export function filterParameters({
  search,
  deep,
  segment,
  filter,
}: ListState): QueryParameters & { filter?: string } {
  const words = search.trim() || undefined;
  return {
    search: words,
    searchExtended: (!!words && deep) || undefined,
    segment: segment || undefined,
    filter: filter || undefined,
    timezone: TIMEZONE,
  };
}

export function sortParameter({ order }: ListState): string {
  return order
    .map(clause => clause.replace(/^(-?)(.+)$/s, (_, sign: string, path: string) => sign + quotePath(path)))
    .join(',');
}

export function listParameters(
  collection: Collection,
  columns: readonly Attribute[],
  state: ListState,
): QueryParameters {
  return {
    ...filterParameters(state),
    fields: fieldsParameter([...identityProjection(collection), ...columns.flatMap(projectionOf)]),
    maxLength: MAX_CELL_LENGTH,
    sort: sortParameter(state),
    limit: state.size,
    ...(state.cursor ? { cursor: state.cursor } : { offset: (state.page - 1) * state.size || undefined }),
    pageInfo: true,
  };
}

/** Unless `enabled`, it only counts the records. */
export function useRecords(
  path: string,
  collection: Collection,
  columns: readonly Attribute[],
  state: ListState,
  enabled = true,
): RecordsResult {
  const parameters = listParameters(collection, columns, state);
  const query = useApiQuery<Row[]>(path, parameters, { enabled, keepPrevious: enabled });
  const page = query.isPlaceholderData || !enabled ? undefined : query.data;
  const exactMatches = useExactMatches(path, parameters, enabled && !page && isFirstPage(state));
  // On the last page the total is known, unless its position is a cursor's, which writes may have outdated.
  const isLast = page && !state.cursor && !page.meta.nextCursor && (page.data.length > 0 || state.page === 1);
  // Otherwise count after the rows have loaded, so as not to delay them.
  const count = useCount(
    path,
    filterParameters(state),
    collection.isCountable && (!!page || !enabled) && !isLast,
  );
  return {
    query,
    source: { path, parameters },
    count: isLast ? { value: (page.meta.offset ?? 0) + page.data.length, accuracy: 'exact' } : count,
    exactMatches: page ? [] : exactMatches,
  };
}
