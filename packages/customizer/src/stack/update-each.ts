import { type Collection, type KeyedPatch, matchKeys, type UpdateEach } from '@coppice/core';
import { atPatchIndex } from './at-index';

/** Implements `updateEach` with one `update` for each record. */
export function oneByOne({ schema, update }: Pick<Collection, 'schema' | 'update'>): UpdateEach {
  return async (call, patches) => {
    for (const [index, { key, patch }] of patches.entries()) {
      try {
        await update(call, { conditionTree: matchKeys(schema.primaryKey, [key]) }, patch);
      } catch (error) {
        throw atPatchIndex(call, error, index);
      }
    }
  };
}

/**
 * An `updateEach` for a decorator whose `update` matters only for some fields. Patches go down as one `batch`,
 * unless `needsUpdate` is true for one of their fields: then each goes through the decorator's `update`.
 */
export function inBatchUnless(
  needsUpdate: (field: string) => boolean,
  decorator: Pick<Collection, 'schema' | 'update'>,
  batch: UpdateEach,
): UpdateEach {
  const isPlain = ({ patch }: KeyedPatch): boolean => !Object.keys(patch).some(needsUpdate);
  return (call, patches) => (patches.every(isPlain) ? batch : oneByOne(decorator))(call, patches);
}
