// What differs between the versions of a server. docs/contributing.md says how to run the suite on others.
import { describeEngines, openDatabase } from '@coppice/testkit';
import { classifyError } from '../src/engines/mysql/driver/classify-error';
import { by, call, connect, openSource, where } from './open-source';

describeEngines(
  'on any version of the server',
  engine => {
    it('a numeric is compared with the infinities', async () => {
      const script =
        "create table item (id integer primary key, price numeric); insert into item values (1, 5), (2, 'NaN')";
      const { pluck } = await openSource(engine, script);
      expect(await pluck('item', 'id', where('price', 'Equal', 'Infinity'))).toEqual([]);
      expect(await pluck('item', 'id', where('price', 'In', ['-Infinity', 5]))).toEqual([1]);
      expect(await pluck('item', 'id', where('price', 'LessThan', 'Infinity'))).toEqual([1]);
      expect(await pluck('item', 'id', where('price', 'GreaterThan', '-Infinity'))).toEqual([1, 2]);
    });

    it('a numeric stores an infinity, or refuses it where the server has none', async () => {
      const { db, get } = await openSource(
        engine,
        'create table item (id integer primary key, price numeric)',
      );
      const [version] = await db.column("select current_setting('server_version_num')::integer");
      const record = { id: 1, price: '-Infinity' };
      const outcome = await get('item')
        .create(call, [record])
        .catch(error => error.code);
      expect(outcome).toEqual(version < 140000 ? 'invalid_record' : [record]);
    });

    it('a column that is required only for new rows keeps its nulls in pages, and a PERIOD key is no relation', async () => {
      const db = await openDatabase(
        engine,
        'create table item (id integer primary key, rank integer); insert into item values (1, null), (2, 5), (3, null)',
      );
      const [version] = await db.column("select current_setting('server_version_num')::integer");
      await db.script(
        version < 180000
          ? 'alter table item add check (rank is not null) not valid; create table stay (id integer primary key)'
          : `alter table item add not null rank not valid;
             create table room (id int4range, valid daterange, primary key (id, valid without overlaps));
             create table stay (id integer primary key, room_id int4range, valid daterange,
               foreign key (room_id, period valid) references room (id, period valid))`,
      );
      const { get } = await connect(db.url);
      const sort = [...by('rank').sort, ...by('id').sort];
      expect(await get('item').list(call, { sort, after: [5, 2] }, ['id'])).toEqual([{ id: 1 }, { id: 3 }]);
      expect(Object.values(get('stay').schema.fields).filter(({ type }) => type !== 'Column')).toEqual([]);
    });

    it("a replica's config keeps the password that knex has hidden in it", async () => {
      const db = await openDatabase(engine, 'create table item (id integer primary key)');
      const { hostname: host, port, username: user, password, pathname } = new URL(db.url);
      const connection = { host, port: Number(port || 5432), user, database: pathname.slice(1) };
      const asked = jest.fn(() => decodeURIComponent(password));
      Object.defineProperty(connection, 'password', { get: asked, enumerable: false });
      const { warnings } = await connect(db.url, { replicas: [{ client: 'pg', connection }] });
      expect([warnings, asked.mock.calls.length > 0]).toEqual([[], true]);
    });
  },
  ['postgres'],
);

describe("MySQL 8's errors, which no server here can raise", () => {
  it.each([
    [3643, 'value'],
    [3988, 'value'],
    [1038, 'tooComplex'],
  ])('%d is the fault of the request', (errno, kind) => {
    expect(classifyError({ errno, sqlState: 'HY000', message: '' }).kind).toBe(kind);
  });
});

describeEngines('the history table', engine => {
  it('takes many entries in one statement', async () => {
    const { source, statements } = await openSource(engine, undefined, { historyTable: 'coppice_history' });
    const entry = { format: 1, change_id: 'c', changed_at: 't', record_hash: 'h', action: 'create' };
    await source.ownTables.history.create(call, Array(200).fill(entry));
    expect(statements.filter(sql => sql.includes('coppice_history'))).toHaveLength(1);
  });
});
