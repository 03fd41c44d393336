import type { Call, Limits } from '@coppice/core';
import type { RoleApi } from '@coppice/customizer';
import type { ApiRequest } from './messages';
import type { RequestParameters } from './request-parameters';

/** What the router gives a route, once the caller has signed in. */
export interface RouteContext {
  readonly request: ApiRequest;
  /** The value of each `:name` in the route's path. */
  readonly path: Readonly<Record<string, string>>;
  readonly parameters: RequestParameters;
  readonly body: unknown;
  /** Holds the transaction, unless the route only reads. */
  readonly call: Call;
  /** The collections, charts and history as the caller's role sees them. It enforces the role's rights. */
  readonly api: RoleApi;
  readonly limits: Limits;
  /** Logs an error that the request goes on after, if it is a fault of the server. */
  readonly reportFailure: (error: unknown) => void;
}
