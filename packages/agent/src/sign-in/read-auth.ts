import { createHmac, hash } from 'node:crypto';
import { type Caller, kindOf } from '@coppice/core';
import { checkOptions, setupError } from '../options/check-options';
import type { AuthOptions, TokenOptions, UserOptions } from '../options/options';
import { parsePasswordHash, type PasswordHash } from './passwords';

/** A token or a user. */
export interface Account {
  /** Where the options have it, for messages. */
  readonly place: string;
  readonly caller: Caller;
  /** Signs its cookies. It is made from the credential, so a change to that ends every session. */
  readonly cookieKey: Buffer;
}

export interface TokenAccount extends Account {
  readonly digest: Buffer;
}

export interface UserAccount extends Account {
  /** The email, as `loginOf` spells it. */
  readonly login: string;
  readonly passwordHash: PasswordHash;
}

/** The option `auth`, checked. */
export interface Auth {
  readonly tokens: readonly TokenAccount[];
  readonly users: readonly UserAccount[];
  readonly authenticate?: AuthOptions['authenticate'];
}

export const ANYONE: Caller = Object.freeze({ tags: Object.freeze({}), timezone: 'UTC' });

const FITS_A_HEADER = /^(?! )[ -~]+(?<! )$/;
const SHORTEST_SECRET = 16;

/** Digests have one length, so comparing them tells nothing about a token's. */
export const digestOf = (token: string): Buffer => hash('sha256', token, 'buffer');

export const loginOf = (email: string): string => email.trim().normalize('NFKC').toLowerCase();

function expectGiven(place: string, value: unknown): asserts value is string {
  if (!value) throw setupError(`${place} is missing or empty. Is its environment variable set?`);
  if (typeof value !== 'string') throw setupError(`${place} must be text.`);
}

function accountOf(place: string, identity: Partial<Caller>, secret: string, credential: string[]): Account {
  for (const [name, value] of Object.entries(identity)) {
    if (value !== undefined && typeof value !== 'string') throw setupError(`${place}.${name} must be text.`);
  }
  const cookieKey = createHmac('sha256', secret)
    .update(JSON.stringify(['coppice session', ...credential]))
    .digest();
  return { place, caller: Object.freeze({ ...ANYONE, ...identity }), cookieKey };
}

function readToken(place: string, options: TokenOptions, secret: string): TokenAccount {
  checkOptions(place, options, ['token', 'role', 'email']);
  const { token, ...identity } = options;
  expectGiven(`${place}.token`, token);
  if (!FITS_A_HEADER.test(token)) {
    throw setupError(
      `${place}.token must be printable ASCII text, with no space or line break at either end.`,
    );
  }
  return { ...accountOf(place, identity, secret, [token]), digest: digestOf(token) };
}

function readUser(place: string, options: UserOptions, secret: string): UserAccount {
  checkOptions(place, options, ['email', 'passwordHash', 'role']);
  const { passwordHash: text, ...identity } = options;
  expectGiven(`${place}.email`, identity.email);
  expectGiven(`${place}.passwordHash`, text);
  const passwordHash = parsePasswordHash(text.trim());
  if (!passwordHash) throw setupError(`${place}.passwordHash is not what "coppice hash-password" prints.`);
  const login = loginOf(identity.email);
  return { ...accountOf(place, identity, secret, [login, text.trim()]), login, passwordHash };
}

function expectDistinct<A extends Account>(accounts: A[], part: string, idOf: (account: A) => string): void {
  const ids = accounts.map(idOf);
  const repeated = accounts.find((_, index) => ids.indexOf(ids[index]) < index);
  if (!repeated) return;
  throw setupError(`${repeated.place}.${part} repeats an earlier ${part}, so its caller would be in doubt.`);
}

function readSecret({ secret, users }: AuthOptions): string {
  if (secret === undefined && !users?.length) return '';
  if (typeof secret === 'string' && secret.length >= SHORTEST_SECRET) return secret;
  throw setupError(
    `auth.secret signs the cookies of auth.users, and must be random text of ${SHORTEST_SECRET} characters or more. "openssl rand -hex 32" makes one.`,
  );
}

export function readAuth(options: AuthOptions): Auth {
  checkOptions('auth', options, ['tokens', 'users', 'secret', 'authenticate']);
  const { tokens: givenTokens = [], users: givenUsers = [], authenticate } = options;
  if (!Array.isArray(givenTokens)) throw setupError('auth.tokens must be a list such as [{ token }].');
  if (!Array.isArray(givenUsers))
    throw setupError('auth.users must be a list such as [{ email, passwordHash }].');
  if (authenticate !== undefined && typeof authenticate !== 'function') {
    throw setupError(`auth.authenticate must be a function, not ${kindOf(authenticate)}.`);
  }
  if (givenTokens.length + givenUsers.length === 0 && !authenticate) {
    throw setupError(
      'auth lets nobody in. Give it tokens, users or authenticate, or set auth: false for no sign-in.',
    );
  }
  const secret = readSecret(options);
  const tokens = givenTokens.map((token, index) => readToken(`auth.tokens[${index}]`, token, secret));
  const users = givenUsers.map((user, index) => readUser(`auth.users[${index}]`, user, secret));
  expectDistinct(tokens, 'token', ({ digest }) => digest.toString('hex'));
  expectDistinct(users, 'email', ({ login }) => login);
  return { tokens, users, authenticate: authenticate?.bind(options) };
}
