import { timingSafeEqual } from 'node:crypto';
import type { Limits } from '@coppice/core';
import type { HostRequest } from '../http/messages';
import type { Quota, RateLimiter } from './rate-limiter';
import { digestOf, type TokenAccount } from './read-auth';

/** Tokens get more tries than passwords: a script with an old token fails faster than a person does. */
const TRIES_FACTOR = 10;

export interface TokenCheck {
  /** Whether some token is short enough to be guessed, so that only the limit protects it. */
  readonly hasShortTokens: boolean;
  find(token: string): TokenAccount | undefined;
  /**
   * Applies the limit to a try that found `account`, or none, and counts it if it was wrong. Resolves to the
   * milliseconds that the address must wait, or 0.
   */
  limit(request: HostRequest, account: TokenAccount | undefined): Promise<number>;
  /** Refunds the try, for a token that is not the agent's but that the application accepted. */
  refund(request: HostRequest): Promise<void>;
}

/** The client's address as the host reports it. The host's own setting decides which proxies to trust. */
export const addressOf = ({ ip }: HostRequest): string => (ip ?? '').slice(0, 64);

/**
 * Checks tokens under a rate limit per address. Many clients may share an address, so a valid long token is
 * accepted even when the limit is reached.
 */
export function createTokenCheck(
  tokens: readonly TokenAccount[],
  limiter: RateLimiter,
  { signInTries }: Limits,
): TokenCheck {
  const quotaOf = (request: HostRequest): Quota => ({
    key: `token ${addressOf(request)}`,
    maxTries: signInTries * TRIES_FACTOR,
  });
  return {
    hasShortTokens: tokens.some(({ isShort }) => isShort),
    find(token) {
      const digest = digestOf(token);
      // `filter` compares with every token, wherever the match is.
      return tokens.filter(each => timingSafeEqual(each.digest, digest))[0];
    },
    async limit(request, account) {
      if (!account) return limiter.take([quotaOf(request)]);
      return account.isShort ? limiter.waitMsFor(quotaOf(request)) : 0;
    },
    refund: async request => limiter.refund([quotaOf(request).key]),
  };
}
