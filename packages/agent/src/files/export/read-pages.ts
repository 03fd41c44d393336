import {
  type BatchSize,
  type Call,
  type ColumnField,
  type Filter,
  LONG_VALUE,
  type Projection,
  type Query,
  readPath,
  type Row,
  type Sort,
} from '@coppice/core';
import { createPaging, type PageStart } from '../../records/paging';
import type { Resource } from '../../records/resource';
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

interface Page {
  readonly start: PageStart;
  readonly records: Row[];
  /** Where the next page starts, unless this is the last. */
  readonly next?: PageStart;
}

/** The segment in which to look the exported records up again: only their own shows those that are soft-deleted. */
export function lookupSegment({ resource, filter: { segment } }: ExportQuery): string | undefined {
  return segment === resource.schema.softDelete?.segment ? segment : undefined;
}

export function canFindByKey({ schema: { primaryKey, fields } }: Resource): boolean {
  return (
    primaryKey.length > 0 &&
    primaryKey.every(name => {
      const { filterOperators } = fields[name] as ColumnField;
      return filterOperators.has('Equal') && filterOperators.has('In');
    })
  );
}

/** One read, and how many records it has passed: more than it gives, if a hook has dropped some. */
export async function listCounting(
  call: Call,
  { records: collection }: Resource,
  query: Query,
  projection: Projection,
): Promise<{ records: Row[]; passed: number }> {
  let passed: number | undefined;
  const records = await collection.list({ ...call, onDropped: count => (passed = count) }, query, projection);
  return { records, passed: passed ?? records.length };
}

/**
 * Uses keyset paging where the sort allows it. Otherwise pages by offset, starting each page `overlap`
 * records early.
 */
export async function* readPages(
  query: ExportQuery,
  batchSize: BatchSize,
  overlap = 0,
  first: PageStart = { position: query.offset },
): AsyncGenerator<Page> {
  const { call, resource, filter } = query;
  const paging = createPaging(resource, query.sort);
  const { catalog, collection, schema } = resource;
  const paths = [...new Set([...query.projection, ...paging.paths])];
  const lastResort = canFindByKey(resource) ? omitLongValues(resource, paths) : undefined;
  const keyedPaths = [...new Set([...paths, ...schema.primaryKey])];
  const canResumeAfter = (record: Row): boolean =>
    paging.paths.every(path => readPath(catalog, collection, path).read(record) !== LONG_VALUE);
  const end = query.offset + query.limit;
  for (let start = first; ;) {
    const {
      size,
      result: { records, passed },
    } = await batchSize.read(
      call,
      end - start.position,
      (reader, limit, truncation) => {
        const page = { ...filter, ...paging.query(start, limit) };
        return truncation
          ? listCounting(reader, resource, { ...page, truncation }, keyedPaths)
          : listCounting(reader, resource, page, paths);
      },
      lastResort,
    );
    const position = start.position + size;
    if (passed < size || position >= end) return yield { start, records };
    const last = records.at(size - 1);
    let next =
      last && canResumeAfter(last) ? paging.readCursor(paging.cursorAfter(last, position)) : { position };
    if (!next.after && size > overlap) next = { position: position - overlap };
    yield { start, records, next };
    start = next;
  }
}
