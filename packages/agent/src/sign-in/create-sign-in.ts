import type { Caller, CoppiceError, Environment } from '@coppice/core';
import type { Roles } from '@coppice/customizer';
import type { SignInMethod } from '../contract';
import type { ApiRequest, HostRequest } from '../http/messages';
import { ReplyError } from '../http/reply-error';
import { callAuthenticate } from './call-authenticate';
import { createPasswordCheck } from './create-password-check';
import { createSingleSignOn, type SingleSignOn } from './create-single-sign-on';
import { createTableRateLimiter } from './create-table-rate-limiter';
import { addressOf, createTokenCheck } from './create-token-check';
import { assertLocalHost, assertSameOrigin } from './origins';
import { assertNoWait, createMemoryRateLimiter, type RateLimiter } from './rate-limiter';
import { type Account, ANONYMOUS, type Auth, type TokenAccount } from './read-auth';
import { createSessionCookie, type SetCookie } from './session-cookie';
import { SessionTable, type TableRuntime } from './session-table';

export type Credentials = { readonly email: string; readonly password: string } | { readonly token: string };

export interface SignIn {
  /** The ways to start a session. */
  readonly methods: readonly SignInMethod[];
  /** The caller of a request, if any. Throws for a write that a page of another origin has started. */
  identify(request: HostRequest): Caller | Promise<Caller | undefined>;
  start(request: ApiRequest, credentials: Credentials): Promise<{ caller: Caller; cookies: SetCookie }>;
  end(request: ApiRequest): Promise<SetCookie>;
  /** Set with `auth.oidc`. */
  readonly singleSignOn?: SingleSignOn;
  /**
   * The variant for a stand-alone server on loopback. With `auth: false` it also checks the `Host` header.
   */
  onLoopback(): SignIn;
}

interface SignInOptions extends Pick<Environment, 'limits' | 'logger'> {
  readonly trustedOrigins: readonly string[];
  readonly roles?: Roles;
  readonly requireRuntime: () => TableRuntime;
}

const BEARER = /^Bearer +(.+)$/i;
const NO_ACCOUNTS: Auth = { tokens: [], users: [] };

export function unauthenticatedError(message: string): CoppiceError {
  return new ReplyError('unauthenticated', message, { headers: { 'www-authenticate': 'Bearer' } });
}

/**
 * Combines tokens, passwords, single sign-on, session cookies and `authenticate`. With `auth: false` every caller is
 * anonymous.
 */
export function createSignIn(given: Auth | false, options: SignInOptions): SignIn {
  const { trustedOrigins, limits, logger, requireRuntime } = options;
  const auth = given || NO_ACCOUNTS;
  const { tokens, users, oidc, tableKey } = auth;
  const table = tableKey && new SessionTable(requireRuntime, tableKey, logger);
  const createLimiter = (): RateLimiter =>
    table
      ? createTableRateLimiter(table, limits.signInWindowMs)
      : createMemoryRateLimiter(limits.signInWindowMs);
  const tokenCheck = createTokenCheck(tokens, createLimiter(), limits);
  const checkPassword = createPasswordCheck(users, createLimiter(), limits);
  const sessionCookie = createSessionCookie(auth, limits.sessionTimeMs);

  async function findSessionCaller(request: HostRequest): Promise<Caller | undefined> {
    const session = sessionCookie.read(request);
    return session && !(await table?.has('revoked', session.id)) ? session.caller : undefined;
  }

  /**
   * Identifies the caller by ambient credentials, which a browser sends by itself: the session cookie, or
   * what `authenticate` reads.
   */
  async function identifyAmbient(
    request: HostRequest,
    onAuthenticate?: () => Promise<void>,
  ): Promise<Caller | undefined> {
    assertSameOrigin(request, trustedOrigins);
    if (!given) return ANONYMOUS;
    const inSession = await findSessionCaller(request);
    if (inSession) return inSession;
    const caller = await callAuthenticate(auth, request);
    if (caller) await onAuthenticate?.();
    return caller;
  }

  /** For a bearer token that is subject to the limit: a short one of `account`'s, or one that is not the agent's. */
  async function identifyLimited(request: HostRequest, account?: TokenAccount): Promise<Caller | undefined> {
    // A try that may be a guess at a short token is counted at once, so that guesses cannot outrun their count.
    // Otherwise it is counted only if nobody is found, since the token may be the application's own.
    const waitMs = tokenCheck.hasShortTokens ? await tokenCheck.limit(request, account) : undefined;
    if (account && waitMs === 0) return account.caller;
    const caller = await identifyAmbient(
      request,
      waitMs === 0 ? () => tokenCheck.refund(request) : undefined,
    );
    if (!caller) assertNoWait(waitMs ?? (await tokenCheck.limit(request, undefined)));
    return caller;
  }

  async function findAccount(request: HostRequest, credentials: Credentials): Promise<Account> {
    if ('token' in credentials) {
      const account = tokenCheck.find(credentials.token.trim());
      assertNoWait(await tokenCheck.limit(request, account));
      if (account) return account;
      throw unauthenticatedError('The token is wrong.');
    }
    if (users.length === 0)
      throw unauthenticatedError('This agent has no users who sign in with a password.');
    const user = await checkPassword(addressOf(request), credentials.email, credentials.password);
    if (user) return user;
    throw unauthenticatedError('The email or the password is wrong.');
  }

  const signIn: SignIn = {
    methods: [
      ...(oidc ? ['oidc' as const] : []),
      ...(users.length > 0 ? ['password' as const] : []),
      ...(tokens.length > 0 ? ['token' as const] : []),
    ],
    singleSignOn: oidc && createSingleSignOn(oidc, sessionCookie, options),
    identify(request) {
      const token = tokens.length > 0 && BEARER.exec(request.headers.authorization ?? '')?.[1];
      if (!token) return identifyAmbient(request);
      const account = tokenCheck.find(token);
      return account && !account.isShort ? account.caller : identifyLimited(request, account);
    },
    async start(request, credentials) {
      assertSameOrigin(request.host, trustedOrigins);
      const account = await findAccount(request.host, credentials);
      return { caller: account.caller, cookies: sessionCookie.start(request, account) };
    },
    async end(request) {
      assertSameOrigin(request.host, trustedOrigins);
      const session = sessionCookie.read(request.host);
      if (session) await table?.add('revoked', session.id, session.until);
      return sessionCookie.end(request);
    },
    onLoopback: () =>
      given
        ? signIn
        : {
            ...signIn,
            identify(request) {
              assertLocalHost(request, trustedOrigins);
              return signIn.identify(request);
            },
          },
  };
  return signIn;
}
