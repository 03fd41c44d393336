import type { Meta } from '@coppice/agent/contract';
import { useState } from 'react';
import type { QueryParameters } from '../api/urls';
import { useApiQuery } from './use-api-query';

export interface Count {
  value: number;
  accuracy: NonNullable<Meta['totalAccuracy']>;
  /** Present while the figure is not exact. */
  exact?: { request(): void; isPending: boolean; error: Error | null };
}

const STALE_TIME_MS = 30_000;

/**
 * Counts in a separate request, so that rows never wait for it. It is cached, so paging does not count again. A large
 * figure is an estimate until the exact one is requested.
 */
export function useCount(path: string, parameters: QueryParameters, enabled: boolean): Count | undefined {
  const key = JSON.stringify([path, parameters]);
  const [requestedKey, setRequestedKey] = useState<string>();
  const isRequested = requestedKey === key;
  const estimate = useApiQuery(
    path,
    { ...parameters, limit: 0, count: 'estimate' },
    { enabled: enabled && !isRequested, staleTime: STALE_TIME_MS },
  );
  const exact = useApiQuery(
    path,
    { ...parameters, limit: 0, count: true },
    { enabled: isRequested, staleTime: STALE_TIME_MS },
  );

  const { total, totalAccuracy = 'exact' } = ((isRequested && exact.data) || estimate.data)?.meta ?? {};
  if (total === undefined) return undefined;
  const request = (): void =>
    isRequested ? void exact.refetch({ cancelRefetch: false }) : setRequestedKey(key);
  return {
    value: total,
    accuracy: totalAccuracy,
    exact:
      totalAccuracy === 'exact' ? undefined : { request, isPending: exact.isFetching, error: exact.error },
  };
}

/** @example 'about 9,990,000', 'more than 100,000' or '1,234' */
export function formatTotal({ value, accuracy }: Count): string {
  if (accuracy === 'estimate')
    return `about ${value.toLocaleString(undefined, { maximumSignificantDigits: 3 })}`;
  return (accuracy === 'lowerBound' ? 'more than ' : '') + value.toLocaleString();
}
