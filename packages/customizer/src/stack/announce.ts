import type { Call, RequestedWrite, WriteEffects } from '@coppice/core';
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

function indirectWrites({ configs }: Stack, { changes, unlisted = [] }: WriteEffects): RequestedWrite[] {
  const kinds = changes.map(change => {
    const { collection, before, after } = change;
    const mark = configOf(configs, collection).softDelete?.field;
    const isSoftDelete = mark !== undefined && before && !before[mark] && after?.[mark];
    return { collection, action: isSoftDelete ? ('delete' as const) : actionOf(change) };
  });
  const writes = new Map<string, RequestedWrite>();
  for (const { collection, action: kind } of [...kinds, ...unlisted.filter(({ count }) => count > 0)]) {
    if (collection !== undefined)
      writes.set(`${kind} ${collection}`, { collection, kind, fields: [], values: [], isIndirect: true });
  }
  return [...writes.values()];
}

/** Lets the request's oversight, if it has one, refuse what a write is about to do. */
export async function announceEffects(stack: Stack, call: Call, effects: WriteEffects): Promise<void> {
  call.transaction?.checkEffects(effects);
  if (call.isRequested) await announce(call, () => indirectWrites(stack, effects));
}
