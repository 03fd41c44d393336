import { useInfiniteQuery, type UseInfiniteQueryResult } from '@tanstack/react-query';
import { request } from '../../api/request';
import type { QueryParameters } from '../../api/urls';

/** The server looks through only so much of the history in one call, so a page may take several. */
const MAX_CALLS = 40;
const PAGE_SIZE = 25;

interface Page<Item> {
  items: Item[];
  nextCursor?: string;
}

/** Follows the cursors until it has `wanted` items, the list ends, or it has made many calls. */
export async function readItems<Item>(
  path: string,
  parameters: QueryParameters,
  wanted: number,
  signal?: AbortSignal,
): Promise<Page<Item>> {
  const items: Item[] = [];
  let { cursor } = parameters;
  for (let calls = 1; ; calls++) {
    const { data, meta } = await request<Item[]>({ path, parameters: { ...parameters, cursor }, signal });
    items.push(...data);
    cursor = meta.nextCursor;
    if (!cursor || items.length >= wanted || calls === MAX_CALLS)
      return { items, nextCursor: meta.nextCursor };
  }
}

/** One of the history's lists, as far as it has been loaded. */
export function useHistoryPages<Item>(
  path: string,
  parameters: QueryParameters = {},
): UseInfiniteQueryResult<Item[]> {
  return useInfiniteQuery({
    queryKey: ['data', path, parameters],
    queryFn: ({ pageParam, signal }) =>
      readItems<Item>(path, { ...parameters, cursor: pageParam }, PAGE_SIZE, signal),
    initialPageParam: '',
    getNextPageParam: page => page.nextCursor,
    select: ({ pages }) => pages.flatMap(page => page.items),
  });
}
