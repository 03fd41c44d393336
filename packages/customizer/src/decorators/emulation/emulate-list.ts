import {
  createSorter,
  type Key,
  keyOf,
  keyText,
  matchKeys,
  pathsNeededBy,
  type Projection,
  type Query,
  type Row,
  totalSort,
} from '@coppice/core';
import { configOf } from '../../schema/collection-config';
import { createCopier, projectionTree } from '../../stack/projection-tree';
import { type Emulation, evaluationContextOf, scan } from './scan';

const MIN_BATCH_SIZE = 100;
const MIN_SURPLUS = 1000;

/** The first `count` matches in the source's order. It stops scanning as soon as it has enough. */
async function firstMatches(
  emulation: Emulation,
  query: Query,
  paths: Projection,
  count: number,
): Promise<Row[]> {
  const copy = createCopier(projectionTree(emulation.stack.internalCatalog, emulation.inner.name, paths));
  const found: Row[] = [];
  for await (const records of scan(emulation, query, paths, Math.max(MIN_BATCH_SIZE, count * 2))) {
    for (const record of records) found.push(copy(record));
    if (found.length >= count) break;
  }
  return found.slice(0, count);
}

/** A top-N sort: it scans every record, but keeps little more than the best `count` in memory. */
async function topMatches(
  emulation: Emulation,
  query: Query,
  paths: Projection,
  count: number,
): Promise<Row[]> {
  const { stack, inner } = emulation;
  const sort = totalSort(inner.schema, query.sort);
  const { sortKeyOf, compare } = createSorter(
    evaluationContextOf(emulation),
    sort,
    configOf(stack.configs, inner.name).source.ordering,
  );
  const copy = createCopier(projectionTree(stack.internalCatalog, inner.name, paths));
  const best: { sortKey: Key; record: Row }[] = [];
  let worst: Key | undefined;

  function trim(): void {
    best.sort((a, b) => compare(a.sortKey, b.sortKey));
    if (best.length < count) return;
    best.length = count;
    worst = best.at(-1)?.sortKey;
  }

  for await (const records of scan(emulation, { conditionTree: query.conditionTree }, [
    ...paths,
    ...pathsNeededBy(stack.internalCatalog, inner.name, sort),
  ])) {
    for (const record of records) {
      const sortKey = sortKeyOf(record);
      if ((query.after && compare(sortKey, query.after) <= 0) || (worst && compare(sortKey, worst) >= 0))
        continue;
      best.push({ sortKey, record: copy(record) });
    }
    if (best.length >= count + Math.max(count, MIN_SURPLUS)) trim();
  }
  trim();
  return best.map(({ record }) => record);
}

/** The records with these keys, in their order. One that has been deleted meanwhile is left out. */
export async function readInOrder(
  { stack, inner, call }: Emulation,
  { lock, truncation }: Query,
  keys: readonly Key[],
  projection: Projection,
): Promise<Row[]> {
  const { primaryKey } = inner.schema;
  const byKey = { conditionTree: matchKeys(primaryKey, keys), lock, truncation };
  const records = await inner.list(call, byKey, [...new Set([...projection, ...primaryKey])]);
  const found = new Map(records.map(record => [keyText(keyOf(record, primaryKey)), record]));
  const copy = createCopier(projectionTree(stack.internalCatalog, inner.name, projection));
  return keys.flatMap<Row>(key => found.get(keyText(key)) ?? []).map(copy);
}

/**
 * Finds the keys of the page first and then reads its fields, so that the projection is computed for the page
 * only.
 */
export async function emulateList(
  emulation: Emulation,
  query: Query,
  projection: Projection,
): Promise<Row[]> {
  const { inner, call, operation } = emulation;
  const { skip = 0, limit = Infinity } = query.page ?? {};
  const { primaryKey } = inner.schema;
  if (limit === 0) return [];
  const find = operation === 'sort' ? topMatches : firstMatches;
  const page = (
    await find(emulation, query, primaryKey.length > 0 ? primaryKey : projection, skip + limit)
  ).slice(skip);
  if (primaryKey.length === 0 || (page.length === 0 && !call.trace?.planOnly)) return page;

  const keys = page.map(record => keyOf(record, primaryKey));
  return readInOrder(emulation, query, keys, projection);
}
