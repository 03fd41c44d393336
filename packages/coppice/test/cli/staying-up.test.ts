import { setTimeout as sleep } from 'node:timers/promises';
import { describeEngines, openDatabase, SHOP } from '@coppice/testkit';
import { builtCli, writeFiles } from './built-cli';
import { EVENTS, randomRequests } from './random-requests';

const SEED = Number(process.env.TEST_SEED ?? 1);
const REQUESTS = Number(process.env.TEST_REQUESTS ?? 1000);
const CLIENTS = 8;

const { serve } = builtCli();

/** An agent in a process of its own, with a heap of 256 MB. */
async function serveSmall(engine, schema, options = '', customization = '') {
  const db = await openDatabase(engine, schema);
  const config = writeFiles({
    'config.js': `export const options = { auth: false, ${options} }; export default agent => { ${customization} };`,
  });
  const server = await serve([db.url, '--config', config], { NODE_OPTIONS: '--max-old-space-size=256' });
  const send = (path, init?) => fetch(`${server.origin}/api${path}`, init);
  const post = (path, body, init?) =>
    send(path, { method: 'POST', headers: { 'content-type': 'application/json' }, body, ...init });
  const health = async () => (await server.get('-/health')).status;
  return { ...server, db, send, post, health };
}

const TOO_LARGE = { status: 400, body: { message: expect.stringContaining('limits.readSize') } };

const bytesOf = async response => {
  let size = 0;
  for await (const chunk of response.body) size += chunk.length;
  return size;
};

describeEngines('an agent with a small heap', engine => {
  it(
    `answers ${REQUESTS} random requests (seed ${SEED}) without a 5xx, and every health check meanwhile`,
    async () => {
      const { send, health } = await serveSmall(engine, SHOP + EVENTS, 'audit: true');
      const requests = randomRequests(SEED, REQUESTS);
      const statuses = [];
      const faults = [];

      async function client() {
        for (let next; (next = requests.pop());) {
          const response = await send(...next);
          const text = await response.text();
          statuses.push(response.status);
          // Clients that write the same records may deadlock, which the reply tells them to retry.
          if (response.status >= 500 && !text.includes('"deadlock"')) faults.push([...next, text]);
        }
      }
      async function prober() {
        for (; requests.length > 0; await sleep(50)) if ((await health()) !== 200) faults.push('health');
      }
      await Promise.all([prober(), ...Array.from({ length: CLIENTS }, client)]);

      expect(faults.slice(0, 10)).toEqual([]);
      const share = statuses.filter(status => status < 300).length / REQUESTS;
      expect(share).toBeGreaterThan(0.2);
      expect(share).toBeLessThan(0.8);
    },
    60_000 + 50 * REQUESTS,
  );

  it('refuses pages of large cells, even many at once, and exports them all', async () => {
    const cell = engine === 'sqlite' ? 'hex(zeroblob(2500000))' : "repeat('0', 5000000)";
    const { send, health } = await serveSmall(
      engine,
      `create table doc (id integer primary key, body ${engine === 'mysql' ? 'longtext' : 'text'});
       ${[...Array(12).keys()].map(n => `insert into doc values (${n}, ${cell});`).join('')}`,
    );
    expect(await (await send('/doc')).json()).toMatchObject({ message: expect.stringContaining('readSize') });
    const pages = await Promise.all(
      [...Array(12)].map(() => send('/doc?limit=4').then(async page => (await bytesOf(page), page.status))),
    );
    expect(pages.filter(status => status !== 200 && status !== 429)).toEqual([]);
    expect(await bytesOf(await send('/doc?format=csv'))).toBeGreaterThan(60_000_000);
    expect(await health()).toBe(200);
  });
});

