import { CoppiceError, type ErrorDetails } from './coppice-error';

const copies = new WeakSet<CoppiceError>();

/** A copy of an error with other details. It keeps its class and its message, which does not depend on them. */
export function withDetails(
  error: CoppiceError,
  details: Pick<ErrorDetails, 'errors' | 'collection' | 'index'>,
): CoppiceError {
  const copy = Object.assign(
    new CoppiceError(error.code, error.message, { cause: error.cause }),
    error,
    details,
  );
  copies.add(Object.setPrototypeOf(copy, Object.getPrototypeOf(error) as object) as CoppiceError);
  return copy;
}

/** Whether `withDetails` made an error. The message of any other with `errors` names their fields. */
export const hasOwnMessage = (error: CoppiceError): boolean => copies.has(error);
