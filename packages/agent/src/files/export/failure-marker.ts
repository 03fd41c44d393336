import { setImmediate as nextTurn } from 'node:timers/promises';
import { CoppiceError } from '@coppice/core';
import { EXPORT_FAILURE_MARKER } from '../../contract';

/**
 * Ends a file that fails after it has begun with a marker, in case the client keeps it. The marker's quote is never
 * closed, so no CSV parser accepts the file.
 */
export async function* withFailureMarker<Chunk>(file: AsyncIterable<Chunk>): AsyncGenerator<Chunk | string> {
  let hasBegun = false;
  try {
    for await (const chunk of file) {
      hasBegun = true;
      yield chunk;
    }
  } catch (error) {
    if (hasBegun) {
      const isRefusal = error instanceof CoppiceError && error.status < 500;
      yield EXPORT_FAILURE_MARKER + (isRefusal ? ` ${error.publicMessage.replaceAll('"', "'")}` : '');
      await nextTurn();
    }
    throw error;
  }
}
