import { connect, isIP, type Socket } from 'node:net';
import { CoppiceError, isRecord } from '@coppice/core';
import type { ConnectionOptions, SslOptions } from 'mysql2';
import type { ConnectPlan, Negotiation, Settings } from '../../common/driver/negotiate';
import { codeOf } from '../../common/driver/network-errors';
import type { ParameterReader } from '../../common/driver/security-parameters';
import {
  ACCEPTED_CERTIFICATES,
  isAtLeast,
  readCertificates,
  strictest,
  TLS_VERSIONS,
  type TlsMode,
} from '../../common/driver/tls-settings';

type Modes = Readonly<Record<string, TlsMode>>;

/** MySQL's own words, then those of MariaDB's connectors and of PostgreSQL. */
const SSL_MODES: Modes = {
  DISABLED: 'disable',
  PREFERRED: 'prefer',
  REQUIRED: 'no-verify',
  VERIFY_CA: 'verify-ca',
  VERIFY_IDENTITY: 'verify-full',
  disable: 'disable',
  prefer: 'prefer',
  require: 'no-verify',
  trust: 'no-verify',
  'no-verify': 'no-verify',
  'verify-full': 'verify-full',
};

/** The values of `ssl` and `tls`, as the Node and Go drivers spell them. */
const TLS_FLAGS: Modes = {
  true: 'verify-full',
  1: 'verify-full',
  false: 'disable',
  0: 'disable',
  'skip-verify': 'no-verify',
  ...SSL_MODES,
};

/** mysql2's own forms of `ssl`: its options as JSON, or the name of a profile. */
function readDriverSsl(reader: ParameterReader): unknown {
  const text = reader.text('ssl');
  if (text === 'Amazon RDS') return text;
  if (!text?.startsWith('{')) return undefined;
  try {
    return JSON.parse(text);
  } catch {
    throw new CoppiceError('invalid_setup', 'The parameter "ssl" of the database URL is not valid JSON.');
  }
}

function readMode(reader: ParameterReader, hasDriverSsl: boolean, options: SslOptions): TlsMode | undefined {
  const named = reader.choice(SSL_MODES, 'ssl-mode');
  const flagged = strictest(
    !hasDriverSsl && reader.choice(TLS_FLAGS, 'ssl'),
    reader.choice(TLS_FLAGS, 'tls'),
    reader.flag('useSSL') && 'no-verify',
    reader.flag('requireSSL') && 'no-verify',
    reader.flag('ssl_disabled') === false && 'prefer',
  );
  const accepted = reader.choice(ACCEPTED_CERTIFICATES, 'sslaccept');
  const checksAuthority = reader.flag('verifyServerCertificate', 'ssl_verify_cert');
  const checksName = reader.flag('ssl_verify_identity', 'ssl_check_hostname', 'ssl-verify-server-cert');
  const trustsAny = reader.flag('trustServerCertificate') || accepted === 'any' || checksAuthority === false;
  const isOff = named === 'disable' || flagged === 'disable' || reader.flag('ssl_disabled');
  const isOn = [named, flagged].some(mode => mode && mode !== 'disable') || accepted === 'strict';
  if (isOff && !isOn) return 'disable';
  return strictest(
    named,
    // `ssl=true` says nothing of verification, so the other parameters may lower it.
    flagged === 'verify-full' && (named || trustsAny) ? 'no-verify' : flagged,
    (accepted || (!named && Object.keys(options).length > 0)) && 'no-verify',
    (checksAuthority || ('ca' in options && !trustsAny && named !== 'prefer')) && 'verify-ca',
    (checksName || accepted === 'strict') && 'verify-full',
  );
}

function readOptions(reader: ParameterReader): SslOptions {
  const listed = reader.text('tls-version', 'tls-versions', 'tlsVersions', 'enabledTLSProtocols');
  const versions = Object.values(TLS_VERSIONS).filter(version => listed?.match(/[\w.]+/g)?.includes(version));
  if (listed && versions.length === 0)
    throw new CoppiceError('invalid_setup', 'The TLS versions in the database URL must be such as TLSv1.3.');
  const ciphers = reader.text('ssl-cipher');
  return {
    ...(readCertificates(reader) as SslOptions),
    ...(listed && { minVersion: versions[0], maxVersion: versions.at(-1) }),
    ...(ciphers && { ciphers }),
  };
}

/**
 * mysql2 does not tell Node which IP address it connects to, so the certificate would be checked against
 * "localhost". Node falls back on the socket's `_host`, which it only sets itself for a host name.
 */
function openSocket({
  config: { host = 'localhost', port = 3306, socketPath },
}: {
  config: ConnectionOptions;
}): Socket {
  if (socketPath) return connect(socketPath);
  const socket = connect({ host, port, noDelay: true, keepAlive: true });
  return isIP(host) ? Object.assign(socket, { _host: host }) : socket;
}

/** The parameters can make the driver's own `ssl` stricter, but never weaker. */
function sslOf(mode: TlsMode, options: SslOptions, own: unknown): unknown {
  const verifies = isAtLeast(mode, 'verify-ca');
  if (typeof own === 'string') {
    if (mode !== 'verify-full' && Object.keys(options).length === 0) return own;
    const message =
      'An SSL profile cannot be combined with other TLS parameters. Name its certificates with ssl-ca.';
    throw new CoppiceError('invalid_setup', message);
  }
  const base: SslOptions = isRecord(own) ? own : { rejectUnauthorized: false };
  return {
    ...options,
    ...base,
    ...(verifies && { rejectUnauthorized: true }),
    ...(mode === 'verify-full' && { verifyIdentity: true }),
  };
}

const lacksTls = (error: unknown): boolean => codeOf(error) === 'HANDSHAKE_NO_SSL_SUPPORT';

function plan(reader: ParameterReader, settings: Settings): ConnectPlan | undefined {
  if (reader.isEmpty) return undefined;
  reader.assertNoneRepeated();
  const urlSsl = readDriverSsl(reader);
  const own = settings.ssl || urlSsl;
  const options = readOptions(reader);
  const mode = readMode(reader, urlSsl !== undefined, options);
  if (!mode || mode === 'disable') return { first: { ssl: own } };
  const first = {
    ssl: sslOf(mode, options, own),
    ...(mode === 'verify-full' && !settings.stream && { stream: openSocket }),
  };
  if (mode !== 'prefer' || own) return { first };
  return { first, fallback: error => (lacksTls(error) ? { ssl: false } : undefined) };
}

export const negotiation: Negotiation = {
  urlSetting: 'uri',
  driverParameters: ['insecureAuth', 'authPlugins'],
  plan,
  isAboutTls: lacksTls,
};
