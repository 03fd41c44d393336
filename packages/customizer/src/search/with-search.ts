import { type Call, type ConditionTree, type Filter, narrow, quote } from '@coppice/core';
import { draftOf } from '../blueprint/draft';
import { createContext } from '../context/create-context';
import { handlerCondition } from '../context/handler-condition';
import type { SearchOptions } from '../face/contexts';
import type { Condition } from '../face/query-types';
import { rewriteFilters } from '../rewrite-filters';
import type { Decorator, Stack } from '../stack';
import { defaultSearch } from './default-search';

/** What a search comes to, by the collection's own handler if it has one. */
export async function searchCondition(
  stack: Stack,
  call: Call,
  collection: string,
  search: string,
  extended = false,
): Promise<ConditionTree | undefined> {
  const handler = draftOf(stack.drafts, collection).search;
  if (typeof handler !== 'function') return defaultSearch(stack, collection, search, { extended });
  const generateSearchFilter = (text: string, options: SearchOptions = {}): Condition =>
    defaultSearch(stack, collection, text, options) as Condition;
  const context = createContext(stack, 'handlers', call, collection, 'search', { generateSearchFilter });
  return handlerCondition(stack, call, collection, `The search of ${quote(collection)}`, () =>
    handler(search, extended, context),
  );
}

export function withoutSearch<F extends Filter>(filter: F): F {
  return { ...filter, search: undefined, searchExtended: undefined };
}

/** Turns a search into a condition. */
export const withSearch: Decorator = (inner, { name }, stack) =>
  rewriteFilters(inner, (call, filter) => {
    if (filter.search === undefined) return filter;
    return searchCondition(stack, call, name, filter.search, filter.searchExtended).then(condition =>
      narrow(withoutSearch(filter), condition),
    );
  });
