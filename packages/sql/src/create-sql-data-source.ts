import type { Collection, DataSourceFactory } from '@coppice/core';
import { createCollection } from './collection/create-collection';
import type { Inspector } from './contract/engine';
import { resolveSource } from './dialects/resolve-source';
import { checkOptions, type SqlDataSourceOptions, type SqlSource } from './options';
import { createPushdown } from './pushdown/create-pushdown';
import { createDatabase } from './run/create-database';
import { createLink, type Link } from './run/create-link';
import { openReplicas, type Replicas } from './run/open-replicas';
import { buildTables } from './schema/build-tables';
import type { Model } from './schema/model';
import { survey } from './schema/survey';
import { isShared } from './shared/open-pool';

/** A low limit on statements is meant for requests, and must not keep the agent from starting. */
const LEAST_START_TIME_MS = 30_000;

function collectionsOf(link: Link, replicas: Replicas, model: Model): Collection[] {
  const database = createDatabase(link, model, replicas.read);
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
    const settings = {
      given: options,
      prepares: options.preparedStatements ?? !isShared(origin),
      timeMs: limits.statementTimeMs,
      onQuery: options.onQuery,
      logger,
    };
    const driver = engine.connect(origin, settings);
    const link = createLink(driver, settings);
    const starting = createLink(driver, {
      ...settings,
      timeMs: Math.max(settings.timeMs, LEAST_START_TIME_MS),
    });
    let replicas: Replicas | undefined;
    const close = async (): Promise<void> => void (await Promise.all([driver.close(), replicas?.close()]));
    try {
      replicas = openReplicas({ engine, origin, link }, settings);
      const inspector: Inspector = {
        options,
        warn: message => logger('Warn', message),
        query: async (sql, bindings = []) => (await starting.read({ sql, bindings })).rows,
      };
      const { dialect, ordering, tables, history } = await survey(engine, inspector, historyTable);
      await replicas.ready;
      const model = { dialect, ordering, tables: buildTables(tables, dialect, options) };
      return {
        collections: collectionsOf(link, replicas, model),
        history:
          history &&
          collectionsOf(link, replicas, { ...model, tables: buildTables([history], dialect, {}) })[0],
        ordering,
        isTransactional: true,
        pushdown: createPushdown(model, starting),
        ping: async () => void (await link.read({ sql: 'select 1', bindings: [] })),
        close,
      };
    } catch (error) {
      await close();
      throw error;
    }
  };
}
