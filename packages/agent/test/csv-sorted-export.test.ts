import { get } from 'node:http';
import os from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { describeEngines } from '@coppice/testkit';
import { createCustomDataSource } from 'coppice';
import fc from 'fast-check';
import { lines, numbers, serveFiles, spoolEverything, watchTemporaryFiles } from './csv-helpers';
import { expectRefusal, on, textField } from './helpers';

afterEach(() => jest.restoreAllMocks());

const WORDS = ['a', 'A', 'b', 'B ', 'é', 'e', 'Z', '', '10', '9', null];
const RECORDS = fc
  .sample(fc.tuple(fc.constantFrom(...WORDS), fc.option(fc.nat(5)), fc.nat(3)), { seed: 1, numRuns: 100 })
  .map(([word, score, team], n) => ({
    zone: n % 3,
    id: (n * 37) % 100,
    word,
    score,
    flag: n % 2,
    team_id: team || null,
  }));
const literal = value => (typeof value === 'string' ? `'${value}'` : String(value));
const schemaWith = key => `
  create table team (id integer primary key, name varchar(9));
  insert into team values (1, 'x'), (2, 'W'), (3, 'secret');
  create table item (zone integer not null, id integer not null, word varchar(9), score integer, flag integer,
    team_id integer, primary key (${key}), foreign key (team_id) references team (id));
  create index item_flag on item (flag);
  insert into item values ${RECORDS.map(record => `(${Object.values(record).map(literal)})`)}`;

const withFields = collection =>
  collection
    .addField(
      'loud',
      textField(['word'], ({ word }) => word && `${word}!`),
    )
    .emulateFieldSorting('loud')
    .emulateFieldFiltering('loud')
    .addField(
      'rank',
      textField(['id'], () => ''),
    )
    .replaceFieldSorting('rank', [{ field: 'score', ascending: false }]);

const queries = fields =>
  fc.record(
    {
      sort: fc
        .uniqueArray(fc.constantFrom(...fields), { minLength: 1, maxLength: 2 })
        .chain(names => fc.tuple(...names.map(name => fc.constantFrom(name, `-${name}`)))),
      filter: fc.constantFrom('score.gt.1', 'loud.neq.a!', 'id.gt.999'),
      offset: fc.nat(30),
      limit: fc.integer({ min: 1, max: 110 }),
    },
    { requiredKeys: ['sort'] },
  );

async function expectOrderOfLists({ download, ids }, collection, fields, numRuns) {
  const property = fc.asyncProperty(queries(fields), async query => {
    const path = more => `${collection}?fields=id&${new URLSearchParams({ ...more, ...query } as never)}`;
    expect(await download(path({}))).toBe(lines('id', ...(await ids(`/${path({ limit: 1000 })}`))));
  });
  await fc.assert(property, { seed: 1, numRuns });
}

const FIELDS = ['word', 'score', 'flag', 'loud', 'rank'];
const sorts = statements => statements.filter(sql => /order by [^)]*score/.test(sql)).length;

describeEngines('a sorted export', engine => {
  test.each(['id', 'zone, id'])('has the order of the list, with the key (%s)', async key => {
    const served = await serveFiles({ engine, schema: schemaWith(key), customize: on('item', withFields) });
    spoolEverything();
    const files = watchTemporaryFiles();
    await expectOrderOfLists(served, 'item', [...FIELDS, 'team:name'], 25);
    expect([files.made > 0, files.open.size]).toEqual([true, 0]);
  });

  test('sorts once, and not at all where an index gives the order', async () => {
    let computed = 0;
    const { download, statements } = await serveFiles({
      engine,
      schema: `${schemaWith('id')}; create index item_word on item (word)`,
      customize: on('item', item =>
        withFields(item)
          .addField(
            'counted',
            textField(['id', 'word'], ({ word }) => (computed++, word)),
          )
          .emulateFieldSorting('counted'),
      ),
    });
    spoolEverything();
    for (const query of ['sort=score', 'sort=rank', 'sort=score&filter=loud.neq.a!']) {
      statements.length = 0;
      await download(`item?fields=id&${query}`);
      expect(sorts(statements)).toBe(1);
    }
    await download('item?fields=id&sort=counted');
    expect(computed).toBe(RECORDS.length);
    statements.length = 0;
    await download('item?fields=id&sort=word');
    const pages = statements.filter(sql => /order by [^)]*word/.test(sql));
    expect(pages).toEqual(Array(3).fill(expect.stringContaining('limit 40')));
  });
});