describeEngines(
  'a value larger than the heap',
  engine => {
    it('is refused wherever it would be loaded, and does not hinder the rest', async () => {
      const huge = engine === 'sqlite' ? 'hex(zeroblob(150000000))' : "repeat('0', 300000000)";
      const { send, get, post, health } = await serveSmall(
        engine,
        `create table doc (id integer primary key, place integer, body text);
         insert into doc values (1, 3, ${huge}), (2, 2, 'two'), (3, 1, 'three')`,
      );
      for (const path of [
        'doc',
        'doc/1',
        '-/aggregate/doc?aggregate=min(body)',
        '-/aggregate/doc?group=body',
      ])
        expect([path, await get(path)]).toMatchObject([path, TOO_LARGE]);
      expect((await get('doc?sort=place&limit=2')).body.data).toMatchObject([
        { body: 'three' },
        { body: 'two' },
      ]);
      expect((await get('doc?maxLength=50')).body.data[0].body).toBe(`${'0'.repeat(50)}…`);
      expect((await post('/doc/1', '{"body":"short"}', { method: 'PATCH' })).status).toBe(200);
      expect([(await send('/doc')).status, await health()]).toEqual([200, 200]);
    });
  },
  // By default MariaDB takes no value over 16 MB.
  ['sqlite', 'postgres'],
);

describe('an agent with a small heap', () => {
  const statusesOf = (count, send) =>
    Promise.all(
      [...Array(count)].map(() => send().then(async reply => (await bytesOf(reply), reply.status))),
    );
  const repeat = (text, count) => `replace(hex(zeroblob(${count})), '00', ${text})`;

  it('counts a reply until its client has taken it', async () => {
    const { send, health } = await serveSmall(
      'sqlite',
      `create table doc (id integer primary key, body text); insert into doc values (1, ${repeat("'xxxxx'", 5e6)})`,
    );
    const unread = [];
    for (let count = 0; count < 10; count++) unread.push(await send('/doc'));
    expect(unread.map(({ status }) => status)).toEqual([200, 200, ...Array(8).fill(429)]);
    await Promise.all(unread.map(bytesOf));
    expect([await health(), ...(await statusesOf(1, () => send('/doc')))]).toEqual([200, 200]);
  });

  it('refuses values that grow in memory, and exports long cells a piece at a time', async () => {
    const { send, health } = await serveSmall(
      'sqlite',
      `create table doc (id integer primary key, body text, data json);
       insert into doc values (1, null, '[' || ${repeat("'{},'", 5e6)} || '{}]'), (2, ${repeat('char(1)', 25e6)}, null),
         (3, 'a' || ${repeat(`'"😀'`, 4e6)}, null)`,
    );
    expect([(await send('/doc/1')).status, (await send('/doc/2')).status]).toEqual([400, 400]);
    const file = await (await send('/doc?format=csv&filter=id.eq.3')).text();
    expect(file.endsWith(`\r\n3,"a${'""😀'.repeat(4e6)}",\r\n`)).toBe(true);
    expect(await health()).toBe(200);
  });

  it('takes large bodies and files one or two at a time', async () => {
    const { post, health } = await serveSmall(
      'sqlite',
      'create table doc (id integer primary key, body text, data json)',
    );
    const importing = body => () => post('/-/import/doc', body, { headers: { 'content-type': 'text/csv' } });
    for (const request of [
      () => post('/doc?fields=id', `{"data":[${'{},'.repeat(400_000)}{}]}`),
      importing(`body\n${`€ ${'y'.repeat(2000)}\n`.repeat(15_000)}`),
    ]) {
      const statuses = await statusesOf(6, request);
      expect(statuses.filter(status => status !== 429 && status > 201)).toEqual([]);
      expect(Math.min(...statuses)).toBeLessThan(300);
    }
    for (const file of [`body\n${','.repeat(45e6)}\n`, `data\n"[${'{},'.repeat(7e6)}{}]"\n`])
      expect(await statusesOf(1, importing(file))).toEqual([400]);
    expect(await health()).toBe(200);
  });

  it.each(['context.collection', "agent.dataSource.getCollection('item')"])(
    'stops ten cycles at once through %s',
    async source => {
      const { send, health } = await serveSmall(
        'sqlite',
        'create table item (id integer primary key); insert into item with recursive n(i) as (select 1 union all select i + 1 from n where i < 100) select i from n',
        'logger: false',
        `agent.customizeCollection('item', item => item.addField('fan', { columnType: 'Number', dependencies: ['id'],
        getValues: (records, context) => records.map(async () => (await ${source}.list({}, ['fan'])).length) }))`,
      );
      expect(await statusesOf(10, () => send('/item?fields=fan'))).toEqual(Array(10).fill(500));
      expect(await health()).toBe(200);
    },
  );
});

