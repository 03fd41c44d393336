import { type Caller, CoppiceError, isRecord, kindOf, messageOf } from '@coppice/core';
import { isKnownTimeZone } from '../http/is-known-time-zone';
import type { HostRequest } from '../http/messages';
import { ANONYMOUS, type Auth } from './read-auth';

/** The caller whom `auth.authenticate` finds, if it is given and finds one. */
export async function callAuthenticate(
  { authenticate }: Auth,
  request: HostRequest,
): Promise<Caller | undefined> {
  try {
    const found = await authenticate?.(request);
    if (!found) return undefined;
    if (!isRecord(found as unknown))
      throw new Error(`it must return a caller or null, not ${kindOf(found)}.`);
    // Copied one by one, because an ORM's user keeps them behind getters, which a spread leaves out.
    const { id, email, firstName, lastName, team, role, tags, timezone } = found;
    if (timezone && !isKnownTimeZone(timezone)) throw new Error("the caller's timezone is not an IANA name.");
    return {
      ...found,
      id,
      email,
      firstName,
      lastName,
      team,
      role,
      tags: tags ?? ANONYMOUS.tags,
      timezone: timezone || ANONYMOUS.timezone,
    };
  } catch (cause) {
    if (cause instanceof CoppiceError) throw cause;
    throw new CoppiceError('handler_failed', `auth.authenticate failed: ${messageOf(cause)}`, {
      publicMessage: 'Signing in failed because of a fault in the application.',
      cause,
    });
  }
}
