import { createRequire } from 'node:module';
import { CoppiceError, quote } from '@coppice/core';
import type { Loose } from '@coppice/customizer';
import { Aggregation } from './aggregation';
import { ConditionTree, ConditionTreeBranch, ConditionTreeLeaf } from './condition-tree';
import { Filter, Page, PaginatedFilter } from './filter';
import { Projection } from './projection';
import { Sort } from './sort';

const CLASSES = {
  Aggregation,
  ConditionTree,
  ConditionTreeBranch,
  ConditionTreeLeaf,
  Filter,
  Page,
  PaginatedFilter,
  Projection,
  Sort,
};

/** By these, a collection is known to extend the toolkit's, whatever a bundler has made of the names of classes. */
const BASE_METHODS = ['addField', 'addFields', 'addSegments', 'enableCount', 'enableSearch'];

/** Each copy of `@forestadmin/datasource-toolkit` that the application has loaded. */
function loadedToolkits(): Loose[] {
  const { cache } = createRequire(process.execPath);
  return Object.keys(cache)
    .filter(path => path.includes('datasource-toolkit'))
    .map(path => cache[path]?.exports)
    .filter(exported => exported?.BaseCollection && exported.ConditionTreeLeaf);
}

/**
 * Makes `instanceof` with the toolkit's query classes true of ours. Code that tells a leaf from a branch in that way, as
 * the Mongoose source does, would otherwise take a condition for none, and read or write every record. So it refuses
 * `collections` that are built on a copy which it cannot reach.
 */
export function passAsToolkit(collections: readonly Loose[] = []): void {
  const toolkits = loadedToolkits();
  for (const [name, own] of Object.entries(CLASSES)) {
    for (const theirs of toolkits.flatMap(toolkit => toolkit[name] ?? [])) {
      Object.defineProperty(theirs, Symbol.hasInstance, {
        configurable: true,
        // Subclasses inherit this.
        value(this: unknown, value: unknown): boolean {
          return (
            Function.prototype[Symbol.hasInstance].call(this, value) ||
            (this === theirs && value instanceof own)
          );
        },
      });
    }
  }

  const bundled = collections.find(
    collection =>
      BASE_METHODS.every(method => method in collection) &&
      !toolkits.some(({ BaseCollection }) => collection instanceof BaseCollection),
  );
  if (bundled)
    throw new CoppiceError(
      'invalid_setup',
      `The source of ${quote(bundled.name)} is built on a bundled copy of @forestadmin/datasource-toolkit, so it might ignore filters. Mark the @forestadmin packages as external in your bundler.`,
    );
}
