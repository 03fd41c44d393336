import { describeEngines } from '@coppice/testkit';
import { createCustomDataSource } from 'coppice';
import fc from 'fast-check';
import { expectRefusal, on, serve, textField } from './helpers';

/** Too long for a cursor, which must then fall back on a position. */
const LONG = 'z'.repeat(1600);

const ROWS = fc
  .sample(
    fc.record({
      grade: fc.option(fc.nat(2), { freq: 3 }),
      word: fc.option(fc.constantFrom('a', 'A', 'b', 'é', LONG), { freq: 4 }),
      shelf_id: fc.option(fc.integer({ min: 1, max: 3 }), { freq: 4 }),
    }),
    { seed: 7, numRuns: 13 },
  )
  .map((row, index) => ({ id: index + 1, ...row }));

const literal = value => (typeof value === 'string' ? `'${value}'` : String(value));
const COLUMNS = 'grade integer, word varchar(1700), shelf_id integer';
const SCHEMA = `create table shelf (id integer primary key, floor integer);
  insert into shelf values (1, 2), (2, null), (3, 1);
  create table book (id integer primary key, ${COLUMNS}, foreign key (shelf_id) references shelf (id));
  create index book_grade on book (grade);
  insert into book values ${ROWS.map(row => `(${Object.values(row).map(literal)})`)};
  create table pair (id integer not null, ${COLUMNS}, part integer not null, primary key (part, id));
  insert into pair select id, grade, word, shelf_id, id % 3 from book;
  create table heap (id integer, ${COLUMNS});
  create table resorted (id integer primary key, ${COLUMNS});
  create table masked (id integer primary key, ${COLUMNS});
  ${['heap', 'resorted', 'masked'].map(name => `insert into ${name} select * from book`).join(';')}`;

const memo = {
  fields: {
    id: { columnType: 'Number', isPrimaryKey: true },
    grade: { columnType: 'Number' },
    word: { columnType: 'String' },
  },
  list: () => ROWS.map(({ id, grade, word }) => ({ id, grade, word })),
};

const customize = agent =>
  agent
    .addDataSource(createCustomDataSource({ memo }))
    .customizeCollection('book', book =>
      book
        .addField(
          'emulated',
          textField(['grade'], ({ grade }) => (grade ? `g${grade}` : null)),
        )
        .emulateFieldSorting('emulated')
        .addField(
          'replaced',
          textField(['grade'], ({ grade }) => String(grade)),
        )
        .replaceFieldSorting('replaced', [{ field: 'grade', ascending: false }]),
    )
    .customizeCollection('resorted', resorted =>
      resorted.addHook('Before', 'List', ({ filter }) => {
        if (!filter.sort?.length) filter.sort = [{ field: 'grade', ascending: false }];
      }),
    )
    .customizeCollection('masked', masked =>
      masked.addHook('After', 'List', ({ records }) => records.forEach(record => (record.word = 'hidden'))),
    );

const options = {
  auth: { authenticate: request => ({ id: 1, role: request.headers.role ?? 'all' }) },
  roles: {
    all: { '*': { allow: ['read'] } },
    scoped: {
      '*': { allow: ['read'] },
      shelf: { allow: ['read'], scope: () => ({ field: 'id', operator: 'NotEqual', value: 3 }) },
      book: { allow: ['read'], scope: () => ({ field: 'id', operator: 'NotEqual', value: 5 }) },
    },
  },
};

const OWN = ['id', 'grade', 'word'];

