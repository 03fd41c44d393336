import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { describeEngines, onCleanup, openDatabase, SHOP } from '@coppice/testkit';
import { knex } from 'knex';
import { call, connect, id } from './open-source';

const configOf = (engine, url: string) =>
  engine === 'sqlite'
    ? {
        client: 'better-sqlite3',
        connection: { filename: url.slice('sqlite:'.length) },
        useNullAsDefault: true,
      }
    : { client: engine === 'postgres' ? 'pg' : 'mysql2', connection: url };

describeEngines('a source', engine => {
  it('may be a knex config, and refuses work once it is closed', async () => {
    const db = await openDatabase(engine, SHOP);
    const { source, pluck } = await connect(configOf(engine, db.url));
    expect(await pluck('tag', 'name', id(1))).toEqual(['vip']);
    await source.close();
    await expect(pluck('tag', 'name')).rejects.toMatchObject({ code: 'database_unavailable' });
  });

  it("may be the application's knex instance, which stays open", async () => {
    const db = await openDatabase(engine, SHOP);
    const instance = knex(configOf(engine, db.url));
    onCleanup(() => instance.destroy());
    const { source, get } = await connect(instance);
    await get('tag').update(call, id(1), { name: 'mine' });
    await source.close();
    expect(await instance('tag').where('id', 1).pluck('name')).toEqual(['mine']);
  });

  it('tells onQuery every statement, and is not harmed when that throws', async () => {
    const db = await openDatabase(engine, SHOP);
    const onQuery = jest.fn(() => {
      throw new Error('Broken listener.');
    });
    const { get, warnings } = await connect(db.url, { onQuery });
    await get('tag').update(call, id(1), { name: 'mine' });
    expect(onQuery.mock.calls.slice(-3).flat()).toMatchObject([
      { sql: expect.stringMatching(/^(begin|start)/) },
      {
        sql: expect.stringMatching(/^update/),
        bindings: expect.arrayContaining(['mine']),
        durationMs: expect.any(Number),
      },
      { sql: 'commit' },
    ]);
    expect(warnings).toContain('onQuery failed.');
    expect(await db.count("tag where name = 'mine'")).toBe(1);
  });
});

describeEngines(
  'a server',
  engine => {
    it('that lacks the database is reported without the URL', async () => {
      const { url } = await openDatabase(engine);
      await expect(connect(`${url}_missing`)).rejects.toThrow(
        /^Cannot connect to the database: the server has no database of that name.$/,
      );
    });
  },
  ['postgres', 'mysql'],
);

describe('a mistake in the set-up', () => {
  it.each([
    ['oracle://me:secret@host/db', {}, 'must start with sqlite:'],
    ['postgres://me:sec/ret@host/db', {}, 'Percent-encode'],
    [undefined, {}, 'got undefined'],
    [{ client: 'mssql', connection: {} }, {}, 'must be one of'],
    ['sqlite::memory:', { schema: ['a'] }, 'Did you mean "schemas"?'],
    ['sqlite::memory:', { schemas: 'a' }, 'must be a list of names'],
  ])('such as %j with %j is named, and no password is', async (source, options, message) => {
    const error = await connect(source, options as object).catch(error => error);
    expect(error).toMatchObject({ code: 'invalid_setup', message: expect.stringContaining(message) });
    expect(error.message).not.toMatch(/sec.?ret/);
  });
});

describe('a parameter about security in a URL', () => {
  it.each([
    ['postgres', 'sslmode=requir', /"sslmode".* must be one of disable, allow, prefer, require/],
    ['postgres', 'gssencmode=require', /"gssencmode".* must be one of disable, prefer/],
    ['postgres', 'sslcrl=revoked.pem', /"sslcrl".* is about security/],
    ['postgres', 'require_auth=scram-sha-256', /"require_auth".* is about security/],
    ['postgres', 'sslrootcert=no-such-file', /"sslrootcert".* cannot be read \(ENOENT\)/],
    ['mysql', 'ssl-mode=ALWAYS', /"ssl-mode".* must be one of DISABLED, PREFERRED, REQUIRED/],
    ['postgresql+psycopg2', 'application_name=a?sslmode=require', /"sslmode".* must follow an &/],
    ['mysql', 'ssl-mode=REQUIRED&sslMode=DISABLED', /"ssl-mode".* is given twice/],
    ['postgres', 'sslmode', /"sslmode".* must be one of/],
    ['jdbc:mysql', 'tls=custom', /"tls".* must be one of/],
    ['mysql2', 'encrypt=true', /"encrypt".* is about security/],
    [
      'mysql',
      'trustCertificateKeyStorePassword=secret',
      /"trustCertificateKeyStorePassword".* is about security/,
    ],
    ['mysql', 'ssl={secret', /"ssl".* is not valid JSON/],
  ])('stops the start before any connection: %s with %s', async (scheme, parameter, message) => {
    let connections = 0;
    const server = createServer(socket => (connections++, socket.destroy()));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onCleanup(() => server.close());
    const url = `${scheme}://me:secret@127.0.0.1:${(server.address() as AddressInfo).port}/shop?${parameter}`;
    const error = await connect(url).catch(thrown => thrown);
    expect(error).toMatchObject({ code: 'invalid_setup', message: expect.stringMatching(message) });
    expect(error.message).not.toContain('secret');
    expect(connections).toBe(0);
  });
});
