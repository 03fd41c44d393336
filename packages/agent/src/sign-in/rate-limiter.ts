import { LRUCache } from 'lru-cache';
import { ReplyError } from '../http/reply-error';

/** Far more than the passwords that can be checked in one window, so that a flood cannot evict a counter. */
const MAX_KEYS = 100_000;
const MAX_KNOWN_KEYS = 10_000;

/** Refuses a try that must wait. */
export function assertNoWait(waitMs: number): void {
  if (waitMs === 0) return;
  const seconds = Math.ceil(waitMs / 1000);
  const wait = seconds < 120 ? `${seconds} s` : `${Math.ceil(seconds / 60)} minutes`;
  throw new ReplyError(
    'too_many_tries',
    `Too many tries to sign in (limits.signInTries). Try again in ${wait}.`,
    {
      headers: { 'retry-after': String(seconds) },
    },
  );
}

/** How many tries a key may have in one window. */
export interface Quota {
  readonly key: string;
  readonly maxTries: number;
}

/** The tries of one key. Its window opens with the first of them, and ends at `until`. */
export interface Counter {
  readonly tries: number;
  readonly until: number;
}

type Awaitable<T> = T | Promise<T>;

/** A fixed-window rate limiter. A try is counted before its outcome is known. */
export interface RateLimiter {
  /** Milliseconds until this key may try again, or 0. */
  waitMsFor(quota: Quota): Awaitable<number>;
  /** Counts a try against all the quotas and gives 0. If one is used up, it counts nothing and gives the wait. */
  take(quotas: readonly Quota[]): Awaitable<number>;
  /** Takes back a try that succeeded. */
  refund(keys: readonly string[]): Awaitable<void>;
  /** Notes that someone has signed in under this key. */
  markKnown(key: string): Awaitable<void>;
  isKnown(key: string): Awaitable<boolean>;
}

/** The wait until every quota has a try left. `counters` is in the order of `quotas`. */
export function longestWaitMs(quotas: readonly Quota[], counters: readonly (Counter | undefined)[]): number {
  const waits = counters.map((counter, index) =>
    counter && counter.tries >= quotas[index].maxTries ? counter.until - Date.now() : 0,
  );
  return Math.max(0, ...waits);
}

export function withTry(counter: Counter | undefined, windowMs: number): Counter {
  const now = Date.now();
  return counter && counter.tries > 0 && counter.until > now
    ? { tries: counter.tries + 1, until: counter.until }
    : { tries: 1, until: now + windowMs };
}

export function createMemoryRateLimiter(windowMs: number): RateLimiter {
  const counters = new LRUCache<string, Counter>({ max: MAX_KEYS });
  const known = new LRUCache<string, true>({ max: MAX_KNOWN_KEYS });
  return {
    waitMsFor: quota => longestWaitMs([quota], [counters.get(quota.key)]),
    take(quotas) {
      const found = quotas.map(({ key }) => counters.get(key));
      const waitMs = longestWaitMs(quotas, found);
      if (waitMs === 0)
        quotas.forEach(({ key }, index) => counters.set(key, withTry(found[index], windowMs)));
      return waitMs;
    },
    refund(keys) {
      for (const key of keys) {
        const counter = counters.get(key);
        if (counter && counter.tries > 1) counters.set(key, { ...counter, tries: counter.tries - 1 });
        else counters.delete(key);
      }
    },
    markKnown: key => void known.set(key, true),
    isKnown: key => known.has(key),
  };
}
