import type { Catalog, ColumnField, Limits, ResolvedPath } from '@coppice/core';
import { quote, resolveScalar } from '@coppice/core';
import { limitError } from '../http/reply-error';

/** The collection that a request's names and values are about. */
export interface Subject {
  readonly catalog: Catalog;
  readonly collection: string;
  readonly limits: Limits;
}

/** Follows a path that came over HTTP, within the limit on its depth. */
export function followPath(
  { catalog, collection, limits }: Subject,
  path: string,
  resolve = resolveScalar,
): ResolvedPath<ColumnField> {
  const resolved = resolve(catalog, collection, path);
  if (resolved.hops.length <= limits.pathDepth) return resolved;
  throw limitError('pathDepth', `${quote(path)} crosses more than ${limits.pathDepth} relations`);
}
