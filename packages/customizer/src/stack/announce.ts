import { type Call, groupBy, type RequestedWrite, type WriteEffects, type WriteKind } from '@coppice/core';
import { configOf } from '../schema/collection-config';
import { actionOf } from './changes';
import type { Stack } from './stack';

/** Tells the request's oversight, if it has one, what the caller asks for. `filter` is that of the first write. */
export function announce(
  call: Call,
  describe: () => readonly RequestedWrite[],
  filter?: RequestedWrite['filter'],
): void | Promise<void> {
  return (call.transaction ?? call.origin)?.oversight?.beforeWrites(
    call,
    describe().map((write, index) => (index === 0 ? { ...write, filter } : write)),
  );
}

export const indirectWrite = (collection: string, kind: WriteKind): RequestedWrite => ({
  collection,
  kind,
  fields: [],
  values: [],
  isIndirect: true,
});

function indirectWrites({ configs }: Stack, { changes, unlisted = [] }: WriteEffects): RequestedWrite[] {
  const made = changes.map(change => {
    const { collection, before, after, isCascade } = change;
    const mark = configOf(configs, collection).softDelete?.field;
    const isSoftDelete = mark !== undefined && before && !before[mark] && after?.[mark];
    return {
      collection,
      kind: isSoftDelete ? ('delete' as const) : actionOf(change),
      cascades: isCascade && before ? [before] : [],
    };
  });
  const counted = unlisted.flatMap(({ collection, action: kind, count }) =>
    collection !== undefined && count > 0 ? [{ collection, kind, cascades: [] }] : [],
  );
  return [...groupBy([...made, ...counted], ({ collection, kind }) => `${kind} ${collection}`).values()].map(
    group => ({
      ...indirectWrite(group[0].collection, group[0].kind),
      cascades: group.flatMap(({ cascades }) => cascades),
    }),
  );
}

/** Lets the request's oversight, if it has one, refuse what a write is about to do. */
export async function announceEffects(stack: Stack, call: Call, effects: WriteEffects): Promise<void> {
  call.transaction?.checkEffects(effects);
  if (call.isRequested) await announce(call, () => indirectWrites(stack, effects));
}
