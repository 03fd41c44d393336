import type { DataSourceFactory } from '@coppice/core';
import { createCollection } from './collection/create-collection';
import { resolveSource } from './dialects/resolve-source';
import { checkOptions, type SqlDataSourceOptions, type SqlSource } from './options';
import { createPushdown } from './pushdown/create-pushdown';
import { createDatabase } from './run/create-database';
import { createLink } from './run/create-link';
import { buildTables } from './schema/build-tables';

/** A low limit on statements is meant for requests, and must not keep the agent from starting. */
const LEAST_START_TIME_MS = 30_000;

/**
 * Serves the tables and views of a SQLite, PostgreSQL, MySQL or MariaDB database as collections.
 *
 * @example
 * agent.addDataSource(createSqlDataSource('postgres://localhost/shop', { schemas: ['public', 'billing'] }));
 */
export function createSqlDataSource(
  source: SqlSource,
  options: SqlDataSourceOptions = {},
): DataSourceFactory {
  return async ({ logger, limits }) => {
    checkOptions(options);
    const { engine, origin } = resolveSource(source);
    const prepares = options.preparedStatements ?? !('borrowed' in origin);
    const driver = engine.connect(origin, { prepares, logger });
    const linkFor = (timeMs: number): ReturnType<typeof createLink> =>
      createLink(driver, { timeMs, logger, onQuery: options.onQuery });
    try {
      const starting = linkFor(Math.max(limits.statementTimeMs, LEAST_START_TIME_MS));
      const { dialect, tables, ordering } = await engine.introspect({
        options,
        warn: message => logger('Warn', message),
        query: async (sql, bindings = []) => (await starting.read({ sql, bindings })).rows,
      });
      const model = { dialect, ordering, tables: buildTables(tables, dialect, options) };
      const link = linkFor(limits.statementTimeMs);
      const database = createDatabase(link, model);
      return {
        collections: [...model.tables.values()].map(table => createCollection(database, table)),
        ordering,
        pushdown: createPushdown(model, starting),
        ping: async () => void (await link.read({ sql: 'select 1', bindings: [] })),
        close: driver.close,
      };
    } catch (error) {
      await driver.close();
      throw error;
    }
  };
}
