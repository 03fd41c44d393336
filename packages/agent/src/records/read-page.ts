import { type Call, OversizedReadError, type Projection, type Query, type Row } from '@coppice/core';
import type { Resource } from './resource';

/** Reads `limit` records from where `query` starts, and tells whether more follow. */
export async function readPage(
  call: Call,
  { records: collection, schema }: Resource,
  query: Query,
  limit: number,
  projection: Projection,
): Promise<{ records: Row[]; hasMore: boolean }> {
  const { budget } = call;
  const heldBefore = budget?.held ?? 0;
  const list = (page: Query['page'], paths: Projection): Promise<Row[]> =>
    collection.list(call, { ...query, page: { ...query.page, ...page } }, paths);
  try {
    // One record more than the page saves a second statement.
    const records = await list({ limit: limit + 1 }, projection);
    return { hasMore: records.splice(limit).length > 0, records };
  } catch (error) {
    if (!(error instanceof OversizedReadError) || error.code !== 'limit_exceeded') throw error;
  }
  // It may be just that record which is too large.
  budget?.charge(heldBefore - budget.held);
  const records = await list({ limit }, projection);
  const next = await list({ skip: (query.page?.skip ?? 0) + limit, limit: 1 }, schema.primaryKey);
  return { records, hasMore: next.length > 0 };
}
