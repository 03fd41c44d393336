import { describeEngines, onCleanup, openDatabase } from '@coppice/testkit';
import { knex } from 'knex';
import { by, call, connect, id, openSource, where } from './open-source';

describeEngines(
  'MySQL',
  engine => {
    it('takes a zero date for null everywhere, with or without an index', async () => {
      const { pluck } = await openSource(
        engine,
        `set sql_mode = ''; create table old (id integer primary key, seen datetime, born date, key (seen));
         insert into old values (1, 0, '2020-00-00'), (2, null, null), (3, '2020-01-01', '2020-01-01'), (4, 0, 0)`,
      );
      for (const field of ['seen', 'born']) {
        expect(await pluck('old', field, where(field, 'Missing'))).toEqual([null, null, null]);
        expect(await pluck('old', 'id', { ...by(field), after: [null, 1] })).toEqual([2, 4, 3]);
      }
    });

    it('filters sets, sorts enums in their own order, and takes text that a column could not hold', async () => {
      const { pluck } = await openSource(
        engine,
        `create table job (id integer primary key, stage enum('new', 'done'), tags set('a', 'b'), code char(3) charset latin1);
         insert into job values (1, 'done', 'a,b', '€'), (2, 'new', 'b', '?'), (3, null, null, null)`,
      );
      expect(await pluck('job', 'id', where('tags', 'IncludesAll', ['a', 'b']))).toEqual([1]);
      expect(await pluck('job', 'id', where('tags', 'IncludesNone', ['a']))).toEqual([2, 3]);
      expect(await pluck('job', 'id', { ...by('stage'), after: ['new', 2] })).toEqual([1]);
      expect(await pluck('job', 'id', where('code', 'In', ['😀', '€']))).toEqual([1]);
    });

    it('stores an id of 0 as given, and creates through a view without RETURNING', async () => {
      const { get } = await openSource(
        engine,
        'create table t (id AUTO_ID, n integer default 4); create view v as select * from t',
        {
          primaryKeys: { v: ['id'] },
        },
      );
      expect(await get('t').create(call, [{ id: 0 }])).toEqual([{ id: 0, n: 4 }]);
      expect(await get('v').create(call, [{ id: 7 }, { id: 5, n: 1 }])).toEqual([
        { id: 7, n: 4 },
        { id: 5, n: 1 },
      ]);
    });

    it("reads a TIMESTAMP in UTC on the application's connection, and leaves that as it was", async () => {
      const db = await openDatabase(
        engine,
        "create table t (id integer primary key, at timestamp null); insert into t values (1, '2024-01-01')",
      );
      const instance = knex({
        client: 'mysql2',
        connection: {
          uri: db.url,
          decimalNumbers: true,
          typeCast: (field, next) => (field.type === 'LONG' ? `#${field.string()}` : next()),
        },
        pool: {
          min: 1,
          max: 1,
          afterCreate: (client, done) => client.query("set time_zone = '+09:00', sql_mode = ''", done),
        },
      });
      onCleanup(() => instance.destroy());
      const { get } = await connect(instance);
      expect(await get('t').list(call, id(1), ['id', 'at'])).toEqual([
        { id: 1, at: '2024-01-01T00:00:00.000Z' },
      ]);
      await get('t').update(call, id(1), { at: '2024-06-01T10:00:00.000Z' });
      expect(await db.column('select at from t')).toEqual(['2024-06-01 10:00:00']);
      expect((await instance.raw('select @@time_zone as zone, @@sql_mode as modes'))[0]).toEqual([
        { zone: '+09:00', modes: '' },
      ]);
    });

    it('keeps the key of a table with hidden columns in its indexes', async () => {
      const { get } = await openSource(
        engine,
        'create table t (id AUTO_ID, code text unique) with system versioning',
      );
      expect(await get('t').create(call, [{ code: 'a' }])).toEqual([{ id: 1, code: 'a' }]);
      await expect(get('t').create(call, [{ code: 'a' }])).rejects.toMatchObject({
        errors: { code: 'is already taken' },
      });
    });

    it('warns of a table that cannot undo a write, and of a broken view', async () => {
      const { warnings } = await openSource(
        engine,
        'create table t (id integer) engine MyISAM; create table gone (id integer); create view v as select * from gone; drop table gone',
      );
      expect(warnings).toEqual([
        expect.stringContaining('"t" uses MyISAM'),
        expect.stringContaining('"v" cannot be read'),
      ]);
    });

    it("keeps every character and blank whatever a borrowed connection's character set and modes", async () => {
      const db = await openDatabase(
        engine,
        `create table t (id integer primary key, s text, c char(3), at datetime); insert into t values (1, '😀', 'a', 0)`,
      );
      const modes = "set sql_mode = 'TRADITIONAL,EMPTY_STRING_IS_NULL,PAD_CHAR_TO_FULL_LENGTH'";
      const instance = knex({
        client: 'mysql2',
        connection: { uri: db.url, charset: 'latin1' },
        pool: { min: 1, max: 1, afterCreate: (client, done) => client.query(modes, done) },
      });
      onCleanup(() => instance.destroy());
      const { get, pluck } = await connect(instance);

      expect(await get('t').list(call, {}, ['s', 'c'])).toEqual([{ s: '😀', c: 'a' }]);
      await get('t').update(call, id(1), { s: 'Я🙂', c: '', at: null });
      expect(await db.query('select s, c from t')).toEqual([{ s: 'Я🙂', c: '' }]);
      expect(await pluck('t', 'id', where('s', 'Contains', '🙂'))).toEqual([1]);
      expect((await instance.raw("select @@character_set_client as name, hex('é') as bytes"))[0]).toEqual([
        { name: 'latin1', bytes: 'E9' },
      ]);
    });

    it('groups by a geometry, and keeps the end of a period out of a key', async () => {
      const { get } = await openSource(
        engine,
        `create table t (id integer primary key, g geometry, since timestamp(6) generated always as row start,
           till timestamp(6) generated always as row end, period for system_time (since, till)) with system versioning;
         insert into t (id, g) values (1, point(1, 2))`,
      );
      expect(get('t').schema.primaryKey).toEqual(['id']);
      expect(await get('t').aggregate(call, {}, { operation: 'Count', groups: [{ field: 'g' }] })).toEqual([
        { value: 1, group: { g: 'POINT(1 2)' } },
      ]);
    });
  },
  ['mysql'],
);
