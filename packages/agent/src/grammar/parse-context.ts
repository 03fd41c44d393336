import { type Catalog, type Field, type Limits, pathPrefix, quote, type ResolvedPath } from '@coppice/core';
import { limitError } from '../http/reply-error';

/** Several times the length of a name that PostgreSQL and MySQL allow. */
const MAX_NAME_LENGTH = 300;

/** What is needed to resolve the field names and values in a request to one collection. */
export interface ParseContext {
  readonly catalog: Catalog;
  readonly collection: string;
  readonly limits: Limits;
}

type Resolve<F extends Field> = (catalog: Catalog, collection: string, path: string) => ResolvedPath<F>;

/** Resolves a field path that came over HTTP, within `limits.pathDepth`. */
export function resolveFieldPath<F extends Field>(
  { catalog, collection, limits }: ParseContext,
  path: string,
  resolve: Resolve<F>,
): ResolvedPath<F> {
  // Check the length first: splitting a path into names takes time quadratic in its length.
  const resolved =
    path.length <= MAX_NAME_LENGTH * (limits.pathDepth + 1) && resolve(catalog, collection, path);
  if (resolved && resolved.hops.length <= limits.pathDepth) return resolved;
  throw limitError('pathDepth', `${quote(path)} is longer than a path across ${limits.pathDepth} relations`);
}

/**
 * Resolves all the paths of one parameter, within `limits.pathRelations`, since each relation costs a join or
 * a statement.
 */
export function resolveFieldPaths<F extends Field>(
  context: ParseContext,
  paths: readonly string[],
  resolve: Resolve<F>,
): ResolvedPath<F>[] {
  const max = context.limits.pathRelations;
  const crossed = new Set<string>();
  return paths.map(path => {
    const resolved = resolveFieldPath(context, path, resolve);
    resolved.hops.forEach((_, index) => crossed.add(pathPrefix(resolved.hops.slice(0, index + 1))));
    if (crossed.size <= max) return resolved;
    throw limitError(
      'pathRelations',
      `The paths of one parameter cross more than ${max} different relations`,
    );
  });
}
