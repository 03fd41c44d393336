import { setTimeout as sleep } from 'node:timers/promises';
import { describeEngines, SHOP } from '@coppice/testkit';
import { clientOf, on, serve } from './helpers';

async function until(isSo) {
  while (!(await isSo())) await sleep(10);
}

function gate() {
  let open;
  const opened = new Promise(resolve => (open = resolve));
  return { open, opened };
}

async function listen(setup) {
  const started = await serve(setup);
  const origin = await started.app.listen({ port: 0, host: '127.0.0.1' });
  const leaving = new AbortController();
  const start = (path, init = {}) =>
    void fetch(`${origin}/api${path}`, { ...init, signal: leaving.signal }).catch(() => {});
  return { ...started, start, leave: () => leaving.abort(), client: clientOf(origin) };
}

describeEngines(
  'slow reads that fill the pool',
  engine => {
    it('do not hold up health, and are stopped in the database when their clients leave', async () => {
      const [view, running] =
        engine === 'postgres'
          ? [
              'select 1 as n from pg_sleep(600)',
              "pg_stat_activity where datname = current_database() and wait_event = 'PgSleep'",
            ]
          : [
              'select id as n from tag where sleep(600 + id) = 0',
              "information_schema.processlist where db = database() and state = 'User sleep'",
            ];
      const logged = [];
      const { db, start, leave, client } = await listen({
        engine,
        schema: `${SHOP} create view slow as ${view}`,
        options: { logger: (level, message) => level === 'Error' && logged.push(message) },
      });
      for (let count = 0; count < 14; count++) start('/slow');
      await until(async () => (await db.count(running)) === 10);
      expect((await client('GET', '/api/-/health')).status).toBe(200);

      leave();
      await until(async () => (await db.count(running)) === 0);
      expect((await client('GET', '/api/tag')).body.data).toHaveLength(3);
      expect({ running: await db.count(running), logged }).toEqual({ running: 0, logged: [] });
    });
  },
  ['postgres', 'mysql'],
);

describeEngines('a client that leaves', engine => {
  it('does not stop its write', async () => {
    const [entered, left] = [gate(), gate()];
    const customize = on('tag', tag => tag.addHook('Before', 'Create', () => (entered.open(), left.opened)));
    const { db, app, start, leave } = await listen({ engine, customize });
    app.server.once('request', (_, response) => response.once('close', () => left.open()));
    start('/tag', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: '{"name":"new"}',
    });
    await entered.opened;
    leave();
    await until(async () => (await db.count('tag')) > 3);
    expect(await db.column('select name from tag where id > 3')).toEqual(['new']);
  });
});

