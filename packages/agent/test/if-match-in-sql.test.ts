import { describeEngines } from '@coppice/testkit';
import fc from 'fast-check';
import { serve } from './helpers';

/** By type: values whose ETag the database can compute, and then values near those for which it may not. */
const VALUES = {
  text: [['', 'null', 'a","b', 'é😀\\/\u2028\u007f', '\n\t\b\f\r\u0001\u001f'], []],
  'char(3)': [['a', 'a b'], []],
  'varchar(9) collate "C"': [['a', 'A', 'a '], []],
  smallint: [['0', '-7'], []],
  bigint: [['9007199254740991'], ['9007199254740992', '9007199254740993']],
  numeric: [
    ['0', '1.50', '-0.25', '100'],
    ['0.00000001', '0.1000000000000000001', '0.1', 'NaN'],
  ],
  money: [['12.50', '-3'], []],
  boolean: [['true', 'false'], []],
  uuid: [['00000000-0000-0000-0000-00000000000A'], []],
  mood: [['calm', 'a "b"'], []],
  pair: [['(1,2)', '(,)'], []],
  inet: [['10.0.0.1', '10.0.0.1/8'], []],
  time: [['09:30', '09:30:00.5'], []],
  date: [
    ['2020-01-02', 'infinity'],
    ['2020-01-02 BC', '12020-01-02'],
  ],
  timestamp: [
    ['2020-01-02 03:04:05', '2020-01-02 03:04:05.12', '2020-01-02 03:04:05.120001', '0001-01-01'],
    ['2020-01-02 03:04:05 BC', 'infinity', '-infinity'],
  ],
  timestamptz: [['2020-06-02 03:04:05+02', '2020-06-02 03:04:05.000001+02'], ['infinity']],
  bytea: [['', 'a', `\\x${'fb'.repeat(100)}`], []],
  float8: [[], ['0.1', '0.10000000000000002']],
  jsonb: [[], ['{"a":1}', '"null"']],
  'text[]': [[], ['{a}', '{}']],
};

const literal = value => (value === null ? 'null' : `$v$${value}$v$`);

async function start(types) {
  const served = await serve({
    engine: 'postgres',
    schema: `create type mood as enum ('calm', 'a "b"'); create type pair as (a integer, b integer);
      create table item (id integer primary key, n integer, ${types.map((type, index) => `c${index} ${type}`)});
      insert into item values (1, 0)`,
  });
  const { db, send, statements } = served;
  return {
    ...served,
    /** Resolves to the record's ETag. */
    async store(values) {
      await db.script(`update item set ${values.map((value, index) => `c${index} = ${literal(value)}`)}`);
      return (await send('GET', '/item/1')).headers.etag;
    },
    async write(method, tag) {
      statements.length = 0;
      const body = method === 'PATCH' ? { n: 0 } : undefined;
      const { status } = await send(method, '/item/1', body, { 'if-match': tag });
      return { status, statements: statements.length };
    },
  };
}

describeEngines(
  'If-Match in a single statement',
  () => {
    it.each(Object.entries(VALUES))('tells every two values of %s apart', async (type, [usual, unusual]) => {
      const { store, write } = await start([type]);
      const values = [null, ...usual, ...unusual];
      const tags = [];
      for (const value of values) tags.push(await store([value]));
      expect(new Set(tags).size).toBe(values.length);

      for (const [index, value] of values.entries()) {
        await store([value]);
        for (const tag of tags) {
          const { status, statements } = await write('PATCH', tag);
          expect([value, status]).toEqual([value, tag === tags[index] ? 200 : 412]);
          if (status === 200 && usual.includes(value)) expect([value, statements]).toEqual([value, 1]);
        }
      }
    });

    it('agrees with the ETag of any usual record, for an update and for a delete', async () => {
      const columns = Object.entries(VALUES).filter(([, [usual]]) => usual.length > 0);
      const { store, write } = await start(columns.map(([type]) => type));
      const text = fc.string({ unit: 'binary' }).filter(value => !/[\0$]/.test(value));
      const records = fc.tuple(
        ...columns.map(([type, [usual]]) => (type === 'text' ? text : fc.constantFrom(null, ...usual))),
      );

      let tag;
      for (const values of fc.sample(records, { seed: 17, numRuns: 40 })) {
        const stale = tag;
        tag = await store(values);
        if (stale) expect((await write('DELETE', stale)).status).toBe(412);
        expect({ values, ...(await write('PATCH', tag)) }).toEqual({ values, status: 200, statements: 1 });
      }
      expect(await write('DELETE', tag)).toEqual({ status: 204, statements: 1 });
    });
  },
  ['postgres'],
);
