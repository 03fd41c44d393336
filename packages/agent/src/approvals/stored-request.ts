import { CoppiceError, Spool } from '@coppice/core';
import { parseJson, printJson, withExactNumbers } from '../http/json';
import { RequestParameters } from '../http/request-parameters';
import type { RouteContext } from '../http/route-context';
import type { DocumentedRoute } from '../openapi/operation';

/** These say how to answer, and not what to do. */
const LEFT_OUT = ['dryRun', 'preview', 'changes', 'reason', 'progress'];

/** A larger file would not fit in a proposal, and must not be read into memory to find that out. */
const MAX_FILE_BYTES = 12 * 1024 * 1024;

/** A request as a proposal keeps it. It is part of that table's format. */
export interface StoredRequest {
  readonly method: string;
  /** The route's path, with `:name` for each value of `path`. */
  readonly route: string;
  readonly path: RouteContext['path'];
  readonly parameters: readonly (readonly [string, unknown])[];
  /** JSON text, whose numbers keep all their digits. */
  readonly json?: string;
  /** A file in base64, with the type that it was sent as. */
  readonly file?: string;
  readonly contentType?: string;
}

function printFile(file: Spool): string {
  if (file.size <= MAX_FILE_BYTES) return file.read(0, file.size).toString('base64');
  throw new CoppiceError(
    'limit_exceeded',
    `This import needs approval, and a proposal may hold a file of at most ${MAX_FILE_BYTES} bytes. Make it in parts.`,
  );
}

export function storeRequest(
  route: DocumentedRoute,
  { request, path, parameters, body }: RouteContext,
): StoredRequest {
  const names = route.parameters?.filter(name => !LEFT_OUT.includes(name)) ?? [];
  return {
    method: route.method,
    route: route.path,
    path,
    parameters: names.flatMap(name => parameters.all(name).map(value => [name, value] as const)),
    ...(route.body === 'records' && { json: printJson(body) }),
    ...(route.body === 'bytes' && {
      file: printFile(body as Spool),
      contentType: request.host.headers['content-type'],
    }),
  };
}

/** Runs `work` with the context of a stored request. Nothing of the present request's headers is in it. */
export async function withStoredRequest<T>(
  route: DocumentedRoute,
  { path, parameters, json, file, contentType }: StoredRequest,
  context: RouteContext,
  work: (context: RouteContext) => T | Promise<T>,
): Promise<T> {
  const spool = file === undefined ? undefined : new Spool();
  try {
    spool?.append(Buffer.from(file as string, 'base64'));
    const host = { method: route.method, url: route.path, headers: { 'content-type': contentType } };
    return await work({
      ...context,
      request: { ...context.request, host, sendProgress: undefined },
      path,
      parameters: new RequestParameters(parameters, route.parameters ?? []),
      body: json === undefined ? spool : withExactNumbers(parseJson(json, 'The body'), json),
    });
  } finally {
    spool?.close();
  }
}
