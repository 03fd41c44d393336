import type { IncomingHttpHeaders } from 'node:http';
import type { Readable, Writable } from 'node:stream';
import type { Caller } from '@coppice/core';
import type { ImportProgress } from '../contract';

/** The host framework's own request: Fastify's `request`, Express's `req` or Koa's `ctx`. */
export interface HostRequest {
  readonly headers: IncomingHttpHeaders;
  readonly method: string;
  readonly url: string;
  /** The client's address and `http` or `https`, as far as the host trusts its proxies. */
  readonly ip?: string;
  readonly protocol?: string;
}

/** A body that is still to be read, or what the host's own parser has made of it. */
export type BodySource =
  { readonly stream: Readable } | { readonly raw: Buffer | string } | { readonly parsed: unknown };

/** A request as every mount hands it over. The agent does its own routing and parsing, the same in any host. */
export interface ApiRequest {
  readonly host: HostRequest;
  /** The path up to and including `/api`. */
  readonly base: string;
  /** What follows `base`, with the query string, still percent-encoded. */
  readonly url: string;
  readonly body: () => BodySource;
  /** Node's own response, which is only watched: it closes early if the client leaves. */
  readonly outgoing: Writable;
  /** The host's id for the request, so that its log and ours can be matched. */
  readonly id?: string;
  /** Set only for a request made in process, whose caller has already signed in. No mount sets it. */
  readonly caller?: Caller;
  /** Set by the router for a request that may ask for progress. The first call starts the reply. */
  readonly sendProgress?: (progress: ImportProgress) => void;
}

/** A response as every mount sends it. */
export interface ApiResponse {
  readonly status: number;
  /** Only `set-cookie` may be a list. */
  readonly headers: Readonly<Record<string, string | string[]>>;
  readonly body?: string | Readable;
}
