import type { UseQueryResult } from '@tanstack/react-query';
import type { Reply, Row } from '../api/types';
import { fieldList, type Parameters, quotePath } from '../api/urls';
import { useCount, useRead } from '../api/use-read';
import type { Attribute, Collection } from '../schema/catalog';
import { identityPaths, pathsOf } from '../schema/records';
import { TIMEZONE } from '../values/timezone';
import type { ListState } from './use-list-state';

export interface Records {
  query: UseQueryResult<Reply<Row[]>>;
  /** Undefined until it has been counted, and where the collection is not. */
  total?: number;
}

export function isNarrowed({ search, segment, filter }: ListState): boolean {
  return !!(search.trim() || segment || filter);
}

/** The parameters that say which records a list holds. Exports, bulk writes and actions take the same. */
export function matching({ search, deep, segment, filter }: ListState): Parameters & { filter?: string } {
  const words = search.trim() || undefined;
  return {
    search: words,
    searchExtended: (!!words && deep) || undefined,
    segment: segment || undefined,
    filter: filter || undefined,
    timezone: TIMEZONE,
  };
}

export function sortOf({ sort }: ListState): string {
  return sort.replace(/^(-?)(.+)$/s, (_, sign: string, path: string) => sign + quotePath(path));
}

export function listParameters(
  collection: Collection,
  columns: readonly Attribute[],
  state: ListState,
): Parameters {
  return {
    ...matching(state),
    fields: fieldList([...identityPaths(collection), ...columns.flatMap(pathsOf)]),
    sort: sortOf(state),
    limit: state.size,
    offset: (state.page - 1) * state.size || undefined,
  };
}

export function useRecords(
  path: string,
  collection: Collection,
  columns: readonly Attribute[],
  state: ListState,
): Records {
  const query = useRead<Row[]>(path, listParameters(collection, columns, state), { keepsPrevious: true });
  const page = query.isPlaceholderData ? undefined : query.data;
  // A last page tells the total by itself. Otherwise the count follows the rows, and never holds them up.
  const isLast = page && !page.meta.nextCursor && (page.data.length > 0 || state.page === 1);
  const counted = useCount(path, matching(state), collection.isCountable && !!page && !isLast);
  return { query, total: isLast ? (state.page - 1) * state.size + page.data.length : counted };
}
