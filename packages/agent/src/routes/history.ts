import { CoppiceError } from '@coppice/core';
import type { HistoryApi } from '@coppice/customizer';
import type { HistoryEntryJson } from '../contract';
import type { Reply } from '../http/reply';
import { parameterError } from '../http/request-parameters';
import type { RouteContext } from '../http/route-context';
import { COUNT, listOf, ref, TEXT } from '../openapi/json-schema';
import { perKeyedCollection } from '../openapi/list-operations';
import { changeToJson } from '../records/change-to-json';
import { readLimit } from '../records/read-limit';
import { keyOfId, resourceOf } from '../records/resource';
import type { Route } from './route';

const DEFAULT_LIMIT = 25;

function historyOf({ api }: RouteContext): HistoryApi {
  if (api.history) return api.history;
  throw new CoppiceError('not_found', 'No history is kept. The option audit of createAgent turns it on.');
}

async function listHistory(context: RouteContext): Promise<Reply<HistoryEntryJson[]>> {
  const { call, parameters, path } = context;
  const history = historyOf(context);
  const resource = resourceOf(context);
  const page = { limit: readLimit(context, DEFAULT_LIMIT), cursor: parameters.text('cursor') || undefined };
  if (page.limit === 0) throw parameterError('limit', '1 or more', 0);
  const { entries, nextCursor } = await history.of(
    call,
    resource.collection,
    keyOfId(resource, path.id),
    page,
  );
  return {
    data: entries.map(({ changeId, at, caller, ...change }) => {
      const { action, before, after } = changeToJson(change);
      return { changeId, at, caller, action, before, after, secrets: change.secrets };
    }),
    meta: { nextCursor },
  };
}

async function revert(context: RouteContext): Promise<Reply> {
  return { meta: await historyOf(context).revert(context.call, context.path.changeId) };
}

export const historyRoute: Route = {
  method: 'GET',
  path: '/-/history/:collection/:id',
  kind: 'read',
  parameters: ['limit', 'cursor', 'timezone'],
  openapi: perKeyedCollection((_, { history }) =>
    history
      ? { summary: "List a record's changes", data: listOf(ref('HistoryEntry')), meta: { nextCursor: TEXT } }
      : [],
  ),
  handle: listHistory,
};

export const revertRoute: Route = {
  method: 'POST',
  path: '/-/history/revert/:changeId',
  kind: 'write',
  parameters: ['timezone'],
  openapi: ({ history }) =>
    history
      ? [{ summary: 'Undo all that one request changed', meta: { changeId: TEXT, affected: COUNT } }]
      : [],
  handle: revert,
};
