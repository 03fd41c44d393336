import { type Call, inSavepoint } from '@coppice/core';
import { canRollBack } from '../schema/collection-config';
import { atIndex, isRefusal } from '../stack/at-index';
import type { Decorator } from '../stack/stack';

/** If the batch is refused, writes it again by halves until one record is. The caller rolls those writes back. */
async function bisecting<Item, Result>(
  call: Call,
  items: readonly Item[],
  write: (call: Call, items: readonly Item[]) => Promise<Result>,
): Promise<Result> {
  const writePart = (start: number, end: number): Promise<Result> =>
    inSavepoint(call, inside => write(inside, items.slice(start, end)));
  try {
    return await writePart(0, items.length);
  } catch (first) {
    if (!isRefusal(first) || first.index !== undefined) throw first;
    let [start, end] = [0, items.length];
    while (start < end) {
      const middle = start + Math.ceil((end - start) / 2);
      try {
        await writePart(start, middle);
        start = middle;
      } catch (error) {
        // A part may fail for a reason of its own, such as a reference to a later record.
        if (!isRefusal(error) || error.code !== first.code) break;
        if (middle - start === 1) throw atIndex(error, start);
        end = middle;
      }
    }
    throw first;
  }
}

/**
 * A database does not say which record of a batch broke a constraint. This finds out, if the call asks for it. No
 * application code runs below it, so none runs twice.
 */
export const withLocatedFailures: Decorator = (inner, config) => {
  if (!canRollBack(config)) return inner;
  return {
    ...inner,
    create: (call, records) =>
      call.locatesFailures && records.length > 1
        ? bisecting(call, records, inner.create)
        : inner.create(call, records),
    updateEach: (call, patches) =>
      call.locatesFailures && patches.length > 1
        ? bisecting(call, patches, inner.updateEach)
        : inner.updateEach(call, patches),
  };
};
