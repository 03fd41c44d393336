import { setTimeout as sleep } from 'node:timers/promises';
import { describeEngines, SHOP } from '@coppice/testkit';
import { expectRefusal, on, serve } from './helpers';

const found = ({ data }) => data.map(({ collection, id }) => `${collection} ${id}`);
/** A busy machine must not make a collection count as slow. */
const options = { limits: { searchTimeMs: 600_000 } };
const never = () => new Promise(() => {});

async function until(isSo) {
  while (!(await isSo())) await sleep(10);
}

const tables = (count, columns) =>
  Array.from(
    { length: count },
    (_, index) => `create table a${index} (id integer primary key, ${columns});`,
  ).join('');

describeEngines('a search across collections', engine => {
  it('names each hit and shows what matched, exact matches first and views last', async () => {
    const { get } = await serve({
      engine,
      options,
      schema: `create table ship (id integer primary key, name varchar(30), log text, api_token varchar(30));
        create table town (id integer primary key, name varchar(30) unique, zip varchar(9));
        create table berth (quay varchar(9), place integer, primary key (quay, place));
        create view a_view as select name from town where id = 2;
        insert into ship values (1, 'Fram', '${'x '.repeat(200)}to BÉRGEN${' y'.repeat(200)}', null), (2, 'Gjøa', null, 'Bergen');
        insert into town values (1, 'Bergen op Zoom', '4600'), (2, 'Bergen', '5003'), (3, 'Oslo', '0150');
        insert into berth values ('Bergen,N', 4)`,
      customize: on('town', town => town.setDisplay({ recordName: ['zip', 'name'] })),
    });
    expect(await get('/-/search?search=Bergen')).toEqual({
      data: [
        {
          collection: 'town',
          id: 2,
          name: '5003 Bergen',
          match: { field: 'name', text: 'Bergen' },
          isExact: true,
        },
        {
          collection: 'ship',
          id: 1,
          name: 'Fram',
          match: { field: 'log', text: expect.stringMatching(/^….{17}to BÉRGEN.{94}…$/) },
        },
        { collection: 'ship', id: 2, name: 'Gjøa' },
        {
          collection: 'town',
          id: 1,
          name: '4600 Bergen op Zoom',
          match: { field: 'name', text: 'Bergen op Zoom' },
        },
        { collection: 'berth', id: '"Bergen,N",4', name: null, match: { field: 'quay', text: 'Bergen,N' } },
        { collection: 'a_view', id: null, name: 'Bergen', match: { field: 'name', text: 'Bergen' } },
      ],
      meta: { omitted: [], hasMoreIn: [] },
    });
    expect(found(await get('/-/search?search=Bergen&searchExact=true'))).toEqual(['town 2']);
    const one = await get('/-/search?search=Bergen&limit=1&collections=town,berth');
    expect([found(one), one.meta.hasMoreIn]).toEqual([['town 2', 'berth "Bergen,N",4'], ['town']]);
  });

  it("is each collection's own search", async () => {
    const { get } = await serve({
      engine,
      options,
      schema: ['plain', 'off', 'replaced', 'hooked', 'soft', 'secret']
        .map(
          name => `create table t_${name} (id integer primary key, code varchar(9) unique, is_gone boolean);
          insert into t_${name} values (1, 'ab', true), (2, 'abc', false);`,
        )
        .join(''),
      customize: agent =>
        agent
          .customizeCollection('t_off', table => table.disableSearch())
          .customizeCollection('t_replaced', table =>
            table.replaceSearch(() => ({ field: 'id', operator: 'Equal', value: 2 })),
          )
          .customizeCollection('t_hooked', table =>
            table.addHook('Before', 'List', context => context.throwForbiddenError('No.')),
          )
          .customizeCollection('t_soft', table => table.setSoftDelete('is_gone'))
          .customizeCollection('t_secret', table => table.setFieldSecret('code')),
    });
    const reply = await get('/-/search?search=ab');
    expect(found(reply)).toEqual(['t_plain 1', 't_plain 2', 't_replaced 2', 't_soft 2']);
    expect(reply.meta.omitted).toEqual([{ collection: 't_hooked', reason: 'failed' }]);
  });

  it('finds an email among more tables than it reads, and can go on to the rest', async () => {
    const { get, statements } = await serve({
      engine,
      schema: `${tables(engine === 'sqlite' ? 400 : 20, 'name varchar(30) unique')}
        create table zed (id integer primary key, contact_email varchar(30));
        insert into zed values (7, 'Ana@example.com'); insert into a9 values (8, 'for ana@example.com')`,
      options: { limits: { searchTimeMs: 600_000, searchReads: engine === 'sqlite' ? undefined : 10 } },
    });
    let reply = await get('/-/search?search=ana@example.com');
    expect(found(reply)).toEqual(['zed 7']);
    expect(statements).toHaveLength(engine === 'sqlite' ? 100 : 10);
    expect(reply.meta.omitted).toContainEqual({ collection: 'a9', reason: 'notReached' });
    const later = [];
    while (reply.meta.omitted.length > 0) {
      reply = await get(
        `/-/search?search=ana@example.com&collections=${reply.meta.omitted.map(each => each.collection)}`,
      );
      later.push(...found(reply));
    }
    expect(later).toEqual(['a9 8']);
  });
});

