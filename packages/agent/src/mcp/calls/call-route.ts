import { type Readable, Writable } from 'node:stream';
import { CoppiceError, type Row } from '@coppice/core';
import type { ErrorBody, ReplyBody } from '../../contract';
import { printJson } from '../../http/json';
import type { ApiResponse } from '../../http/messages';
import { encodeSegment } from '../../http/url';
import type { Route } from '../../routes/route';
import type { ToolContext } from './session';

export interface RouteCall {
  readonly route: Route;
  /** The value of each `:name` in its path. */
  readonly segments: Readonly<Record<string, string>>;
  /** A list is a repeated parameter. */
  readonly parameters?: Row;
  readonly body?: unknown;
}

export interface RouteReply<Data = unknown> extends ReplyBody<Data>, Omit<ApiResponse, 'body'> {
  /** An action's file, which must be read to its end or destroyed. */
  readonly file?: Readable;
}

/** A route has answered with an error. */
export class RouteError extends Error {
  constructor(readonly body: ErrorBody) {
    super(body.message);
  }
}

function printUrl({ route: { path }, segments, parameters = {} }: RouteCall): string {
  const encode = (value: unknown): string =>
    encodeURIComponent(typeof value === 'string' ? value : printJson(value));
  try {
    const query = Object.entries(parameters).flatMap(([name, values]) =>
      [values ?? []].flat().map(value => `${name}=${encode(value)}`),
    );
    return `${path.replace(/:(\w+)/g, (_, name: string) => encodeSegment(segments[name]))}?${query.join('&')}`;
  } catch (error) {
    if (!(error instanceof URIError)) throw error;
    throw new CoppiceError(
      'invalid_parameter',
      'An argument has half of a surrogate pair, which is not text.',
    );
  }
}

/** Sends a request through the router, in process, so that it takes every step that one over HTTP takes. */
export async function callRoute<Data = unknown>(
  { backend, caller, requestId, signal }: ToolContext,
  call: RouteCall,
): Promise<RouteReply<Data>> {
  const url = printUrl(call);
  const raw = call.body === undefined ? '' : printJson(call.body);
  // The router watches this for a client that leaves, and frees the reply's memory when it ends.
  const outgoing = new Writable();
  const leave = (): void => void outgoing.destroy();
  if (signal.aborted) leave();
  signal.addEventListener('abort', leave);
  const { body, ...response } = await backend.handle({
    host: { method: call.route.method, url, headers: raw ? { 'content-type': 'application/json' } : {} },
    base: '/api',
    url,
    body: () => ({ raw }),
    outgoing,
    id: requestId,
    caller,
  });
  signal.removeEventListener('abort', leave);
  outgoing.end();
  if (typeof body !== 'string') return { ...response, file: body };
  if (response.status >= 400) throw new RouteError(JSON.parse(body) as ErrorBody);
  return { ...response, ...(JSON.parse(body) as ReplyBody<Data>) };
}
