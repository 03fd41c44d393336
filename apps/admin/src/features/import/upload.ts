import {
  type ImportProgress,
  PROGRESS_TYPE,
  type ProgressLine,
  type ReplyBody,
} from '@coppice/agent/contract';
import { ApiError, networkError, responseError } from '../../api/api-error';
import type { Reply } from '../../api/request';

/** First the bytes that have been sent, and then the rows that the server has done. */
export type UploadProgress = { step: 'sending'; sent: number; size: number } | ImportProgress;

/** The lines that have arrived whole. */
const linesOf = (text: string): string[] => text.split('\n').slice(0, -1);

function readReply(request: XMLHttpRequest): Reply {
  const { status, responseText } = request;
  if (status >= 300) throw responseError(status, responseText);
  if (request.getResponseHeader('content-type') !== PROGRESS_TYPE)
    return { meta: {}, ...JSON.parse(responseText), status };
  const last = JSON.parse(linesOf(responseText).at(-1) ?? '{}') as ProgressLine;
  if (!('status' in last)) throw networkError();
  if (last.status >= 300) throw new ApiError(last.status, last.body as ApiError['body']);
  return { data: undefined, meta: {}, ...(last.body as ReplyBody), status: last.status };
}

/** Uses XMLHttpRequest because fetch cannot report upload progress. Rejects with the signal's reason if that aborts it. */
export function upload(
  url: string,
  file: File,
  onProgress: (progress: UploadProgress) => void,
  signal: AbortSignal,
): Promise<Reply> {
  return new Promise<XMLHttpRequest>((resolve, reject) => {
    const request = new XMLHttpRequest();
    let seen = 0;
    request.open('POST', url);
    // The server goes by the content, and no parser of the host application takes this type for its own.
    request.setRequestHeader('content-type', 'text/csv');
    request.upload.onprogress = ({ loaded }) =>
      onProgress({ step: 'sending', sent: loaded, size: file.size });
    request.onprogress = () => {
      if (request.getResponseHeader('content-type') !== PROGRESS_TYPE) return;
      const lines = linesOf(request.responseText.slice(seen));
      seen += lines.reduce((sum, line) => sum + line.length + 1, 0);
      const latest = lines.findLast(line => line.startsWith('{"progress"'));
      if (latest) onProgress((JSON.parse(latest) as { progress: ImportProgress }).progress);
    };
    request.onload = () => resolve(request);
    request.onerror = () => reject(networkError());
    request.onabort = () => reject(signal.reason);
    signal.addEventListener('abort', () => request.abort());
    onProgress({ step: 'sending', sent: 0, size: file.size });
    request.send(file);
  }).then(readReply);
}
