import type { CallerJson, SessionJson } from '@coppice/agent/contract';
import { invalidateData, queryClient, SESSION_KEY } from '../../api/query-client';
import { request } from '../../api/request';

export const NO_COOKIE = 'This browser did not keep the session cookie. Allow cookies here.';

const identityOf = (caller: CallerJson): string => JSON.stringify([caller.id, caller.email, caller.role]);

/**
 * Opens the app if someone is signed in by now, and tells whether they are. `previousCaller` is the user whose page is
 * still open. If it is anyone else, the page reloads.
 */
export async function resumeSession(previousCaller?: CallerJson): Promise<boolean> {
  const session = await request<SessionJson>({ path: '-/session' });
  const { caller } = session.data;
  if (!caller) return false;
  if (previousCaller && identityOf(previousCaller) !== identityOf(caller)) location.reload();
  else {
    queryClient.setQueryData(SESSION_KEY, session);
    invalidateData();
  }
  return true;
}
