import { kindOf } from '@coppice/core';
import { checkOptions, setupError } from '../options/check-options';
import type { OidcOptions } from '../options/oidc-options';
import { assertText } from './assert-text';
import { CALLBACK_PATH, type Redirect, redirectTo } from './oidc-redirect';
import { isSecureUrl, parseUrl } from './origins';
import { deriveKey } from './signatures';

/** The option `auth.oidc`, checked. */
export interface Oidc
  extends
    Pick<OidcOptions, 'clientSecret' | 'clientAuthMethod' | 'role'>,
    Required<Pick<OidcOptions, 'scope' | 'label' | 'trustEmail' | 'userInfo'>> {
  readonly issuer: URL;
  readonly clientId: string;
  readonly redirect?: Redirect;
  /** Signs its cookies. Another issuer or client ends every session. */
  readonly cookieKey: Buffer;
}

const OPTION_NAMES = [
  'issuer',
  'clientId',
  'clientSecret',
  'clientAuthMethod',
  'role',
  'scope',
  'redirectUri',
  'label',
  'trustEmail',
  'userInfo',
];
const AUTH_METHODS = ['client_secret_basic', 'client_secret_post'];

function readUrl(optionPath: string, text: unknown): URL {
  assertText(optionPath, text);
  const url = parseUrl(text);
  if (!url || !isSecureUrl(url))
    throw setupError(
      `${optionPath} must be a URL that starts with https://. Plain http:// is only for loopback.`,
    );
  if (url.username || url.password || /[?#;]/.test(url.href))
    throw setupError(`${optionPath} must have no user name, password, query, fragment or semicolon.`);
  return url;
}

function readIssuer(text: unknown): URL {
  const url = readUrl('auth.oidc.issuer', text);
  // Given the discovery document's own URL, openid-client would not check whose document it is.
  if (!url.href.includes('/.well-known/')) return url;
  throw setupError('auth.oidc.issuer must be the issuer itself, without /.well-known/openid-configuration.');
}

function readRedirect(text: unknown): Redirect {
  const url = readUrl('auth.oidc.redirectUri', text);
  if (url.pathname.endsWith(CALLBACK_PATH)) return redirectTo(url);
  throw setupError(
    `auth.oidc.redirectUri must be the agent's public address followed by ${CALLBACK_PATH}, such as https://example.com/admin${CALLBACK_PATH}.`,
  );
}

export function readOidc(options: OidcOptions, secret: string): Oidc {
  checkOptions('auth.oidc', options, OPTION_NAMES);
  const { clientId, clientSecret, clientAuthMethod, role, redirectUri } = options;
  const {
    scope = 'openid email profile',
    label = 'Sign in with SSO',
    trustEmail = false,
    userInfo = true,
  } = options;
  const issuer = readIssuer(options.issuer);
  assertText('auth.oidc.clientId', clientId);
  // An unset variable must not turn a confidential client into a public one.
  if ('clientSecret' in options || clientAuthMethod) assertText('auth.oidc.clientSecret', clientSecret);
  if (clientAuthMethod !== undefined && !AUTH_METHODS.includes(clientAuthMethod))
    throw setupError(`auth.oidc.clientAuthMethod must be ${AUTH_METHODS.join(' or ')}.`);
  if (role !== undefined && typeof role !== 'function')
    throw setupError(`auth.oidc.role must be a function from claims to a role, not ${kindOf(role)}.`);
  assertText('auth.oidc.scope', scope);
  assertText('auth.oidc.label', label);
  for (const [name, value] of Object.entries({ trustEmail, userInfo }))
    if (typeof value !== 'boolean') throw setupError(`auth.oidc.${name} must be true or false.`);
  return {
    issuer,
    clientId,
    clientSecret,
    clientAuthMethod,
    role: role?.bind(options),
    scope: [...new Set(['openid', ...scope.split(/\s+/).filter(Boolean)])].join(' '),
    label,
    trustEmail,
    userInfo,
    redirect: redirectUri === undefined ? undefined : readRedirect(redirectUri),
    cookieKey: deriveKey(secret, 'coppice oidc', issuer.href, clientId),
  };
}
