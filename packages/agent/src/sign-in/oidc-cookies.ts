import { parse, serialize } from 'cookie';
import type { HostRequest } from '../http/messages';
import type { CookieScope } from './cookie-scope';
import { OIDC_PATH } from './oidc-redirect';
import { decodeJson, deriveKey, encodeJson, isSignatureOf, sign } from './signatures';

const FLOW_PREFIX = 'coppice_oidc_flow_';
const FLOW_SECONDS = 15 * 60;
const ERROR_NAME = 'coppice_oidc_error';
const ERROR_SECONDS = 60;

/** Abandoned flows make room for a new one, so that their cookies never exceed a server's limit on headers. */
const MAX_FLOW_BYTES = 4096;

/** One sign-in that is under way. The browser keeps it, so any agent can finish it. */
export interface Flow {
  readonly state: string;
  readonly nonce: string;
  /** PKCE's code verifier. */
  readonly verifier: string;
  readonly redirectUri: string;
  /** The page to go on to, relative to the callback. */
  readonly returnTo: string;
}

/** The signed cookies that a browser holds during single sign-on. Strings are values of `Set-Cookie`. */
export interface OidcCookies {
  /** Each flow has a cookie of its own, so that several tabs can sign in at once. */
  startFlow(request: HostRequest, scope: CookieScope, flow: Flow): string[];
  readFlow(request: HostRequest, state: string): Flow | undefined;
  endFlow(scope: CookieScope, flow: Flow): string;
  /** An error travels in a cookie and not in the URL, so that no link can put words on the sign-in page. */
  setError(scope: CookieScope, message: string): string;
  readError(request: HostRequest): string | undefined;
}

const flowScope = ({ path, secure }: CookieScope): CookieScope => ({
  path: `${path.replace(/\/$/, '')}/api${OIDC_PATH}`,
  secure,
});

/** `Lax`, because the browser comes back from the provider's site, and would leave a `Strict` cookie behind. */
const setCookie = (scope: CookieScope, name: string, value: string, maxAge: number): string =>
  serialize(name, value, { ...scope, maxAge, httpOnly: true, sameSite: 'lax' });

export function createOidcCookies(cookieKey: Buffer): OidcCookies {
  function write(scope: CookieScope, name: string, content: unknown, seconds: number): string {
    const text = encodeJson({ content, until: Date.now() + seconds * 1000 });
    return setCookie(scope, name, `${text}.${sign(deriveKey(cookieKey, name), text)}`, seconds);
  }

  function read<T>({ headers: { cookie = '' } }: HostRequest, name: string): T | undefined {
    const [text, signature = ''] = (parse(cookie)[name] ?? '').split('.');
    if (!isSignatureOf(deriveKey(cookieKey, name), text, signature)) return undefined;
    const { content, until } = decodeJson<{ content: T; until: number }>(text);
    return until > Date.now() ? content : undefined;
  }

  return {
    startFlow({ headers: { cookie = '' } }, scope, flow) {
      const started = write(flowScope(scope), FLOW_PREFIX + flow.state, flow, FLOW_SECONDS);
      const cookies = [started];
      let bytes = started.length;
      // A browser lists the oldest first.
      for (const [name, value = ''] of Object.entries(parse(cookie)).reverse()) {
        if (!name.startsWith(FLOW_PREFIX) || !/^[\w-]+$/.test(name)) continue;
        bytes += name.length + value.length;
        if (bytes > MAX_FLOW_BYTES) cookies.push(setCookie(flowScope(scope), name, '', 0));
      }
      return cookies;
    },
    readFlow: (request, state) => read(request, FLOW_PREFIX + state),
    endFlow: (scope, { state }) => setCookie(flowScope(scope), FLOW_PREFIX + state, '', 0),
    setError: (scope, message) => write(scope, ERROR_NAME, message, ERROR_SECONDS),
    readError: request => read(request, ERROR_NAME),
  };
}