describeEngines('an export of a view without a key', engine => {
  const schema = `${schemaWith('id')};
    create view loose as select id, word, score, ${engine === 'postgres' ? 'word::bytea' : `cast(word as ${engine === 'sqlite' ? 'blob' : 'binary'})`} as bytes from item`;
  const start = (customize = loose => loose) =>
    serveFiles({ engine, schema, customize: on('loose', loose => customize(withFields(loose))) });

  test('has the order of the list', async () => {
    const served = await start();
    spoolEverything();
    const files = watchTemporaryFiles();
    await expectOrderOfLists(served, 'loose', ['word', 'score', 'rank'], 25);
    const emulated = 'loose?fields=id&sort=loud,id&limit=1000';
    expect(await served.download(emulated)).toBe(lines('id', ...(await served.ids(`/${emulated}`))));
    expect([files.made > 0, files.open.size]).toEqual([true, 0]);
  });

  test('is sorted once for all its pages, which have the same values as one read', async () => {
    const { download, statements } = await start();
    const whole = await download('loose?sort=score');
    spoolEverything();
    statements.length = 0;
    expect(await download('loose?sort=score')).toBe(whole);
    // The first statement finds that one read is not enough.
    expect(sorts(statements)).toBe(2);
  });

  test('follows a hook that drops records, or asks for other fields from page to page', async () => {
    let pages = 0;
    const { download } = await start(loose =>
      loose
        .addHook(
          'Before',
          'List',
          ({ projection }) => void (pages++ % 3 === 0 && projection.unshift('bytes')),
        )
        .addHook('After', 'List', context => {
          context.records = context.records.filter(({ id }) => id !== 50);
        }),
    );
    const whole = await download('loose?fields=id,word&sort=id');
    spoolEverything();
    expect(await download('loose?fields=id,word&sort=id')).toBe(whole);
  });

  test('takes smaller pages where the rows are large', async () => {
    const { download } = await serveFiles({
      engine,
      schema: `create table item (id integer, body text);
        insert into item select n, '${'x'.repeat(2000)}' from (${numbers(2)}) t`,
      options: { limits: { readSize: 20_000 } },
    });
    const rows = Array.from({ length: 100 }, (_, n) => `${99 - n},${'x'.repeat(2000)}`);
    expect(await download('item?sort=-id')).toBe(lines('id,body', ...rows));
  });
});

