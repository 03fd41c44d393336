import type { Engine } from '../../contract/engine';
import { CONNECT_TIME_MS, parseUrl, SERVER_POOL } from '../../shared/servers';
import { connect } from './connect';
import { introspect } from './introspect';

export const mysql: Engine = {
  schemes: ['mysql', 'mariadb'],
  clients: ['mysql2', 'mysql', 'mariadb'],
  configOf: url => ({
    client: 'mysql2',
    connection: { uri: parseUrl(url).href, connectTimeout: CONNECT_TIME_MS },
    pool: SERVER_POOL,
  }),
  connect,
  introspect,
};
