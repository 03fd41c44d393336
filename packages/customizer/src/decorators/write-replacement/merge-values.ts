import { isDeepStrictEqual } from 'node:util';
import {
  asToManyPatch,
  type Catalog,
  isToOne,
  recordError,
  resolvePath,
  type Row,
  TO_MANY_OPERATIONS,
  type ToManyValue,
} from '@coppice/core';

function joinLists(first: ToManyValue, second: ToManyValue): ToManyValue {
  if (Array.isArray(first) && Array.isArray(second)) return [...first, ...second];
  const joined = { ...asToManyPatch(first) };
  for (const operation of TO_MANY_OPERATIONS) {
    const more = asToManyPatch(second)[operation];
    if (more) joined[operation] = [...(joined[operation] ?? []), ...more];
  }
  return joined;
}

/**
 * Merges two values that were written to the same path. Patches of a relation are combined, and values of a
 * column must be equal.
 */
export function mergeValues(
  catalog: Catalog,
  collection: string,
  path: string,
  first: unknown,
  second: unknown,
): unknown {
  if (isDeepStrictEqual(first, second)) return first;
  const { field } = resolvePath(catalog, collection, path);
  if (field.type === 'Column' || first === null || second === null) {
    throw recordError('conflicting_write', collection, {
      [path]: 'is given two different values in one write',
    });
  }
  if (!isToOne(field)) return joinLists(first as ToManyValue, second as ToManyValue);
  const merged = { ...(first as Row) };
  for (const [name, value] of Object.entries(second as Row)) {
    merged[name] = Object.hasOwn(merged, name)
      ? mergeValues(catalog, collection, `${path}:${name}`, merged[name], value)
      : value;
  }
  return merged;
}
