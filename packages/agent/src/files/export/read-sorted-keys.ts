import { BatchSize, isSameKey, keyOf, keyText, type Row, SPOOL_SIZES } from '@coppice/core';
import { createPaging, type PageStart } from '../../records/paging';
import { type ExportQuery, readPages } from './read-pages';
import { readSnapshot, type SortedPage, type SortedPages } from './read-snapshot';

/** Large, because a read may have to sort many records that tie, or the whole table where no snapshot can be taken. */
const SNAPSHOT_PAGES_PER_READ = 10;
/**
 * When paging by offset, this many earlier records may be deleted between two reads without a record being
 * skipped.
 */
const OVERLAP = 5000;

/** A read for each page. With `indexed`, it stops at a page whose records all tie on that field. */
async function* readEachPage(query: ExportQuery, from: PageStart, indexed?: string): SortedPages {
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

/** The keys of the records to export, in order. They are read in pages while an index gives that order, or else sorted once. */
export async function* readSortedKeys(exported: ExportQuery): AsyncGenerator<SortedPage> {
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
