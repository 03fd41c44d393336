import { useInfiniteQuery, type UseInfiniteQueryResult } from '@tanstack/react-query';
import { request } from '../api/request';
import type { QueryParameters } from '../api/urls';

/** The server looks through only so much of the history, or of the proposals, in one call, so a page may take several. */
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
  { signal, keep = () => true }: { signal?: AbortSignal; keep?(item: Item): boolean } = {},
): Promise<Page<Item>> {
  const items: Item[] = [];
  let { cursor } = parameters;
  for (let calls = 1; ; calls++) {
    const { data, meta } = await request<Item[]>({ path, parameters: { ...parameters, cursor }, signal });
    items.push(...data.filter(keep));
    cursor = meta.nextCursor;
    if (!cursor || items.length >= wanted || calls === MAX_CALLS)
      return { items, nextCursor: meta.nextCursor };
  }
}

/** A list of history entries or proposals, as far as it has been loaded. `keep` must follow from `parameters`. */
export function useCursorPages<Item>(
  path: string,
  parameters: QueryParameters = {},
  keep?: (item: Item) => boolean,
): UseInfiniteQueryResult<Item[]> {
  return useInfiniteQuery({
    queryKey: ['data', path, parameters],
    queryFn: ({ pageParam, signal }) =>
      readItems<Item>(path, { ...parameters, cursor: pageParam }, PAGE_SIZE, { signal, keep }),
    initialPageParam: '',
    getNextPageParam: page => page.nextCursor,
    select: ({ pages }) => pages.flatMap(page => page.items),
  });
}
