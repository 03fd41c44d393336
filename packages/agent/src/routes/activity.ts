import { CoppiceError } from '@coppice/core';
import type { RequestChangeJson, RequestJson } from '../contract';
import type { Reply } from '../http/reply';
import { parameterError, type RequestParameters } from '../http/request-parameters';
import type { RouteContext } from '../http/route-context';
import { COUNT, listOf, ref, TEXT } from '../openapi/json-schema';
import type { Operation, OperationLister } from '../openapi/operation';
import { keyToJson } from '../records/change-to-json';
import { resourceOf } from '../records/resource';
import { entryToJson, historyOf, readPageRequest } from './history';
import type { Route } from './route';

/** Each takes several statements, and all of them hold their locks to the end. */
const MAX_REVERTED = 1000;

const INSTANT = /^([12]\d{3}-\d\d-\d\d)T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)$/;
const INSTANT_FORM = 'a time with its zone, such as 2024-03-01T09:30:00Z';

const withHistory =
  (operation: Operation): OperationLister =>
  ({ history }) =>
    history ? [operation] : [];

function readInstant(parameters: RequestParameters, name: string): Date | undefined {
  const text = parameters.text(name);
  if (!text) return undefined;
  const [, day] = INSTANT.exec(text) ?? [];
  // A Date would take February 30 for a day in March.
  if (day && !Number.isNaN(Date.parse(text)) && new Date(day).toISOString().startsWith(day))
    return new Date(text);
  throw parameterError(name, INSTANT_FORM, text);
}

async function listRequests(context: RouteContext): Promise<Reply<RequestJson[]>> {
  const { call, parameters } = context;
  const history = historyOf(context);
  const [person, collection, action] = ['person', 'collection', 'action'].map(
    name => parameters.text(name) || undefined,
  );
  const filter = {
    person,
    collection: collection && resourceOf(context, collection).collection,
    action,
    since: readInstant(parameters, 'since'),
    until: readInstant(parameters, 'until'),
  };
  const { entries, nextCursor } = await history.requests(call, filter, readPageRequest(context));
  const data = entries.map(request => ({
    ...request,
    sample: request.sample.map(({ key, ...record }) => ({ ...record, id: keyToJson(key) })),
  }));
  return { data, meta: { nextCursor } };
}

async function listChanges(context: RouteContext): Promise<Reply<RequestChangeJson[]>> {
  const { entries, nextCursor } = await historyOf(context).ofRequest(
    context.call,
    context.path.changeId,
    readPageRequest(context),
  );
  const data = entries.map(entry => ({
    collection: entry.collection,
    id: keyToJson(entry.key),
    ...entryToJson(entry),
  }));
  return { data, meta: { nextCursor } };
}

async function revertAll(context: RouteContext): Promise<Reply> {
  const history = historyOf(context);
  const changeIds = context.parameters.get('changeIds');
  if (!Array.isArray(changeIds) || changeIds.length === 0 || changeIds.some(id => typeof id !== 'string'))
    throw parameterError('changeIds', 'a list of one change id or more, in the body', changeIds);
  if (changeIds.length > MAX_REVERTED)
    throw new CoppiceError(
      'limit_exceeded',
      `At most ${MAX_REVERTED} requests can be undone together. Undo the newer ones first.`,
    );
  return { meta: await history.revertAll(context.call, changeIds as string[]) };
}

async function prune(context: RouteContext): Promise<Reply> {
  const { api, call, parameters } = context;
  const history = historyOf(context);
  if (!history.prune) {
    throw new CoppiceError(
      'forbidden',
      api.isAdministrator
        ? 'Pruning is off. The option audit: { allowPruning: true } of createAgent turns it on.'
        : 'Only a role with every right may prune the history.',
    );
  }
  const before = readInstant(parameters, 'before');
  if (!before) throw parameterError('before', INSTANT_FORM, parameters.get('before'));
  return { meta: await history.prune(call, before, parameters.text('cursor') || undefined) };
}

export const requestsRoute: Route = {
  method: 'GET',
  path: '/-/history',
  kind: 'read',
  parameters: ['person', 'collection', 'action', 'since', 'until', 'limit', 'cursor', 'timezone'],
  openapi: withHistory({
    summary: 'List the requests that changed records',
    data: listOf(ref('Request')),
    meta: { nextCursor: TEXT },
  }),
  handle: listRequests,
};

export const requestChangesRoute: Route = {
  method: 'GET',
  path: '/-/history/:changeId',
  kind: 'read',
  parameters: ['limit', 'cursor', 'timezone'],
  openapi: withHistory({
    summary: 'List what one request changed',
    data: listOf(ref('RequestChange')),
    meta: { nextCursor: TEXT },
  }),
  handle: listChanges,
};

export const revertAllRoute: Route = {
  method: 'POST',
  path: '/-/history/revert',
  kind: 'write',
  parameters: ['changeIds', 'timezone'],
  body: 'parameters',
  openapi: withHistory({
    summary: 'Undo several requests together',
    meta: { changeId: TEXT, affected: COUNT },
  }),
  handle: revertAll,
};

export const pruneRoute: Route = {
  method: 'POST',
  path: '/-/history/prune',
  kind: 'write',
  parameters: ['before', 'cursor'],
  body: 'parameters',
  openapi: ({ history }) =>
    history?.prune
      ? [
          {
            summary: 'Remove a batch of old requests from the history',
            meta: { requests: COUNT, entries: COUNT, nextCursor: TEXT },
          },
        ]
      : [],
  handle: prune,
};