describe('a sorted export', () => {
  const engine = 'sqlite';
  const schema = schemaWith('id');

  test('obeys scopes and hooks as the list does', async () => {
    const scope = (field, operator, value) => ({
      allow: ['read'],
      scope: () => ({ field, operator, value }),
    });
    const headers = { authorization: `Bearer ${'t'.repeat(40)}` };
    const { download, send } = await serveFiles(
      {
        engine,
        schema,
        options: {
          auth: { tokens: [{ token: 't'.repeat(40), role: 'clerk' }] },
          roles: { clerk: { item: scope('zone', 'LessThan', 2), team: scope('id', 'LessThan', 3) } },
        },
        customize: on('item', item =>
          withFields(item)
            .addHook('Before', 'List', context => void context.projection.push('score'))
            .addHook('After', 'List', context => {
              context.records = context.records.filter(({ score }) => score !== 2);
            }),
        ),
      },
      headers,
    );
    const ids = async path => (await send('GET', path, undefined, headers)).body.data.map(({ id }) => id);
    spoolEverything();
    for (const sort of ['word', '-loud', 'team:name']) {
      const listed = await ids(`/item?fields=id&sort=${sort}&limit=1000`);
      expect(listed).toHaveLength(RECORDS.filter(({ zone, score }) => zone < 2 && score !== 2).length);
      expect(await download(`item?fields=id&sort=${sort}`)).toBe(lines('id', ...listed));
    }
  });

  test.each(['item', 'item?sort=flag', 'item?sort=score&offset=3&limit=90', 'loose'])(
    'goes on after a page of %s from which a hook has dropped records',
    async path => {
      const isKept = id => id % 10 > 0 && (id < 20 || id > 45);
      let drops = false;
      const hook = collection =>
        collection.addHook('After', 'List', context => {
          if (drops) context.records = context.records.filter(({ id }) => isKept(id));
        });
      const { download } = await serveFiles({
        engine,
        schema: `${schema}; insert into item (zone, id, flag) select 0, n + 100, n from (${numbers(3)}) t;
          create view loose as select id from item`,
        customize: agent => agent.customizeCollection('item', hook).customizeCollection('loose', hook),
      });
      spoolEverything();
      const ids = async () =>
        (await download(`${path}${path.includes('?') ? '&' : '?'}fields=id`)).split('\r\n').slice(1, -1);
      const all = await ids();
      drops = true;
      expect(await ids()).toEqual(all.filter(isKept));
    },
  );

  test.each([['id'], ['zone', 'id']])(
    'lists a custom source once, with a key that starts with %s',
    async (...key) => {
      const list = jest.fn(() => RECORDS);
      const fields = Object.fromEntries(
        ['zone', 'id', 'word', 'score', 'flag'].map(name => [
          name,
          { columnType: name === 'word' ? 'String' : 'Number', isPrimaryKey: key.includes(name) },
        ]),
      );
      const served = await serveFiles({
        engine,
        customize: agent =>
          agent
            .addDataSource(createCustomDataSource({ memo: { fields, list } } as never))
            .customizeCollection('memo', withFields),
      });
      spoolEverything();
      await expectOrderOfLists(served, 'memo', FIELDS, 30);
      for (const query of ['', 'sort=word', 'sort=loud', 'sort=word&filter=loud.neq.a!']) {
        list.mockClear();
        await served.download(`memo?${query}`);
        expect(list).toHaveBeenCalledTimes(1);
      }
    },
  );

  test('goes by pages if no temporary file can be written', async () => {
    const { download, statements } = await serveFiles({
      engine,
      schema: `create table item (id integer primary key, score integer);
        insert into item select n, 9999 - n from (${numbers(4)}) t where n < 3000`,
      options: { limits: { readSize: 8000 } },
    });
    spoolEverything();
    jest.spyOn(os, 'tmpdir').mockReturnValue(__filename);
    const ids = Array.from({ length: 3000 }, (_, n) => 2999 - n);
    expect(await download('item?fields=id&sort=score')).toBe(lines('id', ...ids));
    expect(sorts(statements)).toBeGreaterThan(1);
  });

  test('keeps to limits.emulatedRows', async () => {
    const options = { limits: { emulatedRows: 50 } };
    const { send } = await serveFiles({ engine, schema, options, customize: on('item', withFields) });
    for (const query of ['sort=loud', 'sort=score&filter=loud.neq.a!'])
      expectRefusal(await send('GET', `/item?format=csv&${query}`), 400, 'limit_exceeded', /emulatedRows/);
  });

  test('has the soft-deleted records of their segment', async () => {
    const {
      download,
      send,
      get: read,
    } = await serveFiles({
      engine,
      schema: `create table item (id integer primary key, score integer, deleted_at datetime);
        insert into item values (1, 9, null), (2, 8, null), (3, 7, null)`,
      customize: on('item', item => item.setSoftDelete('deleted_at')),
    });
    for (const id of [1, 3]) await send('DELETE', `/item/${id}`);
    expect((await read('/item?segment=Deleted')).data).toHaveLength(2);
    expect(await download('item?fields=id&sort=score&segment=Deleted')).toBe(lines('id', 3, 1));
  });
});

describeEngines('a sorted export whose client stalls', engine => {
  test('holds no connection, and drops its file when the client leaves', async () => {
    let read = 0;
    const { app, send, statements } = await serveFiles({
      engine,
      schema: `create table item (id integer primary key, score integer);
        insert into item select n, n % 7 from (${numbers(3)}) t`,
      customize: on('item', item =>
        item.addField(
          'wide',
          textField(['id'], () => (read++, 'y'.repeat(100_000))),
        ),
      ),
    });
    spoolEverything();
    const files = watchTemporaryFiles();
    const origin = await app.listen({ host: '127.0.0.1', port: 0 });
    const request = get(`${origin}/api/item?format=csv&sort=score`, { agent: false });
    await new Promise(resolve => request.on('response', resolve));
    expect((await send('PATCH', '/item/1?fields=id', { score: 3 })).status).toBe(200);
    // A statement is reported once it has ended.
    expect([sorts(statements), files.open.size]).toEqual([1, 1]);
    request.destroy();
    while (files.open.size > 0) await sleep(10);
    expect(read).toBeLessThan(1000);
  });
});
