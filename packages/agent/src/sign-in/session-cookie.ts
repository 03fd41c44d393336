import { randomBytes } from 'node:crypto';
import type { Caller } from '@coppice/core';
import { parse, serialize } from 'cookie';
import type { ApiRequest, HostRequest } from '../http/messages';
import { type CookieScope, scopeOf } from './cookie-scope';
import type { Account, Auth } from './read-auth';
import { decodeJson, encodeJson, isSignatureOf, sign } from './signatures';

export const COOKIE_NAME = 'coppice_session';

/** A cookie's value: the signer's id; the time of sign-in, perhaps with `Details`; and the signature of that. */
const VALUE = /^([\w-]{16})\.((\d{1,15})(?:\.([\w-]+))?)\.([\w-]{43})$/;

/** An account, or the provider of single sign-on, which has no caller of its own. */
type Signer = Pick<Account, 'cookieKey'> & Partial<Pick<Account, 'caller'>>;

/** What a cookie also holds if it can be revoked, or comes from single sign-on. */
interface Details {
  /** Tells apart sessions that start in the same millisecond. */
  readonly nonce: string;
  /** So that a longer `sessionTimeMs` cannot bring back a cookie whose revocation has been cleared. */
  readonly until: number;
  readonly caller?: Caller;
}

export interface Session {
  readonly id: string;
  readonly caller: Caller;
  /** When the cookie expires at the latest. */
  readonly until: number;
}

/** The value of a `Set-Cookie` header, or of several. */
export type SetCookie = string | string[];

/** Sessions that are held in signed cookies, so that every agent with the same options accepts them. */
export interface SessionCookie {
  /** `visitor` is a person whom the options do not list, and whose caller the cookie must therefore hold. */
  start(request: ApiRequest, signer: Signer, visitor?: { caller: Caller; scope: CookieScope }): SetCookie;
  end(request: ApiRequest): SetCookie;
  read(request: HostRequest): Session | undefined;
}

const idOf = ({ cookieKey }: Signer): string => sign(cookieKey, 'id').slice(0, 16);

function setCookie(scopes: readonly CookieScope[], value: string, maxAge: number): SetCookie {
  const cookies = scopes.map(scope =>
    serialize(COOKIE_NAME, value, { ...scope, maxAge, httpOnly: true, sameSite: 'strict' }),
  );
  return cookies.length === 1 ? cookies[0] : cookies;
}

export function createSessionCookie(
  { tokens, users, oidc, tableKey }: Auth,
  maxAgeMs: number,
): SessionCookie {
  const signers: Signer[] = [...tokens, ...users, ...(oidc ? [oidc] : [])];
  const byId = new Map(signers.map(signer => [idOf(signer), signer]));

  /** The mount's scope, and the one that `oidc.redirectUri` shows if a proxy changes the path. */
  function scopesOf(request: ApiRequest): CookieScope[] {
    const [own, proxied] = [scopeOf(request), oidc?.redirect?.scope];
    return proxied && proxied.path !== own.path ? [own, proxied] : [own];
  }

  return {
    start(request, signer, visitor) {
      const time = Date.now();
      const details: Details | undefined = (visitor ?? tableKey) && {
        nonce: randomBytes(12).toString('base64url'),
        until: time + maxAgeMs,
        caller: visitor?.caller,
      };
      const text = details ? `${time}.${encodeJson(details)}` : String(time);
      const value = [idOf(signer), text, sign(signer.cookieKey, text)].join('.');
      return setCookie(visitor ? [visitor.scope] : scopesOf(request), value, Math.ceil(maxAgeMs / 1000));
    },
    end: request => setCookie(scopesOf(request), '', 0),
    read({ headers: { cookie } }) {
      const [, id = '', text, time, encoded, signature] =
        (cookie && VALUE.exec(parse(cookie)[COOKIE_NAME] ?? '')) || [];
      const signer = byId.get(id);
      if (!signer || !isSignatureOf(signer.cookieKey, text, signature)) return undefined;
      const limit = Number(time) + maxAgeMs;
      const { until = limit, caller = signer.caller } = encoded ? decodeJson<Details>(encoded) : {};
      if (!caller || Date.now() >= Math.min(until, limit)) return undefined;
      Object.freeze(caller.tags);
      return { id: signature, caller: Object.freeze(caller), until };
    },
  };
}
