import {
  type Call,
  type Collection,
  type Filter,
  localFieldsOf,
  matchRecords,
  type Projection,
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

/** Returns a function that locks the records of a filter, unless a decorator above has already done so. */
export function createLocker(collection: Collection, { stored }: CollectionConfig): Locker {
  const { primaryKey } = collection.schema;
  const relationKeys = relationsOf(collection.schema).flatMap(([, relation]) => localFieldsOf(relation));
  const projection: Projection = Object.freeze([
    ...new Set([...primaryKey, ...relationKeys.filter(field => field in stored.schema.fields)]),
  ]);

  return async (call, filter) => {
    const nestedWrites = call.transaction?.nestedWrites;
    if ('records' in filter && filter.nestedWrites === nestedWrites) return filter;
    const { conditionTree, search, searchExtended, segment } = filter;
    const records = await collection.list(
      call,
      { conditionTree, search, searchExtended, segment, lock: true },
      projection,
    );
    return {
      conditionTree: matchRecords(primaryKey, records),
      records,
      nestedWrites,
    };
  };
}
