import type { Projection } from '@coppice/core';
import { LRUCache } from 'lru-cache';

const PLANS_KEPT = 200;

/**
 * Remembers what `plan` makes of each projection. Callers choose projections, so the cache is bounded;
 * a frozen one, as layers hand each other, is found without reading it.
 */
export function perProjection<T extends object>(
  plan: (projection: Projection) => T,
): (projection: Projection) => T {
  const byIdentity = new WeakMap<Projection, T>();
  // Made on first use: most of a large schema's collections are never read through most layers.
  let byContent: LRUCache<string, T> | undefined;
  return projection => {
    let planned = byIdentity.get(projection);
    if (planned) return planned;
    const key = JSON.stringify(projection);
    byContent ??= new LRUCache({ max: PLANS_KEPT });
    planned = byContent.get(key);
    if (!planned) byContent.set(key, (planned = plan(projection)));
    if (Object.isFrozen(projection)) byIdentity.set(projection, planned);
    return planned;
  };
}
