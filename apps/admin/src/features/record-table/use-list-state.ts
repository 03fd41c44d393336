import { useSearchParams } from 'react-router';
import { useCatalog } from '../../hooks/use-catalog';

export interface ListState {
  search: string;
  /** Whether the search also looks in related records. */
  deep: boolean;
  segment: string;
  filter: string;
  /** A field's name, with `-` in front for descending. */
  sort: string;
  /** Where the page starts. Empty for the first. */
  cursor: string;
  /** From 1. An address may give this instead of a cursor, though the UI writes none that does. */
  page: number;
  size: number;
  /** Empty if the URL names none. */
  columns: string[];
}

export interface ListView extends ListState {
  sizes: number[];
  /** Any change except one to `columns` or `cursor` goes back to the first page. */
  update(changes: Partial<Omit<ListState, 'page'>>): void;
}

const PAGE_SIZES = [25, 50, 100];

/** Keeps all of a list's state in the URL, so that sharing, reloading and the back button work. */
export function useListState(): ListView {
  const [searchParams, setSearchParams] = useSearchParams();
  const { pageSize } = useCatalog().limits;
  const text = (name: string): string => searchParams.get(name) ?? '';
  const sizes = [...new Set(PAGE_SIZES.map(size => Math.min(size, pageSize)))];

  function update(changes: Partial<ListState>): void {
    // Read `location` itself: the router's copy lags during a render, so a second quick change would undo the
    // first.
    const next = new URLSearchParams(location.hash.replace(/^[^?]*/, ''));
    if (!changes.columns) for (const name of ['page', 'cursor']) next.delete(name);
    for (const [name, given] of Object.entries(changes)) {
      next.delete(name);
      for (const value of [given].flat()) if (value) next.append(name, String(value));
    }
    setSearchParams(next, { replace: !!changes.columns || (!!changes.search && text('search') !== '') });
  }

  return {
    search: text('search'),
    deep: searchParams.has('deep'),
    segment: text('segment'),
    filter: text('filter'),
    sort: text('sort'),
    cursor: text('cursor'),
    page: /^[1-9]\d{0,8}$/.test(text('page')) ? Number(text('page')) : 1,
    size: sizes.find(size => String(size) === text('size')) ?? sizes[0],
    columns: searchParams.getAll('columns'),
    sizes,
    update,
  };
}
