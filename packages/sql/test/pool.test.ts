import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { describeEngines, onCleanup, openDatabase, SHOP } from '@coppice/testkit';
import fc from 'fast-check';
import { keepAtHand } from '../src/engines/common/driver/keep-at-hand';
import { openProxy } from './open-proxy';
import { connect } from './open-source';

test('connections that are kept at hand go to one caller at a time, in order, and all go back', async () => {
  const steps = fc.array(
    fc.tuple(
      fc.constantFrom('ask', 'ask', 'open', 'open', 'refuse', 'release', 'release', 'break'),
      fc.nat(),
    ),
    { maxLength: 60, size: 'max' },
  );
  const property = fc.asyncProperty(fc.integer({ min: 1, max: 3 }), steps, async (maxSize, chosen) => {
    const [asked, held, served, handed, lent] = [[], [], [], [], new Set<{ isBroken: boolean }>()];
    const pool = {
      acquire: () => new Promise<{ isBroken: boolean }>((resolve, reject) => asked.push({ resolve, reject })),
      release: connection => expect(lent.delete(connection)).toBe(true),
    };
    const kept = keepAtHand(pool, maxSize, ({ isBroken }) => !isBroken);
    let callers = 0;
    const pick = (list, n) => list.splice(n % list.length, 1)[0];
    const act = {
      ask() {
        const caller = callers++;
        Promise.resolve(kept.takeFree() ?? kept.acquire()).then(
          connection => (served.push(caller), held.push(connection), handed.push(connection.isBroken)),
          () => served.push(caller),
        );
      },
      open() {
        if (asked.length === 0) return;
        const connection = { isBroken: false };
        lent.add(connection);
        asked.shift().resolve(connection);
      },
      refuse: () => asked.shift()?.reject(new Error('refused')),
      release: n => held.length > 0 && kept.release(pick(held, n)),
      break: n => lent.size > 0 && (pick([...lent], n).isBroken = true),
    };

    for (const [step, n] of chosen) {
      act[step](n);
      await nextTurn();
      expect(new Set(held).size).toBe(held.length);
      expect(handed).not.toContain(true);
      expect(lent.size + asked.length).toBeLessThanOrEqual(maxSize);
      // Whoever waits has a connection on its way, unless all are in use.
      expect(asked.length).toBeGreaterThanOrEqual(Math.min(callers - served.length, maxSize - held.length));
    }
    kept.stop(new Error('closed'));
    while (asked.length > 0) act.open();
    while (held.length > 0) act.release(0);
    await nextTurn();
    expect([served, lent.size]).toEqual([[...Array(callers).keys()], 0]);
  });
  await fc.assert(property, { seed: 17, numRuns: 100 });
});

test('a connection that is kept at hand goes back to the pool when nobody wants it', async () => {
  jest.useFakeTimers();
  onCleanup(() => jest.useRealTimers());
  const pool = { acquire: async () => 'connection', release: jest.fn() };
  const kept = keepAtHand(pool, 1, () => true);
  kept.release(await kept.acquire());
  expect(pool.release).not.toHaveBeenCalled();
  jest.runAllTimers();
  expect([pool.release.mock.calls, kept.takeFree()]).toEqual([[['connection']], undefined]);
});

describeEngines(
  'a pool with settings of its own',
  engine => {
    const client = engine === 'postgres' ? 'pg' : 'mysql2';

    it('validates a connection for each statement', async () => {
      const { url } = await openDatabase(engine, SHOP);
      const validate = jest.fn(() => true);
      const { pluck } = await connect({ client, connection: url, pool: { min: 1, max: 1, validate } });
      validate.mockClear();
      for (let n = 0; n < 3; n++) await pluck('tag', 'id');
      expect(validate).toHaveBeenCalledTimes(3);
    });

    it('closes idle connections in its own time', async () => {
      const proxy = await openProxy((await openDatabase(engine, SHOP)).url);
      const pool = { min: 0, idleTimeoutMillis: 20, reapIntervalMillis: 10 };
      const { pluck } = await connect({ client, connection: proxy.url, pool });
      await pluck('tag', 'id');
      while (proxy.openSockets() > 0) await sleep(10);
      expect(await pluck('tag', 'id')).toEqual([1, 2, 3]);
    });
  },
  ['postgres', 'mysql'],
);
