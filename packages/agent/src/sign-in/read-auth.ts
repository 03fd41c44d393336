import { hash } from 'node:crypto';
import { type Caller, isRecord, kindOf, normalizeEmail } from '@coppice/core';
import { checkOptions, setupError } from '../options/check-options';
import type { AuthOptions, TokenOptions, UserOptions } from '../options/options';
import { assertText } from './assert-text';
import { parsePasswordHash, type PasswordHash } from './passwords';
import { type Oidc, readOidc } from './read-oidc';
import { deriveKey } from './signatures';

/** A token or a user. */
export interface Account {
  /** Its path in the options, such as `auth.tokens[0]`, for messages. */
  readonly optionPath: string;
  readonly caller: Caller;
  /** Signs its cookies. It is made from the credential, so a change to that ends every session. */
  readonly cookieKey: Buffer;
}

export interface TokenAccount extends Account {
  readonly digest: Buffer;
  /** It could be guessed, given enough tries. */
  readonly isShort: boolean;
}

export interface UserAccount extends Account {
  /** The email, normalized by `normalizeEmail`. */
  readonly login: string;
  readonly passwordHash: PasswordHash;
}

/** The option `auth`, checked. */
export interface Auth {
  readonly tokens: readonly TokenAccount[];
  readonly users: readonly UserAccount[];
  readonly authenticate?: AuthOptions['authenticate'];
  readonly oidc?: Oidc;
  /** Set with `sessionTable`. It keys the hashes in that table. */
  readonly tableKey?: Buffer;
}

export const ANONYMOUS: Caller = Object.freeze({ tags: Object.freeze({}), timezone: 'UTC' });

const VALID_HEADER_VALUE = /^(?! )[ -~]+(?<! )$/;
export const MIN_SECRET_LENGTH = 16;
/** A random token of this length cannot be guessed, however often one tries. */
const UNGUESSABLE_LENGTH = 20;
export const PROFILE = ['id', 'firstName', 'lastName', 'team', 'tags'];

/** Tokens are compared by digest, whose fixed length reveals nothing about the token's. */
export const digestOf = (token: string): Buffer => hash('sha256', token, 'buffer');

/** Checks what the application says about a person, and completes it. */
export function readCaller(optionPath: string, { tags = {}, ...identity }: Partial<Caller>): Caller {
  for (const [name, value] of Object.entries(identity)) {
    if (value !== undefined && typeof value !== 'string' && !(name === 'id' && Number.isFinite(value)))
      throw setupError(`${optionPath}.${name} must be text.`);
  }
  if (!isRecord(tags) || Object.values(tags).some(value => typeof value !== 'string'))
    throw setupError(`${optionPath}.tags must be an object of texts, such as { region: 'north' }.`);
  return Object.freeze({ ...ANONYMOUS, ...identity, tags: Object.freeze({ ...tags }) });
}

function accountOf(
  optionPath: string,
  identity: Partial<Caller>,
  secret: string,
  credential: string[],
): Account {
  return {
    optionPath,
    caller: readCaller(optionPath, identity),
    cookieKey: deriveKey(secret, 'coppice session', ...credential),
  };
}

function readToken(optionPath: string, options: TokenOptions, secret: string): TokenAccount {
  checkOptions(optionPath, options, ['token', 'role', 'email', ...PROFILE]);
  const { token, ...identity } = options;
  assertText(`${optionPath}.token`, token);
  if (!VALID_HEADER_VALUE.test(token)) {
    throw setupError(
      `${optionPath}.token must be printable ASCII text, with no space or line break at either end.`,
    );
  }
  return {
    ...accountOf(optionPath, identity, secret, [token]),
    digest: digestOf(token),
    isShort: token.length < UNGUESSABLE_LENGTH,
  };
}

function readUser(optionPath: string, options: UserOptions, secret: string): UserAccount {
  checkOptions(optionPath, options, ['email', 'passwordHash', 'role', ...PROFILE]);
  const { passwordHash: text, ...identity } = options;
  assertText(`${optionPath}.email`, identity.email);
  assertText(`${optionPath}.passwordHash`, text);
  const passwordHash = parsePasswordHash(text.trim());
  if (!passwordHash)
    throw setupError(`${optionPath}.passwordHash is not what "coppice hash-password" prints.`);
  const login = normalizeEmail(identity.email);
  return { ...accountOf(optionPath, identity, secret, [login, text.trim()]), login, passwordHash };
}

function assertDistinct<A extends Account>(accounts: A[], part: string, idOf: (account: A) => string): void {
  const ids = accounts.map(idOf);
  const repeated = accounts.find((_, index) => ids.indexOf(ids[index]) < index);
  if (!repeated) return;
  throw setupError(
    `${repeated.optionPath}.${part} repeats an earlier ${part}, so its caller would be in doubt.`,
  );
}

function readSecret({ secret, users, oidc, sessionTable }: AuthOptions): string {
  if (secret === undefined && !users?.length && !oidc && !sessionTable) return '';
  if (typeof secret === 'string' && secret.length >= MIN_SECRET_LENGTH) return secret;
  throw setupError(
    `auth.secret signs session cookies. It is required with users, oidc or sessionTable, and must be random text of ${MIN_SECRET_LENGTH} characters or more. "openssl rand -hex 32" makes one.`,
  );
}

export function readAuth(options: AuthOptions): Auth {
  checkOptions('auth', options, ['tokens', 'users', 'secret', 'authenticate', 'oidc', 'sessionTable']);
  const { tokens: givenTokens = [], users: givenUsers = [], authenticate } = options;
  if (!Array.isArray(givenTokens)) throw setupError('auth.tokens must be a list such as [{ token }].');
  if (!Array.isArray(givenUsers))
    throw setupError('auth.users must be a list such as [{ email, passwordHash }].');
  if (authenticate !== undefined && typeof authenticate !== 'function') {
    throw setupError(`auth.authenticate must be a function, not ${kindOf(authenticate)}.`);
  }
  if (givenTokens.length + givenUsers.length === 0 && !authenticate && !options.oidc) {
    throw setupError(
      'auth lets nobody in. Give it tokens, users, oidc or authenticate, or set auth: false for no sign-in.',
    );
  }
  const secret = readSecret(options);
  const tokens = givenTokens.map((token, index) => readToken(`auth.tokens[${index}]`, token, secret));
  const users = givenUsers.map((user, index) => readUser(`auth.users[${index}]`, user, secret));
  assertDistinct(tokens, 'token', ({ digest }) => digest.toString('hex'));
  assertDistinct(users, 'email', ({ login }) => login);
  return {
    tokens,
    users,
    authenticate: authenticate?.bind(options),
    oidc: options.oidc === undefined ? undefined : readOidc(options.oidc, secret),
    tableKey: options.sessionTable ? deriveKey(secret, 'coppice session table') : undefined,
  };
}
