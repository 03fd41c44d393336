import { request } from '../api/request';
import { toast } from '../parts/toasts';

/** Loading the page afresh leaves no record in memory for whoever signs in next. */
export function signOut(): void {
  request({ method: 'DELETE', path: '-/session' }).then(
    () => location.reload(),
    (error: Error) => toast(`You are still signed in. ${error.message}`),
  );
}
