import { isDeepStrictEqual } from 'node:util';
import {
  type Call,
  type Collection,
  type Filter,
  localFieldsOf,
  matchRecords,
  type Projection,
  type Query,
  relationsOf,
  type Row,
} from '@coppice/core';
import type { CollectionConfig } from '../schema/collection-config';

/** The records of a write, locked before it changes anything. Used as a filter, it matches exactly these. */
export interface LockedRecords extends Filter {
  /** Each with its primary key, and the stored keys of its relations. */
  readonly records: readonly Row[];
  /** The transaction's `nestedWrites` when they were read. If that has grown, they must be read again. */
  readonly nestedWrites?: number;
}

export type Locker = (call: Call, filter: Filter | LockedRecords) => Promise<LockedRecords>;

/** By `sharedLock`: the latest read that has locked records. */
const earlierLocks = new WeakMap<object, { collection: string; filter: Filter; locked: LockedRecords }>();

function lockedPaths({ schema }: Collection, { stored }: CollectionConfig): Projection {
  const relationKeys = relationsOf(schema).flatMap(([, relation]) => localFieldsOf(relation));
  return Object.freeze([
    ...new Set([...schema.primaryKey, ...relationKeys.filter(field => field in stored.schema.fields)]),
  ]);
}

const filterOf = ({ conditionTree, search, searchExtended, segment }: Filter): Filter => ({
  conditionTree,
  search,
  searchExtended,
  segment,
});

const asLocked = ({ schema }: Collection, records: readonly Row[], nestedWrites?: number): LockedRecords => ({
  conditionTree: matchRecords(schema.primaryKey, records),
  records,
  nestedWrites,
});

/** Reads `paths` under a lock, and with them what a later write of the same `sharedLock` would lock the records for. */
export async function readAndShareLock(
  collection: Collection,
  config: CollectionConfig,
  call: Call,
  query: Query,
  paths: Projection,
): Promise<Row[]> {
  const nestedWrites = call.transaction?.nestedWrites;
  const keys = lockedPaths(collection, config);
  const records = await collection.list(call, query, [...new Set([...paths, ...keys])]);
  const kept = records.map(record => Object.fromEntries(keys.map(name => [name, record[name]])));
  if (call.sharedLock && !query.page) {
    const locked = asLocked(collection, kept, nestedWrites);
    earlierLocks.set(call.sharedLock, { collection: collection.name, filter: filterOf(query), locked });
  }
  return records;
}

/** Returns a function that locks the records of a filter, unless its route or a decorator above has already done so. */
export function createLocker(collection: Collection, config: CollectionConfig): Locker {
  const projection = lockedPaths(collection, config);

  /** It serves once, since the write that takes it may change the records' keys. */
  function takeEarlier({ sharedLock }: Call, filter: Filter): LockedRecords | undefined {
    if (!sharedLock) return undefined;
    const earlier = earlierLocks.get(sharedLock);
    earlierLocks.delete(sharedLock);
    const isSame =
      earlier?.collection === collection.name && isDeepStrictEqual(earlier.filter, filterOf(filter));
    return isSame ? earlier.locked : undefined;
  }

  return async (call, filter) => {
    const nestedWrites = call.transaction?.nestedWrites;
    const known = 'records' in filter ? filter : takeEarlier(call, filter);
    if (known && known.nestedWrites === nestedWrites) return known;
    const records = await collection.list(call, { ...filterOf(filter), lock: true }, projection);
    return asLocked(collection, records, nestedWrites);
  };
}
