import { useSearchParams } from 'react-router';
import { useCatalog } from '../schema/use-catalog';

export interface ListState {
  search: string;
  /** Whether the search also looks in related records. */
  deep: boolean;
  segment: string;
  filter: string;
  /** A field's name, with `-` in front for descending. */
  sort: string;
  /** From 1. */
  page: number;
  size: number;
  /** Empty where the address does not choose them. */
  columns: string[];
}

export interface ListView extends ListState {
  sizes: number[];
  /** Any change but one of columns goes back to the first page. */
  update(changes: Partial<ListState>): void;
}

const SIZES = [25, 50, 100];

/** The address is the list's only state, so a view can be shared, reloaded and gone back to. */
export function useListState(): ListView {
  const [address, setAddress] = useSearchParams();
  const { pageSize } = useCatalog().limits;
  const text = (name: string): string => address.get(name) ?? '';
  const sizes = [...new Set(SIZES.map(size => Math.min(size, pageSize)))];

  function update(changes: Partial<ListState>): void {
    // The router's copy lags behind while it is drawing, and two quick changes would lose the first.
    const next = new URLSearchParams(location.hash.replace(/^[^?]*/, ''));
    if (!changes.columns) next.delete('page');
    for (const [name, given] of Object.entries(changes)) {
      next.delete(name);
      for (const value of [given].flat()) if (value && value !== 1) next.append(name, String(value));
    }
    setAddress(next, { replace: !!changes.columns || (!!changes.search && text('search') !== '') });
  }

  return {
    search: text('search'),
    deep: address.has('deep'),
    segment: text('segment'),
    filter: text('filter'),
    sort: text('sort'),
    page: /^[1-9]\d{0,8}$/.test(text('page')) ? Number(text('page')) : 1,
    size: sizes.find(size => String(size) === text('size')) ?? sizes[0],
    columns: address.getAll('columns'),
    sizes,
    update,
  };
}
