import { type Collection, type KeyedPatch, matchKeys, type UpdateEach } from '@coppice/core';

/** What `updateEach` means, for a layer that has something to do for each record's own update. */
export function oneByOne({ schema, update }: Pick<Collection, 'schema' | 'update'>): UpdateEach {
  return async (call, patches) => {
    for (const { key, patch } of patches)
      await update(call, { conditionTree: matchKeys(schema.primaryKey, [key]) }, patch);
  };
}

/** Hands patches down as one batch, unless `needsOwn` says that a field of theirs needs this layer's update. */
export function inBatchUnless(
  needsOwn: (field: string) => boolean,
  own: Pick<Collection, 'schema' | 'update'>,
  batch: UpdateEach,
): UpdateEach {
  const isPlain = ({ patch }: KeyedPatch): boolean => !Object.keys(patch).some(needsOwn);
  return (call, patches) => (patches.every(isPlain) ? batch : oneByOne(own))(call, patches);
}
