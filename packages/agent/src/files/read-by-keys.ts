import {
  type BatchSize,
  type Call,
  groupBy,
  type Key,
  keyOf,
  keyText,
  matchKeys,
  type Projection,
  type Row,
  type Truncation,
} from '@coppice/core';
import type { Resource } from '../records/resource';

export interface KeyLookup {
  readonly call: Call;
  readonly resource: Resource;
  readonly fields: readonly string[];
  readonly projection: Projection;
  readonly batchSize: BatchSize;
  readonly lock?: boolean;
  readonly segment?: string;
  /** For a record that is too large to be read whole. */
  readonly lastResort?: Truncation;
}

/** Pairs each item with the records that have its key, in the order given and a batch at a time. */
export async function* readByKeys<T>(
  { call, resource, fields, projection, batchSize, lock, segment, lastResort }: KeyLookup,
  items: readonly T[],
  keyOfItem: (item: T) => Key,
): AsyncGenerator<[item: T, records: Row[]][]> {
  const paths = [...new Set([...projection, ...fields])];
  for (let start = 0; start < items.length;) {
    const { size, result } = await batchSize.read(
      call,
      items.length - start,
      (reader, count, truncation) => {
        const conditionTree = matchKeys(fields, items.slice(start, start + count).map(keyOfItem));
        return resource.records.list(
          reader,
          { conditionTree, lock, ...(segment && { segment }), ...(truncation && { truncation }) },
          paths,
        );
      },
      lastResort,
    );
    const found = groupBy(result, record => keyText(keyOf(record, fields)));
    yield items.slice(start, (start += size)).map(item => [item, found.get(keyText(keyOfItem(item))) ?? []]);
  }
}
