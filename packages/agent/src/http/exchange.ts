import type { Readable } from 'node:stream';
import type { HostRequest } from '../options/options';

/** A body that is still to be read, or what the host's own parser has made of it. */
export type BodySource =
  { readonly stream: Readable } | { readonly raw: Buffer | string } | { readonly parsed: unknown };

/** A request as every mount hands it over. The API does its own routing and parsing, the same in any host. */
export interface ApiRequest {
  readonly host: HostRequest;
  /** The path up to and including `/api`. */
  readonly base: string;
  /** What follows `base`, with the query string, still percent-encoded. */
  readonly url: string;
  readonly body: () => BodySource;
  /** The host's id for the request, so that its log and ours can be matched. */
  readonly id?: string;
}

export interface ApiResponse {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: string | Readable;
}

export interface Api {
  /** Never rejects: a failure is a response too. */
  handle(request: ApiRequest): Promise<ApiResponse>;
  /** Whether a URL below `/api` names a collection or a route under `/-/`. */
  claims(url: string): boolean;
}
