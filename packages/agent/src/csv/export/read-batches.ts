import {
  BatchSize,
  type Call,
  type ColumnField,
  columnsOf,
  type Filter,
  keyOf,
  keyText,
  LONG_VALUE,
  type Projection,
  readPath,
  type Row,
  type Sort,
} from '@coppice/core';
import { ifValid, readValue } from '../../grammar/read-value';
import { encodeBinary } from '../../http/binary';
import { createPaging, type PageStart } from '../../records/paging';
import type { Resource } from '../../records/resource';
import { readByKeys } from '../read-by-keys';
import { omitLongValues } from './long-values';

/** Which records and fields to export. */
export interface ExportQuery {
  readonly call: Call;
  readonly resource: Resource;
  readonly filter: Filter;
  readonly sort: Sort;
  readonly projection: Projection;
  readonly offset: number;
  readonly limit: number;
}

/** Large, because each read in an order that has no index scans the whole table. */
const KEY_BATCH_SIZE = 100_000;
const KEYLESS_BATCH_SIZE = 20_000;
/**
 * When paging by offset, this many earlier records may be deleted between two reads without a record being
 * skipped.
 */
const OVERLAP = 5000;

interface Page {
  readonly start: PageStart;
  readonly records: Row[];
}

function canFindByKey({ schema: { primaryKey, fields } }: Resource): boolean {
  return (
    primaryKey.length > 0 &&
    primaryKey.every(name => {
      const { filterOperators } = fields[name] as ColumnField;
      return filterOperators.has('Equal') && filterOperators.has('In');
    })
  );
}

/**
 * Uses keyset paging where the sort allows it. Otherwise pages by offset, starting each page `overlap`
 * records early.
 */
async function* readPages(query: ExportQuery, batchSize: BatchSize, overlap = 0): AsyncGenerator<Page> {
  const { call, resource, filter } = query;
  const paging = createPaging(resource, query.sort);
  const { catalog, collection, schema } = resource;
  const paths = [...new Set([...query.projection, ...paging.paths])];
  const lastResort = canFindByKey(resource) ? omitLongValues(resource, paths) : undefined;
  const keyedPaths = [...new Set([...paths, ...schema.primaryKey])];
  const canResumeAfter = (record: Row): boolean =>
    paging.paths.every(path => readPath(catalog, collection, path).read(record) !== LONG_VALUE);
  const end = query.offset + query.limit;
  for (let start: PageStart = { position: query.offset }; ;) {
    const { size, result: records } = await batchSize.read(
      call,
      end - start.position,
      (reader, limit, truncation) => {
        const page = { ...filter, ...paging.query(start, limit) };
        return truncation
          ? resource.records.list(reader, { ...page, truncation }, keyedPaths)
          : resource.records.list(reader, page, paths);
      },
      lastResort,
    );
    yield { start, records };
    const position = start.position + size;
    if (records.length < size || position >= end) return;
    const last = records[size - 1];
    start = canResumeAfter(last) ? paging.readCursor(paging.cursorAfter(last, position)) : { position };
    if (!start.after && size > overlap) start = { position: position - overlap };
  }
}

async function* readRecords(query: ExportQuery, batchSize: BatchSize): AsyncGenerator<Row[]> {
  for await (const { records } of readPages(query, batchSize)) yield records;
}

/** Reads the sorted keys in a few large pages, and then the fields of those keys in small batches. */
async function* readKeysFirst(query: ExportQuery, batchSize: BatchSize): AsyncGenerator<Row[]> {
  const { primaryKey, fields } = query.resource.schema;
  const lastResort = omitLongValues(query.resource, query.projection);
  const lookup = { ...query, fields: primaryKey, batchSize, lastResort };
  const keyOfRecord = (record: Row): readonly unknown[] => keyOf(record, primaryKey);
  // SQLite lets a key be null, or of another type than its column.
  const canLookUp = (record: Row): boolean =>
    primaryKey.every(
      name =>
        (ifValid(() => readValue(fields[name] as ColumnField, encodeBinary(record[name]))) ?? null) !== null,
    );

  let sent = new Set<string>();
  const pages = readPages({ ...query, projection: primaryKey }, new BatchSize(KEY_BATCH_SIZE), OVERLAP);
  for await (const { start, records } of pages) {
    const fresh = records.filter(record => !sent.has(keyText(keyOfRecord(record))));
    if (records.every(canLookUp)) {
      for await (const found of readByKeys(lookup, fresh, keyOfRecord)) yield found.flatMap(([, one]) => one);
    } else {
      const offset = start.position + records.length - fresh.length;
      yield* readRecords({ ...query, offset, limit: fresh.length }, batchSize);
    }
    sent = new Set(records.slice(-2 * OVERLAP).map(record => keyText(keyOfRecord(record))));
  }
}

/**
 * For a collection without a primary key. Offsets are stable only in a sort without ties, so if one read is
 * not enough, every stored column is added to the sort.
 */
async function* readKeyless(query: ExportQuery): AsyncGenerator<Row[]> {
  const batchSize = new BatchSize(KEYLESS_BATCH_SIZE);
  const { call, resource, filter, sort, offset, projection } = query;
  const { size, result } = await batchSize.read(call, query.limit, (reader, limit) =>
    resource.records.list(reader, { ...filter, sort, page: { skip: offset, limit } }, projection),
  );
  if (result.length < size || size === query.limit) return yield result;
  result.length = 0;
  const others = columnsOf(resource.schema)
    .filter(
      ([name, { isSortable, isComputed }]) =>
        isSortable && !isComputed && !sort.some(({ field }) => field === name),
    )
    .map(([field]) => ({ field, ascending: true }));
  yield* readRecords({ ...query, sort: [...sort, ...others] }, batchSize);
}

/**
 * The records to export, in order. Nothing is read ahead, and no connection is held between batches. A record that is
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
