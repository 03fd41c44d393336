import { CoppiceError, type ErrorCode, messageOf } from '@coppice/core';
import type { Loose } from '@coppice/customizer';

/** For the errors of Forest Admin's toolkit that have a status of their own. Any other is a refusal. */
const CODES = new Map<unknown, ErrorCode>([
  ['ForbiddenError', 'forbidden'],
  // The caller is signed in, and a 401 would sign them out.
  ['UnauthorizedError', 'forbidden'],
  ['NotFoundError', 'not_found'],
  ['TooManyRequestsError', 'too_many_tries'],
  ['InternalServerError', 'handler_failed'],
]);

/** Older versions of the toolkit mark their errors by nothing but their classes. */
function isBusinessError(error: Loose): boolean {
  for (let level = error; level; level = Object.getPrototypeOf(level))
    if (level.isBusinessError || level.constructor?.name === 'BusinessError') return true;
  return false;
}

/** Shows callers the message of an error from Forest Admin's toolkit, or the one that `customize` gives for another. */
export function translateError(
  cause: Loose,
  customize?: ((error: Error) => string | null | undefined) | null,
): CoppiceError | undefined {
  if (isBusinessError(cause))
    return new CoppiceError(
      CODES.get(cause.baseBusinessErrorName ?? cause.constructor.name) ?? 'refused',
      messageOf(cause),
      { cause },
    );
  const publicMessage = customize?.(cause);
  return publicMessage
    ? new CoppiceError('handler_failed', messageOf(cause), { cause, publicMessage })
    : undefined;
}
