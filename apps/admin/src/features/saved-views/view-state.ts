import type { ViewState } from '@coppice/agent/contract';
import type { Collection } from '../../catalog/catalog';
import { isEqual } from '../../lib/is-equal';
import { type Condition, isBranch, isQuantified } from '../filters/conditions';
import { fieldAlong, isToMany } from '../filters/filter-fields';
import { readFilter } from '../filters/read-filter';
import { chartSettingsOf } from '../list-chart/chart-settings';
import { visibleColumns } from '../record-table/columns';
import type { TableProps } from '../record-table/record-table';
import type { ListState } from '../record-table/use-list-state';

type Settings = Omit<ListState, 'order' | 'cursor' | 'page' | 'size' | 'view'>;

function chartOf({ collection, view }: TableProps): ViewState['chart'] {
  const settings = view.chart ? chartSettingsOf(collection, view) : undefined;
  if (!settings) return undefined;
  const { attribute, isAverage } = settings.measure;
  return {
    field: settings.field.name,
    measure: attribute && { operation: isAverage ? 'avg' : 'sum', field: attribute.name },
    period: settings.unit === view.period ? settings.unit : undefined,
  };
}

export function stateOf(table: TableProps): ViewState {
  const { view, columns } = table;
  const search = view.search.trim() || undefined;
  return {
    filter: view.filter || undefined,
    search,
    searchExtended: (!!search && view.deep) || undefined,
    segment: view.segment || undefined,
    sort: view.sort
      ? [{ field: view.sort.replace(/^-/, ''), ascending: !view.sort.startsWith('-') }]
      : undefined,
    columns: columns.map(({ name }) => name),
    board: view.board || undefined,
    totals: view.totals || undefined,
    chart: chartOf(table),
  };
}

/** What a list must be set to, to show a view. It sorts by one field at most. */
export function settingsOf(state: ViewState): Settings {
  const {
    filter = '',
    search = '',
    searchExtended = false,
    segment = '',
    sort: [first] = [],
    columns = [],
    board = false,
    totals = false,
    chart,
  } = state;
  const sort = first ? (first.ascending ? '' : '-') + first.field : '';
  return {
    filter,
    search,
    deep: searchExtended,
    segment,
    sort,
    columns: [...columns],
    board,
    totals,
    chart: chart?.field ?? '',
    measure: chart?.measure ? `${chart.measure.operation}:${chart.measure.field}` : '',
    period: chart?.period ?? '',
  };
}

export function isShowing(table: TableProps, state: ViewState): boolean {
  const columns = visibleColumns(table.collection, state.columns ?? []).map(({ name }) => name);
  return isEqual(settingsOf(stateOf(table)), settingsOf({ ...state, columns }));
}

function hasFields(collection: Collection, condition: Condition): boolean {
  if (isBranch(condition)) return condition.conditions.every(each => hasFields(collection, each));
  const field = fieldAlong(collection, condition.field);
  if (!field || !isToMany(field) || !isQuantified(condition) || !condition.value) return !!field;
  return hasFields(field.toMany.target, condition.value);
}

/** As the server does for the views that it keeps: null if the records can no longer be chosen as they were. */
export function fitState(collection: Collection, state: ViewState): ViewState | null {
  const { filter, search, segment, sort, chart } = state;
  const exists = (name: string): boolean => Object.hasOwn(collection.fields, name);
  const tree = filter ? readFilter(collection, filter) : undefined;
  if (tree && !hasFields(collection, tree)) return null;
  if ((segment && !collection.segments.includes(segment)) || (search && !collection.isSearchable))
    return null;
  return {
    ...state,
    sort: sort?.filter(({ field }) => exists(field.split(':')[0])),
    chart:
      chart && exists(chart.field) && (!chart.measure || exists(chart.measure.field)) ? chart : undefined,
  };
}
