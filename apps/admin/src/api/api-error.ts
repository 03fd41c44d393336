interface ErrorBody {
  code?: string;
  message?: string;
  errors?: Record<string, string>;
  html?: string;
  requestId?: string;
  /** An import's. */
  rows?: { row: number; column?: string; message: string }[];
  truncated?: boolean;
  option?: { name: string; choices: string[] };
}

/** A refusal by the API. The status is 0 where no reply came. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly body: ErrorBody,
  ) {
    super(body.message ?? `The server answered with status ${status}.`);
  }
}

export function unreachable(): ApiError {
  return new ApiError(0, { message: 'The server did not answer. Check your connection.' });
}

/** A proxy in front of the agent may well answer with something other than JSON. */
export function refusal(status: number, text: string): ApiError {
  try {
    return new ApiError(status, { ...JSON.parse(text) });
  } catch {
    return new ApiError(status, {});
  }
}

export function bodyOf(error: unknown): ErrorBody {
  return error instanceof ApiError ? error.body : {};
}

export function hasStatus(error: unknown, status: number): boolean {
  return error instanceof ApiError && error.status === status;
}
