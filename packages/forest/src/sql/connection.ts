import { isIPv6 } from 'node:net';
import { CoppiceError, didYouMean, isRecord, quote } from '@coppice/core';
import type { Loose, LooseRecord } from '@coppice/customizer';
import { knexConfigOf, type SqlSource } from '@coppice/sql';

export type SslMode = 'preferred' | 'disabled' | 'required' | 'verify' | 'manual';

interface Address {
  host?: string;
  port?: number | string;
  username?: string;
  password?: string;
  database?: string;
}

/** How to reach a database, in Forest Admin's and Sequelize's words. With a `uri`, the parts of an address are ignored. */
export interface ConnectionOptionsObj extends Address {
  uri?: string;
  dialect?: string;
  /** The file of a SQLite database. */
  storage?: string;
  /** A PostgreSQL schema. */
  schema?: string;
  /** By default `manual`: TLS is as the URI and `dialectOptions.ssl` say. */
  sslMode?: SslMode;
  /** For the driver. */
  dialectOptions?: LooseRecord;
  connectionTimeoutInMs?: number;
  pool?: { min?: number; max?: number; idle?: number; acquire?: number; evict?: number };
  replication?: { write?: Address; read?: readonly Address[] };
  displaySoftDeleted?: boolean | readonly string[];
  [option: string]: Loose;
}

export type ConnectionOptions = string | ConnectionOptionsObj;

const KNOWN = [
  'uri',
  'dialect',
  'host',
  'port',
  'username',
  'password',
  'database',
  'storage',
  'schema',
  'sslMode',
  'dialectOptions',
  'connectionTimeoutInMs',
  'pool',
  'replication',
  'displaySoftDeleted',
  'timezone',
];

/** These change nothing about which records are read, or what is stored. Forest Admin itself takes no notice of `ssl`. */
const IGNORED = [
  'benchmark',
  'databaseVersion',
  'define',
  'dialectModule',
  'dialectModulePath',
  'keepDefaultTimezone',
  'liveQueryConnections',
  'logging',
  'logQueryParameters',
  'minifyAliases',
  'native',
  'protocol',
  'retry',
  'ssl',
];

const TUNNELS: Readonly<Record<string, string>> = {
  ssh: 'Open the tunnel with "ssh -L"',
  proxySocks: 'Forward a port through the proxy',
};

/** The parameter of a URL that means each mode. */
const TLS_PARAMETERS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  pg: {
    disabled: 'sslmode=disable',
    preferred: 'sslmode=prefer',
    required: 'sslmode=no-verify',
    verify: 'sslmode=verify-full',
  },
  mysql2: {
    disabled: 'ssl-mode=DISABLED',
    preferred: 'ssl-mode=PREFERRED',
    required: 'ssl-mode=REQUIRED',
    verify: 'ssl-mode=VERIFY_CA',
  },
};

function refuse(problem: string): never {
  throw new CoppiceError('invalid_setup', `createSqlDataSource ${problem}`);
}

function assertSupported(options: ConnectionOptionsObj): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || value === null || KNOWN.includes(name) || IGNORED.includes(name)) continue;
    if (Object.hasOwn(TUNNELS, name))
      refuse(`does not support the option ${quote(name)}. ${TUNNELS[name]}, and give its local address.`);
    refuse(`does not support the option ${quote(name)}.${didYouMean(name, KNOWN)}`);
  }
  const dialect = options.uri ? /^\w+(?=:)/.exec(options.uri)?.[0] : options.dialect;
  if (dialect && /^(mssql|sqlserver|oracle|db2|snowflake)$/i.test(dialect))
    refuse(`does not support ${quote(dialect)}. It takes PostgreSQL, MySQL, MariaDB and SQLite.`);
  if (!options.uri && !dialect)
    refuse('needs a uri, or a dialect with an address. Is the environment variable set?');
  if (options.sslMode && options.sslMode !== 'manual' && !Object.hasOwn(TLS_PARAMETERS.pg, options.sslMode))
    refuse(
      `has no sslMode ${quote(String(options.sslMode))}. Use preferred, required, verify, disabled or manual.`,
    );
}

