import { useSearchParams } from 'react-router';
import type { Collection } from '../../catalog/catalog';
import { useCatalog } from '../../hooks/use-catalog';

export interface ListState {
  search: string;
  /** Whether the search also looks in related records. */
  deep: boolean;
  segment: string;
  filter: string;
  /** The user's choice: a field's name, with `-` in front for descending. Empty for the collection's default. */
  sort: string;
  /** The clauses that apply, each written as `sort` is. */
  order: string[];
  /** Where the page starts. Empty for the first. */
  cursor: string;
  /** From 1. An address may give this instead of a cursor, though the UI writes none that does. */
  page: number;
  size: number;
  /** Empty if the URL names none. */
  columns: string[];
  /** The id of the saved view that the list started from, if any. */
  view: string;
  /** Shows cards by status, instead of a table. */
  board: boolean;
  totals: boolean;
  /** The field by which the chart groups. Empty for no chart. */
  chart: string;
  /** What the chart shows, such as `sum:total`. Empty for a count. */
  measure: string;
  /** How the chart groups dates. Empty for the default. */
  period: string;
}

export interface ListView extends ListState {
  sizes: number[];
  /** A change to the records or their order goes back to the first page. */
  update(changes: Partial<Omit<ListState, 'page' | 'order'>>): void;
}

const PAGE_SIZES = [25, 50, 100];

/** Changing only these keeps the page, and adds no step to the browser's history. */
const PRESENTATION = ['columns', 'totals', 'chart', 'measure', 'period'];

export function defaultOrder({ display }: Collection): string[] {
  return (display?.sort ?? []).map(({ field, ascending }) => (ascending === false ? '-' : '') + field);
}

/** Keeps all of a list's state in the URL, so that sharing, reloading and the back button work. */
export function useListState(collection: Collection): ListView {
  const [searchParams, setSearchParams] = useSearchParams();
  const { pageSize } = useCatalog().limits;
  const text = (name: string): string => searchParams.get(name) ?? '';
  const sizes = [...new Set(PAGE_SIZES.map(size => Math.min(size, pageSize)))];

  function update(changes: Partial<ListState>): void {
    // Read `location` itself: the router's copy lags during a render, so a second quick change would undo the
    // first.
    const next = new URLSearchParams(location.hash.replace(/^[^?]*/, ''));
    const isPresentation = Object.keys(changes).every(name => PRESENTATION.includes(name));
    if (!isPresentation) for (const name of ['page', 'cursor']) next.delete(name);
    for (const [name, given] of Object.entries(changes)) {
      next.delete(name);
      for (const value of [given].flat()) if (value) next.append(name, String(value));
    }
    const isTyping = Object.keys(changes).length === 1 && !!changes.search && text('search') !== '';
    setSearchParams(next, { replace: isPresentation || isTyping });
  }

  return {
    search: text('search'),
    deep: searchParams.has('deep'),
    segment: text('segment'),
    filter: text('filter'),
    sort: text('sort'),
    order: text('sort') ? [text('sort')] : defaultOrder(collection),
    cursor: text('cursor'),
    page: /^[1-9]\d{0,8}$/.test(text('page')) ? Number(text('page')) : 1,
    size: sizes.find(size => String(size) === text('size')) ?? sizes[0],
    columns: searchParams.getAll('columns'),
    view: text('view'),
    board: searchParams.has('board'),
    totals: searchParams.has('totals'),
    chart: text('chart'),
    measure: text('measure'),
    period: text('period'),
    sizes,
    update,
  };
}
