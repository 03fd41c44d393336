import type { ErrorBody } from '@coppice/agent/contract';

/** The server words a cap for programmers, and does not say what to do about it. */
export function messageOf({ code, message }: Partial<ErrorBody>): string | undefined {
  if (code !== 'too_many_changes') return message;
  const cause = message?.replace(' (maxChanges)', '');
  return `Too many changes at once. ${cause} Change fewer records, or ask someone whose role allows more.`;
}

/** An error reply from the API. `status` is 0 if the request got no reply at all. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly body: Partial<ErrorBody>,
  ) {
    super(messageOf(body) ?? `The server answered with status ${status}.`);
  }
}

export function networkError(): ApiError {
  return new ApiError(0, { message: 'The server did not answer. Check your connection.' });
}

/**
 * Builds the error for a failed reply. Its body may not be JSON, if a proxy in front of the agent sent it.
 */
export function responseError(status: number, text: string): ApiError {
  try {
    return new ApiError(status, { ...JSON.parse(text) });
  } catch {
    return new ApiError(status, {});
  }
}

export function errorBodyOf(error: unknown): Partial<ErrorBody> {
  return error instanceof ApiError ? error.body : {};
}

export function hasStatus(error: unknown, status: number): boolean {
  return error instanceof ApiError && error.status === status;
}
