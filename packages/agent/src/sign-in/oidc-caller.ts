import { type Caller, CoppiceError, didYouMean, isRecord, kindOf, messageOf, quote } from '@coppice/core';
import type { Roles } from '@coppice/customizer';
import { isKnownTimeZone } from '../http/is-known-time-zone';
import { checkOptions } from '../options/check-options';
import type { OidcClaims } from '../options/oidc-options';
import type { ClaimSources } from './oidc-provider';
import { OidcRefusal } from './oidc-refusal';
import { PROFILE, readCaller } from './read-auth';
import type { Oidc } from './read-oidc';

/** The session's cookie holds the caller, and browsers drop a cookie of more than 4,096 bytes. */
const MAX_CALLER_BYTES = 2800;

const textOf = (claim: unknown): string | undefined => (typeof claim === 'string' && claim) || undefined;

/** Someone may have typed another's email into their profile, so it counts only if the provider vouches for that very text. */
function isVerified(email: string, { idToken, userInfo }: ClaimSources, trustEmail: boolean): boolean {
  const verdicts = [idToken, userInfo].flatMap(source =>
    source?.email === email ? (source.email_verified ?? []) : [],
  );
  return verdicts.length === 0
    ? trustEmail
    : verdicts.every(verdict => verdict === true || verdict === 'true');
}

/** The ID token's claims win over those of the userinfo endpoint. */
function mergeClaims(
  sources: ClaimSources,
  trustEmail: boolean,
): { claims: OidcClaims; isUnverified: boolean } {
  const { email: given, groups, ...others } = { ...sources.userInfo, ...sources.idToken };
  const email = textOf(given);
  const verified = email !== undefined && isVerified(email, sources, trustEmail);
  return {
    claims: {
      ...others,
      ...(verified && { email }),
      email_verified: verified,
      // On a single name, `groups.includes('admin')` would also find `not-admin`.
      groups: [groups].flat().filter(group => typeof group === 'string'),
    },
    isUnverified: email !== undefined && !verified,
  };
}

/** Calls `auth.oidc.role`, and completes its result from the claims. Undefined if it gives no role. */
async function callRole({ role }: Oidc, claims: OidcClaims): Promise<Caller | undefined> {
  const result = await role?.(claims);
  if (!result) return undefined;
  const given = typeof result === 'string' ? { role: result } : result;
  if (!isRecord(given as unknown))
    throw new Error(`it must return a role, { role } or null, not ${kindOf(given)}.`);
  checkOptions('its result', given, ['role', 'email', 'timezone', ...PROFILE]);
  if (!given.role) return undefined;
  const caller = readCaller('its result', {
    id: claims.sub,
    email: claims.email,
    firstName: textOf(claims.given_name),
    lastName: textOf(claims.family_name),
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined && value !== null)),
  });
  if (!isKnownTimeZone(caller.timezone)) throw new Error("the caller's timezone is not an IANA name.");
  const bytes = Buffer.byteLength(JSON.stringify(caller));
  if (bytes <= MAX_CALLER_BYTES) return caller;
  throw new Error(
    `the caller takes ${bytes} bytes, and a cookie has room for ${MAX_CALLER_BYTES}. Return fewer tags.`,
  );
}

function toRefusal(error: unknown): OidcRefusal {
  if (error instanceof CoppiceError && error.status < 500) return new OidcRefusal(error.publicMessage);
  return new OidcRefusal('Signing in failed because of a fault in the application.', [
    'Error',
    `auth.oidc.role failed: ${messageOf(error)}`,
    error,
  ]);
}

/** The caller for the person whom the provider has identified. Rejects with an `OidcRefusal` unless they have a role. */
export async function admit(oidc: Oidc, sources: ClaimSources, roles: Roles | undefined): Promise<Caller> {
  const { claims, isUnverified } = mergeClaims(sources, oidc.trustEmail);
  const caller = await callRole(oidc, claims).catch(error => Promise.reject(toRefusal(error)));
  const refusal = `${claims.email ?? 'Your account'} has no access here.`;
  if (caller?.role === undefined) {
    const note = isUnverified ? ' The provider has not verified its email.' : '';
    const names = Object.keys(claims).filter(name => name !== 'groups' || claims.groups.length > 0);
    throw new OidcRefusal(refusal + note, [
      'Info',
      `auth.oidc.role gave no role for the claims ${names.map(quote).join(', ')}.${note}`,
    ]);
  }
  if (!roles || Object.hasOwn(roles, caller.role)) return caller;
  throw new OidcRefusal(`${refusal} Its role is not set up.`, [
    'Warn',
    `auth.oidc.role gave ${quote(caller.role)}, which is not among roles.${didYouMean(caller.role, Object.keys(roles))}`,
  ]);
}
