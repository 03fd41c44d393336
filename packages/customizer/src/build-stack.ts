import { type Catalog, dictionary, type Environment, getCollection } from '@coppice/core';
import { createActions } from './actions/create-actions';
import type { Blueprint } from './blueprint/blueprint';
import { agentCharts, recordCharts } from './charts/render-charts';
import { withComputedFields } from './computed/with-computed-fields';
import { withEmulation } from './emulation/with-emulation';
import type { ChartHandler } from './face/definitions';
import { withReplacedOperators } from './filtering/with-replaced-operators';
import { withHooks } from './hooks/with-hooks';
import { withImportedGroups } from './imports/with-imported-groups';
import { checkInput } from './input/check-input';
import { withOverrides } from './overrides/with-overrides';
import { publish } from './publication/publish';
import { withRelatedWrites } from './related-writes/with-related-writes';
import { withSearch } from './search/with-search';
import { withSegments } from './segments/with-segments';
import type { Served, ServedCollection } from './served';
import { withReplacedSorts } from './sorting/with-replaced-sorts';
import type { Decorator, Stack } from './stack';
import { withValidation } from './validation/with-validation';
import { withAddedFieldWriting, withWriteReplacement } from './write-replacement/with-write-replacement';

/** Each list is in the order in which a request goes down. */
const READING: Decorator[] = [
  withSearch,
  withSegments,
  withImportedGroups,
  withReplacedSorts,
  withReplacedOperators,
  withEmulation,
  withComputedFields,
  withOverrides,
];
const WRITING: Decorator[] = [withRelatedWrites, withValidation];

/** The collections with only the fields that their sources serve, and nothing that needs a decorator. */
function servedCatalog({ drafts }: Blueprint): Catalog {
  return new Map(
    [...drafts.values()].map(({ name, stored, served }) => [
      name,
      { name, schema: { ...stored.schema, fields: dictionary(served), isSearchable: false } },
    ]),
  );
}

/** Stacks the decorators over every collection, and gives what callers reach at the top. */
export function buildStack(
  blueprint: Blueprint,
  charts: ReadonlyMap<string, ChartHandler>,
  environment: Environment,
): Served {
  const levels: Stack['levels'] = {
    related: new Map(),
    reads: new Map(),
    writers: new Map(),
    handlers: new Map(),
    overrides: new Map(),
  };
  const stack: Stack = { ...blueprint, ...environment, levels };
  const stored = servedCatalog(blueprint);

  for (const [name, draft] of blueprint.drafts) {
    const decorate = (decorators: Decorator[], base: ServedCollection): ServedCollection =>
      decorators.reduceRight((inner, decorator) => decorator(inner, draft, stack), base);
    const source: ServedCollection = {
      ...draft.stored,
      schema: getCollection(blueprint.graph, name).schema,
      ...createActions(stack, draft),
      renderChart: recordCharts(stack, draft),
    };
    const reads = decorate(READING, source);
    const writes = decorate(WRITING, reads);
    const replaced = decorate([withWriteReplacement], writes);
    const handlers = checkInput(decorate([withAddedFieldWriting], writes), blueprint.catalog, true);
    const { create, update, delete: remove } = checkInput(source, stored, true);

    levels.reads.set(name, reads);
    levels.handlers.set(name, handlers);
    levels.overrides.set(name, { ...handlers, create, update, delete: remove });
    levels.writers.set(name, checkInput(replaced, blueprint.catalog, true));
    levels.related.set(name, decorate([withHooks], replaced));
  }

  const published = publish(levels.related, blueprint);
  const collections = new Map(
    [...published].map(([name, collection]) => [name, checkInput(collection, published, false)]),
  );
  return { collections, ...agentCharts(stack, charts) };
}
