import type { ApiRequest, HostRequest } from '../http/messages';
import { prefixOf } from '../http/url';

/** Where a browser sends a cookie. */
export interface CookieScope {
  readonly path: string;
  readonly secure: boolean;
}

/** The headers are trusted, since a false one only makes the sender's own cookie stricter. */
export function isHttps({ headers, protocol }: HostRequest): boolean {
  return [protocol, headers['x-forwarded-proto'], headers.origin].some(hint =>
    /^https\b/i.test(String(hint)),
  );
}

/** The scope of the mount that a request came to. */
export const scopeOf = (request: ApiRequest): CookieScope => ({
  path: prefixOf(request),
  secure: isHttps(request.host),
});
