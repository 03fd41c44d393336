import type { Call, Filter, Projection, Row, Truncation } from '@coppice/core';
import type { Meta } from '../contract';
import { countRecords } from './count-records';
import type { Heading, PageStart, Paging } from './paging';
import { readPage } from './read-page';
import type { Resource } from './resource';

export interface PageRequest {
  readonly filter: Filter;
  readonly truncation?: Truncation;
  readonly projection: Projection;
  readonly paging: Paging;
  readonly start: PageStart;
  readonly limit: number;
  /** Whether `meta` tells more than the next cursor. */
  readonly hasPageInfo: boolean;
}

async function startOfLastPage(call: Call, resource: Resource, request: PageRequest): Promise<PageStart> {
  const { total } = await countRecords(call, resource, request.filter);
  return { position: Math.max(0, total - request.limit) };
}

/**
 * Reads the page on either side of a cursor, and makes the cursors that lead on from it. Positions count from the end
 * of the list at which paging began, its origin, so the last page needs neither a count nor an offset.
 */
export async function turnPage(
  call: Call,
  resource: Resource,
  request: PageRequest,
): Promise<{ records: Row[]; meta: Meta }> {
  const { filter, truncation, projection, paging, limit, hasPageInfo } = request;
  const start = request.start.needsCount ? await startOfLastPage(call, resource, request) : request.start;
  const { position, after, isBackward = false, fromEnd = false } = start;
  const isTowardsOrigin = isBackward !== fromEnd;
  // Sort values lead either way, but an offset only away from the origin.
  const isReversed = after ? isBackward : fromEnd;
  const size = isTowardsOrigin && !after ? Math.min(limit, position) : limit;
  const skip = isTowardsOrigin ? position - size : position;

  let isKeyset = paging.paths.length > 0;
  const { records, hasMore } = await readPage(
    hasPageInfo ? { ...call, onReorder: () => void (isKeyset = false) } : call,
    resource,
    {
      ...filter,
      ...paging.query({ position: skip, after }, size, isReversed),
      ...(truncation && { truncation }),
    },
    size,
    projection,
  );
  if (isReversed) records.reverse();
  if (records.length === 0) return { records, meta: {} };

  // The positions of the page's two edges. Writes since the cursor was made may have moved the origin.
  const wasReadTowardsOrigin = isTowardsOrigin && after !== undefined;
  const near = !wasReadTowardsOrigin ? skip : hasMore ? Math.max(1, skip) : 0;
  const far = near + records.length;
  const cursorAt = (edge: number, record: Row | undefined, heading: Heading): string | undefined =>
    (edge === near ? near > 0 : hasMore || wasReadTowardsOrigin)
      ? paging.cursorAfter(isKeyset ? record : undefined, edge, heading)
      : undefined;

  const nextCursor = cursorAt(fromEnd ? near : far, records.at(-1), { fromEnd });
  if (!hasPageInfo) return { records, meta: { nextCursor } };
  const last: Heading = isKeyset ? { fromEnd: true, isBackward: true } : { needsCount: true };
  const hasLast = nextCursor !== undefined && (isKeyset || resource.schema.isCountable);
  return {
    records,
    meta: {
      nextCursor,
      previousCursor: cursorAt(fromEnd ? far : near, records[0], { fromEnd, isBackward: true }),
      lastCursor: hasLast ? paging.cursorAfter(undefined, 0, last) : undefined,
      [fromEnd ? 'offsetFromEnd' : 'offset']: near,
    },
  };
}
