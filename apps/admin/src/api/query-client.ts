import { MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';
import { hasStatus } from './api-error';

export const SESSION_KEY = ['session'];

function noticeSignOut(error: Error): void {
  if (hasStatus(error, 401))
    void queryClient.invalidateQueries({ queryKey: SESSION_KEY }, { cancelRefetch: false });
}

export const queryClient: QueryClient = new QueryClient({
  queryCache: new QueryCache({
    onError: (error, { queryKey }) => queryKey[0] !== SESSION_KEY[0] && noticeSignOut(error),
  }),
  mutationCache: new MutationCache({ onError: noticeSignOut }),
  defaultOptions: {
    // The agent may be on this machine, where being offline means nothing.
    queries: {
      networkMode: 'always',
      refetchOnWindowFocus: false,
      retry: (failures, error) => failures < 1 && hasStatus(error, 503),
    },
    mutations: { networkMode: 'always' },
  },
});

/** A write may reach any collection through its handlers, so everything that was read is stale after one. */
export function refreshData(): void {
  queryClient.removeQueries({ queryKey: ['data'], type: 'inactive' });
  void queryClient.invalidateQueries({ queryKey: ['data'] });
}
