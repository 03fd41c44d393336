import type { ErrorCode } from '@coppice/agent/contract';
import { MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';
import { errorBodyOf, hasStatus } from './api-error';

export const SESSION_KEY = ['session'];
export const SCHEMA_KEY = ['schema'];
/** The queries that poll for proposals. */
export const APPROVALS_KEY = ['approvals'];

/** The errors that a request may get because a migration has changed the schema since the UI read it. */
const STALE_SCHEMA_CODES: readonly (ErrorCode | undefined)[] = [
  'unknown_collection',
  'unknown_field',
  'invalid_query',
  'invalid_record',
  'invalid_file',
  'read_only',
  'not_found',
  'forbidden',
  'precondition_failed',
  'schema_changed',
];

/** Reads the session or the schema again if it may be what made a request fail, unless that request was for it. */
function recheckAfter(error: Error, failedKey: readonly unknown[] = []): void {
  const isStaleSchema = STALE_SCHEMA_CODES.includes(errorBodyOf(error).code);
  const queryKey = hasStatus(error, 401) ? SESSION_KEY : isStaleSchema ? SCHEMA_KEY : undefined;
  if (queryKey && failedKey[0] !== queryKey[0] && failedKey[0] !== SESSION_KEY[0])
    void queryClient.invalidateQueries({ queryKey }, { cancelRefetch: false });
}

export const queryClient: QueryClient = new QueryClient({
  queryCache: new QueryCache({
    onError: (error, { queryKey }) => recheckAfter(error, queryKey),
  }),
  mutationCache: new MutationCache({ onError: error => recheckAfter(error) }),
  defaultOptions: {
    // `networkMode: 'always'` because the agent may be on localhost, which is reachable while offline.
    queries: {
      networkMode: 'always',
      refetchOnWindowFocus: false,
      retry: (failures, error) => failures < 1 && hasStatus(error, 503),
    },
    mutations: { networkMode: 'always' },
  },
});

/** Marks all cached records as stale. Call it after any write, since handlers may change any collection. */
export function invalidateData(): void {
  queryClient.removeQueries({ queryKey: ['data'], type: 'inactive' });
  void queryClient.invalidateQueries({ queryKey: ['data'] });
}
