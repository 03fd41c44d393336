import { CoppiceError } from '@coppice/core';
import type { HistoryApi, HistoryEntry, PageRequest } from '@coppice/customizer';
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

export function historyOf({ api }: RouteContext): HistoryApi {
  if (api.history) return api.history;
  throw new CoppiceError('not_found', 'No history is kept. The option audit of createAgent turns it on.');
}

export function readPageRequest(context: RouteContext): PageRequest {
  const limit = readLimit(context, DEFAULT_LIMIT);
  if (limit === 0) throw parameterError('limit', '1 or more', 0);
  return { limit, cursor: context.parameters.text('cursor') || undefined };
}

export function entryToJson(entry: HistoryEntry): HistoryEntryJson {
  const { changeId, at, caller, via, approval, secrets } = entry;
  const { action, before, after } = changeToJson(entry);
  return { changeId, at, caller, via, approval, action, before, after, secrets };
}

async function listHistory(context: RouteContext): Promise<Reply<HistoryEntryJson[]>> {
  const history = historyOf(context);
  const resource = resourceOf(context);
  const page = readPageRequest(context);
  const key = keyOfId(resource, context.path.id);
  const { entries, nextCursor } = await history.of(context.call, resource.collection, key, page);
  return { data: entries.map(entryToJson), meta: { nextCursor } };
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
