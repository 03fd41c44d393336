import { useSearchParams } from 'react-router';

const NAMES = ['person', 'collection', 'action', 'since', 'until'] as const;

/** Named as the API's parameters are. An empty one is not set. */
export type Filters = Record<(typeof NAMES)[number], string>;

export const NO_FILTERS = Object.fromEntries(NAMES.map(name => [name, ''])) as Filters;

export const hasFilters = (filters: Filters): boolean => Object.values(filters).some(Boolean);

/** The filters, which the address holds. */
export function useFilters(): [Filters, (changed: Partial<Filters>) => void] {
  const [parameters, setParameters] = useSearchParams();
  const filters = Object.fromEntries(NAMES.map(name => [name, parameters.get(name) ?? ''])) as Filters;
  const change = (changed: Partial<Filters>): void =>
    setParameters(Object.entries({ ...filters, ...changed }).filter(([, value]) => value));
  return [filters, change];
}
