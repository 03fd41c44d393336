import {
  andWhere,
  CoppiceError,
  type Filter,
  isRecord,
  type Key,
  keyOf,
  keyText,
  matchKeys,
  quote,
  recordError,
  type Row,
  uniqueKeys,
} from '@coppice/core';
import type { FormElement } from '@coppice/customizer';
import type { ActionResultJson } from '../contract';
import { encodeBinary } from '../http/binary';
import { hasInexactNumber, INEXACT_NUMBER_PROBLEM } from '../http/json';
import type { Reply } from '../http/reply';
import { parameterError, type RequestParameters } from '../http/request-parameters';
import type { RouteContext } from '../http/route-context';
import { ANY_OBJECT, listOf, ref } from '../openapi/json-schema';
import { perAction } from '../openapi/list-operations';
import { FILTER_PARAMETERS, readFilter, readGuardedFilter } from '../records/read-filter';
import { findRecord, keyOfId, nameNotFound, type Resource, resourceOf } from '../records/resource';
import { actionReply } from './action-reply';
import type { Route } from './route';

function readKeys(resource: Resource, ids: unknown): Key[] {
  if (hasInexactNumber(ids)) throw new CoppiceError('invalid_parameter', `ids ${INEXACT_NUMBER_PROBLEM}.`);
  if (!Array.isArray(ids) || ids.length === 0 || ids.some(id => typeof id === 'object')) {
    throw parameterError('ids', 'a list of one id or more, in the body', ids);
  }
  return uniqueKeys(ids.map(id => keyOfId(resource, String(id))));
}

/**
 * The keys as they are stored. An action on records that have been deleted meanwhile must fail with a 404, not appear
 * to succeed.
 */
async function findKeys(
  { call, path }: RouteContext,
  resource: Resource,
  keys: readonly Key[],
  filter: Filter,
): Promise<Key[]> {
  const { primaryKey, softDelete } = resource.schema;
  const isForDeleted = path.action === softDelete?.action || filter.segment === softDelete?.segment;
  const segment = isForDeleted ? softDelete?.segment : undefined;
  const records = await resource.records.list(
    call,
    { conditionTree: matchKeys(primaryKey, keys), segment },
    primaryKey,
  );
  const found = new Set(records.map(record => keyText(keyOf(record, primaryKey))));
  const stored: Key[] = [];
  for (const key of keys)
    stored.push(found.has(keyText(key)) ? key : (await findRecord(call, resource, key, { segment })).key);
  return stored;
}

/** The filter for the records that an action runs on, checked against the action's scope. */
async function readActionFilter(context: RouteContext, resource: Resource, isForm = false): Promise<Filter> {
  const { parameters, path } = context;
  const { actions, primaryKey } = resource.schema;
  const action = actions[path.action];
  if (!action) throw nameNotFound(quote(resource.collection), 'action', path.action, Object.keys(actions));
  const ids = parameters.get('ids');
  const keys = ids === undefined ? undefined : readKeys(resource, ids);
  if (action.scope === 'Single' && (keys ? keys.length !== 1 : !parameters.get('filter'))) {
    throw new CoppiceError(
      'invalid_parameter',
      `${quote(path.action)} is for one record. Give exactly one id in ids.`,
    );
  }
  // A form changes nothing, so it may be asked for before any record is chosen.
  if (!keys && action.scope !== 'Global' && !isForm) {
    return readGuardedFilter(resource, parameters, 'ids, a filter, a search or a segment');
  }
  if (parameters.flag('all') && keys)
    throw new CoppiceError('invalid_parameter', 'Give ids or all, not both.');
  const filter = readFilter(resource, parameters);
  if (!keys) return filter;
  return andWhere(filter, matchKeys(primaryKey, await findKeys(context, resource, keys, filter)));
}

function readValues({ collection }: Resource, parameters: RequestParameters): Row {
  const values = parameters.get('values') ?? {};
  if (!isRecord(values)) throw parameterError('values', "an object of the form's values", values);
  const inexact = Object.keys(values).filter(id => hasInexactNumber(values[id]));
  if (inexact.length === 0) return values;
  throw recordError(
    'invalid_record',
    collection,
    Object.fromEntries(inexact.map(id => [id, INEXACT_NUMBER_PROBLEM])),
  );
}

function readSearchValues(parameters: RequestParameters): Record<string, string> | undefined {
  const given = parameters.get('searchValues');
  if (
    given === undefined ||
    (isRecord(given) && Object.values(given).every(text => typeof text === 'string'))
  ) {
    return given as Record<string, string> | undefined;
  }
  throw parameterError('searchValues', 'an object of texts', given);
}

async function runAction(context: RouteContext): Promise<Reply<ActionResultJson>> {
  const { call, parameters, path } = context;
  const resource = resourceOf(context);
  const filter = await readActionFilter(context, resource);
  return actionReply(
    await resource.records.execute(call, path.action, readValues(resource, parameters), filter),
  );
}

async function readForm(context: RouteContext): Promise<Reply<FormElement[]>> {
  const { call, parameters, path } = context;
  const resource = resourceOf(context);
  const filter = await readActionFilter(context, resource, true);
  const request = {
    values: readValues(resource, parameters),
    changedField: parameters.text('changedField'),
    searchValues: readSearchValues(parameters),
  };
  return { data: encodeBinary(await resource.records.getForm(call, path.action, request, filter)) };
}

const ACTION_PARAMETERS = ['values', 'ids', 'all', ...FILTER_PARAMETERS] as const;

export const actionRoute: Route = {
  method: 'POST',
  path: '/-/actions/:collection/:action',
  kind: 'action',
  parameters: ACTION_PARAMETERS,
  body: 'parameters',
  openapi: perAction({ summary: 'Run the action', data: ref('ActionResult'), fileTypes: ['*/*'] }),
  handle: runAction,
};

export const actionFormRoute: Route = {
  method: 'POST',
  path: '/-/actions/:collection/:action/form',
  kind: 'read',
  parameters: ['changedField', 'searchValues', ...ACTION_PARAMETERS],
  body: 'parameters',
  openapi: perAction({ summary: "Describe the action's form", data: listOf(ANY_OBJECT) }),
  handle: readForm,
};
