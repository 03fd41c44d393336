import type { ReplyBody } from '@coppice/agent/contract';
import { networkError, responseError } from './api-error';
import { apiUrl, type QueryParameters } from './urls';

export interface ApiRequest {
  method?: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  path: string;
  parameters?: QueryParameters;
  body?: unknown;
  /** Sent as `If-Match`, so that the write fails if the record has changed since it was read. */
  etag?: string;
  signal?: AbortSignal;
}

/** A JSON reply with its status and ETag header. `meta` is always there, even if the server sent none. */
export interface Reply<T = unknown> extends Required<ReplyBody<T>> {
  etag?: string;
  status: number;
}

/** Returns the raw response. Throws an `ApiError` if the request fails. */
export async function send({ method, path, parameters, body, etag, signal }: ApiRequest): Promise<Response> {
  const headers = new Headers({ accept: 'application/json' });
  if (body !== undefined) headers.set('content-type', 'application/json');
  if (etag) headers.set('if-match', etag);
  const options = { method, headers, signal, body: JSON.stringify(body) };
  const response = await fetch(apiUrl(path, parameters), options).catch(() => Promise.reject(networkError()));
  if (!response.ok) throw responseError(response.status, await response.text());
  return response;
}

/** Like `send`, but parses the JSON reply. */
export async function request<T = unknown>(options: ApiRequest): Promise<Reply<T>> {
  return parseReply(await send(options));
}

export async function parseReply<T>(response: Response): Promise<Reply<T>> {
  const { status } = response;
  // A proxy that compresses replies makes their ETags weak, and If-Match accepts only strong ones.
  const etag = response.headers.get('etag')?.replace(/^W\//, '');
  return { meta: {}, ...(status !== 204 && (await response.json())), etag, status };
}
