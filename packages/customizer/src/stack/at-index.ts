import { type Call, CoppiceError, hasOwnMessage, recordError } from '@coppice/core';

/** Whether the values of a record may have caused an error. */
export const isRefusal = (error: unknown): error is CoppiceError =>
  error instanceof CoppiceError && error.status < 500;

/** Adds to an error the index of its record in the batch. */
export function atIndex(error: unknown, index: number): unknown {
  if (!isRefusal(error) || error.index !== undefined) return error;
  const { code, collection, errors, cause } = error;
  return collection !== undefined && errors && !hasOwnMessage(error)
    ? recordError(code, collection, errors, cause, index)
    : Object.assign(error, { index });
}

/** The same for a batch of patches, whose errors have an index only if the call asks for one. */
export function atPatchIndex(call: Call, error: unknown, index: number): unknown {
  return call.locatesFailures ? atIndex(error, index) : error;
}
