import { refusal, unreachable } from './api-error';
import type { Reply } from './types';
import { apiUrl, type Parameters } from './urls';

export interface ApiRequest {
  method?: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  path: string;
  parameters?: Parameters;
  body?: unknown;
  /** The version of the record that a write expects. */
  etag?: string;
  signal?: AbortSignal;
}

export async function send({ method, path, parameters, body, etag, signal }: ApiRequest): Promise<Response> {
  const headers = new Headers({ accept: 'application/json' });
  if (body !== undefined) headers.set('content-type', 'application/json');
  if (etag) headers.set('if-match', etag);
  const options = { method, headers, signal, body: JSON.stringify(body) };
  const response = await fetch(apiUrl(path, parameters), options).catch(() => Promise.reject(unreachable()));
  if (!response.ok) throw refusal(response.status, await response.text());
  return response;
}

export async function request<T = unknown>(options: ApiRequest): Promise<Reply<T>> {
  const response = await send(options);
  // A proxy that compresses replies marks their tags as weak, and If-Match takes only strong ones.
  const etag = response.headers.get('etag')?.replace(/^W\//, '');
  return { meta: {}, ...(response.status !== 204 && (await response.json())), etag };
}
