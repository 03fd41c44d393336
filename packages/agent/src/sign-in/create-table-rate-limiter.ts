import { KeyedQueue } from './keyed-queue';
import { longestWaitMs, type Quota, type RateLimiter, withTry } from './rate-limiter';
import type { SessionTable } from './session-table';

/** How long an address stays known after its user last signed in from it. */
const KNOWN_FOR_MS = 30 * 86_400_000;

const keysOf = (quotas: readonly Quota[]): string[] => quotas.map(({ key }) => key);

/** A rate limiter whose counts all agents share. */
export function createTableRateLimiter(table: SessionTable, windowMs: number): RateLimiter {
  // A key's tries go to the table one at a time. A right guess then cannot overtake the wrong ones before it, and a
  // flood holds a single connection.
  const queue = new KeyedQueue();

  const readWaitMs = async (quotas: readonly Quota[]): Promise<number> =>
    longestWaitMs(quotas, await table.read('tries', keysOf(quotas)));

  async function take(quotas: readonly Quota[]): Promise<number> {
    // A try that is already over the limit takes no lock.
    let waitMs = await readWaitMs(quotas);
    if (waitMs > 0) return waitMs;
    await table.update('tries', keysOf(quotas), stored => {
      waitMs = longestWaitMs(quotas, stored);
      return waitMs > 0 ? [] : stored.map(counter => withTry(counter, windowMs));
    });
    return waitMs;
  }

  return {
    waitMsFor: quota => queue.run(quota.key, () => readWaitMs([quota])),
    take: quotas => queue.run(quotas[0].key, () => take(quotas)),
    refund: keys =>
      queue.run(keys[0], () =>
        table.update('tries', keys, stored =>
          stored.map(counter => counter && { ...counter, tries: Math.max(0, counter.tries - 1) }),
        ),
      ),
    markKnown: key => table.add('known', key, Date.now() + KNOWN_FOR_MS),
    isKnown: key => table.has('known', key),
  };
}
