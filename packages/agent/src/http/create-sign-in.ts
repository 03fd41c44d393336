import { hash, timingSafeEqual } from 'node:crypto';
import { type Caller, CoppiceError, isRecord, kindOf, messageOf } from '@coppice/core';
import { checkOptions, setupError } from '../options/check-options';
import type { AuthOptions, HostRequest, TokenOptions } from '../options/options';
import { isKnownZone } from './is-known-zone';
import { ReplyError } from './reply-error';

/** Finds who is asking, or throws the refusal. */
export type SignIn = (request: HostRequest) => Caller | Promise<Caller>;

interface Credential {
  readonly digest: Buffer;
  readonly caller: Caller;
}

const BEARER = /^Bearer +(.+)$/i;
const FITS_A_HEADER = /^(?! )[ -~]+(?<! )$/;
const ANYONE: Caller = Object.freeze({ tags: Object.freeze({}), timezone: 'UTC' });

/** Digests have one length, so comparing them tells nothing about a token's. */
const digestOf = (token: string): Buffer => hash('sha256', token, 'buffer');

function readToken(options: TokenOptions, index: number, all: readonly TokenOptions[]): Credential {
  const place = `auth.tokens[${index}]`;
  checkOptions(place, options, ['token', 'role', 'email']);
  const { token, ...identity } = options;
  if (!token) throw setupError(`${place}.token is missing or empty. Is its environment variable set?`);
  if (typeof token !== 'string' || !FITS_A_HEADER.test(token)) {
    throw setupError(
      `${place}.token must be printable ASCII text, with no space or line break at either end.`,
    );
  }
  if (all.findIndex(other => other.token === token) < index) {
    throw setupError(`${place}.token repeats an earlier token, so its caller would be in doubt.`);
  }
  for (const [name, value] of Object.entries(identity)) {
    if (value !== undefined && typeof value !== 'string') throw setupError(`${place}.${name} must be text.`);
  }
  return { digest: digestOf(token), caller: Object.freeze({ ...ANYONE, ...identity }) };
}

function findByToken(credentials: readonly Credential[], authorization = ''): Caller | undefined {
  const token = BEARER.exec(authorization)?.[1];
  if (token === undefined) return undefined;
  const digest = digestOf(token);
  // `filter` compares with every token, wherever the match is.
  return credentials.filter(credential => timingSafeEqual(credential.digest, digest))[0]?.caller;
}

function refuse(): never {
  throw new ReplyError(
    'unauthenticated',
    'Sign in, or send a valid token as "Authorization: Bearer TOKEN".',
    {
      headers: { 'www-authenticate': 'Bearer' },
    },
  );
}

async function askApplication(auth: AuthOptions, request: HostRequest): Promise<Caller> {
  try {
    const found: Partial<Caller> = (await auth.authenticate?.(request)) || refuse();
    if (!isRecord(found as unknown))
      throw new Error(`it must return a caller or null, not ${kindOf(found)}.`);
    // Named one by one, because an ORM's user keeps them behind getters, which a spread leaves out.
    const { id, email, role, tags, timezone } = found;
    if (timezone && !isKnownZone(timezone)) throw new Error("the caller's timezone is not an IANA name.");
    return { ...found, id, email, role, tags: tags ?? ANYONE.tags, timezone: timezone || ANYONE.timezone };
  } catch (cause) {
    if (cause instanceof CoppiceError) throw cause;
    throw new CoppiceError('handler_failed', `auth.authenticate failed: ${messageOf(cause)}`, {
      publicMessage: 'Signing in failed because of a fault in the application.',
      cause,
    });
  }
}

export function createSignIn(auth: AuthOptions | false): SignIn {
  if (auth === false) return () => ANYONE;
  checkOptions('auth', auth, ['tokens', 'authenticate']);
  const { tokens = [], authenticate } = auth;
  if (!Array.isArray(tokens)) throw setupError('auth.tokens must be a list such as [{ token }].');
  if (authenticate !== undefined && typeof authenticate !== 'function') {
    throw setupError(`auth.authenticate must be a function, not ${kindOf(authenticate)}.`);
  }
  if (tokens.length === 0 && !authenticate) {
    throw setupError(
      'auth lets nobody in. Give it tokens or authenticate, or set auth: false for no sign-in.',
    );
  }
  const credentials = tokens.map(readToken);
  return request => findByToken(credentials, request.headers.authorization) ?? askApplication(auth, request);
}
