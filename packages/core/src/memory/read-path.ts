import { type ResolvedPath, resolveScalar } from '../schema/paths';
import type { Catalog, ColumnField } from '../schema/schema';
import type { Row } from '../values/records';

/** What evaluating a query in memory needs: the collection, the schemas, and the caller's time zone. */
export interface EvaluationContext {
  readonly catalog: Catalog;
  readonly collection: string;
  readonly timezone: string;
}

export interface PathReader {
  readonly field: ColumnField;
  /** Null where a relation on the way is missing. */
  readonly read: (record: Row) => unknown;
}

/** Returns a function that gives the value at a path across to-one relations. */
export function readerOf({ hops, name }: ResolvedPath): PathReader['read'] {
  if (hops.length === 0) return record => record[name] ?? null;
  return record => {
    let owner: Row | null = record;
    for (const hop of hops) owner = owner && (owner[hop.name] as Row | null);
    return owner?.[name] ?? null;
  };
}

export function readPath(catalog: Catalog, collection: string, path: string): PathReader {
  const resolved = resolveScalar(catalog, collection, path);
  return { field: resolved.field, read: readerOf(resolved) };
}
