import { type Call, getCollection, type RequestedWrite, type Row } from '@coppice/core';
import { configOf } from '../../schema/collection-config';
import type { Stack } from '../../stack/stack';
import { StoredRecords } from '../../stack/stored-records';
import { MAX_RECORDS } from './effect';

/**
 * The stored records that a write's filter matches. It gives none once the request has created records there, which would
 * be among them: an import has announced its keys before that.
 */
export async function matchedRecords(
  stack: Stack,
  call: Call,
  { collection, filter }: RequestedWrite,
): Promise<Row[]> {
  if (!filter || (call.transaction ?? call.origin)?.progress.createdIn.has(collection)) return [];
  const { columns } = new StoredRecords(configOf(stack.configs, collection).stored);
  const query = { ...(await filter()), page: { limit: MAX_RECORDS + 1 } };
  return getCollection(stack.levels.reads, collection).list(call, query, columns);
}
