import type { OmittedCollection, SearchHitJson } from '@coppice/agent/contract';
import { useState } from 'react';
import { csvRow } from '../catalog/records';
import { useApiQuery } from '../hooks/use-api-query';
import { useDebounced } from '../hooks/use-debounced';
import { useExactMatches } from '../hooks/use-exact-matches';
import { TIMEZONE } from '../lib/timezone';

const PATH = '-/search';

/** Their names go in a URL, and a search reaches no more than this by default. */
const MAX_COLLECTIONS_AT_ONCE = 100;

interface Found {
  hits: readonly SearchHitJson[];
  omitted: readonly OmittedCollection[];
  hasMoreIn: readonly string[];
}

export interface RecordSearch extends Found {
  isSearching: boolean;
  error: Error | null;
  /** Goes on to the collections that were not reached. */
  searchMore(): void;
}

const NOTHING: Found = { hits: [], omitted: [], hasMoreIn: [] };

/** Searches all collections once typing pauses. The next keystroke aborts the request. */
export function useRecordSearch(text: string): RecordSearch {
  const search = text.trim();
  const isTyping = useDebounced(search) !== search;
  const [continued, setContinued] = useState<Found & { search: string; collections: string }>();
  if (continued && continued.search !== search) setContinued(undefined);
  const parameters = {
    search: isTyping ? '' : search,
    collections: continued?.collections,
    timezone: TIMEZONE,
  };
  const { data, error, isLoading } = useApiQuery<SearchHitJson[]>(PATH, parameters, {
    enabled: !!parameters.search,
  });
  const exact = useExactMatches<SearchHitJson>(PATH, parameters, isLoading);

  const earlier = continued ?? NOTHING;
  const found: Found = {
    hits: [...earlier.hits, ...(data?.data ?? exact)],
    omitted: [...(data?.meta.omitted ?? []), ...earlier.omitted],
    hasMoreIn: [...earlier.hasMoreIn, ...(data?.meta.hasMoreIn ?? [])],
  };
  return {
    ...found,
    isSearching: !!search && (isTyping || isLoading),
    error,
    searchMore() {
      const next = found.omitted
        .filter(({ reason }) => reason === 'notReached')
        .slice(0, MAX_COLLECTIONS_AT_ONCE);
      const omitted = found.omitted.filter(each => !next.includes(each));
      setContinued({
        ...found,
        omitted,
        search,
        collections: csvRow(next.map(({ collection }) => collection)),
      });
    },
  };
}
