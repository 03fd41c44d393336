import { CoppiceError, didYouMean, quote } from '@coppice/core';
import type { RoleApi } from '@coppice/customizer';
import type { Reply } from '../http/reply';
import { RequestParameters } from '../http/request-parameters';
import type { RouteContext } from '../http/route-context';
import { assertAllowed } from '../records/allowed-writes';
import type { Route } from './route';

/** Runs a write for a role that may not read the collection. The reply holds only the key, and no ETag. */
async function runWriteOnly(
  route: Route,
  context: RouteContext,
  primaryKey: readonly string[],
): Promise<Reply<unknown>> {
  const { parameters, request, path } = context;
  if (parameters.get('fields') !== undefined || request.host.headers['if-match'] !== undefined) {
    throw new CoppiceError(
      'forbidden',
      `Your role may not read records of ${quote(path.collection)}. Leave out fields and If-Match.`,
    );
  }
  const { status, data, headers } = await route.handle({
    ...context,
    parameters: new RequestParameters([['fields', primaryKey]], ['fields']),
  });
  return { status, data, headers: headers?.location ? { location: headers.location } : undefined };
}

/**
 * Checks the caller's rights on the collection, and returns the route as this caller may run it. This happens
 * before the body is read or a record is looked up, so that a missing right is reported whatever else is
 * wrong. The collection enforces the rights again.
 */
export function authorizeRoute(route: Route, api: RoleApi, collection: string | undefined): Route {
  if (collection === undefined) return route;
  const { collections, forWriting } = api;
  const readable = collections.get(collection);
  const namedSchema =
    readable ?? (route.allowsWriteOnly ? forWriting?.collections.get(collection) : undefined);
  if (!namedSchema) {
    if (api.unavailable.has(collection)) throw api.unavailable.get(collection);
    if (!api.hidesCollections) return route;
    // The message is the same whether the collection is hidden or does not exist.
    throw new CoppiceError(
      'forbidden',
      `Your role may read no collection named ${quote(collection)}.${didYouMean(collection, collections.keys())}`,
    );
  }
  if (route.right) assertAllowed(namedSchema, route.right);
  if (readable || !forWriting) return route;
  const { primaryKey } = namedSchema.schema;
  return { ...route, handle: context => runWriteOnly(route, { ...context, api: forWriting }, primaryKey) };
}
