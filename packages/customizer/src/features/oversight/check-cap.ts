import { CoppiceError, quote, type WriteEffects } from '@coppice/core';
import type { Grants } from '../../decorators/access/resolve-grants';
import { countChanges, netChangesOf } from '../../stack/changes';
import type { Stack } from '../../stack/stack';

/** The collections that a request writes by its own words. */
export interface Addressed {
  /** The one that it names. A revert names none. */
  readonly named?: string;
  /** Those that its nested patches, links or reverts write. It grows as they are announced. */
  readonly written: ReadonlySet<string>;
}

function capError(collection: string, max: number): CoppiceError {
  const records = max === 1 ? '1 record' : `${max} records`;
  return new CoppiceError(
    'too_many_changes',
    `Your role may change at most ${records} in a request that writes ${quote(collection)} (maxChanges), counting related writes, handlers and cascades. This one would change more.`,
  );
}

/**
 * Makes the check of a role's caps for one request, or undefined if it has none. The cap of the collection that the request
 * names bounds all of its changes. That of one which it writes on the way bounds all but the named one's. Any other cap
 * bounds only its own collection's.
 */
export function createCapCheck(
  { catalog }: Stack,
  grants: Grants | undefined,
): ((addressed: Addressed, effects: readonly WriteEffects[]) => void) | undefined {
  const caps = new Map(
    [...(grants ?? [])].flatMap(([name, { maxChanges }]) => (maxChanges ? [[name, maxChanges]] : [])),
  );
  if (caps.size === 0) return undefined;
  const lowest = Math.min(...caps.values());

  return ({ named, written }, effects) => {
    const unlisted = effects.flatMap(effect => effect.unlisted ?? []);
    const isUncounted = effects.some(({ gap }) => gap === 'tooMany');
    const atMost =
      effects.reduce((sum, { changes }) => sum + changes.length, 0) +
      unlisted.reduce((sum, { count }) => sum + count, 0);
    if (atMost <= lowest && !isUncounted) return;

    const counts = new Map<string | undefined, number>();
    let total = isUncounted ? Infinity : 0;
    for (const { collection, count } of [...countChanges(netChangesOf(catalog, effects)), ...unlisted]) {
      counts.set(collection, (counts.get(collection) ?? 0) + count);
      total += count;
    }
    const inNamed = named === undefined ? 0 : (counts.get(named) ?? 0);
    for (const [collection, max] of caps) {
      const own = written.has(collection) ? total - inNamed : (counts.get(collection) ?? 0);
      if ((collection === named ? total : own) > max) throw capError(collection, max);
    }
  };
}
