import type { Runtime } from '@coppice/customizer';
import type { WriteKind } from '../contract';
import type { Reply } from '../http/reply';
import type { RouteContext } from '../http/route-context';
import type { DocumentedRoute } from '../openapi/operation';
import type { ParameterName } from '../openapi/parameters';
import type { SignIn } from '../sign-in/create-sign-in';

type Handler<Context> = (context: Context) => Reply<unknown> | Promise<Reply<unknown>>;

/** A route for callers who have signed in. `routes.ts` lists them all. */
export interface Route extends DocumentedRoute {
  readonly isPublic?: false;
  /** A write or an action runs in one transaction. A write may be retried after a deadlock. A `control` route opens its own. */
  readonly kind: 'read' | 'write' | 'action' | 'control';
  /** Any other parameter is refused. `ROUTES` adds `dryRun`, `preview`, `changes` and `reason` to every write and action. */
  readonly parameters: readonly ParameterName[];
  /** What its body holds, if it has one. Bytes come as a `Spool`, and the others as JSON. */
  readonly body?: 'records' | 'parameters' | 'bytes';
  /** What the role must be allowed to do with `:collection`, besides reading it. */
  readonly right?: WriteKind;
  /** A role that has `right` may use it even without the right to read. */
  readonly allowsWriteOnly?: true;
  /** It honours `If-Match`, which any other route refuses. */
  readonly checksVersion?: true;
  readonly handle: Handler<RouteContext>;
}

export const isWrite = ({ kind }: Route): boolean => kind === 'write' || kind === 'action';

/** An action may have sent mail or charged a card, so a deadlock must not run it again. */
export const mayRetry = ({ kind }: Route): boolean => kind !== 'action';

/** The part of a started agent's runtime that the router uses. */
export type RouterRuntime = Pick<Runtime<never>, 'apiFor' | 'serve' | 'checkHealth' | 'display'>;

export interface PublicRouteContext extends Pick<RouteContext, 'request' | 'body'> {
  readonly runtime: RouterRuntime;
  readonly signIn: SignIn;
}

/** A route that needs no sign-in. */
export interface PublicRoute extends Pick<DocumentedRoute, 'method' | 'path' | 'openapi'> {
  readonly isPublic: true;
  /** JSON, and small. */
  readonly body?: 'credentials';
  readonly handle: Handler<PublicRouteContext>;
}
