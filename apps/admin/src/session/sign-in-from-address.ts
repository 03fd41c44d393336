import { request } from '../api/request';
import { decodeSegment } from '../api/urls';

const START = '#token=';

/** Why the token in the address did not sign anyone in. */
export const addressSignIn: { error?: Error } = {};

/** Exchanges a token in the fragment, which browsers send to no server, for a session, and takes it out of sight. */
export async function signInFromAddress(): Promise<void> {
  // An address pasted into an open tab changes only the fragment, and loads nothing.
  addEventListener('hashchange', () => location.hash.startsWith(START) && location.reload());
  if (!location.hash.startsWith(START)) return;
  const token = decodeSegment(location.hash.slice(START.length));
  history.replaceState(null, '', '#/');
  await request({ method: 'POST', path: '-/session', body: { token } }).catch((error: Error) => {
    addressSignIn.error = error;
  });
}
