import { quote } from '@coppice/core';
import type { ApiRequest } from '../http/messages';
import { prefixOf } from '../http/url';
import { type CookieScope, isHttps } from './cookie-scope';
import { isSecureUrl, parseUrl } from './origins';

/** The routes' common folder below `/api`. */
export const OIDC_PATH = '/-/oidc';
export const CALLBACK_PATH = `/api${OIDC_PATH}/callback`;

/** Where the provider sends a browser back to, and the scope of the mount as that browser sees it. */
export interface Redirect {
  readonly uri: string;
  readonly scope: CookieScope;
}

/** `url` must end in `CALLBACK_PATH`. */
export function redirectTo({ href, pathname, protocol }: URL): Redirect {
  return {
    uri: href,
    scope: { path: pathname.slice(0, -CALLBACK_PATH.length) || '/', secure: protocol === 'https:' },
  };
}

function hostOf({ host: { headers } }: ApiRequest): string {
  return String(headers['x-forwarded-host'] ?? headers.host ?? headers[':authority'])
    .split(',')[0]
    .trim();
}

/**
 * The redirect for an agent without the option `redirectUri`. A client writes the headers, so they can only choose
 * between loopback and the origins that the application trusts.
 */
export function inferRedirect(request: ApiRequest, trustedOrigins: readonly string[]): Redirect | undefined {
  const host = hostOf(request);
  const [https, http] = ['https', 'http'].map(protocol => parseUrl(`${protocol}://${host}`));
  const isTrusted = https && trustedOrigins.includes(https.origin);
  // Plain HTTP passes only on loopback.
  if (!https || !http || !(isTrusted || isSecureUrl(http))) return undefined;
  const { origin } = isTrusted || isHttps(request.host) ? https : http;
  return redirectTo(new URL(origin + prefixOf(request).replace(/\/$/, '') + CALLBACK_PATH));
}

export function describeUntrustedHost(request: ApiRequest): string {
  return `A request came to ${quote(hostOf(request))}, which is not loopback or an HTTPS origin in trustedOrigins. Set auth.oidc.redirectUri to the agent's public address, followed by ${CALLBACK_PATH}.`;
}
