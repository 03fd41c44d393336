import type { Collection, DataSourceFactory } from '@coppice/core';
import { createCollection } from './collection/create-collection';
import type { Inspector } from './contract/engine';
import { resolveSource } from './dialects/resolve-source';
import { checkOptions, type SqlDataSourceOptions, type SqlSource } from './options';
import { createPushdown } from './pushdown/create-pushdown';
import { createDatabase } from './run/create-database';
import { createLink, type Link } from './run/create-link';
import { buildTables } from './schema/build-tables';
import type { Model } from './schema/model';
import { survey } from './schema/survey';
import { isShared } from './shared/open-pool';

/** A low limit on statements is meant for requests, and must not keep the agent from starting. */
const LEAST_START_TIME_MS = 30_000;

function collectionsOf(link: Link, model: Model): Collection[] {
  const database = createDatabase(link, model);
  return [...model.tables.values()].map(table => createCollection(database, table));
}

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
  return async ({ logger, limits, historyTable }) => {
    checkOptions(options);
    const { engine, origin } = resolveSource(source);
    const driver = engine.connect(origin, {
      prepares: options.preparedStatements ?? !isShared(origin),
      logger,
    });
    const linkFor = (timeMs: number): Link =>
      createLink(driver, { timeMs, logger, onQuery: options.onQuery });
    try {
      const starting = linkFor(Math.max(limits.statementTimeMs, LEAST_START_TIME_MS));
      const inspector: Inspector = {
        options,
        warn: message => logger('Warn', message),
        query: async (sql, bindings = []) => (await starting.read({ sql, bindings })).rows,
      };
      const { dialect, ordering, tables, history } = await survey(engine, inspector, historyTable);
      const link = linkFor(limits.statementTimeMs);
      const model = { dialect, ordering, tables: buildTables(tables, dialect, options) };
      return {
        collections: collectionsOf(link, model),
        history: history && collectionsOf(link, { ...model, tables: buildTables([history], dialect, {}) })[0],
        ordering,
        isTransactional: true,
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
