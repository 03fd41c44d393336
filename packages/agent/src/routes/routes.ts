import { EXPORT_PARAMETERS } from '../csv/export-parameters';
import { importRoute } from '../csv/import-route';
import { FILTER_PARAMETERS } from '../records/read-filter';
import { describeForm, runAction } from './actions';
import { aggregate } from './aggregate';
import { deleteMany, updateMany } from './bulk-writes';
import { renderChart, renderRecordChart } from './charts';
import { checkHealth } from './health';
import { listHistory, revert } from './history';
import { link, unlink } from './links';
import { listRecords, listRelated } from './lists';
import { describeApi } from './openapi';
import { createRecords, deleteRecord, readOne, updateRecord } from './records';
import type { OpenRoute, Route } from './route';
import { describeSchema } from './schema';
import { endSession, readSession, startSession } from './session';

const PLAIN = ['timezone'];
const SHAPED = ['fields', ...PLAIN];
const LIST = [
  'fields',
  'sort',
  'limit',
  'offset',
  'cursor',
  'count',
  'explain',
  ...FILTER_PARAMETERS,
  ...EXPORT_PARAMETERS,
];
const AGGREGATE = ['aggregate', 'group', 'limit', 'explain', ...FILTER_PARAMETERS];
const BULK = ['all', 'maxAffected', ...FILTER_PARAMETERS];
const ACTION = ['values', 'ids', 'all', ...FILTER_PARAMETERS];
const FORM = ['changedField', 'searchValues', ...ACTION];

const LINK = '/:collection/:id/:relation/:relatedId';

// prettier-ignore
const TABLE: readonly (Route | OpenRoute)[] = [
  { method: 'GET', path: '/:collection', kind: 'read', parameters: LIST, handle: listRecords },
  { method: 'GET', path: '/:collection/:id', kind: 'read', parameters: [...SHAPED, 'explain'], checksVersion: true, handle: readOne },
  { method: 'GET', path: '/:collection/:id/:relation', kind: 'read', parameters: LIST, handle: listRelated },
  { method: 'POST', path: '/:collection', kind: 'write', parameters: SHAPED, body: 'records', right: 'create', needsNoRead: true, handle: createRecords },
  { method: 'PATCH', path: '/:collection/:id', kind: 'write', parameters: SHAPED, body: 'records', checksVersion: true, right: 'update', needsNoRead: true, handle: updateRecord },
  { method: 'DELETE', path: '/:collection/:id', kind: 'write', parameters: PLAIN, checksVersion: true, right: 'delete', needsNoRead: true, handle: deleteRecord },
  { method: 'PATCH', path: '/:collection', kind: 'write', parameters: BULK, body: 'records', right: 'update', handle: updateMany },
  { method: 'DELETE', path: '/:collection', kind: 'write', parameters: BULK, right: 'delete', handle: deleteMany },
  { method: 'PUT', path: LINK, kind: 'write', parameters: PLAIN, handle: link },
  { method: 'DELETE', path: LINK, kind: 'write', parameters: PLAIN, handle: unlink },
  { method: 'POST', path: '/-/query/:collection', kind: 'read', parameters: LIST, body: 'parameters', handle: listRecords },
  { method: 'GET', path: '/-/aggregate/:collection', kind: 'read', parameters: AGGREGATE, handle: aggregate },
  { method: 'POST', path: '/-/actions/:collection/:action', kind: 'action', parameters: ACTION, body: 'parameters', handle: runAction },
  { method: 'POST', path: '/-/actions/:collection/:action/form', kind: 'read', parameters: FORM, body: 'parameters', handle: describeForm },
  { method: 'GET', path: '/-/charts/:chart', kind: 'read', parameters: PLAIN, handle: renderChart },
  { method: 'GET', path: '/-/charts/:collection/:chart/:id', kind: 'read', parameters: PLAIN, handle: renderRecordChart },
  importRoute,
  { method: 'GET', path: '/-/history/:collection/:id', kind: 'read', parameters: ['limit', 'cursor', ...PLAIN], handle: listHistory },
  { method: 'POST', path: '/-/history/revert/:changeId', kind: 'write', parameters: PLAIN, handle: revert },
  { method: 'GET', path: '/-/schema', kind: 'read', parameters: PLAIN, handle: describeSchema },
  { method: 'GET', path: '/-/openapi.json', kind: 'read', parameters: PLAIN, handle: context => describeApi(context, ROUTES) },
  { method: 'GET', path: '/-/session', handleAnyone: readSession },
  { method: 'POST', path: '/-/session', body: 'credentials', handleAnyone: startSession },
  { method: 'DELETE', path: '/-/session', handleAnyone: endSession },
  { method: 'GET', path: '/-/health', handleAnyone: checkHealth },
];

export const ROUTES: readonly (Route | OpenRoute)[] = TABLE.map(route =>
  'kind' in route && route.kind !== 'read'
    ? { ...route, parameters: [...new Set([...route.parameters, 'dryRun'])] }
    : route,
);