describeEngines(
  'a search of slow tables',
  engine => {
    const [view, running] =
      engine === 'postgres'
        ? [
            'select name from tag, pg_sleep(600)',
            "pg_stat_activity where datname = current_database() and wait_event = 'PgSleep'",
          ]
        : [
            'select name from tag where sleep(600 + id) = 0',
            "information_schema.processlist where db = database() and state = 'User sleep'",
          ];
    const schema = count =>
      SHOP + Array.from({ length: count }, (_, index) => `create view slow${index} as ${view};`).join('');

    it('stops their statements, and gives what the others have', async () => {
      const { get, db } = await serve({
        engine,
        schema: schema(1),
        options: { limits: { searchTimeMs: 2000 } },
      });
      const reply = await get('/-/search?search=vip&collections=slow0,tag');
      expect([found(reply), reply.meta.omitted]).toEqual([
        ['tag 1'],
        [{ collection: 'slow0', reason: 'slow' }],
      ]);
      await until(async () => (await db.count(running)) === 0);
    });

    it('takes three connections however many search, and stops when the clients leave', async () => {
      const { app, db, get } = await serve({
        engine,
        schema: schema(6),
        options,
      });
      const origin = await app.listen({ port: 0, host: '127.0.0.1' });
      const leaving = new AbortController();
      for (let count = 0; count < 5; count++)
        fetch(`${origin}/api/-/search?search=vip`, { signal: leaving.signal }).catch(() => {});
      await until(async () => (await db.count(running)) >= 3);
      await get('/-/search?search=1&searchExact=true');
      expect(await db.count(running)).toBe(3);
      leaving.abort();
      await until(async () => (await db.count(running)) === 0);
      expect(found(await get('/-/search?search=vip&collections=tag'))).toEqual(['tag 1']);
      app.server.closeAllConnections();
    });
  },
  ['postgres', 'mysql'],
);

describe('a search across collections', () => {
  it('does not wait for a handler that hangs, and logs one that fails', async () => {
    const logged = [];
    const { get } = await serve({
      engine: 'sqlite',
      options: {
        limits: { searchTimeMs: 2000, handlerTimeMs: 6000 },
        logger: (level, message) => level === 'Error' && logged.push(message),
      },
      customize: agent =>
        agent
          .customizeCollection('address', address => address.replaceSearch(never))
          .customizeCollection('format', format =>
            format.replaceSearch(() => Promise.reject(new Error('index is down'))),
          ),
    });
    const reply = await get('/-/search?search=vip&collections=address,format,tag');
    expect(found(reply)).toEqual(['tag 1']);
    expect(reply.meta.omitted.map(Object.values).sort()).toEqual([
      ['address', 'slow'],
      ['format', 'failed'],
    ]);
    expect(logged).toEqual([expect.stringContaining('index is down')]);
  });

  it('refuses what it cannot answer', async () => {
    const { send } = await serve({ engine: 'sqlite', options });
    const words = Array.from({ length: 33 }, (_, index) => `w${index}`).join('+');
    for (const [query, code, cause] of [
      ['search=+', 'invalid_parameter', /from 1 to 500/],
      [`search=${'a'.repeat(501)}`, 'invalid_parameter', /from 1 to 500/],
      ['search=a&limit=0', 'invalid_parameter', /from 1 to 25/],
      ['search=a&collections=tag,nope', 'invalid_parameter', /"nope"/],
      ['search=a&collections="tag', 'invalid_parameter', /commas/],
      [`search=${words}`, 'limit_exceeded', /32 words/],
    ])
      expectRefusal(await send('GET', `/-/search?${query}`), 400, code, cause);
  });
});
