import { describeEngines } from '@coppice/testkit';
import { blobType, clientOf, expectRefusal, on, serve } from './helpers';

const SLUGS = [
  '',
  '.',
  '..',
  '-',
  '=',
  '=..',
  'a/b',
  '50%',
  '%2F',
  'a?b#c',
  'a,"b"',
  ' é😀',
  'a;b+c',
  '__proto__',
];

describeEngines('keys in URLs', engine => {
  /** Over a socket, since a real client rewrites some paths. */
  async function start(schema) {
    const { app } = await serve({ engine, schema });
    return clientOf(await app.listen({ host: '127.0.0.1', port: 0 }));
  }

  async function expectToOpen(send, collection, record) {
    const { location } = (await send('POST', `/api/${collection}`, record)).headers;
    expect((await send('GET', location)).body).toEqual({ data: record });
    expect((await send('PATCH', location, {})).body).toEqual({ data: record });
    expect((await send('DELETE', location)).status).toBe(204);
  }

  it('opens any text key at its Location, alone or in a composite key', async () => {
    const send = await start(`create table page (slug varchar(700) primary key);
      create table pair (a varchar(700), b varchar(9), primary key (a, b))`);
    for (const slug of [...SLUGS, 'z'.repeat(700)]) {
      await expectToOpen(send, 'page', { slug });
      await expectToOpen(send, 'pair', { a: slug, b: '' });
    }
  });

  it('opens every text key that a client can send as a plain percent-encoded segment', async () => {
    const send = await start('create table page (slug varchar(99) primary key)');
    await send(
      'POST',
      '/api/page',
      SLUGS.map(slug => ({ slug })),
    );
    for (const slug of SLUGS.filter(each => !/^\.+$/.test(each))) {
      expect((await send('GET', `/api/page/${encodeURIComponent(slug)}`)).body).toEqual({ data: { slug } });
    }
  });

  it('opens binary, date, boolean and very large keys, and pages by them', async () => {
    const send =
      await start(`create table mixed (a ${blobType(engine)}, b date, c timestamp(6), d boolean, e bigint,
      primary key (a, b, c, d, e))`);
    const record = {
      a: '+/8=',
      b: '2024-02-29',
      c: '2024-03-01T09:30:00.123456Z',
      d: true,
      e: '9007199254740993',
    };
    await expectToOpen(send, 'mixed', record);
    const next = { ...record, e: '9007199254740994' };
    await send('POST', '/api/mixed', [record, next]);
    const { nextCursor } = (await send('GET', '/api/mixed?limit=1')).body.meta;
    expect((await send('GET', `/api/mixed?cursor=${nextCursor}`)).body.data).toEqual([next]);
  });

  it('answers 404 for an id that only the collection can tell is impossible', async () => {
    const { send } = await serve({
      engine,
      schema: `create table page (slug varchar(9) primary key); create table file (id ${blobType(engine)} primary key)`,
      customize: on('file', file => file.replaceFieldBinaryMode('id', 'hex')),
    });
    expect((await send('POST', '/file', { id: 'ff00' })).headers.location).toBe('/api/file/ff00');
    for (const path of ['/file/zz', '/page/a%00b', `/page/${'x'.repeat(10)}`]) {
      for (const method of ['GET', 'DELETE']) expectRefusal(await send(method, path), 404, 'not_found');
    }
  });

  it('serves collections and fields with awkward names', async () => {
    const names = ['Order Details', '-', 'a/b', 'constructor'];
    const send = await start(
      names
        .map(
          name => `create table "${name}" (id integer primary key, "constructor" varchar(9), "a, b" integer)`,
        )
        .join(';'),
    );
    const record = { id: 1, constructor: 'x', 'a, b': 2 };
    for (const name of ['Order%20Details', '%2D', '=-', 'a%2Fb', 'constructor'])
      await expectToOpen(send, name, record);
    await send('POST', '/api/%2D', record);
    const query = new URLSearchParams({ fields: '"a, b"', filter: '"a, b".eq.2', sort: '-constructor' });
    expect((await send('GET', `/api/%2D?${query}`)).body.data).toEqual([{ 'a, b': 2 }]);
  });
});
