import { setTimeout as sleep } from 'node:timers/promises';
import { inTransaction } from '@coppice/core';
import { describeEngines, openDatabase, SHOP } from '@coppice/testkit';
import { openProxy } from './open-proxy';
import { call, connect, id, openSource, where } from './open-source';

const limits = { statementTimeMs: 400 };

async function until(isSo: () => unknown) {
  while (!(await isSo())) await sleep(10);
}

describeEngines(
  'a server fault',
  engine => {
    async function behindProxy(options?) {
      const db = await openDatabase(engine, SHOP);
      const proxy = await openProxy(db.url);
      return { db, proxy, ...(await connect(proxy.url, options)) };
    }

    it('in a write fails it whole, and the next one works', async () => {
      const { db, proxy, get } = await behindProxy();
      const write = inTransaction(call, async inner => {
        await get('tag').create(inner, [{ name: 'a' }]);
        proxy.cutAll();
        await get('tag')
          .create(inner, [{ name: 'b' }])
          .catch(() => {});
      });
      await expect(write).rejects.toMatchObject({ code: 'database_unavailable' });
      await get('tag').create(call, [{ name: 'c' }]);
      expect(await db.column('select name from tag where id > 3')).toEqual(['c']);
    });

    it('at the commit says that the outcome is not known', async () => {
      const { proxy, get } = await behindProxy();
      proxy.judge = sent => (/commit\b/.test(sent) ? 'cut' : 'pass');
      await expect(get('tag').create(call, [{ name: 'a' }])).rejects.toThrow('may or may not be stored');
    });

    it('on idle connections goes unnoticed by reads and writes', async () => {
      const { proxy, get, pluck } = await behindProxy();
      for (const next of [() => pluck('tag', 'id', id(1)), () => get('tag').create(call, [{ name: 'a' }])]) {
        await Promise.all([1, 2, 3].map(() => pluck('tag', 'id')));
        proxy.cutAll();
        expect(await next()).toHaveLength(1);
      }
    });

    it('on a connection that was opened and never used goes unnoticed too', async () => {
      const { proxy, pluck } = await behindProxy();
      // The second read has the pool open a connection, and is served by the first one's before that is ready.
      for (let round = 0; round < 5; round++) {
        await Promise.all([1, 2, 3].map(() => pluck('tag', 'id')));
        await sleep(100);
        proxy.cutAll();
        expect(await pluck('tag', 'id', id(1))).toEqual([1]);
      }
    });

    it('while every connection is in use gives those who wait a new one, or a clear error in time', async () => {
      const { proxy, get, pluck } = await behindProxy({ limits: { statementTimeMs: 1500 } });
      let [holding, isOver] = [0, false];
      const hold = n =>
        inTransaction(call, async inner => {
          await get('tag').create(inner, [{ name: `held ${n}` }]);
          holding++;
          await until(() => isOver);
        });
      const holders = Promise.allSettled([...Array(10).keys()].map(hold));
      await until(() => holding === 10);
      await expect(pluck('address', 'id')).rejects.toMatchObject({ code: 'database_busy' });

      const waiting = Promise.all([...Array(25).keys()].map(() => pluck('address', 'id')));
      proxy.cutAll();
      isOver = true;
      expect(await waiting).toEqual(Array(25).fill([1, 2, 3]));
      expect((await holders).filter(({ status }) => status === 'rejected')).toHaveLength(10);
    });

    it('that fills the pool lets many pings share one more connection', async () => {
      const { proxy, source, get } = await behindProxy();
      let [holding, isOver] = [0, false];
      const hold = n =>
        inTransaction(call, async inner => {
          await get('tag').create(inner, [{ name: `held ${n}` }]);
          holding++;
          await until(() => isOver);
        });
      const holders = Promise.all([...Array(10).keys()].map(hold));
      await until(() => holding === 10);
      let pings = 0;
      proxy.judge = sent => ((pings += Number(sent.includes('select 1'))), 'pass');
      await Promise.all([...Array(30)].map(() => source.ping())).finally(() => (isOver = true));
      await holders;
      expect(pings).toBe(1);
    });

    it('is reported while the server is down, and over when it is back', async () => {
      const { proxy, source, pluck } = await behindProxy();
      proxy.isDown = true;
      proxy.cutAll();
      await expect(pluck('tag', 'id')).rejects.toMatchObject({ code: 'database_unavailable' });
      await expect(source.ping()).rejects.toMatchObject({ code: 'database_unavailable' });
      proxy.isDown = false;
      expect(await pluck('tag', 'id')).toEqual([1, 2, 3]);
    });

    it('that leaves a statement unanswered ends at the time limit, and leaves no socket open', async () => {
      const { proxy, source, pluck } = await behindProxy({ limits });
      proxy.judge = sent => (sent.includes('tag') ? 'swallow' : 'pass');
      await expect(pluck('tag', 'id')).rejects.toMatchObject({ code: 'statement_timeout' });
      expect(await pluck('address', 'id')).toEqual([1, 2, 3]);
      await source.close();
      await until(() => proxy.openSockets() === 0);
    });

    it('such as a slow statement stops that on the server too', async () => {
      const { db, get } = await openSource(engine, SHOP, { limits });
      const [slow, running] =
        engine === 'postgres'
          ? [
              'select pg_sleep(600)',
              "pg_stat_activity where state = 'active' and datname = current_database() and query",
            ]
          : ['select sleep(600)', 'information_schema.processlist where db = database() and info'];
      await expect(get('tag').nativeDriver(call).rawQuery(slow)).rejects.toMatchObject({
        code: 'statement_timeout',
      });
      await until(async () => (await db.count(`${running} = '${slow}'`)) === 0);
    });

    it('that drops the request to stop a statement does not say that it was stopped', async () => {
      const { proxy, get } = await behindProxy({ limits });
      proxy.isDown = true;
      const slow = engine === 'postgres' ? 'select pg_sleep(2)' : 'select sleep(2)';
      await expect(get('tag').nativeDriver(call).rawQuery(slow)).rejects.toMatchObject({
        code: 'statement_timeout',
        message: expect.stringContaining('may still be running'),
      });
    });

    it('such as a deadlock is mended by starting one write again', async () => {
      const { db, get } = await openSource(engine);
      let started = 0;
      const rename = (first, second) =>
        inTransaction(call, async inner => {
          await get('address').update(inner, id(first), { zip: `by ${first}` });
          started++;
          await until(() => started >= 2);
          await get('address').update(inner, id(second), { zip: `by ${first}` });
        });
      await Promise.all([rename(1, 2), rename(2, 1)]);
      expect(started).toBe(3);
      expect(await db.column('select distinct zip from address where id < 3')).toHaveLength(1);
    });

    it('such as a changed column does not break a prepared statement', async () => {
      const { db, get } = await openSource(engine);
      const read = () =>
        inTransaction(
          call,
          inner => get('purchase').list(inner, { ...id(1), lock: true }, ['amount', 'status']),
          {
            retry: false,
          },
        );
      await read();
      await db.script(
        engine === 'postgres'
          ? 'alter table purchase alter amount type bigint, alter status type text, add extra integer'
          : 'alter table purchase modify amount bigint, modify status text, add extra integer first',
      );
      expect(await read()).toEqual([{ amount: 20, status: 'paid' }]);
    });
  },
  ['postgres', 'mysql'],
);

