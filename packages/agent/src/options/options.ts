import type { Caller, CoppiceError, ErrorCode, Limits, Logger, ProposalSummary, Tracer } from '@coppice/core';
import type { LooseRecord, Roles } from '@coppice/customizer';
import type { HostRequest } from '../http/messages';
import type { OidcOptions } from './oidc-options';

/** What handlers and scopes learn of an account, in `context.caller`. */
type Profile = Partial<Pick<Caller, 'id' | 'firstName' | 'lastName' | 'team' | 'tags'>>;

export interface TokenOptions extends Profile {
  /** The type admits an unset environment variable, which is then refused by name. */
  readonly token: string | undefined;
  readonly role?: string;
  readonly email?: string;
}

export interface UserOptions extends Profile {
  readonly email: string;
  /** What `coppice hash-password` prints. */
  readonly passwordHash: string | undefined;
  readonly role?: string;
}

type Identity = Partial<Caller> | null | undefined;

export interface AuthOptions {
  /** Accepted as `Authorization: Bearer TOKEN`. */
  readonly tokens?: readonly TokenOptions[];
  /** They sign in to the admin UI with a password. */
  readonly users?: readonly UserOptions[];
  /** Single sign-on: people sign in to the admin UI at an OpenID Connect provider. */
  readonly oidc?: OidcOptions;
  /**
   * Keeps revoked cookies and counts of wrong tries in a table that `start()` creates, so that signing out and the limits
   * on tries hold on every agent.
   */
  readonly sessionTable?: boolean | { readonly table?: string };
  /** Signs session cookies. Required with `users`, `oidc` or `sessionTable`, and the same for every agent behind one address. */
  readonly secret?: string;
  /**
   * Finds the caller of a request that has no token or session of the agent's. Null refuses the request.
   *
   * @example authenticate: request => sessions.get(request.headers.cookie) ?? null
   */
  authenticate?(request: HostRequest): Identity | Promise<Identity>;
}

export interface ApprovalOptions {
  readonly table?: string;
  /** How long a proposal waits. Seven days by default. */
  readonly expiresInMs?: number;
  /** Encrypts the stored requests. By default it is `auth.secret`. */
  readonly secret?: string;
  /**
   * Called when a proposal is made, and whenever its status changes. It gets no value of any record.
   *
   * @example notify: ({ id, status }) => chat.post(`The proposal ${id} is ${status}.`)
   */
  notify?(proposal: ProposalSummary): unknown;
  /**
   * Gives the present role and tags of a proposer who is not among `auth.tokens` and `auth.users`, or null for one who has
   * left. Without it, such a proposer keeps those of the time of the proposal.
   */
  findProposer?(caller: Caller): Identity | Promise<Identity>;
}

/** One request to the REST API, once it is answered. It holds no record's id or value. */
export interface RequestLogEntry {
  /** When the request came, in ISO 8601. */
  readonly time: string;
  readonly requestId?: string;
  /** Absent unless the request was signed in. */
  readonly caller?: Pick<Caller, 'id' | 'email' | 'role'>;
  readonly method: string;
  /** Such as `/api/:collection/:id`. Absent if no route matched. */
  readonly route?: string;
  readonly collection?: string;
  readonly status: number;
  readonly code?: ErrorCode;
  readonly durationMs: number;
}

export interface AgentOptions {
  /** Required once the agent is mounted. `false` lets everyone in. */
  readonly auth?: AuthOptions | false;
  /** Other origins whose pages may write through a signed-in browser, such as `https://app.example.com`. */
  readonly trustedOrigins?: readonly string[];
  /** What each role may do. When it is given, what it does not grant is refused. */
  readonly roles?: Roles;
  /** Keeps the requests that a role's `needsApproval` holds back, in a table that `start()` creates. */
  readonly approvals?: boolean | ApprovalOptions;
  /** Keeps the saved views of the admin UI's lists, in a table that `start()` creates, so that they can be shared. */
  readonly savedViews?: boolean | { readonly table?: string };
  /**
   * Keeps the history of every write, in a table that `start()` creates. With `allowPruning`, `pruneHistory` and callers
   * with every right may remove old entries.
   */
  readonly audit?: boolean | { readonly table?: string; readonly allowPruning?: boolean };
  /** Serves the Model Context Protocol at `/api/-/mcp`, so that AI agents can work within their roles. */
  readonly mcp?: boolean;
  /**
   * Declares that hooks, overrides, write handlers and actions have no effect outside the database, except through
   * `context.afterCommit`. The admin UI then runs them for its previews. A collection can override this with `setSafeToPreview`.
   */
  readonly safeToPreview?: boolean;
  /**
   * With false, hooks, overrides, write handlers and actions run with no lock or transaction open, so they can use a
   * connection of their own. Nothing that they write is rolled back. A hook or an action overrides this with `transaction`.
   */
  readonly handlersInTransaction?: boolean;
  /** With false, loose handlers are taken as Forest Admin takes them: an undeclared field reads as undefined, and so on. */
  readonly strict?: boolean;
  /**
   * Gets the context of each handler first, to add members or replace them.
   *
   * @example extendContext: context => Object.assign(context, { prisma })
   */
  readonly extendContext?: (context: LooseRecord) => unknown;
  /**
   * Gets each error of your own that a handler throws, and may return a `CoppiceError` for the caller.
   *
   * @example translateError: error => error instanceof ZodError && new ValidationError(error.message)
   */
  readonly translateError?: (error: unknown) => CoppiceError | false | null | undefined;
  readonly limits?: Partial<Limits>;
  /** By default, warnings and errors go to stderr. */
  readonly logger?: Logger | false;
  /** Gets an entry for each request. `true` prints them to standard output, as one line of JSON each. */
  readonly requestLog?: boolean | ((entry: RequestLogEntry) => unknown);
  /**
   * An OpenTelemetry tracer, which gets a span for each request, statement and handler.
   *
   * @example tracer: trace.getTracer('coppice')
   */
  readonly tracer?: Tracer;
  /** A file to which `start()` writes the schema as TypeScript, when that has changed. */
  readonly typingsPath?: string;
  /** Forest Admin's option, which has no effect here: paths are typed to any depth. */
  readonly typingsMaxDepth?: number;
}

export interface MountOptions {
  /** A path such as `/admin`. */
  readonly prefix?: string;
}