/** If the URL has that parameter already, under any spelling, it is kept unless `replaces` is set. */
function withParameter(url: string, parameter: string, replaces = false): string {
  const [, address, query] = /^([^?]*)\??(.*)$/s.exec(url) as string[];
  const nameOf = (pair: string): string => pair.split('=')[0].toLowerCase().replace(/[-_]/g, '');
  const pairs = query.split('&').filter(Boolean);
  const others = pairs.filter(pair => nameOf(pair) !== nameOf(parameter));
  return others.length < pairs.length && !replaces ? url : `${address}?${[...others, parameter].join('&')}`;
}

/** `base` with the given parts of an address. A host that is a path names a socket. */
function atAddress(base: string, { host, port, username, password, database }: Address): string {
  const url = new URL(base);
  if (host?.startsWith('/'))
    url.searchParams.set(url.protocol.startsWith('postgres') ? 'host' : 'socketPath', host);
  else if (host) url.hostname = isIPv6(host) ? `[${host}]` : host;
  if (port && !/^\d{1,5}$/.test(String(port))) refuse('needs a number as its port.');
  if (port) url.port = String(port);
  if (username) url.username = encodeURIComponent(username);
  if (password) url.password = encodeURIComponent(password);
  if (database) url.pathname = encodeURIComponent(database);
  return url.href;
}

function urlOf(options: ConnectionOptionsObj): string {
  const { uri, dialect, storage, database } = options;
  if (uri) return uri;
  return dialect === 'sqlite'
    ? `sqlite:${storage ?? database ?? ':memory:'}`
    : atAddress(`${dialect}://localhost`, options);
}

/** As in Forest Admin, the URL's own parameters win, except that none weakens `required` or `verify`. */
function withTls(
  url: string,
  client: string,
  sslMode: string | undefined,
  ssl: unknown,
): { url: string; ssl?: unknown } {
  if (!sslMode || sslMode === 'manual') return { url, ssl: ssl === true && client === 'mysql2' ? {} : ssl };
  const isDemanded = sslMode === 'required' || sslMode === 'verify';
  if (isDemanded && isRecord(ssl) && !/[?&](ssl|tls)/i.test(url))
    return { url, ssl: { ...ssl, rejectUnauthorized: sslMode === 'verify' } };
  const isStricter =
    /[?&]ssl-?mode=(require|verify)/i.test(url) &&
    (sslMode === 'required' || (client === 'mysql2' && /verify.identity/i.test(url)));
  return {
    url: withParameter(url, TLS_PARAMETERS[client][sslMode], isDemanded && !isStricter),
  };
}

function knexConfigFor(address: string, options: ConnectionOptionsObj): SqlSource {
  const {
    schema,
    sslMode,
    dialectOptions: { ssl: own, ...driverOptions } = {},
    connectionTimeoutInMs,
    pool = {},
    timezone,
  } = options;
  const { client } = knexConfigOf(address);
  if (client === 'better-sqlite3') return address;
  const isPostgres = client === 'pg';
  if (!isPostgres && timezone && !/^(Z|UTC|[+-]00:?00)$/.test(timezone))
    refuse('does not support the option "timezone" on MySQL: a DATETIME is read and written as UTC.');

  const { url, ssl } = withTls(address, client as string, sslMode, own);
  // A schema that is not text is a cached introspection.
  const config = knexConfigOf(
    isPostgres && typeof schema === 'string' && schema
      ? withParameter(url, `schema=${encodeURIComponent(schema)}`)
      : url,
  );
  const defined = (settings: object): object =>
    Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
  return {
    ...config,
    connection: {
      ...(config.connection as object),
      ...defined({
        ...driverOptions,
        ssl,
        [isPostgres ? 'connectionTimeoutMillis' : 'connectTimeout']:
          connectionTimeoutInMs ?? driverOptions.connectTimeout,
      }),
    },
    pool: { ...config.pool, ...defined({ min: pool.min, max: pool.max, idleTimeoutMillis: pool.idle }) },
  } as SqlSource;
}

/** Translates Forest Admin's connection options. No message repeats the address, which may contain a password. */
export function readConnection(options: ConnectionOptionsObj): { source: SqlSource; replicas?: SqlSource[] } {
  assertSupported(options);
  const url = urlOf(options);
  const { write, read = [] } = options.replication || {};
  // Coppice reads from replicas on PostgreSQL only. Elsewhere the primary serves everything.
  const replicas = url.startsWith('postgres')
    ? [read].flat().map(address => knexConfigFor(atAddress(url, address), options))
    : [];
  return {
    source: knexConfigFor(write ? atAddress(url, write) : url, options),
    replicas: replicas.length > 0 ? replicas : undefined,
  };
}
