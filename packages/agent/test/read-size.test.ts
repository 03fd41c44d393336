import { describeEngines } from '@coppice/testkit';
import { expectRefusal, on, serve, textField } from './helpers';

const limits = { readSize: 100_000 };
const NAMES_LIMIT = /more than 100000 bytes.*limits\.readSize/;

/** One owner with 40 documents of 9,000 characters each, and 40 short notes. */
async function withDocuments(engine, { options = {}, customize = undefined } = {}) {
  const rows = text => [...Array(40).keys()].map(n => `(${n + 1}, 1, '${text(n)}')`).join(', ');
  const schema = `create table owner (id integer primary key, name text);
    insert into owner values (1, 'Ann');
    ${['doc', 'note']
      .map(
        name => `create table ${name} (id integer primary key, owner_id integer, body text,
          foreign key (owner_id) references owner (id) on delete cascade);`,
      )
      .join('\n')}
    insert into doc values ${rows(n => `${n % 10}`.repeat(9000))};
    insert into note values ${rows(() => 'x'.repeat(100))}`;
  return serve({ engine, schema, customize, options: { limits, ...options } });
}

const addInitial = on('doc', doc =>
  doc
    .addField(
      'initial',
      textField(['body'], record => record.body[0]),
    )
    .emulateFieldFiltering('initial'),
);

describeEngines('limits.readSize', engine => {
  it('refuses a page that fetches too much, and serves a smaller one afterwards', async () => {
    const { send, ids, collection } = await withDocuments(engine);
    for (let round = 0; round < 12; round++)
      expectRefusal(await send('GET', '/doc?limit=25'), 400, 'limit_exceeded', NAMES_LIMIT);
    expect(await ids('/doc?limit=3')).toEqual([1, 2, 3]);
    expect(await ids('/doc?limit=40&fields=id')).toHaveLength(40);
    expect(await collection('doc').list({}, ['body'])).toHaveLength(40);
  });

  it('serves a page that ends just before a record that is too large', async () => {
    const { get, send, db, collection, agent } = await withDocuments(engine, {
      options: { limits: { readSize: 5000 } },
    });
    await collection('note').update(
      { conditionTree: { field: 'id', operator: 'Equal', value: 5 } },
      { body: 'y'.repeat(9000) },
    );
    const first = await get('/note?limit=2');
    const second = await get(`/note?limit=2&cursor=${first.meta.nextCursor}`);
    expect(second.data.map(({ id }) => id)).toEqual([3, 4]);
    expectRefusal(
      await send('GET', `/note?limit=2&cursor=${second.meta.nextCursor}`),
      400,
      'limit_exceeded',
      /readSize/,
    );

    await db.script('create view keyless as select id as n, body from note');
    await agent.reload();
    expect(await get('/keyless?sort=n&offset=3&limit=1')).toMatchObject({
      data: [{ n: 4 }],
      meta: { nextCursor: expect.any(String) },
    });
  });

  it('refuses a reply that relations or computed fields multiply', async () => {
    const customize = on('note', note =>
      note.addField(
        'long',
        textField(['body'], record => record.body.repeat(100)),
      ),
    );
    const { send, get } = await withDocuments(engine, { customize });
    for (const path of ['/owner/1?fields=notes:owner:notes:body', '/note?fields=long'])
      expectRefusal(await send('GET', path), 400, 'limit_exceeded', NAMES_LIMIT);
    expect((await get('/owner/1?fields=notes:body')).data.notes).toHaveLength(40);
  });

  it('does not bound an export or an emulated filter, which read in smaller batches', async () => {
    const { send, ids } = await withDocuments(engine, { customize: addInitial });
    for (const query of ['', '&sort=-owner_id']) {
      const { status, text } = await send('GET', `/doc?format=csv&fields=id,body${query}`);
      expect(status).toBe(200);
      expect(text.trim().split('\r\n').slice(1).sort()).toEqual(
        [...Array(40).keys()].map(n => `${n + 1},${`${n % 10}`.repeat(9000)}`).sort(),
      );
    }
    expect(await ids('/doc?fields=id&filter=initial.eq.3')).toEqual([4, 14, 24, 34]);
  });

  it('exports a soft-deleted record that is too large to read whole', async () => {
    const { send } = await serve({
      engine,
      schema: `create table doc (id integer primary key, body text, is_deleted boolean);
        insert into doc values (1, '${'x'.repeat(9000)}', true)`,
      customize: on('doc', doc => doc.setSoftDelete('is_deleted')),
      options: { limits: { readSize: 5000 } },
    });
    const { text } = await send('GET', '/doc?format=csv&fields=id,body&segment=Deleted');
    expect(text).toContain(`1,"${'x'.repeat(9000)}"\r\n`);
  });

  it('stores nothing of a write whose history would hold too much', async () => {
    const { send, db } = await withDocuments(engine, { options: { audit: true } });
    expectRefusal(await send('DELETE', '/doc?filter=id.gt.0'), 400, 'limit_exceeded', NAMES_LIMIT);
    expect(await db.count('doc')).toBe(40);
  });

  it('counts a cascade that is too large to record, and refuses its revert', async () => {
    const { send, db } = await withDocuments(engine, { options: { audit: true } });
    const { meta } = (await send('DELETE', '/owner/1?changes=true')).body;
    expect(meta.unlisted).toContainEqual(expect.objectContaining({ collection: 'doc', count: 40 }));
    expect(await db.count('doc')).toBe(0);
    expectRefusal(await send('POST', `/-/history/revert/${meta.changeId}`), 409, 'cannot_revert', /readSize/);
  });

  it('bounds the requests under way together, but never refuses a small one', async () => {
    let release;
    const released = new Promise(resolve => (release = resolve));
    const arrivals = [];
    const customize = on('doc', doc =>
      doc.addField('slow', {
        columnType: 'String',
        dependencies: ['body'],
        getValues: records => (arrivals.shift()(), released.then(() => records.map(() => 'done'))),
      }),
    );
    const { send, ids } = await withDocuments(engine, {
      customize,
      options: { limits: { readSize: 400_000 } },
    });
    const held = [];
    for (let count = 0; count < 2; count++)
      await new Promise(
        resolve => (arrivals.push(resolve), held.push(send('GET', '/doc?limit=40&fields=slow'))),
      );

    const refused = await send('GET', '/doc?limit=40&fields=id,body');
    expectRefusal(refused, 429, 'too_many_reads', /limits\.readSize/);
    expect(refused.headers['retry-after']).toBe('1');
    expect(await ids('/doc?limit=2&fields=id,body')).toEqual([1, 2]);
    release();
    expect((await Promise.all(held)).map(({ status }) => status)).toEqual([200, 200]);
    expect(await ids('/doc?limit=40&fields=id,body')).toHaveLength(40);
  });
});

