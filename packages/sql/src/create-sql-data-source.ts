import type { DataSourceFactory } from '@coppice/core';
import { isShared } from './contract/engine';
import { resolveSource } from './engines/resolve-source';
import { createExecutor } from './execute/create-executor';
import { openReplicas, type Replicas } from './execute/open-replicas';
import { loadSource } from './load-source';
import { assertValidOptions, type SqlDataSourceOptions, type SqlSource } from './options';

/** A low statement time limit is meant for requests, and must not make introspection fail. */
const MIN_INTROSPECTION_TIME_MS = 30_000;

/**
 * Exposes the tables and views of a SQLite, PostgreSQL, MySQL or MariaDB database as collections.
 *
 * @example
 * agent.addDataSource(createSqlDataSource('postgres://localhost/shop', { schemas: ['public', 'billing'] }));
 */
export function createSqlDataSource(source: SqlSource, given: SqlDataSourceOptions = {}): DataSourceFactory {
  return async ({ logger, limits, ownTables, tracer }) => {
    assertValidOptions(given);
    const { engine, poolSource } = resolveSource(source);
    const urlSchema = 'config' in poolSource ? engine.schemaOf?.(poolSource.config) : undefined;
    const options = urlSchema === undefined ? given : { ...given, schemas: given.schemas ?? [urlSchema] };
    const settings = {
      urlSchema,
      sourceOptions: options,
      preparesStatements: options.preparedStatements ?? !isShared(poolSource),
      timeMs: limits.statementTimeMs,
      onQuery: options.onQuery,
      tracing: tracer && { tracer, system: engine.name.toLowerCase() },
      logger,
    };
    const driver = engine.connect(poolSource, settings);
    const executor = createExecutor(driver, settings);
    const timeMs = Math.max(settings.timeMs, MIN_INTROSPECTION_TIME_MS);
    const schemaExecutor = createExecutor(driver, { timeMs, logger, isUrgent: true });
    // Every reload finds the same things to warn of.
    const warned = new Set<string>();
    const warn = (message: string): void => {
      if (!warned.has(message)) logger('Warn', message);
      warned.add(message);
    };
    let replicas: Replicas | undefined;
    const close = async (): Promise<void> => void (await Promise.all([driver.close(), replicas?.close()]));
    try {
      replicas = openReplicas({ engine, poolSource, executor }, settings);
      const loaded = await loadSource(
        {
          engine,
          options,
          logger,
          ownTables,
          executor,
          schemaExecutor,
          replicas,
          warn,
          close,
        },
        createExecutor(driver, { ...settings, timeMs }),
      );
      await replicas.ready;
      return loaded;
    } catch (error) {
      await close();
      throw error;
    }
  };
}