describeEngines('paging by cursor', engine => {
  let api;
  beforeAll(async () => {
    api = await serve({ engine, schema: SCHEMA, customize, options });
  });

  it.each([
    ['book', [...OWN, 'shelf:floor', 'emulated', 'replaced'], 25],
    ['shelf/1/books', OWN, 4],
    ['pair', OWN, 6],
    ['heap', OWN, 4],
    ['memo', OWN, 4],
    ['resorted', [], 3],
    ['masked', ['word'], 4],
  ])('gives the records of %s that offsets do, in both directions', async (path, fields, numRuns) => {
    const sorts = fc
      .shuffledSubarray(fields, { maxLength: Math.min(3, fields.length) })
      .chain(names => fc.tuple(...names.map(name => fc.constantFrom(name, `-${name}`))));
    const turns = fc.array(fc.constantFrom('next', 'previous', 'last'), { minLength: 3, maxLength: 6 });
    const list = fc.record({
      sort: sorts,
      limit: fc.integer({ min: 2, max: 6 }),
      skip: fc.nat(2),
      role: fc.constantFrom('all', 'scoped'),
      filter: fc.constantFrom('', 'id.neq.2'),
    });

    await fc.assert(
      fc.asyncProperty(list, turns, async ({ sort, limit, skip, role, filter }, wander) => {
        const get = async more =>
          (
            await api.send('GET', `/${path}?fields=id&sort=${sort}&filter=${filter}&${more}`, undefined, {
              role,
            })
          ).body;
        const all = (await get('limit=99')).data;
        const offset = skip % all.length;
        let [from, to] = [offset, Math.min(all.length, offset + limit)];
        let page = await get(`limit=${limit}&pageInfo=true&offset=${offset}`);

        async function turn(way) {
          const cursor = page.meta[`${way}Cursor`];
          expect(cursor !== undefined).toBe(way === 'previous' ? from > 0 : to < all.length);
          if (!cursor) return false;
          if (way === 'next') [from, to] = [to, Math.min(all.length, to + limit)];
          else {
            to = way === 'last' ? all.length : from;
            from = Math.max(0, to - limit);
          }
          page = await get(`limit=${limit}&pageInfo=true&cursor=${cursor}`);
          expect(page.data).toEqual(all.slice(from, to));
          if ('offset' in page.meta) expect(page.meta.offset).toBe(from);
          else expect(page.meta.offsetFromEnd).toBe(all.length - to);
          return true;
        }

        for (const way of [...wander, 'last']) await turn(way);
        while (await turn('previous'));
        while (await turn('next'));
      }),
      { seed: 11, numRuns },
    );
  });

  it('reaches the last page and the one before with one statement each, and no offset', async () => {
    const { meta } = await api.get('/book?limit=3&pageInfo=true');
    api.statements.length = 0;
    const last = await api.get(`/book?limit=3&pageInfo=true&cursor=${meta.lastCursor}`);
    expect(await api.ids(`/book?limit=3&cursor=${last.meta.previousCursor}`)).toEqual([8, 9, 10]);
    expect(api.statements).toEqual(Array(2).fill(expect.not.stringMatching(/offset|count/i)));
  });

  it('adds nothing to meta unless asked', async () => {
    const { meta } = await api.get('/book?limit=3&offset=3&count=true');
    expect(meta).toEqual({ total: 13, nextCursor: Buffer.from('["book,id",6,[6]]').toString('base64url') });
  });

  it('neither skips nor repeats a record on the way back when others are written', async () => {
    const { get, db } = await serve({ engine, schema: SCHEMA });
    const at = cursor => get(`/book?fields=id&limit=4&pageInfo=true&cursor=${cursor}`);
    const { meta } = await get('/book?limit=4&offset=4&pageInfo=true');
    await db.script('insert into book (id) values (-1), (0); delete from book where id = 5');
    const before = await at(meta.previousCursor);
    expect(before.data.map(({ id }) => id)).toEqual([1, 2, 3, 4]);
    expect(await at(before.meta.previousCursor)).toMatchObject({
      data: [{ id: -1 }, { id: 0 }],
      meta: { offset: 0 },
    });
  });

  it('does not count for the last page of a collection that may not be counted', async () => {
    const uncounted = await serve({
      engine,
      schema: SCHEMA,
      customize: on('heap', heap => heap.disableCount()),
    });
    const path = '/heap?limit=3&pageInfo=true';
    expect((await uncounted.get(path)).meta).toEqual({ offset: 0, nextCursor: expect.any(String) });
    const { lastCursor } = (await api.get(path)).meta;
    expectRefusal(
      await uncounted.send('GET', `${path}&cursor=${lastCursor}`),
      400,
      'invalid_parameter',
      /cursor/,
    );
  });

  it.each([8, -1, 1.5, '1', 2])('refuses a cursor whose direction was altered to %j', async bits => {
    const cursor = Buffer.from(JSON.stringify(['heap', 0, null, bits])).toString('base64url');
    expectRefusal(
      await api.send('GET', `/heap?cursor=${cursor}`),
      400,
      'invalid_parameter',
      /not one that a list/,
    );
  });
});
