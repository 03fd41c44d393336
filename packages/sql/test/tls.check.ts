// Run by `npm run check:tls`, which starts the servers. Their certificate is for 127.0.0.1, and signed by ca.crt.
import { readFileSync } from 'node:fs';
import { Socket } from 'node:net';
import { join } from 'node:path';
import { onCleanup } from '@coppice/testkit';
import { knex } from 'knex';
import { readConnection } from '../../forest/src/sql/connection';
import { call, connect } from './open-source';

const { TLS_FOLDER, TLS_POSTGRES_URL, TLS_MYSQL_URL, TEST_POSTGRES_URL, TEST_MYSQL_URL } = process.env;

const SERVERS = {
  postgres: {
    client: 'pg',
    tls: TLS_POSTGRES_URL,
    plain: TEST_POSTGRES_URL,
    link: 'select ssl::integer as is_encrypted from pg_stat_ssl where pid = pg_backend_pid()',
    users: [
      ...['tls_only', 'clear_only', 'by_scram'].map(
        name => `create role ${name} superuser login password 'pw'`,
      ),
      'create role by_certificate superuser login',
    ],
  },
  mysql: {
    client: 'mysql2',
    tls: TLS_MYSQL_URL,
    plain: TEST_MYSQL_URL,
    link: "select variable_value <> '' as is_encrypted from information_schema.session_status where variable_name = 'SSL_CIPHER'",
    users: [
      "grant all on *.* to by_certificate@'127.0.0.1' identified by 'pw' require x509",
      "grant all on *.* to by_password@'127.0.0.1' identified by 'pw'",
    ],
  },
};

beforeAll(async () => {
  for (const { client, tls, plain, link, users } of Object.values(SERVERS)) {
    for (const connection of [tls, plain]) {
      const admin = knex({ client, connection });
      for (const sql of [`create view link as ${link}`, ...(connection === tls ? users : [])])
        await admin.raw(sql);
      await admin.destroy();
    }
  }
});

/** `where` is `tls` or `plain`, perhaps with a user in front, or `by-name` for the TLS server as localhost. */
function urlOf(engine, where, parameters) {
  const [server, user] = where.split('@').reverse();
  const url = new URL(SERVERS[engine][server === 'by-name' ? 'tls' : server]);
  if (server === 'by-name') url.hostname = 'localhost';
  if (user) [url.username, url.password = 'pw'] = user.split(':');
  return `${url.href}?${parameters.replace(/[\w-]+\.(crt|key)/g, name => join(TLS_FOLDER, name))}`;
}

async function outcomeOf(source) {
  try {
    const { pluck } = await connect(source);
    return (await pluck('link', 'is_encrypted'))[0] ? 'encrypted' : 'clear';
  } catch (error) {
    return error.message;
  }
}

const itConnects = (engine, cases) =>
  it.each(cases)('%s with "%s": %s', async (where, parameters, expected) => {
    expect(await outcomeOf(urlOf(engine, where, parameters))).toMatch(
      typeof expected === 'string' ? new RegExp(`^${expected}$`) : expected,
    );
  });

