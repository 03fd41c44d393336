import {
  BatchSize,
  CoppiceError,
  OversizedReadError,
  type Row,
  SortSnapshot,
  Spool,
  SPOOL_SIZES,
  SpoolFullError,
} from '@coppice/core';
import { createPaging, type PageStart } from '../../records/paging';
import { type ExportQuery, listCounting } from './read-pages';

export interface SortedPage {
  /** The position of the first record in the sort. */
  readonly position: number;
  readonly records: Row[];
}

/** It returns where another way of reading must go on, if it has not reached the end. */
export type SortedPages = AsyncGenerator<SortedPage, PageStart | undefined>;

/** Reads of a page each need no temporary file, and a statement for one page may be quick enough where one for all is not. */
const rulesOutSnapshot = (error: unknown): boolean =>
  error instanceof SpoolFullError ||
  error instanceof OversizedReadError ||
  (error instanceof CoppiceError && error.code === 'statement_timeout');

/** Has the records sorted once, into a spool, and takes each page from that. */
export async function* readSnapshot(query: ExportQuery, from: PageStart): SortedPages {
  const { call, resource, filter, projection } = query;
  const { sort, after, page: { skip: first = 0 } = {} } = createPaging(resource, query.sort).query(from, 0);
  // After a record's values, the snapshot counts from that record.
  const base = from.position - first;
  const end = query.offset + query.limit - base;
  const snapshot = new SortSnapshot(new Spool(resource.limits.readSize), end);
  const batchSize = new BatchSize(SPOOL_SIZES.pageKeys);
  let skip = first;
  try {
    while (skip < end) {
      const { size, result } = await batchSize.read(call, end - skip, (reader, limit) =>
        listCounting(
          reader,
          resource,
          { ...filter, sort, after, page: { skip, limit }, snapshot },
          projection,
        ),
      );
      yield { position: base + skip, records: result.records };
      skip += size;
      if (snapshot.end === undefined) return result.passed < size ? undefined : { position: base + skip };
      // Go by the snapshot and not by the result, which a hook may have filtered.
      if (snapshot.end !== skip) break;
    }
    return undefined;
  } catch (error) {
    if (skip === first && rulesOutSnapshot(error)) return from;
    throw error;
  } finally {
    batchSize.release();
    snapshot.spool.close();
  }
}
