import { EXPORT_FAILURE_MARKER } from '@coppice/agent/contract';
import { type ApiRequest, send } from '../../api/request';
import { createFileBuffer } from './create-file-buffer';

const TAIL_BYTES = 2000;
const BROKEN = 'The server failed or the connection broke before the end of the file.';

/** The error of an export that ends in the server's marker. In a cell, the same text would be followed by a quote. */
function markedError(tail: Uint8Array): Error | undefined {
  const cause = new TextDecoder().decode(tail).split(EXPORT_FAILURE_MARKER).slice(1).at(-1);
  return cause === undefined || cause.includes('"') ? undefined : new Error(cause.trim() || BROKEN);
}

/** Resolves to the file only if all of it has arrived. */
export async function downloadExport(
  request: ApiRequest,
  onBytes: (received: number) => void,
): Promise<Blob> {
  const reader = ((await send(request)).body as ReadableStream<Uint8Array<ArrayBuffer>>).getReader();
  const buffer = createFileBuffer();
  let tail = new Uint8Array();
  try {
    for (let received = 0; ;) {
      const { value: chunk } = await reader
        .read()
        .catch(() => Promise.reject(markedError(tail) ?? new Error(BROKEN)));
      if (!chunk) {
        // A proxy may end a broken reply as if it were whole.
        const failure = markedError(tail);
        if (failure) throw failure;
        return await buffer.finish();
      }
      tail = Uint8Array.of(...tail, ...chunk.subarray(-TAIL_BYTES)).subarray(-TAIL_BYTES);
      await buffer.add(chunk);
      onBytes((received += chunk.length));
    }
  } catch (error) {
    await Promise.allSettled([reader.cancel(), buffer.discard()]);
    throw error;
  }
}
