import { createHmac } from 'node:crypto';
import type { Limits } from '@coppice/core';
import { LRUCache } from 'lru-cache';
import { verifyPassword } from './passwords';
import { type Account, loginOf, type UserAccount } from './read-auth';
import { tooManyTries, Tries } from './tries';
import { Turns } from './turns';

/** How many addresses' worth of tries one email gets in all. */
const ADDRESSES = 10;
const BUSY_MS = 5000;

export type PasswordCheck = (
  address: string,
  email: string,
  password: string,
) => Promise<Account | undefined>;

/** Whether an email is a user's shows neither in the time taken nor in how its tries are counted. */
export function createPasswordCheck(users: readonly UserAccount[], limits: Limits): PasswordCheck {
  const byLogin = new Map(users.map(user => [user.login, user]));
  const here = new Tries(limits.signInTries, limits.signInWindowMs);
  const anywhere = new Tries(limits.signInTries * ADDRESSES, limits.signInWindowMs);
  // Strangers cannot use up the tries of a user who comes from where they have signed in before.
  const familiar = new LRUCache<string, true>({ max: 10_000 });
  const turns = new Turns();

  return async (address, email, password) => {
    const login = loginOf(email);
    const digest = createHmac('sha256', users[0].cookieKey).update(login).digest();
    const who = digest.toString('base64');
    const whoHere = `${who} ${address}`;
    const waitMs = Math.max(here.waitOf(whoHere), familiar.has(whoHere) ? 0 : anywhere.waitOf(who));
    if (waitMs > 0 || !turns.hasRoomFor(address)) throw tooManyTries(waitMs || BUSY_MS);
    here.add(whoHere);
    anywhere.add(who);

    const user = byLogin.get(login);
    // Hashes may differ in cost, so an unknown email always borrows the same one.
    const { passwordHash } = user ?? users[digest.readUInt32BE() % users.length];
    const isRight = await turns.run(address, () => verifyPassword(password, passwordHash));
    if (!user || !isRight) return undefined;
    here.forgive(whoHere);
    anywhere.forgive(who);
    familiar.set(whoHere, true);
    return user;
  };
}