describe('an agent on SQLite', () => {
  const BIG = `create table big (id integer primary key, name text, tail blob);
    insert into big with recursive n(i) as (select 1 union all select i + 1 from n where i < 100000) select i, 'name', x'01' from n;
    create view endless as with recursive n(i) as (select 1 union all select i + 1 from n) select i from n`;

  it('keeps a value larger than the heap from its SQL functions, and a row of many long values from the driver', async () => {
    const text = size => `'x' || hex(zeroblob(${size} / 2))`;
    const generated = (name, type, size = 'size') => `${name} ${type} as (iif(size, ${text(size)}, null))`;
    const parts = [...'abcdefghijkl'].map(name => generated(name, 'text', 'size / 12'));
    const types = ['text', 'datetime', 'date', 'time', 'json', 'numeric'];
    const { get, post, health } = await serveSmall(
      'sqlite',
      `create table odd (id integer primary key, size integer, ${types.map(type => generated(`a_${type}`, type))});
       create table wide (id integer primary key, size integer, ${parts});
       create table made (id integer primary key, size integer, ${generated('body', 'text')});
       create table doc (id integer primary key, data json);
       insert into odd values (1, 300000000); insert into wide values (1, 300000000);
       insert into doc values (1, '[' || replace(hex(zeroblob(9000000)), '00', '{},') || '{}]');
       create view untyped as select a_text || '' as body from odd`,
      '',
      `agent.customizeCollection('odd', odd => odd.addSqlField('nested', { columnType: 'String', sql: sql => sql\`(select ${text(3e8)})\` }))`,
    );
    for (const path of [
      'odd?fields=id&search=y',
      ...['datetime', 'date', 'time'].map(type => `odd?fields=id&sort=a_${type}`),
      'odd?fields=a_json',
      'odd?fields=nested',
      '-/aggregate/odd?aggregate=sum(a_numeric)',
      'untyped',
      'wide',
    ])
      expect([path, await get(path)]).toMatchObject([path, TOO_LARGE]);
    const created = await post('/made?fields=id', '{"size":300000000}');
    expect({ status: created.status, body: await created.json() }).toMatchObject(TOO_LARGE);
    expect((await post('/doc/1', '{"data":[]}', { method: 'PATCH' })).status).toBe(200);
    expect([(await get('made')).body.data, await health()]).toEqual([[], 200]);
  }, 180_000);

  it('refuses a body of a million empty records', async () => {
    const { post, health } = await serveSmall('sqlite', SHOP);
    expect((await post('/customer', `[${'{},'.repeat(1_700_000)}{}]`)).status).toBe(400);
    expect(await health()).toBe(200);
  });

  it('gives the result of a long read, or stops it at the time limit', async () => {
    const conditions = [...Array(400).keys()].map(n => ({
      field: 'name',
      operator: 'Contains',
      value: `z${n}`,
    }));
    const filter = {
      aggregator: 'Or',
      conditions: [...conditions, { field: 'id', operator: 'GreaterThan', value: 99_999 }],
    };
    const patient = await serveSmall('sqlite', BIG);
    const reply = await patient.post('/-/query/big', JSON.stringify({ filter, fields: ['id', 'tail'] }));
    expect((await reply.json()).data).toEqual([{ id: 100_000, tail: 'AQ==' }]);

    const hasty = await serveSmall('sqlite', BIG, 'limits: { statementTimeMs: 700 }');
    expect((await hasty.get('endless?filter=i.lt.0')).body.code).toBe('statement_timeout');
  });

  it('serves others during endless reads, stops those when their clients leave, and ends cleanly', async () => {
    const server = await serveSmall('sqlite', BIG, 'limits: { statementTimeMs: 600_000 }');
    const leaving = new AbortController();
    for (let count = 0; count < 6; count++)
      server.send('/endless?filter=i.lt.0', { signal: leaving.signal }).catch(() => {});
    for (let round = 0; round < 5; round++, await sleep(100))
      expect((await server.get('big/7')).status).toBe(200);

    leaving.abort();
    server.child.kill('SIGINT');
    expect(await server.ended).toMatchObject({ code: 0, stderr: '' });
  });
});
