import { randomBytes } from 'node:crypto';
import { describeEngines, onCleanup, openDatabase, SHOP } from '@coppice/testkit';
import { inTransaction } from '@coppice/core';
import { knex } from 'knex';
import { by, call, connect, id, openSource, where } from './open-source';

describeEngines(
  'PostgreSQL',
  engine => {
    it('joins by a foreign key between two collations', async () => {
      const { pluck } = await openSource(
        engine,
        `create table land (code text collate "C" primary key, name text);
         create table town (id integer primary key, land_id text collate "POSIX" references land);
         insert into land values ('no', 'Norway'); insert into town values (1, 'no'), (2, null)`,
      );
      expect(await pluck('town', 'id', where('land:name', 'Equal', 'Norway'))).toEqual([1]);
    });

    it('reads the search path, or the schemas that are asked for, with the keys between them', async () => {
      const { db, catalog } = await openSource(
        engine,
        `create schema old; create table shop (id integer primary key); create table old.shop (id integer primary key);
         create table old.sale (id integer primary key, shop_id integer references public.shop);
         insert into shop values (1); insert into old.sale values (5, 1)`,
      );
      expect([...catalog.keys()]).toEqual(['shop']);
      const both = await connect(db.url, { schemas: ['public', 'old'] });
      expect([...both.catalog.keys()]).toEqual(['shop', 'sale', 'old.shop']);
      expect(await both.pluck('sale', 'id', where('shop:id', 'Equal', 1))).toEqual([5]);
      await expect(connect(db.url, { schemas: ['olde'] })).rejects.toThrow('Did you mean "old"?');
    });

    it('shows a partitioned table as one collection, and names its fields in errors', async () => {
      const { catalog, get } = await openSource(
        engine,
        `create table log (id integer primary key, n integer check (n > 0)) partition by range (id);
         create table log_low partition of log for values from (0) to (10);
         create materialized view later as select 1 as one with no data`,
      );
      expect([...catalog.keys()]).toEqual(['later', 'log']);
      await get('log').create(call, [{ id: 1 }]);
      await expect(get('log').create(call, [{ id: 1 }])).rejects.toMatchObject({
        collection: 'log',
        errors: { id: 'is already taken' },
      });
      await expect(get('log').create(call, [{ id: 2, n: 0 }])).rejects.toMatchObject({
        errors: { n: expect.any(String) },
      });
    });

    it('creates records in a table whose rule sends them to a child', async () => {
      const { get, db } = await openSource(
        engine,
        `create table pay (id serial primary key, amount integer); create table pay_big () inherits (pay);
         create rule big as on insert to pay where new.amount > 9 do instead insert into pay_big values (new.*)`,
      );
      expect(await get('pay').create(call, [{ amount: 50 }, { amount: 1 }])).toEqual([
        { id: 1, amount: 50 },
        { id: 2, amount: 1 },
      ]);
      expect(await db.count('pay_big')).toBe(1);
    });

    it('shows a type that it does not know as text', async () => {
      const { get, pluck } = await openSource(
        engine,
        `create type pair as (a integer, b text);
         create table odd (id integer generated always as identity primary key, pair pair, words tsvector, shape box[]);
         insert into odd (pair, words) values ((1, 'x'), 'cat')`,
      );
      expect(Object.values(get('odd').schema.fields)).toMatchObject([
        { isReadOnly: true },
        ...Array(3).fill({ columnType: 'String', isReadOnly: false }),
      ]);
      expect(await pluck('odd', 'pair', { ...where('words', 'Contains', 'cat'), ...by('shape') })).toEqual([
        '(1,x)',
      ]);
    });

    it('takes a given key for a column that is always generated', async () => {
      const { get } = await openSource(
        engine,
        'create table t (id integer generated always as identity primary key)',
      );
      expect(await get('t').create(call, [{ id: 7 }, {}])).toEqual([{ id: 7 }, { id: 1 }]);
      expect(await get('t').create(call, [{ id: 8 }, { id: 9 }])).toEqual([{ id: 8 }, { id: 9 }]);
    });

    it('filters arrays by their items, and sorts enums in their own order', async () => {
      const { pluck } = await openSource(
        engine,
        `create type stage as enum ('new', 'done'); create table job (id integer primary key, stage stage, tags varchar(9)[]);
         insert into job values (1, 'done', '{a,b}'), (2, 'new', '{b,NULL}'), (3, null, null)`,
      );
      expect(await pluck('job', 'id', where('tags', 'IncludesAll', ['b', 'a']))).toEqual([1]);
      expect(await pluck('job', 'id', where('tags', 'IncludesAll', [null]))).toEqual([2]);
      expect(await pluck('job', 'id', where('tags', 'IncludesNone', ['a']))).toEqual([2, 3]);
      expect(await pluck('job', 'id', { ...by('stage'), after: ['new', 2] })).toEqual([1, 3]);
    });

    it('keeps the digits of a number inside JSON', async () => {
      const { pluck } = await openSource(
        engine,
        `create table doc (v jsonb); insert into doc values ('[9007199254740993, 0.5, "1234567890123456789"]')`,
      );
      expect(await pluck('doc', 'v')).toEqual([['9007199254740993', 0.5, '1234567890123456789']]);
    });

    it('works for a role that may only select, and only some columns', async () => {
      const role = `coppice_${randomBytes(6).toString('hex')}`;
      const db = await openDatabase(
        engine,
        `${SHOP} create role ${role}; grant usage on schema public to ${role};
        grant select on address to ${role}; grant select (id, address_id) on customer to ${role}`,
      );
      onCleanup(() => db.script(`drop owned by ${role}; drop role ${role}`));
      const { catalog, get } = await connect(`${db.url}?options=-c%20role%3D${role}`);
      expect([...catalog.keys()]).toEqual(['address', 'customer']);
      expect(Object.keys(get('customer').schema.fields)).toEqual(['id', 'address_id', 'address']);
      expect(await get('customer').list(call, { ...id(1), lock: true }, ['address:city'])).toEqual([
        { address: { city: 'Oslo' } },
      ]);
      await expect(get('address').delete(call, id(3))).rejects.toMatchObject({ code: 'read_only' });
    });

    it("takes the application's own SQL even if it is empty", async () => {
      const { get } = await openSource(engine);
      expect(await get('tag').nativeDriver(call).rawQuery('')).toEqual([]);
    });

    it('refuses a regular expression whose meaning it cannot keep', async () => {
      const { pluck } = await openSource(engine);
      await expect(pluck('tag', 'id', where('name', 'Match', /(a)\1/))).rejects.toThrow('a backreference');
    });

    it('keeps a bounded number of statements prepared, and copes when they vanish', async () => {
      const db = await openDatabase(engine, SHOP);
      const instance = knex({ client: 'pg', connection: db.url, pool: { min: 1, max: 1 } });
      onCleanup(() => instance.destroy());
      const kept = async () => (await instance.raw('select from pg_prepared_statements')).rowCount;

      await (await connect(instance)).pluck('tag', 'id');
      expect(await kept()).toBe(0);
      const { pluck, get } = await connect(instance, { preparedStatements: true });
      for (let limit = 1; limit < 230; limit++) await pluck('tag', 'id', { page: { limit } });
      expect(await kept()).toBe(200);

      await get('tag').update(call, id(1), { name: 'a' });
      await instance.raw('deallocate all');
      await inTransaction(call, inner => get('tag').update(inner, id(1), { name: 'b' }));
      expect(await pluck('tag', 'name', { page: { limit: 229 } })).toEqual(['b', 'trade', 'unused']);
    });

    it('never takes a commit that became a rollback for a success', async () => {
      const { get, db } = await openSource(engine);
      const write = inTransaction(call, async inner => {
        await get('tag').create(inner, [{ name: 'new' }]);
        await get('tag')
          .create(inner, [{ name: 'vip' }])
          .catch(() => {});
      });
      await expect(write).rejects.toMatchObject({ code: 'transaction_ended' });
      expect(await db.count('tag')).toBe(3);
    });
  },
  ['postgres'],
);
