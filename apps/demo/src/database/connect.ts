import { knex, type Knex } from 'knex';

/** A connection for creating and filling the tables. Coppice opens its own from the same URL. */
export function connect(url: string): Knex {
  if (/^postgres(ql)?:\/\//.test(url)) return knex({ client: 'pg', connection: url });
  if (/^(mysql|mariadb):\/\//.test(url)) {
    return knex({ client: 'mysql2', connection: { uri: url, timezone: 'Z' } });
  }
  if (url.startsWith('sqlite:')) {
    const filename = url.replace(/^sqlite:(\/\/)?/, '');
    return knex({ client: 'better-sqlite3', connection: { filename }, useNullAsDefault: true });
  }
  throw new Error('DATABASE_URL must start with sqlite:, postgres:// or mysql://.');
}
