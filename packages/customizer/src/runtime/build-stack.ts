import { type Catalog, dictionary, type Environment, getCollection } from '@coppice/core';
import type { DecoratedCollection } from '../api/decorated-collection';
import { DECORATORS } from '../decorators/by-name';
import { withInputCheck } from '../decorators/with-input-check';
import { createActions } from '../features/actions/create-actions';
import { recordCharts } from '../features/charts/render-charts';
import type { CollectionConfig } from '../schema/collection-config';
import type { ResolvedSchema } from '../schema/resolved-schema';
import type { HistoryStore } from '../stack/history-store';
import { type DecoratorName, LAYERS, type Level, type LevelOptions } from '../stack/layers';
import type { Stack } from '../stack/stack';
import { oneByOne } from '../stack/update-each';

/** The collections with only the fields that their sources handle natively. */
function nativeCatalog({ configs }: ResolvedSchema): Catalog {
  return new Map(
    [...configs.values()].map(({ name, stored, nativeFields }) => [
      name,
      { name, schema: { ...stored.schema, fields: dictionary(nativeFields), isSearchable: false } },
    ]),
  );
}

/** The bottom of a collection's stack: its source's collection, with the resolved schema, actions and charts. */
function createBase(stack: Stack, config: CollectionConfig): DecoratedCollection {
  return {
    ...config.stored,
    schema: getCollection(stack.internalCatalog, config.name).schema,
    updateEach: config.stored.updateEach ?? oneByOne(config.stored),
    ...createActions(stack, config),
    renderChart: recordCharts(stack, config),
  };
}

/**
 * If a decorator overrides `update` but not `updateEach`, send batches through `update` one record at a time,
 * so that they cannot bypass it.
 */
function guardUpdateEach(inner: DecoratedCollection, outer: DecoratedCollection): DecoratedCollection {
  const canBypass = outer.update !== inner.update && outer.updateEach === inner.updateEach;
  return canBypass ? { ...outer, updateEach: oneByOne(outer) } : outer;
}

/**
 * A collection whose customizations no longer fit takes no write. Other collections' fields may still read it, which
 * never ran its hooks, but callers and handlers may not.
 */
function withdraw(levels: Stack['levels'], name: string, misfit: Error): void {
  const refuse = (): Promise<never> => Promise.reject(misfit);
  const writes = { create: refuse, update: refuse, updateEach: refuse, delete: refuse, execute: refuse };
  const reads = { list: refuse, aggregate: refuse, getForm: refuse, renderChart: refuse };
  for (const [level, collections] of Object.entries(levels)) {
    const isInternal = level === 'reads' || level === 'source';
    collections.set(name, { ...getCollection(collections, name), ...writes, ...(!isInternal && reads) });
  }
}

/** Wraps every collection in the decorators of `LAYERS`, and registers it at each level. */
export function buildStack(
  resolvedSchema: ResolvedSchema,
  environment: Environment,
  history?: HistoryStore,
): Stack {
  const levelLayers: readonly (LevelOptions & { level: Level })[] = LAYERS.filter(layer => 'level' in layer);
  const levels = Object.fromEntries(levelLayers.map(({ level }) => [level, new Map()])) as Stack['levels'];
  const stack: Stack = { ...resolvedSchema, ...environment, history, levels };
  const catalogs = { allFields: resolvedSchema.catalog, nativeFields: nativeCatalog(resolvedSchema) };

  for (const [name, config] of resolvedSchema.configs) {
    const decorate = (inner: DecoratedCollection, decorator: DecoratorName): DecoratedCollection =>
      guardUpdateEach(inner, DECORATORS[decorator](inner, config, stack));

    let collection = createBase(stack, config);
    for (const layer of LAYERS.toReversed()) {
      if ('decorator' in layer) {
        collection = decorate(collection, layer.decorator);
        continue;
      }
      const { level, through, checksInput }: LevelOptions & { level: Level } = layer;
      const entry = through ? decorate(collection, through) : collection;
      levels[level].set(
        name,
        checksInput
          ? withInputCheck(entry, catalogs[checksInput], { trusted: true, emulates: stack.isLenient })
          : entry,
      );
    }

    for (const { level, otherCallsAt } of levelLayers) {
      if (!otherCallsAt) continue;
      const { create, update, delete: remove } = getCollection(levels[level], name);
      levels[level].set(name, {
        ...getCollection(levels[otherCallsAt], name),
        create,
        update,
        delete: remove,
      });
    }
    if (config.misfit) withdraw(levels, name, config.misfit);
  }
  return stack;
}
