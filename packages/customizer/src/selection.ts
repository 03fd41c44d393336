import {
  type Call,
  type Collection,
  type Filter,
  isToOne,
  matchRecords,
  type Projection,
  relationsOf,
  type Row,
} from '@coppice/core';
import type { Draft } from './blueprint/draft';

/** The records of a write, fixed and locked before it changes anything. As a filter it matches just them. */
export interface Selection extends Filter {
  /** Each with its primary key, and its stored keys of to-one relations. */
  readonly records: readonly Row[];
  /** The transaction's count when they were read. */
  readonly nestedWrites?: number;
}

export type Selector = (call: Call, filter: Filter | Selection) => Promise<Selection>;

export function createSelector(collection: Collection, { stored }: Draft): Selector {
  const { primaryKey } = collection.schema;
  const links = relationsOf(collection.schema).flatMap(([, relation]) =>
    isToOne(relation) ? relation.localFields : [],
  );
  const projection: Projection = Object.freeze([
    ...new Set([...primaryKey, ...links.filter(field => field in stored.schema.fields)]),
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
