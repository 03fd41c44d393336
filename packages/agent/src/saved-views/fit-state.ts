import {
  type ConditionLeaf,
  type ConditionTree,
  CoppiceError,
  getCollection,
  isRelated,
  leavesOf,
  quote,
  resolveColumn,
  resolveToMany,
} from '@coppice/core';
import type { ViewState } from '../contract';
import { type ParseContext, resolveFieldPath } from '../grammar/parse-context';
import { readFilters } from '../grammar/parse-filter';
import { invalidView } from './read-view-input';

/** A condition on one field, in the collection that has the field. */
export type FieldCondition = ConditionLeaf & { readonly collection: string };

/** Every condition of a state's filter, those on related records too. Throws if the list would refuse one. */
export function conditionsOf(context: ParseContext, { filter = '' }: ViewState): FieldCondition[] {
  const { catalog } = context;
  const within = (collection: string, tree?: ConditionTree): FieldCondition[] =>
    leavesOf(tree).flatMap(leaf => {
      if (isRelated(leaf))
        return within(resolveToMany(catalog, collection, leaf.field).field.foreignCollection, leaf.value);
      const { hops, name, field } = resolveColumn(catalog, collection, leaf.field);
      if (!field.filterOperators.has(leaf.operator))
        throw invalidView(`${quote(leaf.field)} cannot be filtered with ${leaf.operator}.`);
      return { ...leaf, collection: hops.at(-1)?.relation.foreignCollection ?? collection, field: name };
    });
  return within(context.collection, readFilters([filter], context));
}

/** Throws unless all that chooses a view's records exists in the context's catalog. */
export function assertSelects(context: ParseContext, state: ViewState): void {
  const { name, schema } = getCollection(context.catalog, context.collection);
  if (state.segment && !schema.segments.includes(state.segment))
    throw invalidView(`${quote(name)} has no segment ${quote(state.segment)}.`);
  if (state.search?.trim() && !schema.isSearchable) throw invalidView(`${quote(name)} cannot be searched.`);
  conditionsOf(context, state);
}

function assertSortable(context: ParseContext, path: string): void {
  const { field } = resolveFieldPath(context, path, resolveColumn);
  if (!field.isSortable) throw invalidView(`${quote(path)} cannot be sorted.`);
}

function assertColumn({ catalog, collection }: ParseContext, name: string): void {
  if (!getCollection(catalog, collection).schema.fields[name])
    throw invalidView(`${quote(collection)} has no field ${quote(name)}.`);
}

function assertChart(context: ParseContext, { chart }: ViewState): void {
  if (!chart) return;
  const { fields } = getCollection(context.catalog, context.collection).schema;
  const typeOf = (name: string): unknown => {
    assertColumn(context, name);
    const field = fields[name];
    return field.type === 'Column' && field.columnType;
  };
  if (!typeOf(chart.field))
    throw invalidView(`A chart groups by a column, and ${quote(chart.field)} is a relation.`);
  if (chart.measure && typeOf(chart.measure.field) !== 'Number')
    throw invalidView(`A chart measures a number, and ${quote(chart.measure.field)} is not one.`);
}

/** Throws unless the whole of a state fits. */
export function assertFits(context: ParseContext, state: ViewState): void {
  assertSelects(context, state);
  for (const { field } of state.sort ?? []) assertSortable(context, field);
  for (const name of state.columns ?? []) assertColumn(context, name);
  assertChart(context, state);
}

export function passes(check: () => void): boolean {
  try {
    check();
    return true;
  } catch (error) {
    if (error instanceof CoppiceError) return false;
    throw error;
  }
}

/**
 * A state without the columns, sorts and chart whose fields are hidden or gone. Null if that holds for its filter, search or segment,
 * since without those it would list other records than its name says.
 */
export function fitState(context: ParseContext, state: ViewState): ViewState | null {
  if (!passes(() => assertSelects(context, state))) return null;
  return {
    ...state,
    sort: state.sort?.filter(({ field }) => passes(() => assertSortable(context, field))),
    columns: state.columns?.filter(name => passes(() => assertColumn(context, name))),
    chart: passes(() => assertChart(context, state)) ? state.chart : undefined,
  };
}
