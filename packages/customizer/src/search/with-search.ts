import { narrow, quote } from '@coppice/core';
import { createContext } from '../context/create-context';
import { handlerCondition } from '../context/handler-condition';
import type { SearchOptions } from '../face/contexts';
import type { Condition } from '../face/query-types';
import { rewriteFilters } from '../rewrite-filters';
import type { Decorator } from '../stack';
import { defaultSearch } from './default-search';

/** Turns a search into a condition. */
export const withSearch: Decorator = (inner, { name, search: handler }, stack) =>
  rewriteFilters(inner, (call, filter) => {
    const { search, searchExtended: extended = false } = filter;
    if (search === undefined) return filter;
    const rest = { ...filter, search: undefined, searchExtended: undefined };
    if (typeof handler !== 'function') return narrow(rest, defaultSearch(stack, name, search, { extended }));

    const generateSearchFilter = (text: string, options?: SearchOptions): Condition =>
      defaultSearch(stack, name, text, { extended, ...options }) as Condition;
    const context = createContext(stack, 'handlers', call, name, 'search', { generateSearchFilter });
    const found = handlerCondition(stack, call, name, `The search of ${quote(name)}`, () =>
      handler(search, extended, context),
    );
    return found.then(condition => narrow(rest, condition));
  });
