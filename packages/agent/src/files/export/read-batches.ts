import { setImmediate as nextTurn } from 'node:timers/promises';
import { BatchSize, type ColumnField, columnsOf, keyOf, type Row, SPOOL_SIZES } from '@coppice/core';
import { ifValid, readValue } from '../../grammar/read-value';
import { encodeBinary } from '../../http/binary';
import { createPaging } from '../../records/paging';
import { readByKeys } from '../read-by-keys';
import { omitLongValues } from './long-values';
import { canFindByKey, type ExportQuery, listCounting, lookupSegment, readPages } from './read-pages';
import { readSnapshot } from './read-snapshot';
import { readSortedKeys } from './read-sorted-keys';

/** How many of a snapshot's pages a collection without a key may have, to be read at once and in its own order. */
const KEYLESS_PAGES_PER_READ = 2;
const MAX_BYTES_TO_READ_AHEAD = 1_000_000;

/** While a small batch is printed, the database already reads the next. */
async function* readRecords(query: ExportQuery, batchSize: BatchSize): AsyncGenerator<Row[]> {
  const pages = readPages(query, batchSize);
  try {
    for (let page = await pages.next(); !page.done;) {
      const { start, records, next } = page.value;
      // The first batch decides the size of the second.
      const mayGoOn = next && start.position > query.offset && batchSize.held < MAX_BYTES_TO_READ_AHEAD;
      const ahead = mayGoOn ? pages.next() : undefined;
      // Its failure is thrown in its turn.
      ahead?.catch(() => {});
      if (ahead) await nextTurn();
      yield records;
      page = await (ahead ?? pages.next());
    }
  } finally {
    await pages.return(undefined);
  }
}

/** Reads the sorted keys in large pages, and then the fields of those keys in small batches. */
async function* readKeysFirst(query: ExportQuery, batchSize: BatchSize): AsyncGenerator<Row[]> {
  const { primaryKey, fields } = query.resource.schema;
  const lastResort = omitLongValues(query.resource, query.projection);
  const lookup = { ...query, fields: primaryKey, batchSize, segment: lookupSegment(query), lastResort };
  const keyOfRecord = (record: Row): readonly unknown[] => keyOf(record, primaryKey);
  // SQLite lets a key be null, or of another type than its column.
  const canLookUp = (record: Row): boolean =>
    primaryKey.every(
      name =>
        (ifValid(() => readValue(fields[name] as ColumnField, encodeBinary(record[name]))) ?? null) !== null,
    );

  for await (const { position, records } of readSortedKeys(query)) {
    if (records.every(canLookUp)) {
      for await (const found of readByKeys(lookup, records, keyOfRecord))
        yield found.flatMap(([, one]) => one);
    } else yield* readRecords({ ...query, offset: position, limit: records.length }, batchSize);
  }
}

/**
 * For a collection without a primary key. Offsets are stable only in a sort without ties, so if one read is
 * not enough, every stored column is added to the sort.
 */
async function* readKeyless(query: ExportQuery): AsyncGenerator<Row[]> {
  const batchSize = new BatchSize(SPOOL_SIZES.pageKeys * KEYLESS_PAGES_PER_READ);
  const { call, resource, filter, sort, offset, projection } = query;
  const { size, result } = await batchSize.read(call, query.limit, (reader, limit) =>
    listCounting(reader, resource, { ...filter, sort, page: { skip: offset, limit } }, projection),
  );
  if (result.passed < size || size === query.limit) return yield result.records;
  result.records.length = 0;
  batchSize.release();
  const others = columnsOf(resource.schema)
    .filter(
      ([name, { isSortable, isComputed }]) =>
        isSortable && !isComputed && !sort.some(({ field }) => field === name),
    )
    .map(([field]) => ({ field, ascending: true }));
  const sorted = { ...query, sort: [...sort, ...others] };
  const pages = readSnapshot(sorted, { position: offset });
  try {
    let page = await pages.next();
    for (; !page.done; page = await pages.next()) yield page.value.records;
    if (!page.value) return;
    const limit = offset + query.limit - page.value.position;
    if (limit > 0) yield* readRecords({ ...sorted, offset: page.value.position, limit }, batchSize);
  } finally {
    await pages.return(undefined);
  }
}

/**
 * The records to export, in order. No connection is held between batches. A record that is
 * too large for one read comes with its key, and with `LONG_VALUE` for each of its long values.
 */
export function readBatches(query: ExportQuery, batchSize: BatchSize): AsyncGenerator<Row[]> {
  const { resource, sort } = query;
  const { primaryKey } = resource.schema;
  if (primaryKey.length === 0) return readKeyless(query);
  const isInKeyOrder =
    sort.every(({ field }, index) => field === primaryKey[index]) &&
    createPaging(resource, sort).paths.length > 0;
  return isInKeyOrder || !canFindByKey(resource)
    ? readRecords(query, batchSize)
    : readKeysFirst(query, batchSize);
}
