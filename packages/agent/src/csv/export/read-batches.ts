import {
  type Call,
  type ColumnField,
  columnsOf,
  type Filter,
  keyOf,
  keyText,
  type Projection,
  type Row,
  type Sort,
} from '@coppice/core';
import { ifReadable, readValue } from '../../grammar/read-value';
import { encodeBinary } from '../../records/binary';
import { createPaging, type Start } from '../../records/paging';
import type { Target } from '../../routes/target';
import { BatchSize } from '../batch-size';
import { readByKeys } from '../read-by-keys';

/** The records that an export is to hold. */
export interface View {
  readonly call: Call;
  readonly target: Target;
  readonly filter: Filter;
  readonly sort: Sort;
  readonly projection: Projection;
  readonly offset: number;
  readonly limit: number;
}

/** Each read in an order that no index serves looks at every record, so there must be few of them. */
const KEYS_AT_ONCE = 100_000;
const KEYLESS_AT_ONCE = 20_000;
/** How many earlier records may be deleted between two reads by position without one being passed over. */
const OVERLAP = 5000;

interface Page {
  readonly start: Start;
  readonly records: Row[];
}

/** By key where the order allows it. Otherwise by position, each page starting `overlap` records early. */
async function* readPages(view: View, batchSize: BatchSize, overlap = 0): AsyncGenerator<Page> {
  const { call, target, filter } = view;
  const paging = createPaging(target, view.sort);
  const paths = [...new Set([...view.projection, ...paging.paths])];
  const end = view.offset + view.limit;
  for (let start: Start = { position: view.offset }; ;) {
    const { size, result: records } = await batchSize.read(end - start.position, limit =>
      target.records.list(call, { ...filter, ...paging.query(start, limit) }, paths),
    );
    yield { start, records };
    const position = start.position + size;
    if (records.length < size || position >= end) return;
    start = paging.readCursor(paging.cursorAfter(records[size - 1], position));
    if (!start.after && size > overlap) start = { position: position - overlap };
  }
}

async function* readWhole(view: View, batchSize: BatchSize): AsyncGenerator<Row[]> {
  for await (const { records } of readPages(view, batchSize)) yield records;
}

/** Finds the order with a few long reads of keys alone, and reads the fields in short ones. */
async function* readKeysFirst(view: View, batchSize: BatchSize): AsyncGenerator<Row[]> {
  const { primaryKey, fields } = view.target.schema;
  const lookup = { ...view, fields: primaryKey, batchSize };
  const keyOfRecord = (record: Row): readonly unknown[] => keyOf(record, primaryKey);
  // SQLite lets a key be null, or of another type than its column.
  const canLookUp = (record: Row): boolean =>
    primaryKey.every(
      name =>
        (ifReadable(() => readValue(fields[name] as ColumnField, encodeBinary(record[name]))) ?? null) !==
        null,
    );

  let sent = new Set<string>();
  const pages = readPages({ ...view, projection: primaryKey }, new BatchSize(KEYS_AT_ONCE), OVERLAP);
  for await (const { start, records } of pages) {
    const fresh = records.filter(record => !sent.has(keyText(keyOfRecord(record))));
    if (records.every(canLookUp)) {
      for await (const found of readByKeys(lookup, fresh, keyOfRecord)) yield found.flatMap(([, one]) => one);
    } else {
      const offset = start.position + records.length - fresh.length;
      yield* readWhole({ ...view, offset, limit: fresh.length }, batchSize);
    }
    sent = new Set(records.slice(-2 * OVERLAP).map(record => keyText(keyOfRecord(record))));
  }
}

/** Positions mean something only in an order without ties, so beyond one read every stored column joins the sort. */
async function* readKeyless(view: View): AsyncGenerator<Row[]> {
  const batchSize = new BatchSize(KEYLESS_AT_ONCE);
  const { call, target, filter, sort, offset, projection } = view;
  const { size, result } = await batchSize.read(view.limit, limit =>
    target.records.list(call, { ...filter, sort, page: { skip: offset, limit } }, projection),
  );
  if (result.length < size || size === view.limit) return yield result;
  result.length = 0;
  const others = columnsOf(target.schema)
    .filter(
      ([name, { isSortable, isComputed }]) =>
        isSortable && !isComputed && !sort.some(({ field }) => field === name),
    )
    .map(([field]) => ({ field, ascending: true }));
  yield* readWhole({ ...view, sort: [...sort, ...others] }, batchSize);
}

/** The records of a view, in order. Nothing is read ahead, and no connection is held between batches. */
export function readBatches(view: View, batchSize: BatchSize): AsyncGenerator<Row[]> {
  const { target, sort } = view;
  const { primaryKey, fields } = target.schema;
  if (primaryKey.length === 0) return readKeyless(view);
  const isInKeyOrder =
    sort.every(({ field }, index) => field === primaryKey[index]) &&
    createPaging(target, sort).paths.length > 0;
  const canLookUp = primaryKey.every(name => {
    const { filterOperators } = fields[name] as ColumnField;
    return filterOperators.has('Equal') && filterOperators.has('In');
  });
  return isInKeyOrder || !canLookUp ? readWhole(view, batchSize) : readKeysFirst(view, batchSize);
}
