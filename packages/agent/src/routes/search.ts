import { CoppiceError, type NamedSchema, quote } from '@coppice/core';
import type { SearchHitJson } from '../contract';
import { parseRow } from '../grammar/ids';
import type { Reply } from '../http/reply';
import { parameterError } from '../http/request-parameters';
import type { RouteContext } from '../http/route-context';
import { allRequired, enumOf, FLAG, listOf, objectOf, orNull, TEXT } from '../openapi/json-schema';
import { once } from '../openapi/list-operations';
import { rankCollections } from '../search/rank-collections';
import { searchCollections } from '../search/search-collections';
import type { Route } from './route';

const DEFAULT_LIMIT = 5;
const MAX_LIMIT = 25;
const MAX_SEARCH_LENGTH = 500;

/** The collections to search: those that the parameter names, or else all that the caller can search. */
function readCollections({ api, parameters }: RouteContext): {
  wanted: NamedSchema[];
  unavailable: string[];
} {
  const searchable = [...api.collections.values()].filter(({ schema }) => schema.isSearchable);
  const given = parameters.text('collections');
  if (!given) return { wanted: searchable, unavailable: [...api.unavailable.keys()] };
  const names = parseRow(given);
  if (!names) throw parameterError('collections', 'names with commas between', given);
  const unknown = names.find(
    name => !api.collections.get(name)?.schema.isSearchable && !api.unavailable.has(name),
  );
  // The message is the same whether the collection is hidden or does not exist.
  if (unknown !== undefined)
    throw new CoppiceError(
      'invalid_parameter',
      `collections names ${quote(unknown)}, which is not one that you can search.`,
    );
  return {
    wanted: searchable.filter(({ name }) => names.includes(name)),
    unavailable: [...api.unavailable.keys()].filter(name => names.includes(name)),
  };
}

async function findRecords(context: RouteContext): Promise<Reply<SearchHitJson[]>> {
  const { api, parameters } = context;
  const search = parameters.text('search')?.trim() ?? '';
  if (search === '' || search.length > MAX_SEARCH_LENGTH)
    throw new CoppiceError(
      'invalid_parameter',
      `search must have from 1 to ${MAX_SEARCH_LENGTH} characters.`,
    );
  const limit = parameters.count('limit') ?? DEFAULT_LIMIT;
  if (limit < 1 || limit > MAX_LIMIT) throw parameterError('limit', `from 1 to ${MAX_LIMIT}`, limit);
  const { wanted, unavailable } = readCollections(context);

  const { hits, omitted, hasMoreIn } = await searchCollections(context, {
    search,
    limit,
    collections: rankCollections(api, wanted, search),
    isExactOnly: parameters.flag('searchExact'),
  });
  const failed = unavailable.map(collection => ({ collection, reason: 'failed' as const }));
  return { data: hits, meta: { omitted: [...omitted, ...failed], hasMoreIn } };
}

const HIT = { collection: TEXT, id: { type: ['string', 'number', 'null'] }, name: orNull(TEXT) };

export const searchRoute: Route = {
  method: 'GET',
  path: '/-/search',
  kind: 'read',
  parameters: ['search', 'searchExact', 'collections', 'limit', 'timezone'],
  openapi: once({
    summary: 'Find records in all collections',
    data: listOf(
      objectOf({ ...HIT, match: allRequired({ field: TEXT, text: TEXT }), isExact: FLAG }, Object.keys(HIT)),
    ),
    meta: {
      omitted: listOf(allRequired({ collection: TEXT, reason: enumOf(['notReached', 'slow', 'failed']) })),
      hasMoreIn: listOf(TEXT),
    },
  }),
  handle: findRecords,
};
