import { createMatcher, leavesOf, type Projection, type Row } from '@coppice/core';
import type { Shape } from '../computed/shape';
import type { Sight } from './sight';

export interface ProjectionGuard {
  /** What must be read besides the projection, to test the related records. */
  readonly paths: Projection;
  /** A copy with just the projection, in which a related record outside its scope is missing. */
  readonly mask: (record: Row) => Row;
}

export function reachesScope(sight: Sight, { parts }: Shape): boolean {
  return parts.some(
    ({ nested }) =>
      nested !== undefined && (sight.isScoped(nested.collection) || reachesScope(sight, nested)),
  );
}

/** Related records are tested in memory: that takes no further statement, and sees the same moment as the read. */
export async function guardProjection(sight: Sight, shape: Shape): Promise<ProjectionGuard> {
  const paths: string[] = [];
  const readers: [string, (value: unknown) => unknown][] = [];
  for (const { name, nested, isMany } of shape.parts) {
    if (!nested) {
      readers.push([name, value => value]);
      continue;
    }
    const scope = await sight.scopeOf(nested.collection);
    const subject = {
      catalog: sight.audience.stack.graph,
      collection: nested.collection,
      timezone: sight.call.caller.timezone,
    };
    const isSeen = scope ? createMatcher(subject, scope) : (): boolean => true;
    const { paths: further, mask } = await guardProjection(sight, nested);
    paths.push(...[...leavesOf(scope).map(leaf => leaf.field), ...further].map(path => `${name}:${path}`));
    const maskOne = (value: unknown): unknown => (value && isSeen(value as Row) ? mask(value as Row) : null);
    readers.push([name, isMany ? value => ((value ?? []) as Row[]).filter(isSeen).map(mask) : maskOne]);
  }
  return {
    paths,
    mask: record => Object.fromEntries(readers.map(([name, read]) => [name, read(record[name])])),
  };
}
