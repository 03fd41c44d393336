import { type Change, isSameKey } from '@coppice/core';
import { resolveKeys } from '../../stack/loose-keys';
import { missingReferenceError, newKeys, referencesFrom, referringFields } from '../../stack/references';
import type { ScopeResolver } from './scope-resolver';

/**
 * Refuses a foreign key that is changed to point at a record outside the caller's scope. The error is the
 * same as for a record that does not exist, so it reveals nothing. If `named` is given, only foreign keys
 * that include one of those fields are checked. With `givesIndex`, the error says which of `writes` it is about.
 */
export async function assertReferencesInScope(
  scopes: ScopeResolver,
  collection: string,
  writes: readonly Omit<Change, 'collection'>[],
  named?: ReadonlySet<string>,
  givesIndex = false,
): Promise<void> {
  const { stack, unavailable } = scopes.role;
  for (const reference of referencesFrom(stack, collection)) {
    const { target, targets } = reference;
    if (!scopes.limitsReferencesTo(target)) continue;
    if (named && !referringFields(reference).some(field => named.has(field))) continue;
    const keys = newKeys(reference, writes);
    if (keys.length === 0) continue;
    if (unavailable.has(target)) throw unavailable.get(target);
    const missing = await scopes.missingKeys(target, targets, keys);
    // A loose key may spell its parent differently.
    const resolved = await resolveKeys(stack, scopes.call, { collection: target, fields: targets }, missing);
    const areRespelled = resolved.every((key, index) => !isSameKey(key, missing[index]));
    if (areRespelled && (await scopes.missingKeys(target, targets, resolved)).length === 0) continue;
    const isFirstMissing = (write: Omit<Change, 'collection'>): boolean =>
      newKeys(reference, [write]).some(key => isSameKey(key, missing[0]));
    throw missingReferenceError(reference, givesIndex ? writes.findIndex(isFirstMissing) : undefined);
  }
}