describeEngines('a handler that has timed out', engine => {
  const options = { limits: { handlerTimeMs: 50 }, logger: false };
  const field = (tag, run) =>
    tag.addField('slow', {
      columnType: 'String',
      dependencies: ['id'],
      getValues: (_, context) => run(context),
    });
  const tagsOf = ({ dataSource }) => dataSource.getCollection('tag');
  const tryAll = async (...owners) => {
    const work = owners
      .map(tagsOf)
      .flatMap(tags => [
        tags.list({}, ['id']),
        tags.create([{ name: 'late' }]),
        tags.nativeDriver.rawQuery('select 1'),
      ]);
    return (await Promise.allSettled(work)).map(({ reason }) => reason?.code);
  };

  it.each([
    ['a computed field', field, 'GET', '/tag?fields=slow'],
    ['a read hook', (tag, run) => tag.addHook('Before', 'List', run), 'GET', '/tag'],
    ['a segment', (tag, run) => tag.addSegment('slow', run), 'GET', '/tag?segment=slow'],
    ['a write hook', (tag, run) => tag.addHook('Before', 'Delete', run), 'DELETE', '/tag/3'],
    [
      'an afterCommit effect',
      (tag, run) => tag.addHook('After', 'Delete', context => context.afterCommit(() => run(context))),
      'DELETE',
      '/tag/3',
    ],
  ])('can start no more work as %s', async (_, add, method, path) => {
    const [late, done, effect] = [gate(), gate(), jest.fn()];
    const customize = agent =>
      agent.customizeCollection('tag', tag =>
        add(tag, async context => {
          await late.opened;
          context.afterCommit(effect);
          done.open(await tryAll(context, agent));
        }),
      );
    const { send, statements, agent } = await serve({ engine, customize, options });
    await send(method, path);
    statements.length = 0;
    late.open();
    expect(await done.opened).toEqual(Array(6).fill('handler_timeout'));
    expect([statements, effect.mock.calls]).toEqual([[], []]);
    expect(await agent.dataSource.getCollection('customer').list({}, ['id'])).not.toEqual([]);
  });

  it('can start none from a timer after it has ended, unlike one that ended in time', async () => {
    const [late, fired] = [gate(), gate()];
    const results = [];
    const customize = agent =>
      agent.customizeCollection('tag', tag =>
        field(tag, async () => {
          const read = () => tagsOf(agent).list({}, ['id']);
          results.push(
            fired.opened.then(read).then(
              tags => tags.length,
              error => error.code,
            ),
          );
          if (results.length === 2) await late.opened;
          return ['a', 'b', 'c'];
        }),
      );
    const { send } = await serve({ engine, customize, options });
    expect((await send('GET', '/tag?fields=slow')).status).toBe(200);
    expect((await send('GET', '/tag?fields=slow')).body.code).toBe('handler_timeout');
    late.open();
    await sleep(0);
    fired.open();
    expect(await Promise.all(results)).toEqual([3, 'handler_timeout']);
  });

  if (engine !== 'sqlite') {
    it('has its running read through agent.dataSource stopped', async () => {
      const done = gate();
      const sql = engine === 'postgres' ? 'select pg_sleep(600)' : 'select sleep(600)';
      const customize = agent =>
        agent.customizeCollection('tag', tag =>
          field(tag, () => tagsOf(agent).nativeDriver.rawQuery(sql).catch(done.open)),
        );
      const { send } = await serve({ engine, customize, options });
      await send('GET', '/tag?fields=slow');
      expect(await done.opened).toMatchObject({ code: 'handler_timeout' });
    });
  }
});

describeEngines('a handler cycle that fans out', engine => {
  const options = { limits: { readSize: 2_000_000 } };
  const fanOut = list => agent =>
    agent.customizeCollection('customer', customer =>
      customer.addField('fan', {
        columnType: 'Number',
        dependencies: ['id'],
        getValues: (records, context) =>
          Promise.all(records.map(async () => (await list(context, agent))?.length)),
      }),
    );

  it.each([
    ['its context', ({ collection }) => collection.list({}, ['fan'])],
    [
      'its context, ignoring errors',
      ({ collection }) => collection.list({}, ['fan']).catch(() => collection.list({}, ['fan'])),
    ],
    ['agent.dataSource', (_, agent) => agent.dataSource.getCollection('customer').list({}, ['fan'])],
  ])('through %s gets the cycle error, and ends', async (_, list) => {
    const { send, agent, ids } = await serve({ engine, customize: fanOut(list), options });
    expect((await send('GET', '/customer?fields=fan')).body).toMatchObject({
      code: 'handler_failed',
      message: expect.stringMatching(/cycle.*limits\.readSize/),
    });
    expect(await ids('/tag')).toEqual([1, 2, 3]);
    await agent.stop();
  });

  it('is not mistaken for a recursion that ends', async () => {
    const customize = on('tag', tag =>
      tag.addField('paths', {
        columnType: 'Number',
        dependencies: ['id'],
        getValues: (records, { collection }) =>
          records.map(async ({ id }) => {
            const conditionTree = { field: 'id', operator: 'LessThan', value: id };
            const earlier = await collection.list({ conditionTree }, ['paths']);
            return earlier.reduce((sum, { paths }) => sum + paths, 1);
          }),
      }),
    );
    const { get } = await serve({ engine, customize, options });
    expect((await get('/tag?fields=paths')).data.map(({ paths }) => paths)).toEqual([1, 2, 4]);
  });
});