describe('PostgreSQL', () => {
  const UNSIGNED = /no trusted authority signed it.*sslrootcert=FILE.*sslmode=no-verify/;
  const OTHER_HOST = /for another host name.*sslmode=verify-ca/;
  const NO_TLS = /the server has no TLS.*sslmode=prefer/;
  const UNBOUND = /SCRAM over TLS, which channel_binding=require/;

  itConnects('postgres', [
    ['tls', '', 'clear'],
    ['tls', 'sslmode=disable', 'clear'],
    ['tls', 'sslmode=', 'clear'],
    ['tls', 'ssl=false', 'clear'],
    ['tls', 'sslmode=allow', 'clear'],
    ['tls_only@tls', 'sslmode=allow', 'encrypted'],
    ['plain', 'sslmode=allow', 'clear'],
    ['tls', 'sslmode=prefer', 'encrypted'],
    ['clear_only@tls', 'sslmode=prefer', 'clear'],
    ['plain', 'sslmode=prefer&gssencmode=disable&application_name=a', 'clear'],
    ['plain', 'sslmode=prefer&uselibpqcompat=true', 'clear'],
    ['tls_only:wrong@tls', 'sslmode=prefer', /password is wrong/],
    ['tls_only:wrong@tls', 'sslmode=allow', /password is wrong/],
    ['postgres:wrong@plain', 'sslmode=prefer', /password is wrong/],
    ['postgres:wrong@plain', 'sslmode=allow', /password is wrong/],
    ['tls_only@tls', '', /without TLS.*sslmode=require/],
    ['tls', 'sslmode=no-verify', 'encrypted'],
    ['tls', 'ssl=no-verify', 'encrypted'],
    ['tls', 'sslmode=require&uselibpqcompat=true', 'encrypted'],
    ['tls', 'sslmode=require&uselibpqcompat=true&sslrootcert=other-ca.crt', UNSIGNED],
    ...['require', 'verify-ca', 'verify-full'].flatMap(mode => [
      ['tls', `sslmode=${mode}`, UNSIGNED],
      ['tls', `sslmode=${mode}&sslrootcert=other-ca.crt`, UNSIGNED],
      ['tls', `sslmode=${mode}&sslrootcert=ca.crt`, 'encrypted'],
      ['by-name', `sslmode=${mode}&sslrootcert=ca.crt`, OTHER_HOST],
      ['plain', `sslmode=${mode}`, NO_TLS],
    ]),
    ['by-name', 'sslmode=verify-ca&uselibpqcompat=true&sslrootcert=ca.crt', 'encrypted'],
    ['tls', 'sslmode=verify-ca&uselibpqcompat=true', /needs sslrootcert/],
    ['tls', 'sslmode=verify-full&sslrootcert=system', UNSIGNED],
    ['tls', 'ssl=true', UNSIGNED],
    ['tls', 'ssl=require', UNSIGNED],
    ['plain', 'sslMode=require', NO_TLS],
    ['plain', 'requiressl=1', NO_TLS],
    ['tls', 'sslaccept=strict', UNSIGNED],
    ['tls', 'sslaccept=strict&sslcert=ca.crt', 'encrypted'],
    ['tls', 'sslmode=require&sslrootcert=ca.crt&sslnegotiation=direct', 'encrypted'],
    ['tls', 'sslmode=no-verify&ssl_max_protocol_version=TLSv1.1', /TLS could not be set up/],
    ['by_certificate@tls', 'sslmode=no-verify', /client's TLS certificate.*sslcert and sslkey/],
    [
      'by_certificate@tls',
      'sslrootcert=ca.crt&sslcert=by_certificate.crt&sslkey=by_certificate.key',
      'encrypted',
    ],
    ['by_scram@tls', 'sslmode=require&sslrootcert=ca.crt&channel_binding=require', 'encrypted'],
    ['by_scram@tls', 'channel_binding=require', 'encrypted'],
    ['tls', 'sslmode=no-verify&channel_binding=require', UNBOUND],
    [
      'by_certificate@tls',
      'sslmode=no-verify&sslcert=by_certificate.crt&sslkey=by_certificate.key&channel_binding=require',
      UNBOUND,
    ],
    ['plain', 'sslmode=prefer&channel_binding=require', NO_TLS],
    ['plain', 'channel_binding=prefer', 'clear'],
  ]);

  it('follows PGSSLMODE where the URL says nothing', async () => {
    process.env.PGSSLMODE = 'prefer';
    onCleanup(() => delete process.env.PGSSLMODE);
    expect(await outcomeOf(TLS_POSTGRES_URL)).toBe('encrypted');
    expect(await outcomeOf(TEST_POSTGRES_URL)).toBe('clear');
  });

  it("cancels a statement over TLS, through the application's own stream", async () => {
    const stream = jest.fn(() => new Socket());
    const connection = { connectionString: urlOf('postgres', 'tls', 'sslmode=no-verify'), stream };
    const { get } = await connect({ client: 'pg', connection }, { limits: { statementTimeMs: 500 } });
    const opened = stream.mock.calls.length;
    await expect(get('link').nativeDriver(call).rawQuery('select pg_sleep(60)')).rejects.toThrow(
      'was stopped',
    );
    expect(stream).toHaveBeenCalledTimes(opened + 1);
  });
});

describe('MySQL', () => {
  const UNSIGNED = /no trusted authority signed it.*ssl-ca=FILE.*ssl-mode=REQUIRED/;
  const OTHER_HOST = /for another host name.*ssl-mode=VERIFY_CA/;
  const NO_TLS = /the server has no TLS.*ssl-mode=PREFERRED/;
  const ENCRYPTS = [
    'ssl-mode=REQUIRED',
    'sslMode=REQUIRED',
    'ssl_mode=required',
    'sslmode=require',
    'useSSL=true&requireSSL=true',
    'useSSL=false&sslMode=REQUIRED',
    'ssl=true&verifyServerCertificate=false',
    'tls=skip-verify',
    'sslaccept=accept_invalid_certs',
    'ssl={"rejectUnauthorized":false}',
    'tls-version=TLSv1.2,TLSv1.3',
  ];
  const VERIFIES = [
    'ssl-mode=VERIFY_CA',
    'ssl-mode=VERIFY_IDENTITY',
    'ssl=true',
    'tls=true',
    'sslaccept=strict',
    'useSSL=true&verifyServerCertificate=true',
    'ssl_verify_cert=true&ssl_verify_identity=true',
    'ssl={"rejectUnauthorized":true}',
    'ssl={"rejectUnauthorized":false}&ssl-mode=VERIFY_CA',
  ];

  itConnects('mysql', [
    ['tls', '', 'clear'],
    ...['ssl-mode=DISABLED', 'useSSL=false&allowPublicKeyRetrieval=true', 'ssl=false'].map(off => [
      'tls',
      off,
      'clear',
    ]),
    ['tls', 'ssl-mode=PREFERRED', 'encrypted'],
    ['plain', 'ssl-mode=PREFERRED', 'clear'],
    ['by_password:wrong@tls', 'ssl-mode=PREFERRED', /password is wrong/],
    ...ENCRYPTS.flatMap(parameters => [
      ['tls', parameters, 'encrypted'],
      ['plain', parameters, NO_TLS],
    ]),
    ...VERIFIES.flatMap(parameters => [
      ['tls', parameters, UNSIGNED],
      ['tls', `${parameters}&ssl-ca=ca.crt`, 'encrypted'],
      ['plain', parameters, NO_TLS],
    ]),
    ['tls', 'ssl=Amazon RDS', UNSIGNED],
    ['tls', 'ssl_ca=other-ca.crt', UNSIGNED],
    ['tls', 'sslaccept=strict&sslcert=ca.crt', 'encrypted'],
    ['by-name', 'ssl-mode=VERIFY_CA&ssl-ca=ca.crt', 'encrypted'],
    ['by-name', 'ssl-mode=VERIFY_IDENTITY&ssl-ca=ca.crt', OTHER_HOST],
    [
      'by_certificate@tls',
      'ssl-mode=REQUIRED&ssl-cert=by_certificate.crt&ssl-key=by_certificate.key',
      'encrypted',
    ],
  ]);

  it('keeps the password that knex has hidden in a config', async () => {
    const connection = { uri: urlOf('mysql', 'by_password:@tls', 'ssl-mode=REQUIRED') };
    Object.defineProperty(connection, 'password', { value: 'pw', enumerable: false });
    expect(await outcomeOf({ client: 'mysql2', connection })).toBe('encrypted');
  });
});

describe.each([
  ['postgres', 'sslmode=prefer', 'connectionString'],
  ['mysql', 'ssl-mode=REQUIRED', 'uri'],
])('a knex config for %s', (engine, parameters, setting) => {
  it('is honoured wherever it has the URL', async () => {
    const url = urlOf(engine, 'tls', parameters);
    for (const connection of [url, { [setting]: url }, async () => ({ [setting]: url })])
      expect(await outcomeOf({ client: SERVERS[engine].client, connection })).toBe('encrypted');
  });
});

describe.each(['postgres', 'mysql'])("Forest Admin's sslMode on %s", engine => {
  const UNSIGNED = /no trusted authority signed it/;
  const NO_TLS = /the server has no TLS/;

  it.each([
    ['tls', undefined, undefined, /^clear$/],
    ['tls', 'disabled', undefined, /^clear$/],
    ['tls', 'preferred', undefined, /^encrypted$/],
    ['plain', 'preferred', undefined, /^clear$/],
    ['tls', 'required', undefined, /^encrypted$/],
    ['tls', 'required', 'other-ca.crt', /^encrypted$/],
    ['plain', 'required', undefined, NO_TLS],
    ['tls', 'verify', undefined, UNSIGNED],
    ['tls', 'verify', 'other-ca.crt', UNSIGNED],
    ['tls', 'verify', 'ca.crt', /^encrypted$/],
    ['plain', 'verify', 'ca.crt', NO_TLS],
    ['tls', 'manual', 'ca.crt', /^encrypted$/],
    ['tls', 'manual', 'other-ca.crt', UNSIGNED],
  ])('%s, %s, with the authority %s: %s', async (server, sslMode, authority, expected) => {
    const dialectOptions = authority && { ssl: { ca: readFileSync(join(TLS_FOLDER, authority), 'utf8') } };
    const { source } = readConnection({ uri: SERVERS[engine][server], sslMode, dialectOptions });
    expect(await outcomeOf(source)).toMatch(expected);
  });
});
