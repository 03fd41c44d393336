import { timingSafeEqual } from 'node:crypto';
import type { Limits } from '@coppice/core';
import type { HostRequest } from '../options/options';
import { type Account, digestOf, type TokenAccount } from './read-auth';
import { Tries } from './tries';

/** A random token of this length cannot be guessed, however often one tries. */
const UNGUESSABLE = 20;

/** A script with an old token fails faster than a person with a wrong password. */
const TRIES_FACTOR = 10;

export interface TokenCheck {
  /** Without an account, `waitMs` is above 0 if the address has used up its tries. */
  check(request: HostRequest, token: string): { account?: Account; waitMs: number };
  /** The token was not ours, but the application knew it. */
  forgive(request: HostRequest): void;
}

/** As the host sees it: its own setting says which proxies to believe. */
export const addressOf = ({ ip }: HostRequest): string => (ip ?? '').slice(0, 64);

/** Many clients may share an address, so one that has used up its tries is still let in with a long token. */
export function createTokenCheck(tokens: readonly TokenAccount[], limits: Limits): TokenCheck {
  const tries = new Tries(limits.signInTries * TRIES_FACTOR, limits.signInWindowMs);
  return {
    check(request, token) {
      const digest = digestOf(token);
      // `filter` compares with every token, wherever the match is.
      const [account] = tokens.filter(each => timingSafeEqual(each.digest, digest));
      if (account && token.length >= UNGUESSABLE) return { account, waitMs: 0 };
      const address = addressOf(request);
      const waitMs = tries.waitOf(address);
      if (account && waitMs === 0) return { account, waitMs };
      tries.add(address);
      return { waitMs };
    },
    forgive: request => tries.forgive(addressOf(request)),
  };
}
