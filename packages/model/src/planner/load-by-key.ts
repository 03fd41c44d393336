import { types } from 'node:util';
import { describeKind, isPlainObject, isThenable } from '../kinds';
import { createInterner } from './create-interner';

/**
 * One value for each of `keys`, from a single call of `load` with each non-null key once. A key that is null
 * or missing from the result gives null. `label` names the loader when it breaks its contract.
 */
export async function loadByKey(
  keys: readonly unknown[],
  load: (uniqueKeys: unknown[]) => unknown,
  label: string,
): Promise<unknown[]> {
  const intern = createInterner();
  const interned = keys.map(key => intern(key ?? null));
  const unique = new Set(interned);
  unique.delete(null);
  if (unique.size === 0) return interned;

  const find = toFinder(await load([...unique]), intern, label);
  const found = interned.map(key => (key === null ? null : find(key)));
  return (found.some(isThenable) ? await Promise.all(found) : found).map(value => value ?? null);
}

function toFinder(
  result: unknown,
  intern: (key: unknown) => unknown,
  label: string,
): (key: unknown) => unknown {
  if (types.isMap(result)) {
    // A loader may rebuild a key, such as a date or a composite one, in place of reusing the one it got.
    const byContent = new Map<unknown, unknown>();
    for (const [key, value] of result) if (typeof key === 'object') byContent.set(intern(key), value);
    return key => (typeof key === 'object' ? byContent : result).get(key);
  }
  if (isPlainObject(result)) {
    return key => (Object.hasOwn(result, key as string) ? result[key as string] : null);
  }
  throw new TypeError(
    `${label} must return a Map or a plain object from key to value, but returned ${describeKind(result)}.`,
  );
}
