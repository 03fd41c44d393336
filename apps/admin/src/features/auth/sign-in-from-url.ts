import { request } from '../../api/request';
import { decodeSegment } from '../../api/urls';

const TOKEN_PREFIX = '#token=';
const SSO_FAILED = '?sso=failed';

/** For the sign-in form: the error if signing in with the URL's token failed, and whether single sign-on has just failed. */
export const urlSignIn: { error?: Error; hasSsoFailed?: boolean } = {};

/**
 * Exchanges a `#token=…` in the URL for a session, and removes it from the URL. The token is in the hash
 * because browsers never send that to a server.
 */
export async function signInFromUrl(): Promise<void> {
  urlSignIn.hasSsoFailed = location.search === SSO_FAILED;
  if (urlSignIn.hasSsoFailed) history.replaceState(null, '', location.pathname + location.hash);
  // Pasting such a URL into an open tab changes only the hash, which does not reload the page.
  addEventListener('hashchange', () => location.hash.startsWith(TOKEN_PREFIX) && location.reload());
  if (!location.hash.startsWith(TOKEN_PREFIX)) return;
  const token = decodeSegment(location.hash.slice(TOKEN_PREFIX.length));
  history.replaceState(null, '', '#/');
  await request({ method: 'POST', path: '-/session', body: { token } }).catch((error: Error) => {
    urlSignIn.error = error;
  });
}
