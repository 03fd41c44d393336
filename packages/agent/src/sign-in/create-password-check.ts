import { createHmac } from 'node:crypto';
import { type Limits, normalizeEmail } from '@coppice/core';
import { FairQueue } from './fair-queue';
import { verifyPassword } from './passwords';
import { assertNoWait, type RateLimiter } from './rate-limiter';
import { type Account, digestOf, type UserAccount } from './read-auth';

/** One email gets this many times `limits.signInTries`, from all addresses together. */
const PER_EMAIL_FACTOR = 10;
const RETRY_WHEN_BUSY_MS = 5000;

export type PasswordCheck = (
  address: string,
  email: string,
  password: string,
) => Promise<Account | undefined>;

/**
 * Checks passwords under a rate limit. Neither the timing nor the limit reveals whether an email belongs to a
 * user.
 */
export function createPasswordCheck(
  users: readonly UserAccount[],
  limiter: RateLimiter,
  { signInTries }: Limits,
): PasswordCheck {
  const byLogin = new Map(users.map(user => [user.login, user]));
  const queue = new FairQueue();

  return async (address, email, password) => {
    if (!queue.hasRoomFor(address)) assertNoWait(RETRY_WHEN_BUSY_MS);
    const login = normalizeEmail(email);
    const emailKey = `email ${digestOf(login).toString('base64')}`;
    const addressKey = `${emailKey} ${address}`;

    async function countTry(): Promise<void> {
      // Addresses from which a user has signed in are exempt from the limit per email, so that strangers cannot
      // lock the user out.
      const isExempt = await limiter.isKnown(addressKey);
      const waitMs = await limiter.take([
        { key: emailKey, maxTries: isExempt ? Infinity : signInTries * PER_EMAIL_FACTOR },
        { key: addressKey, maxTries: signInTries },
      ]);
      assertNoWait(waitMs);
    }

    const user = byLogin.get(login);
    // An unknown email is checked against a real user's hash, and always the same one, since hashes may
    // differ in cost.
    const standIn = createHmac('sha256', users[0].cookieKey).update(login).digest().readUInt32BE();
    const { passwordHash } = user ?? users[standIn % users.length];
    const isCorrect = await queue.run(address, () => verifyPassword(password, passwordHash), countTry);
    if (!user || !isCorrect) return undefined;
    await Promise.all([limiter.refund([emailKey, addressKey]), limiter.markKnown(addressKey)]);
    return user;
  };
}
