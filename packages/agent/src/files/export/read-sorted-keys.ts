import {
  BatchSize,
  CoppiceError,
  isSameKey,
  keyOf,
  keyText,
  OversizedReadError,
  type Row,
  SortSnapshot,
  Spool,
  SPOOL_SIZES,
  SpoolFullError,
} from '@coppice/core';
import { createPaging, type PageStart } from '../../records/paging';
import { type ExportQuery, readPages } from './read-pages';

/** Records that hold their keys, and the position of the first in the sort. */
interface KeyPage {
  readonly position: number;
  readonly records: Row[];
}

/** Yields pages from `start` on. It returns where another way of reading must go on, if it has not reached the end. */
type KeyPages = AsyncGenerator<KeyPage, PageStart | undefined>;

/** Large, because a read may have to sort many records that tie, or the whole table where no snapshot can be taken. */
const SNAPSHOT_PAGES_PER_READ = 10;
/**
 * When paging by offset, this many earlier records may be deleted between two reads without a record being
 * skipped.
 */
const OVERLAP = 5000;

/** A read for each page. With `indexed`, it stops at a page whose records all tie on that field. */
async function* readEachPage(query: ExportQuery, from: PageStart, indexed?: string): KeyPages {
  const textOf = (record: Row): string => keyText(keyOf(record, query.projection));
  const batchSize = new BatchSize(SPOOL_SIZES.pageKeys * SNAPSHOT_PAGES_PER_READ);
  let sent = new Set<string>();
  for await (const { start, records, next } of readPages(query, batchSize, OVERLAP, from)) {
    const fresh = sent.size === 0 ? records : records.filter(record => !sent.has(textOf(record)));
    yield { position: start.position + records.length - fresh.length, records: fresh };
    if (indexed && next?.after && isSameKey([records[0][indexed]], [next.after[0]])) {
      batchSize.release();
      return next;
    }
    sent = new Set(records.slice(-2 * OVERLAP).map(textOf));
  }
  return undefined;
}

/** Reads of a page each need no temporary file, and a statement for one page may be quick enough where one for all is not. */
const rulesOutSnapshot = (error: unknown): boolean =>
  error instanceof SpoolFullError ||
  error instanceof OversizedReadError ||
  (error instanceof CoppiceError && error.code === 'statement_timeout');

/** Sorts the keys once, into a spool, and takes each page from that. */
async function* readSnapshot(query: ExportQuery, from: PageStart): KeyPages {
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
        resource.records.list(
          reader,
          { ...filter, sort, after, page: { skip, limit }, snapshot },
          projection,
        ),
      );
      yield { position: base + skip, records: result };
      // Go by the snapshot and not by the result, which a hook may have filtered.
      if (snapshot.end !== (skip += size)) break;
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

/** The keys of the records to export, in order. They are read in pages while an index gives that order, or else sorted once. */
export async function* readSortedKeys(exported: ExportQuery): AsyncGenerator<KeyPage> {
  const { resource, sort, offset, limit } = exported;
  const query = { ...exported, projection: resource.schema.primaryKey };
  const [leading] = createPaging(resource, sort).paths;
  let next: PageStart | undefined = { position: offset };
  if (offset + limit > SPOOL_SIZES.pageKeys) {
    if (leading !== undefined && resource.keys.hasOrderedIndex(resource.collection, leading))
      next = yield* readEachPage(query, next, leading);
    if (next) next = yield* readSnapshot(query, next);
  }
  if (next) yield* readEachPage(query, next);
}
