import type { Row } from '@coppice/agent/contract';
import { useEffect, useState } from 'react';
import type { QueryParameters } from '../api/urls';
import { useApiQuery } from './use-api-query';

/** A search that answers sooner than this costs no second request. */
const DELAY_MS = 100;

/** While a search scans, looks its text up in the indexes. What that finds is among the search's own results. */
export function useExactMatches<T = Row>(
  path: string,
  parameters: QueryParameters,
  isScanning: boolean,
): T[] {
  const key = JSON.stringify([path, parameters]);
  const [slowKey, setSlowKey] = useState<string>();
  const isWaiting = isScanning && !!parameters.search;
  useEffect(() => {
    if (!isWaiting) return undefined;
    const timer = setTimeout(() => setSlowKey(key), DELAY_MS);
    return () => clearTimeout(timer);
  }, [isWaiting, key]);
  const { data } = useApiQuery<T[]>(path, { ...parameters, searchExact: true }, { enabled: slowKey === key });
  return data?.data ?? [];
}