describeEngines('maxLength', engine => {
  it('fetches and gives only the beginning of long text, whatever it is called', async () => {
    const customize = on('doc', doc => doc.renameField('body', 'text'));
    const { get } = await withDocuments(engine, { customize });
    const { data } = await get('/doc?limit=40&maxLength=60');
    expect([data.length, data[3]]).toEqual([40, { id: 4, owner_id: 1, text: `${'3'.repeat(60)}…` }]);
    expect((await get('/owner/1/notes?limit=1&maxLength=100')).data[0].body).toBe('x'.repeat(100));
  });

  it('leaves whole what a handler or a cursor needs', async () => {
    const customize = on('note', note =>
      note.addField(
        'size',
        textField(['body'], ({ body }) => `${body.length}`.repeat(20)),
      ),
    );
    const { get, ids } = await withDocuments(engine, { customize });
    expect((await get('/note?limit=1&maxLength=50&fields=body,size')).data).toEqual([
      { body: `${'x'.repeat(50)}…`, size: `${'100'.repeat(20).slice(0, 50)}…` },
    ]);
    const page = '/note?limit=2&maxLength=50&fields=id,body&sort=body';
    expect(await ids(`${page}&cursor=${(await get(page)).meta.nextCursor}`)).toEqual([3, 4]);
  });

  it('gives an After hook whole values', async () => {
    const seen = [];
    const customize = on('note', note =>
      note.addHook('After', 'List', ({ records }) => void seen.push(records[0].body)),
    );
    const { get } = await withDocuments(engine, { customize });
    expect((await get('/note?limit=1&maxLength=50')).data[0].body).toHaveLength(51);
    expect(seen).toEqual(['x'.repeat(100)]);
  });

  it('gives a long document as text, and keeps a short one, a null and each character whole', async () => {
    const long = JSON.stringify(['y'.repeat(200_000)]);
    const schema = `create table item (id integer primary key, data json, name text);
      insert into item values (1, '${long}', 'a${'😀'.repeat(60)}'), (2, '{"a":1}', 'short'), (3, null, null)`;
    const { get, send } = await serve({ engine, schema, options: { limits } });
    expect((await get('/item?maxLength=50')).data).toEqual([
      { id: 1, data: `${long.slice(0, 50)}…`, name: `a${'😀'.repeat(24)}…` },
      { id: 2, data: { a: 1 }, name: 'short' },
      { id: 3, data: null, name: null },
    ]);
    expectRefusal(await send('GET', '/item?maxLength=3'), 400, 'invalid_parameter', /from 50 to/);
    expectRefusal(await send('GET', '/item?maxLength=50&format=csv'), 400, 'invalid_parameter', /format=csv/);
  });
});

describe('a body', () => {
  it('is refused before it is parsed if it has too many objects', async () => {
    const { send } = await withDocuments('sqlite');
    const body = `[${'{},'.repeat(2000)}{}]`;
    expectRefusal(await send('POST', '/note', body), 400, 'limit_exceeded', /objects and lists.*readSize/);
    expect((await send('POST', '/note', { body: `\\"${body}` })).status).toBe(201);
  });
});

it('keeps the text after a NUL in a list with maxLength, on SQLite', async () => {
  const { get } = await serve({
    engine: 'sqlite',
    schema: `create table note (id integer primary key, body text);
      insert into note values (1, 'a' || char(0) || 'é'), (2, char(0) || '${'é'.repeat(500)}'), (3, '')`,
  });
  const { data } = await get('/note?maxLength=50');
  expect(data.map(({ body }) => body)).toEqual(['a\0é', `\0${'é'.repeat(49)}…`, '']);
});
