import { andWhere, type ConditionTree, CoppiceError, isToOne, keyOf, quote, type Row } from '@coppice/core';
import { WORKBOOK_TYPE } from '../contract';
import { exportRecords, readFileFormat } from '../files/export/export-records';
import type { Reply } from '../http/reply';
import type { RouteContext } from '../http/route-context';
import { COUNT, enumOf, listOf, TEXT } from '../openapi/json-schema';
import { perCollection, perRelation } from '../openapi/list-operations';
import type { Operation } from '../openapi/operation';
import { recordRef } from '../openapi/record-schemas';
import { countRecords, readCountMode } from '../records/count-records';
import { matchExactly } from '../records/match-exactly';
import { matchRelated } from '../records/match-related';
import { createPaging, type Paging } from '../records/paging';
import { createParameterCache } from '../records/parameter-cache';
import { FILTER_PARAMETERS, readFilter } from '../records/read-filter';
import { readLimit } from '../records/read-limit';
import { readSort } from '../records/read-sort';
import { findRecord, keyOfId, relationOf, type Resource, resourceOf } from '../records/resource';
import { selectFields } from '../records/select-fields';
import { readTruncation, truncate } from '../records/truncation';
import { turnPage } from '../records/turn-page';
import type { Route } from './route';

const DEFAULT_LIMIT = 25;

const cachedPaging = createParameterCache<Paging>();

async function listPage(
  context: RouteContext,
  resource: Resource,
  within?: ConditionTree,
): Promise<Reply<Row[]>> {
  const { call, parameters, api } = context;
  const asked = readFilter(resource, parameters);
  const exact = parameters.flag('searchExact') ? matchExactly(api, resource, asked.search) : undefined;
  const filter = andWhere(andWhere(asked, exact), within);
  const format = readFileFormat(context);
  if (format) return exportRecords(context, resource, filter, format);
  const sort = parameters.get('sort');
  const paging = cachedPaging(resource, sort, () => createPaging(resource, readSort(sort)));
  const selection = selectFields(resource, parameters.get('fields'), paging.paths);
  const limit = readLimit(context, DEFAULT_LIMIT);
  const offset = parameters.count('offset');
  const cursor = parameters.text('cursor');
  const countMode = readCountMode(parameters);
  if (cursor && offset) throw new CoppiceError('invalid_parameter', 'Give a cursor or an offset, not both.');
  const start = cursor ? paging.readCursor(cursor) : { position: offset ?? 0 };

  const truncation = readTruncation(resource, parameters, selection.projection);
  const { records, meta } = await turnPage(call, resource, {
    filter,
    // The cursor is made from whole values.
    truncation: truncation?.except(paging.paths),
    projection: selection.projection,
    paging,
    start,
    limit,
    hasPageInfo: parameters.flag('pageInfo'),
  });
  const count =
    countMode && resource.schema.isCountable && (await countRecords(call, resource, filter, countMode));
  const data = selection.prepareForReply(records);
  return { data: truncation ? truncate(data, truncation) : data, meta: { ...count, ...meta } };
}

function listRecords(context: RouteContext): Promise<Reply<Row[]>> {
  return listPage(context, resourceOf(context));
}

async function listRelated(context: RouteContext): Promise<Reply<Row[]>> {
  const { call, path } = context;
  const resource = resourceOf(context);
  const relation = relationOf(resource, path.relation);
  if (isToOne(relation)) {
    throw new CoppiceError(
      'invalid_query',
      `${quote(path.relation)} is one record, not a list. Read it with ${quote(`fields=${path.relation}:FIELD`)}.`,
    );
  }
  const { record } = await findRecord(call, resource, keyOfId(resource, path.id), {
    projection: relation.localFields,
  });
  const within = await matchRelated(context, relation, keyOf(record, relation.localFields));
  return listPage(context, resourceOf(context, relation.foreignCollection), within);
}

const LIST_PARAMETERS = [
  'fields',
  'sort',
  'limit',
  'offset',
  'cursor',
  'pageInfo',
  'count',
  'maxLength',
  'explain',
  ...FILTER_PARAMETERS,
  'searchExact',
  'format',
  'delimiter',
  'decimal',
] as const;

const listOperation = (collection: string, summary: string): Operation => ({
  summary,
  data: listOf(recordRef(collection)),
  meta: {
    total: COUNT,
    totalAccuracy: enumOf(['exact', 'estimate', 'lowerBound']),
    nextCursor: TEXT,
    previousCursor: TEXT,
    lastCursor: TEXT,
    offset: COUNT,
    offsetFromEnd: COUNT,
  },
  fileTypes: ['text/csv', WORKBOOK_TYPE],
});

export const listRoute: Route = {
  method: 'GET',
  path: '/:collection',
  kind: 'read',
  parameters: LIST_PARAMETERS,
  openapi: perCollection(({ name }) => listOperation(name, 'List records')),
  handle: listRecords,
};

export const queryRoute: Route = {
  method: 'POST',
  path: '/-/query/:collection',
  kind: 'read',
  parameters: LIST_PARAMETERS,
  body: 'parameters',
  openapi: perCollection(({ name }) => listOperation(name, 'List records, with the parameters as JSON')),
  handle: listRecords,
};

export const listRelatedRoute: Route = {
  method: 'GET',
  path: '/:collection/:id/:relation',
  kind: 'read',
  parameters: LIST_PARAMETERS,
  openapi: perRelation(
    field => !isToOne(field) && listOperation(field.foreignCollection, 'List related records'),
  ),
  handle: listRelated,
};
