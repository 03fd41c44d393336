import { type Call, CoppiceError, OversizedReadError } from '@coppice/core';
import type { HostRequest } from '../http/messages';

/**
 * Extracts the version from an ETag. A proxy that compresses a reply may make the tag weak, or append the
 * name of the coding.
 */
const ETAG = /^(?:W\/)?"?(.*?)(?:-(?:gzip|br|deflate|zstd))?"?$/;

function explainSize(error: unknown): never {
  if (!(error instanceof OversizedReadError) || error.code !== 'limit_exceeded') throw error;
  const hint =
    'A request for one record reads all of its columns for the ETag, whereas one with a filter on its key does not.';
  throw new OversizedReadError(error.code, `${error.message} ${hint}`, { cause: error });
}

/** The result of a read of one record, with that record's version if there was one. */
export async function withVersion<T>(
  call: Call,
  read: (call: Call) => Promise<T>,
): Promise<{ result: T; version?: string }> {
  let version: string | undefined;
  const result = await read({ version: { report: reported => (version ??= reported) }, ...call }).catch(
    explainSize,
  );
  return { result, version };
}

export function etagHeader(version: string | undefined): Record<string, string> {
  return version === undefined ? {} : { etag: `"${version}"` };
}

/** The versions that `If-Match` allows, or undefined if it allows any. */
export function readIfMatch({ headers }: HostRequest): string[] | undefined {
  const tags = headers['if-match']?.split(',').map(tag => tag.trim());
  return !tags || tags.includes('*') ? undefined : tags.map(tag => ETAG.exec(tag)?.[1] ?? '');
}

export function assertIfMatch(request: HostRequest, version: string | undefined): void {
  const allowed = readIfMatch(request);
  if (!allowed || (version && allowed.includes(version))) return;
  throw new CoppiceError(
    'precondition_failed',
    'The record has changed since you read it, so nothing was done. Read it again for its new ETag.',
  );
}
