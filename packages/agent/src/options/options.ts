import type { IncomingHttpHeaders } from 'node:http';
import type { Caller, Limits, Logger } from '@coppice/core';

/** The host framework's own request: Fastify's `request`, Express's `req` or Koa's `ctx`. */
export interface HostRequest {
  readonly headers: IncomingHttpHeaders;
  readonly method: string;
  readonly url: string;
}

export interface TokenOptions {
  /** The type admits an unset environment variable, which is then refused by name. */
  readonly token: string | undefined;
  readonly role?: string;
  readonly email?: string;
}

type Identity = Partial<Caller> | null | undefined;

export interface AuthOptions {
  /** Accepted as `Authorization: Bearer TOKEN`. */
  readonly tokens?: readonly TokenOptions[];
  /**
   * Finds the caller of a request that has none of the tokens. Null refuses the request.
   *
   * @example authenticate: request => sessions.get(request.headers.cookie) ?? null
   */
  authenticate?(request: HostRequest): Identity | Promise<Identity>;
}

export interface AgentOptions {
  /** Required once the agent is mounted. `false` lets everyone in. */
  readonly auth?: AuthOptions | false;
  readonly limits?: Partial<Limits>;
  /** By default, warnings and errors go to stderr. */
  readonly logger?: Logger | false;
}

export interface MountOptions {
  /** A path such as `/admin`. */
  readonly prefix?: string;
}
