import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { type Reply, request } from '../api/request';
import type { QueryParameters } from '../api/urls';

interface Options {
  enabled?: boolean;
  /** Keeps returning the previous reply until the next one arrives. */
  keepPrevious?: boolean;
  staleTime?: number;
}

/** A cached GET request, which `invalidateData` refreshes. */
export function useApiQuery<T>(
  path: string,
  parameters?: QueryParameters,
  { enabled, keepPrevious, staleTime }: Options = {},
): UseQueryResult<Reply<T>> {
  return useQuery({
    queryKey: ['data', path, parameters],
    queryFn: ({ signal }) => request<T>({ path, parameters, signal }),
    enabled,
    staleTime,
    placeholderData: keepPrevious ? keepPreviousData : undefined,
  });
}
