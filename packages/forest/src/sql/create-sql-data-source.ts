import { isRecord } from '@coppice/core';
import { type DataSourceFactory, type Loose, toOpaqueFactory } from '@coppice/customizer';
import * as sql from '@coppice/sql';
import { forOwnCollections } from '../own-collections';
import { type ConnectionOptions, type ConnectionOptionsObj, readConnection } from './connection';
import { followTimestamps } from './timestamps';

/** Forest Admin's options, and Coppice's own. */
export interface SqlDatasourceOptions extends sql.SqlDataSourceOptions {
  /** Lists the soft-deleted records with the others: in every table, or in these. */
  displaySoftDeleted?: boolean | readonly string[];
  /** Ignored: the schema is read at each start. */
  introspection?: Loose;
  /** Ignored. */
  liveQueryConnections?: string;
}

/**
 * The tables of a SQL database, read and written as `@forestadmin/datasource-sql` does.
 *
 * @example
 * agent.addDataSource(createSqlDataSource({ uri: process.env.DATABASE_URL, schema: 'shop', sslMode: 'preferred' }));
 */
export function createSqlDataSource(
  connection: ConnectionOptions | undefined,
  options?: SqlDatasourceOptions,
): DataSourceFactory {
  const given: ConnectionOptionsObj =
    typeof connection === 'string' || !connection ? { uri: connection } : connection;
  const {
    displaySoftDeleted = given.displaySoftDeleted ?? false,
    introspection,
    liveQueryConnections,
    ...own
  } = isRecord(options) ? (options as SqlDatasourceOptions) : {};
  const { mark, plugin } = forOwnCollections((collection, config, table) =>
    followTimestamps(
      collection,
      config,
      typeof displaySoftDeleted === 'boolean' ? displaySoftDeleted : displaySoftDeleted.includes(table),
    ),
  );

  return toOpaqueFactory(async environment => {
    if (given.ssl && !given.sslMode && !given.dialectOptions?.ssl)
      environment.logger(
        'Warn',
        'The option ssl of createSqlDataSource has no effect, as in Forest Admin. Set sslMode.',
      );
    const isKnex = 'client' in given;
    const { source, replicas } = isKnex
      ? { source: given as sql.SqlSource, replicas: undefined }
      : readConnection(given);
    return mark(
      await sql.createSqlDataSource(source, {
        numbersAsText: true,
        defaultPrimaryKey: ['id'],
        replicas,
        ...own,
      })(environment),
    );
  }, plugin);
}

/**
 * For programs that cache Forest Admin's introspection. Coppice reads the schema at each start and ignores such a cache,
 * so this connects to nothing and describes no table.
 */
export async function introspect(
  _connection: ConnectionOptions | undefined,
  _logger?: unknown,
): Promise<Loose> {
  return { tables: [], views: [] };
}
