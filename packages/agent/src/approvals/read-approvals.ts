import { isDeepStrictEqual } from 'node:util';
import {
  type ApprovalSettings,
  type Caller,
  CoppiceError,
  identitiesOf,
  messageOf,
  personOf,
} from '@coppice/core';
import { setupError } from '../options/check-options';
import type { AgentOptions, ApprovalOptions } from '../options/options';
import { type Auth, MIN_SECRET_LENGTH } from '../sign-in/read-auth';

const DEFAULT_EXPIRY_MS = 7 * 86_400_000;
const MAX_EXPIRY_MS = 366 * 86_400_000;

/** A proposer as a proposal keeps one. It is part of that table's format. */
interface StoredProposer {
  readonly caller: Caller;
  /** It was one of `auth.tokens` or `auth.users`. */
  readonly isAccount: boolean;
}

/** A scope may read whatever else `authenticate` has returned, so that is kept as far as JSON can hold it. */
function asJson(caller: Caller): Caller {
  const isStorable = (value: unknown): boolean => {
    try {
      return JSON.stringify(value) !== undefined;
    } catch {
      return false;
    }
  };
  const entries = Object.entries(caller).map(([key, value]) => [
    key,
    typeof value === 'bigint' ? String(value) : value,
  ]);
  return Object.fromEntries(entries.filter(([, value]) => isStorable(value))) as Caller;
}

/** The account of this caller as it is now. One with an id or an email may have changed its role since. */
function findAccount(accounts: readonly Caller[], caller: Caller): Caller | undefined {
  const describe = (person: Caller): string =>
    identitiesOf(person)[0] ?? JSON.stringify([personOf(person), person.tags]);
  const same = accounts.filter(account => describe(account) === describe(caller));
  const isUnchanged = ({ role, tags }: Caller): boolean =>
    role === caller.role && isDeepStrictEqual({ ...tags }, { ...caller.tags });
  return same.find(isUnchanged) ?? (same.length === 1 ? same[0] : undefined);
}

function checkApprovalOptions(options: ApprovalOptions): void {
  const { expiresInMs = DEFAULT_EXPIRY_MS, secret, notify, findProposer } = options;
  if (!Number.isInteger(expiresInMs) || expiresInMs < 1 || expiresInMs > MAX_EXPIRY_MS)
    throw setupError(
      `approvals.expiresInMs must be a whole number from 1 to ${MAX_EXPIRY_MS}, which is a year.`,
    );
  if ('secret' in options && (typeof secret !== 'string' || secret.length < MIN_SECRET_LENGTH)) {
    throw setupError(
      `approvals.secret must be random text of ${MIN_SECRET_LENGTH} characters or more. Is its environment variable set?`,
    );
  }
  for (const [name, value] of Object.entries({ notify, findProposer }))
    if (value !== undefined && typeof value !== 'function')
      throw setupError(`approvals.${name} must be a function.`);
}

/** The settings of the option `approvals`, if it is on. `readOwnTables` has checked its keys. */
export function readApprovals(
  { approvals, auth: given }: AgentOptions,
  auth: Auth | false | undefined,
): ApprovalSettings | undefined {
  if (!approvals) return undefined;
  const options = approvals === true ? {} : approvals;
  checkApprovalOptions(options);
  const accounts = auth ? [...auth.tokens, ...auth.users].map(account => account.caller) : [];

  async function askApplication(caller: Caller): Promise<Caller | undefined> {
    if (!options.findProposer) return caller;
    try {
      const found = await options.findProposer(caller);
      return found ? { ...caller, role: found.role, tags: found.tags ?? caller.tags } : undefined;
    } catch (cause) {
      const publicMessage = 'approvals.findProposer failed. The server’s log has the cause.';
      throw new CoppiceError('handler_failed', `approvals.findProposer failed: ${messageOf(cause)}`, {
        publicMessage,
        cause,
      });
    }
  }

  return {
    expiresInMs: options.expiresInMs ?? DEFAULT_EXPIRY_MS,
    // With the empty one last, what was proposed before a secret was set still opens.
    secrets: [options.secret, given ? given.secret : undefined, ''].filter(secret => secret !== undefined),
    notify: options.notify?.bind(options),
    // An account's tags are the very object that its callers have.
    describeProposer: (caller): StoredProposer => ({
      caller: asJson(caller),
      isAccount: accounts.some(({ tags }) => tags === caller.tags),
    }),
    async findProposer(described) {
      const { caller, isAccount } = described as StoredProposer;
      if (!isAccount) return askApplication(caller);
      const account = findAccount(accounts, caller);
      return account && { ...account, timezone: caller.timezone };
    },
  };
}
