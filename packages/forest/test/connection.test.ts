import { describeEngines, onCleanup, openDatabase } from '@coppice/testkit';
import { createAgent, createSqlDataSource, introspect } from 'coppice/forest';
import { readConnection } from '../src/sql/connection';

async function tablesAt(...source: Parameters<typeof createSqlDataSource>) {
  const agent = createAgent({ auth: false, logger: false }).addDataSource(createSqlDataSource(...source));
  onCleanup(() => agent.stop());
  await agent.start();
  return agent.dataSource.collections.map(({ name }) => name);
}

describeEngines('createSqlDataSource', engine => {
  it('connects by a URI, by its parts, and with the options of a pool', async () => {
    const { url } = await openDatabase(engine, 'create table depot (id AUTO_ID)');
    const { hostname: host, port, username, password, pathname } = new URL(url);
    const parts =
      engine === 'sqlite'
        ? { storage: pathname }
        : { host, port, username, password, database: pathname.slice(1) };
    const more = {
      sslMode: 'preferred',
      pool: { max: 2, idle: 100 },
      connectionTimeoutInMs: 5000,
      dialectOptions: {},
      logging: false,
    } as const;

    expect(await tablesAt({ dialect: engine, ...parts })).toEqual(['depot']);
    expect(await tablesAt({ uri: url, ...more }, { introspection: await introspect(url) })).toEqual([
      'depot',
    ]);
  });
});

describeEngines(
  'on PostgreSQL',
  engine => {
    it('reads the schema that is named', async () => {
      const { url } = await openDatabase(
        engine,
        'create table depot (id AUTO_ID); create schema "my shop"; create table "my shop".till (id AUTO_ID)',
      );

      expect(await tablesAt({ uri: url, schema: 'my shop', sslMode: 'disabled' })).toEqual(['till']);
    });
  },
  ['postgres'],
);

it.each([
  ['postgres://h/d', undefined, 'postgres://h/d'],
  ['postgres://h/d', 'required', 'postgres://h/d?sslmode=no-verify'],
  ['postgres://h/d?sslmode=prefer', 'required', 'postgres://h/d?sslmode=no-verify'],
  ['postgres://h/d?sslmode=require', 'required', 'postgres://h/d?sslmode=require'],
  ['postgres://h/d?sslmode=require', 'disabled', 'postgres://h/d?sslmode=require'],
  ['postgres://h/d?sslmode=disable', 'verify', 'postgres://h/d?sslmode=verify-full'],
  ['mysql://h/d', 'verify', 'mysql://h/d?ssl-mode=VERIFY_CA'],
  ['mariadb://h/d', 'preferred', 'mariadb://h/d?ssl-mode=PREFERRED'],
])('opens %s with the sslMode %s as %s', (uri, sslMode, expected) => {
  const { connection } = readConnection({ uri, sslMode }).source;

  expect(connection.connectionString ?? connection.uri).toBe(expected);
});

it('keeps the certificates of dialectOptions, escapes the parts of an address, and names replicas', () => {
  const { source, replicas } = readConnection({
    dialect: 'postgres',
    username: 'a@b',
    password: 'p/%:',
    database: 'd',
    sslMode: 'verify',
    dialectOptions: { ssl: { ca: 'CA', rejectUnauthorized: false } },
    replication: { write: { host: '::1' }, read: [{ host: '/run/pg' }] },
  });

  expect(source.connection).toMatchObject({
    connectionString: 'postgres://a%40b:p%2F%25%3A@[::1]/d',
    ssl: { ca: 'CA', rejectUnauthorized: true },
  });
  expect(replicas[0].connection.connectionString).toMatch(/\?host=%2Frun%2Fpg$/);
});

it.each([
  [{ uri: 'postgres://h/d', ssh: { host: 'h' } }, '"ssh"'],
  [{ uri: 'postgres://h/d', proxySocks: { host: 'h' } }, '"proxySocks"'],
  [{ uri: 'mssql://h/d' }, '"mssql"'],
  [{ uri: 'mysql://h/d', timezone: '+02:00' }, '"timezone"'],
  [{ uri: 'postgres://h/d', sslmode: 'verify' }, 'Did you mean "sslMode"'],
  [{ uri: 'postgres://h/d', sslMode: 'require' }, 'no sslMode "require"'],
  [{ uri: undefined }, 'Is the environment variable set?'],
  [undefined, 'Is the environment variable set?'],
])('refuses %j by name, before it connects', async (options, message) => {
  await expect(tablesAt(options)).rejects.toThrow(message);
});
