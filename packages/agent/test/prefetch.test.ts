import { describeEngines } from '@coppice/testkit';
import fc from 'fast-check';
import { expectRefusal, serve } from './helpers';

const LABELS = ['NULL', '', ' a ', '{1,2}', 'say "hi"', 'back\\slash', 'é😀', 'two\nlines'];

/** Shelf 1 has too many books to be read with it, and shelf 5 has none. */
const SCHEMA = `
  create type mood as enum ('ok', 'a, "b"');
  create table shelf (id integer primary key, parent_id integer references shelf, name varchar(9));
  create table book (id integer primary key, shelf_id bigint references shelf, label varchar(20) collate "C",
    code char(4) collate "POSIX", price numeric(30, 2), weight real, sold boolean, day date, at timestamptz,
    ref uuid, mood mood, body text, deleted_at timestamp);
  create table note (id integer primary key, owner_type varchar(9), owner_id integer);
  create index on shelf (parent_id); create index on book (shelf_id); create index on note (owner_id);
  insert into shelf select n, nullif(n / 3, 0), 'S' || n from generate_series(1, 9) n;
  insert into book select 200 - n, case when n <= 130 then 1 else nullif(2 + n % 8, 5) end,
    (array[${LABELS.map(label => `'${label}'`)}])[n % 9], 'c' || n % 7, nullif(n % 5, 0) * 1000000000000000000.25, n / 7.0,
    n % 3 = 0, date '2024-01-01' + n, timestamptz '2024-01-01 00:00:00.000123+02' + n * interval '1 hour',
    md5(n::text)::uuid, (enum_range(null::mood))[n % 3], 'text', case when n % 11 = 0 then now() end
    from generate_series(1, 190) n;
  insert into note select n, case when n % 2 = 0 then 'Shelf' else 'Book' end, 1 + n % 9 from generate_series(1, 30) n`;

const BOOK = [
  'id',
  'shelf_id',
  'label',
  'code',
  'price',
  'weight',
  'sold',
  'day',
  'at',
  'ref',
  'mood',
  'body',
  'shelf:name',
];
const PATHS = [
  'name',
  'parent:name',
  'shelves:id',
  'shelves:shelves:id',
  'notes:id',
  'count',
  ...BOOK.map(name => `books:${name}`),
];

const customize = agent =>
  agent
    .customizeCollection('book', book => book.setSoftDelete('deleted_at'))
    .customizeCollection('note', note =>
      note.addPolymorphicRelation('owner', {
        typeField: 'owner_type',
        foreignKey: 'owner_id',
        targets: { shelf: 'Shelf' },
        inverse: 'notes',
      }),
    )
    .customizeCollection('shelf', shelf =>
      shelf.addField('count', {
        columnType: 'Number',
        dependencies: ['books:id'],
        getValues: records => records.map(({ books }) => books.length),
      }),
    );

describeEngines(
  'a page with a one-to-many',
  engine => {
    it('is one statement, unless a record has many children, or they may be long', async () => {
      const { get, statements } = await serve({ engine, schema: SCHEMA, customize });
      async function count(query) {
        statements.length = 0;
        await get(`/shelf?${query}`);
        return statements.length;
      }
      expect(await count('fields=id,books:price,notes:id&filter=id.gt.1')).toBe(1);
      expect(await count('fields=id,books:price')).toBe(2);
      expect(await count('fields=id,books:body&filter=id.gt.1')).toBe(2);
    });

    it('is the same as with a statement for each relation', async () => {
      const { get } = await serve({
        engine,
        schema: SCHEMA,
        customize,
      });
      const queries = fc.record({
        fields: fc.uniqueArray(fc.constantFrom(...PATHS), { minLength: 1, maxLength: 5 }).map(String),
        sort: fc.constantFrom('id', '-id', '-name', 'parent:name'),
        filter: fc.constantFrom('id.gt.0', 'id.gt.1', 'id.eq.5', 'id.gt.99', 'books.some(sold.eq.true)'),
        limit: fc.constantFrom('1', '4', '25'),
        offset: fc.constantFrom('0', '2'),
      });
      await fc.assert(
        fc.asyncProperty(queries, async query => {
          const path = `/shelf?${new URLSearchParams(query)}`;
          // A plan shows each relation's own statement.
          expect((await get(path)).data).toEqual((await get(`${path}&explain=true`)).data);
        }),
        { seed: 17, numRuns: 150 },
      );
    });

    it('holds to limits.relatedRows', async () => {
      const { send } = await serve({ engine, schema: SCHEMA, options: { limits: { relatedRows: 20 } } });
      expectRefusal(
        await send('GET', '/shelf?fields=books:id&filter=id.gt.1'),
        400,
        'limit_exceeded',
        /more than 20 records/,
      );
    });
  },
  ['postgres'],
);
