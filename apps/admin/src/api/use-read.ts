import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { request } from './request';
import type { Reply } from './types';
import type { Parameters } from './urls';

interface Options {
  enabled?: boolean;
  /** Goes on showing the last reply until the next one is there. */
  keepsPrevious?: boolean;
  staleTime?: number;
}

export function useRead<T>(
  path: string,
  parameters?: Parameters,
  { enabled, keepsPrevious, staleTime }: Options = {},
): UseQueryResult<Reply<T>> {
  return useQuery({
    queryKey: ['data', path, parameters],
    queryFn: ({ signal }) => request<T>({ path, parameters, signal }),
    enabled,
    staleTime,
    placeholderData: keepsPrevious ? keepPreviousData : undefined,
  });
}

/** A request of its own, so that rows never wait for a count. Turning a page does not count again. */
export function useCount(path: string, parameters: Parameters, enabled: boolean): number | undefined {
  return useRead(path, { ...parameters, limit: 0, count: true }, { enabled, staleTime: 30_000 }).data?.meta
    .total;
}
