import type { Engine } from '../../contract/engine';
import { CONNECT_TIME_MS, parseUrl, SERVER_POOL } from '../../shared/servers';
import { connect } from './connect';
import { introspect } from './introspect';

export const postgres: Engine = {
  schemes: ['postgres', 'postgresql'],
  clients: ['pg', 'postgres', 'postgresql'],
  configOf(url) {
    // A URL for a socket may name a user and no host, which only the driver can read.
    parseUrl(url.replace('@/', '@localhost/'));
    return {
      client: 'pg',
      connection: { connectionString: url, connectionTimeoutMillis: CONNECT_TIME_MS, keepAlive: true },
      pool: SERVER_POOL,
    };
  },
  connect,
  introspect,
};
