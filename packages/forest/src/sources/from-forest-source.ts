import { CoppiceError, DEFAULT_ORDERING, kindOf } from '@coppice/core';
import {
  afterCustomizations,
  type Customizer,
  type DataSourceFactory,
  type Loose,
  toOpaqueFactory,
} from '@coppice/customizer';
import { forOwnCollections } from '../own-collections';
import { passAsToolkit } from '../query/toolkit';
import { adaptCollection } from './adapt-collection';
import { adoptFeatures } from './adopt-features';
import type { ForestSource } from './forest-source';
import { readSchema } from './read-schema';

export type LoggerLevel = 'Debug' | 'Info' | 'Warn' | 'Error';

export type Logger = (level: LoggerLevel, message: string, error?: Loose) => void;

/** What `createSequelizeDataSource` and the like return. */
export type ForestDataSourceFactory = (logger: Logger, restartAgent: () => Promise<void>) => unknown;

/**
 * Takes a data source with Forest Admin's interface. Its writes take effect at once: a rollback does not undo them. The
 * agent of `coppice/forest` calls this by itself.
 *
 * @example agent.addDataSource(fromForestDataSource(createSequelizeDataSource(sequelize)));
 */
export function fromForestDataSource(factory: ForestDataSourceFactory): DataSourceFactory {
  let source: ForestSource;
  const own = forOwnCollections((collection, config, name) =>
    adoptFeatures(collection, config, source.getCollection(name)),
  );

  function plugin(given: object): void {
    const agent = given as Customizer;
    own.plugin(agent);
    afterCustomizations(agent, 'a data source', () => {
      for (const chart of source.schema?.charts?.filter(name => !agent.schema.charts.includes(name)) ?? [])
        agent.addChart(chart, async ({ caller }, result) =>
          result.smart(await source.renderChart?.(caller, chart)),
        );
    });
  }

  return toOpaqueFactory(async environment => {
    const { logger } = environment;
    source = (await factory(logger, async () =>
      logger('Warn', 'A data source has a new schema. Restart the agent to serve it.'),
    )) as ForestSource;
    if (!Array.isArray(source?.collections) || typeof source.getCollection !== 'function')
      throw new CoppiceError(
        'invalid_setup',
        `A data source must have collections and getCollection, but its factory gave ${kindOf(source)}.`,
      );
    const { collections } = source as ForestSource;
    passAsToolkit(collections);
    const catalog = new Map(
      collections.map(each => [each.name, { name: each.name, schema: readSchema(each) }]),
    );
    return own.mark({
      ordering: DEFAULT_ORDERING,
      collections: collections.map(each => adaptCollection(environment, source, catalog, each)),
    });
  }, plugin);
}
