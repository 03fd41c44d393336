import { randomBytes } from 'node:crypto';
import { type Logger, quote } from '@coppice/core';
import type { Roles } from '@coppice/customizer';
import type { SessionJson } from '../contract';
import type { ApiRequest, HostRequest } from '../http/messages';
import { splitUrl } from '../http/url';
import { type CookieScope, scopeOf } from './cookie-scope';
import { admit } from './oidc-caller';
import { createOidcCookies, type Flow } from './oidc-cookies';
import { createOidcProvider } from './oidc-provider';
import { describeUntrustedHost, inferRedirect, redirectTo } from './oidc-redirect';
import { OidcRefusal } from './oidc-refusal';
import type { Oidc } from './read-oidc';
import type { SessionCookie } from './session-cookie';

/** The admin UI's two addresses, relative to the routes of single sign-on, so that they hold behind any proxy. */
const PAGE_AT_PREFIX = '../../../';
const PAGE_BELOW_API = '../ui/';

/** A route of the UI, in characters that are safe in a header and plain in JSON, and short enough for a cookie. */
const UI_ROUTE = /^[^#]*(#\/[!#-[\]-~]{0,2000})$/;
const MAX_ERROR_LENGTH = 400;

/** Where to send the browser next, with the values of `Set-Cookie`. */
export interface Navigation {
  readonly location: string;
  readonly cookies: string[];
}

/** OpenID Connect's code flow. A failure leads back to the sign-in page, which shows its cause. */
export interface SingleSignOn {
  describe(request: HostRequest): SessionJson['oidc'];
  start(request: ApiRequest): Promise<Navigation>;
  finish(request: ApiRequest): Promise<Navigation>;
}

interface SingleSignOnOptions {
  readonly trustedOrigins: readonly string[];
  readonly roles?: Roles;
  readonly logger: Logger;
}

const random = (bytes: number): string => randomBytes(bytes).toString('base64url');

const queryOf = ({ url }: ApiRequest): URLSearchParams => new URLSearchParams(splitUrl(url).query);

/** Takes from `wanted` only which of the UI's addresses it is, and its route, so it can lead nowhere else. */
function readReturnTo(wanted: string): string {
  const page = /^[^?#]*\/api\/-\/ui\/([?#]|$)/.test(wanted) ? PAGE_BELOW_API : PAGE_AT_PREFIX;
  return page + (UI_ROUTE.exec(wanted)?.[1] ?? '');
}

function assertNoProviderError(query: URLSearchParams): void {
  const error = query.get('error');
  if (error === null) return;
  const description = query.get('error_description');
  throw new OidcRefusal(
    `The sign-in provider refused: ${description ? `${description} (${error})` : error}`,
    [error === 'access_denied' ? 'Info' : 'Warn', `The provider answered ${quote(error)}.`],
  );
}

export function createSingleSignOn(
  oidc: Oidc,
  sessionCookie: SessionCookie,
  { trustedOrigins, roles, logger }: SingleSignOnOptions,
): SingleSignOn {
  const provider = createOidcProvider(oidc);
  const cookies = createOidcCookies(oidc.cookieKey);
  if (!oidc.role) logger('Warn', 'auth.oidc has no role function, so single sign-on refuses everyone.');

  function fail(error: unknown, scope: CookieScope, returnTo: string, others: string[] = []): Navigation {
    if (!(error instanceof OidcRefusal)) throw error;
    if (error.log) logger(error.log[0], `Single sign-on: ${error.log[1]}`, error.log[2]);
    const message = error.message.replace(/\p{C}+/gu, ' ').slice(0, MAX_ERROR_LENGTH);
    return {
      location: returnTo.replace(/#|$/, '?sso=failed$&'),
      cookies: [...others, cookies.setError(scope, message)],
    };
  }

  return {
    describe: request => ({ label: oidc.label, error: cookies.readError(request) }),

    async start(request) {
      const query = queryOf(request);
      const returnTo = readReturnTo(query.get('returnTo') ?? '');
      const redirect = oidc.redirect ?? inferRedirect(request, trustedOrigins);
      try {
        if (!redirect) {
          const message = "Single sign-on is not set up for this address. The server's log has the cause.";
          throw new OidcRefusal(message, ['Error', describeUntrustedHost(request)]);
        }
        const flow: Flow = {
          state: random(16),
          nonce: random(16),
          verifier: random(32),
          redirectUri: redirect.uri,
          returnTo,
        };
        return {
          location: await provider.authorizationUrl(flow, query.get('prompt') === 'login'),
          cookies: cookies.startFlow(request.host, redirect.scope, flow),
        };
      } catch (error) {
        return fail(error, redirect?.scope ?? scopeOf(request), returnTo);
      }
    },

    async finish(request) {
      const query = queryOf(request);
      const flow = cookies.readFlow(request.host, query.get('state') ?? '');
      if (!flow) {
        // A browser keeps the flow's cookie only for the host name at which the sign-in started.
        const where = oidc.redirect ? ` at ${new URL(oidc.redirect.uri).host}` : '';
        const refusal = new OidcRefusal(
          `This sign-in has expired, or did not start in this browser${where}. Try again.`,
        );
        return fail(refusal, oidc.redirect?.scope ?? scopeOf(request), PAGE_BELOW_API);
      }
      const { scope } = redirectTo(new URL(flow.redirectUri));
      const ended = cookies.endFlow(scope, flow);
      try {
        assertNoProviderError(query);
        const caller = await admit(oidc, await provider.fetchClaims(flow, query), roles);
        return {
          location: flow.returnTo,
          cookies: [sessionCookie.start(request, oidc, { caller, scope }), ended].flat(),
        };
      } catch (error) {
        return fail(error, scope, flow.returnTo, [ended]);
      }
    },
  };
}
