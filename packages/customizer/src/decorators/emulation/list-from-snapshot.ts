import {
  allOf,
  type ColumnField,
  type ConditionTree,
  createSorter,
  ExternalSorter,
  inBatches,
  type Key,
  keyOf,
  keyText,
  matchKeys,
  pathsNeededBy,
  type Projection,
  type Query,
  type Row,
  type Sink,
  type SortSnapshot,
  SpooledList,
  totalSort,
} from '@coppice/core';
import { configOf } from '../../schema/collection-config';
import { coerceKeyValue } from '../../stack/foreign-keys';
import { readInOrder } from './emulate-list';
import { type Emulation, evaluationContextOf, scan, splitCondition, tooMany } from './scan';

const KEYS_PER_FILTER = 1000;

function* keysAfter(entries: Iterable<Key>, start: number): Generator<Key> {
  for (const entry of entries) yield entry.slice(start);
}

/** Scans the records once, and sorts their sort values, each with its key behind it. */
async function sortHere(emulation: Emulation, query: Query, { spool }: SortSnapshot): Promise<Iterable<Key>> {
  const { stack, inner } = emulation;
  const { primaryKey } = inner.schema;
  const sort = totalSort(inner.schema, query.sort);
  const { ordering } = configOf(stack.configs, inner.name).source;
  const { sortKeyOf, compare } = createSorter(evaluationContextOf(emulation), sort, ordering);
  const sorter = new ExternalSorter<Key>(spool, compare);
  const paths = [...primaryKey, ...pathsNeededBy(stack.internalCatalog, inner.name, sort)];
  for await (const records of scan(emulation, { conditionTree: query.conditionTree }, paths)) {
    for (const record of records) {
      const entry = [...sortKeyOf(record), ...keyOf(record, primaryKey)];
      if (!query.after || compare(entry, query.after) > 0) sorter.add(entry);
    }
  }
  return keysAfter(sorter.sorted(), sort.length);
}

/** The keys whose records match a condition that the source cannot test. */
async function filterKeys(
  emulation: Emulation,
  keys: Iterable<Key>,
  condition: ConditionTree,
  { spool, maxKeys }: SortSnapshot,
): Promise<Iterable<Key>> {
  const { primaryKey } = emulation.inner.schema;
  const kept = new SpooledList<Key>(spool);
  let allowed = emulation.stack.limits.emulatedRows;
  for await (const batch of inBatches(keys, KEYS_PER_FILTER)) {
    const conditionTree = allOf([matchKeys(primaryKey, batch.slice(0, allowed)), condition]);
    const found = new Set<string>();
    for await (const records of scan(emulation, { conditionTree }, primaryKey))
      for (const record of records) found.add(keyText(keyOf(record, primaryKey)));
    for (const key of batch) if (found.has(keyText(key))) kept.push(key);
    if (kept.length >= maxKeys) break;
    if ((allowed -= batch.length) < 0) throw tooMany(emulation);
  }
  return kept;
}

/** Has the source sort the keys in one read, which goes at its own pace and not at that of the snapshot's reader. */
async function sortInSource(
  emulation: Emulation,
  query: Query,
  snapshot: SortSnapshot,
): Promise<Iterable<Key>> {
  const { stack, inner, call } = emulation;
  const { primaryKey } = inner.schema;
  const { native, rest } = splitCondition(emulation, query.conditionTree);
  let keys = new SpooledList<Key>(snapshot.spool);
  const sink: Sink<Row> = () => {
    const attempt = (keys = new SpooledList<Key>(snapshot.spool));
    return record => attempt.push(keyOf(record, primaryKey));
  };
  const limit = rest ? stack.limits.emulatedRows + 1 : snapshot.maxKeys;
  const { sort, after } = query;
  const page = limit === Infinity ? undefined : { limit };
  for (const record of await inner.list(call, { conditionTree: native, sort, after, page, sink }, primaryKey))
    keys.push(keyOf(record, primaryKey));
  return rest ? filterKeys(emulation, keys, rest, snapshot) : keys;
}

/** A page of a long read. Its keys are sorted once, where `emulateList` or the source would sort them for each page. */
export async function listFromSnapshot(
  emulation: Emulation,
  query: Query,
  snapshot: SortSnapshot,
  projection: Projection,
): Promise<Row[]> {
  const { primaryKey, fields } = emulation.inner.schema;
  const { skip = 0, limit = Infinity } = query.page ?? {};
  const sort = emulation.operation === 'sort' ? sortHere : sortInSource;
  const keys = await snapshot.page(skip, limit, () => sort(emulation, query, snapshot));
  // SQLite lets a key be null or of another type, and an emulated list has only the records that their keys find.
  const isOdd = (key: Key): boolean =>
    key.some((value, index) => coerceKeyValue(fields[primaryKey[index]] as ColumnField, value) === null);
  const needsRead =
    !projection.every(path => primaryKey.includes(path)) || (emulation.fields.length > 0 && keys.some(isOdd));
  if (needsRead && keys.length > 0) return readInOrder(emulation, query, keys, projection);
  return keys.map(key => Object.fromEntries(projection.map(name => [name, key[primaryKey.indexOf(name)]])));
}
