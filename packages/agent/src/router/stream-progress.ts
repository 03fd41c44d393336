import { PassThrough } from 'node:stream';
import { type ImportProgress, PROGRESS_TYPE, type ProgressLine } from '../contract';
import type { ApiRequest, ApiResponse } from '../http/messages';
import { toResponse } from '../http/responses';

/** So that neither compression nor nginx holds the lines back. */
const HEADERS = {
  'content-type': PROGRESS_TYPE,
  'cache-control': 'no-store, no-transform',
  'x-accel-buffering': 'no',
};

/**
 * Answers as soon as the route reports progress, with a stream whose last line is the real reply. The progress
 * travels on the request's own connection, so agents need to share nothing. `handle` must never reject.
 */
export function streamProgress(
  request: ApiRequest,
  handle: (request: ApiRequest) => Promise<ApiResponse>,
): Promise<ApiResponse> {
  return new Promise(resolve => {
    let stream: PassThrough | undefined;

    function sendProgress(progress: ImportProgress): void {
      if (!stream) {
        stream = new PassThrough().on('error', () => {});
        resolve(toResponse({ headers: HEADERS, stream }));
      }
      if (!stream.writableNeedDrain) stream.write(`${JSON.stringify({ progress } satisfies ProgressLine)}\n`);
    }

    void handle({ ...request, sendProgress }).then(response => {
      if (stream) stream.end(`{"status":${response.status},"body":${response.body as string}}\n`);
      else resolve(response);
    });
  });
}
