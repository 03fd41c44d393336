import type { RequestJson } from '@coppice/agent/contract';
import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { useCatalog } from '../../hooks/use-catalog';
import { readItems } from '../../hooks/use-cursor-pages';
import { useOnChange } from '../../hooks/use-on-change';
import { formatCount } from '../../lib/labels';
import type { Filters } from './filters';
import { MAX_UNDONE } from './undo-write';

export interface RequestSelection {
  requests: readonly RequestJson[];
  has(request: RequestJson): boolean;
  toggle(request: RequestJson): void;
  set(requests: readonly RequestJson[]): void;
  /** Selects every request that matches the filters, loaded or not. */
  selectMatching(): void;
  isSearching: boolean;
  error: Error | null;
}

async function readMatching(filters: Filters, limit: number): Promise<RequestJson[]> {
  const { items, nextCursor } = await readItems<RequestJson>(
    '-/history',
    { ...filters, limit },
    MAX_UNDONE + 1,
  );
  if (items.length > MAX_UNDONE)
    throw new Error(
      `More than ${formatCount(MAX_UNDONE, 'request')} match, which is more than can be undone together. Narrow the filters.`,
    );
  if (nextCursor) throw new Error('The history is too long to search to its end. Give a time to start from.');
  return items;
}

/** The requests that are ticked. Other filters start a new selection. */
export function useRequestSelection(filters: Filters): RequestSelection {
  const { pageSize } = useCatalog().limits;
  const [requests, setRequests] = useState<readonly RequestJson[]>([]);
  const search = useMutation({ mutationFn: () => readMatching(filters, Math.min(200, pageSize)) });
  const has = ({ changeId }: RequestJson): boolean => requests.some(each => each.changeId === changeId);

  function set(next: readonly RequestJson[]): void {
    // This also drops the result of a search that is still under way.
    search.reset();
    setRequests(next);
  }
  useOnChange(JSON.stringify(filters), () => set([]));

  return {
    requests,
    has,
    set,
    toggle: request =>
      set(
        has(request) ? requests.filter(each => each.changeId !== request.changeId) : [...requests, request],
      ),
    selectMatching: () => search.mutate(undefined, { onSuccess: found => setRequests(found) }),
    isSearching: search.isPending,
    error: search.error,
  };
}
