import type { Collection, DataSource } from '@coppice/core';
import {
  afterCustomizations,
  type CollectionConfig,
  type CollectionCustomizer,
  type Customizer,
} from '@coppice/customizer';

/** Customizes one collection of a source. `original` is its name there, before the `rename` of `addDataSource`. */
export type Customize = (
  collection: CollectionCustomizer,
  config: CollectionConfig,
  original: string,
) => void;

/**
 * Lets a source customize its own collections, after the application has. Pass the source through `mark`, and give
 * `plugin` to `toOpaqueFactory`.
 */
export function forOwnCollections(customize: Customize): {
  mark: (source: DataSource) => DataSource;
  plugin: (agent: object) => void;
} {
  // A symbol, so that the copies which renaming makes keep it.
  const ORIGINAL = Symbol('original name');
  const done = new WeakSet<CollectionConfig>();

  function mark(source: DataSource): DataSource {
    const { reload } = source;
    return {
      ...source,
      collections: source.collections.map(collection => ({ ...collection, [ORIGINAL]: collection.name })),
      reload: reload && (async () => mark(await reload())),
    };
  }

  const plugin = (agent: object): void =>
    afterCustomizations(agent, 'a data source', configs => {
      for (const config of configs.values()) {
        const original = (config.stored as Collection & { [ORIGINAL]?: string })[ORIGINAL];
        // One factory may be added twice, with other collections each time.
        if (original === undefined || done.has(config)) continue;
        done.add(config);
        customize((agent as Customizer).getCollection(config.name), config, original);
      }
    });

  return { mark, plugin };
}
