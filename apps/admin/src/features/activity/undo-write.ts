import type { RequestJson } from '@coppice/agent/contract';
import { ApiError } from '../../api/api-error';
import { request } from '../../api/request';
import { formatCount } from '../../lib/labels';
import type { PendingWrite } from '../changes/pending-write';
import { describeRequest } from './describe-request';

/** The most that the API undoes together. */
export const MAX_UNDONE = 1000;

/** The write that undoes these requests together. */
export function undoWrite(requests: readonly RequestJson[], onDone: () => void): PendingWrite {
  const label = formatCount(requests.length, 'request');
  const [first, ...others] = [...new Set(requests.flatMap(({ collections }) => collections))].map(
    collection => ({ collection }),
  );

  /** The API names the request at fault by its id, which the page does not show. */
  function nameRequest(error: unknown): never {
    const refused = error instanceof ApiError && requests[error.body.index ?? -1];
    if (!refused) throw error;
    const message = error.body.message?.replace(refused.changeId, () => describeRequest(refused));
    throw new ApiError(error.status, { ...error.body, message });
  }

  return {
    title: `Undo ${label}`,
    confirmLabel: `Undo ${label}`,
    request: {
      method: 'POST',
      path: '-/history/revert',
      body: { changeIds: requests.map(({ changeId }) => changeId) },
    },
    subject: { ...first, related: others, isRevert: true },
    send: options => request(options).catch(nameRequest),
    onDone() {
      onDone();
      return { message: `Undid ${label}.` };
    },
    onHeld: onDone,
  };
}
