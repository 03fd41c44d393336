import { type Caller, matchKeys, matchRecords } from '@coppice/core';
import type { ActionContext, CollectionConfig, CollectionCustomizer, Loose } from '@coppice/customizer';
import { Filter, type FilterParts, PaginatedFilter } from '../query/filter';
import { Projection } from '../query/projection';
import type { ForestCollection } from './forest-source';

/** Turns what a source's collection does by itself into customizations, unless the application has its own of that name. */
export function adoptFeatures(
  collection: CollectionCustomizer,
  config: CollectionConfig,
  foreign: ForestCollection,
): void {
  const { fields, countable, searchable, segments = [], actions = {}, charts = [] } = foreign.schema;
  const { primaryKey } = config.stored.schema;

  /** The condition that a record is among those which the source finds. */
  const among = async (caller: Caller, parts: FilterParts): Promise<Loose> =>
    matchRecords(
      primaryKey,
      await foreign.list(caller, new PaginatedFilter(parts), new Projection(...primaryKey)),
    );

  /** The source does not know the added fields that a filter may name. */
  async function selection(context: ActionContext): Promise<Filter> {
    const { conditionTree, search, segment } = context.filter;
    if (!conditionTree && !search && !segment) return new Filter();
    return new Filter({
      conditionTree: matchKeys(primaryKey, await context.getCompositeRecordIds()),
    } as FilterParts);
  }

  for (const [name, field] of Object.entries(fields)) {
    const isOwn = config.addedFields.has(name) || config.settings.get(name)?.writer !== undefined;
    if (field.type === 'Column' && field.isReadOnly && !isOwn) collection.replaceFieldWriting(name, null);
  }
  if (!countable) collection.disableCount();
  if (searchable && !config.search)
    collection.replaceSearch((search, searchExtended, { caller }) =>
      among(caller, { search, searchExtended }),
    );
  for (const segment of segments.filter(name => !config.segments.has(name)))
    collection.addSegment(segment, ({ caller }) => among(caller, { segment }));

  for (const chart of charts.filter(name => !config.charts.has(name))) {
    collection.addChart(chart, async ({ caller, compositeRecordId }, result) =>
      result.smart(await foreign.renderChart?.(caller, chart, compositeRecordId)),
    );
  }
  for (const [name, { scope }] of Object.entries(actions).filter(([action]) => !config.actions.has(action))) {
    collection.addAction(name, {
      scope: scope as 'Bulk',
      transaction: false,
      form: async (context: ActionContext) =>
        (await foreign.getForm?.(context.caller, name, { ...context.formValues }, await selection(context), {
          changedField: context.changedField,
        })) ?? [],
      execute: async (context: ActionContext) =>
        foreign.execute?.(context.caller, name, context.formValues, await selection(context)),
    });
  }
}
