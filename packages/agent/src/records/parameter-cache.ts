import { LRUCache } from 'lru-cache';
import type { Resource } from './resource';

/** The total length of one cache's keys, in characters. */
const MAX_CACHE_SIZE = 200_000;

/** Keeps what has been made from a request's parameters, for each role and state of the schema. */
export function createParameterCache<T extends object>(): (
  resource: Resource,
  parameters: unknown,
  make: () => T,
) => T {
  const caches = new WeakMap<Resource['catalog'], LRUCache<string, T>>();
  return ({ catalog, collection }, parameters, make) => {
    let cache = caches.get(catalog);
    if (!cache) {
      cache = new LRUCache({ maxSize: MAX_CACHE_SIZE, sizeCalculation: (_, key) => key.length });
      caches.set(catalog, cache);
    }
    const key = JSON.stringify([collection, parameters]);
    let made = cache.get(key);
    if (!made) cache.set(key, (made = make()));
    return made;
  };
}