describeEngines('a lock that another connection holds', engine => {
  const LOCK = engine === 'sqlite' ? 'begin exclusive' : "begin; update tag set name = 'held' where id = 1";

  it('is waited for without blocking the process', async () => {
    const { db, get, pluck } = await openSource(engine);
    await db.script(LOCK);
    const write = get('tag').update(call, id(1), { name: 'mine' });
    await sleep(50);
    await db.script('commit');
    await write;
    expect(await pluck('tag', 'name', id(1))).toEqual(['mine']);
  });

  it('is given up on at the time limit, and the next write works', async () => {
    const { db, get } = await openSource(engine, SHOP, { limits });
    await db.script(LOCK);
    const code = engine === 'sqlite' ? 'database_busy' : 'statement_timeout';
    await expect(get('tag').update(call, id(1), { name: 'late' })).rejects.toMatchObject({ code });
    await db.script('rollback');
    await get('tag').update(call, id(2), { name: 'next' });
    expect(await db.column('select name from tag order by id')).toEqual(['vip', 'next', 'unused']);
  });
});

describe('SQLite', () => {
  it('fails a write whose transaction a trigger rolled back, even if that was caught', async () => {
    const trigger = "create trigger stop before delete on tag begin select raise(rollback, 'No.'); end";
    const { db, get } = await openSource('sqlite', SHOP + trigger);
    const write = inTransaction(call, async inner => {
      await get('tag')
        .delete(inner, id(3))
        .catch(() => {});
      await get('tag').create(inner, [{ name: 'a' }]);
    });
    await expect(write).rejects.toThrow('No.');
    expect(await db.count('tag')).toBe(3);
  });

  it.each(['', 'without rowid'])(
    'stops a scan of a plain table %s at the time limit, in a write too',
    async kind => {
      const script = `create table big (id integer primary key, name text) ${kind};
      insert into big with recursive n(i) as (select 1 union all select i + 1 from n where i < 100000) select i, 'name' from n`;
      const { db, get, statements } = await openSource('sqlite', script, { limits: { statementTimeMs: 20 } });
      const conditions = [...Array(400).keys()].map(n => ({
        field: 'name',
        operator: 'Contains',
        value: `z${n}`,
      }));
      const filter = { conditionTree: { aggregator: 'Not', conditions } };
      const big = get('big');
      for (const work of [
        () => big.list(call, filter, ['id']),
        () => big.aggregate(call, filter, { operation: 'Count' }),
        () => big.update(call, filter, { name: 'changed' }),
        () => big.delete(call, filter),
      ])
        await expect(work()).rejects.toMatchObject({ code: 'statement_timeout' });
      expect(await db.count("big where name = 'name'")).toBe(100_000);
      expect(statements.join()).not.toContain('coppice_in_time');
    },
  );

  it('stops a statement that runs past the time limit', async () => {
    const view = `create view endless as with recursive n(i) as (select 1 union all select i + 1 from n) select i from n`;
    const { pluck } = await openSource('sqlite', SHOP + view, { limits });
    await expect(pluck('endless', 'i', where('i', 'LessThan', 0))).rejects.toMatchObject({
      code: 'statement_timeout',
    });
    expect(await pluck('tag', 'id')).toEqual([1, 2, 3]);
  });
});
