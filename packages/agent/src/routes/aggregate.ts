import { resolveScalar } from '@coppice/core';
import type { GroupJson } from '../contract';
import { resolveFieldPaths } from '../grammar/parse-context';
import { parseAggregate, parseGroups } from '../grammar/parse-lists';
import { encodeBinary } from '../http/binary';
import type { Reply } from '../http/reply';
import type { RouteContext } from '../http/route-context';
import { FLAG, listOf, ref } from '../openapi/json-schema';
import { perCollection } from '../openapi/list-operations';
import { FILTER_PARAMETERS, readFilter } from '../records/read-filter';
import { readLimit } from '../records/read-limit';
import { resourceOf } from '../records/resource';
import type { Route } from './route';

async function aggregate(context: RouteContext): Promise<Reply<GroupJson[]>> {
  const { call, parameters, limits } = context;
  const resource = resourceOf(context);
  const measure = parseAggregate(parameters.text('aggregate') ?? 'count');
  const groups = parseGroups(parameters.text('group') ?? '');
  resolveFieldPaths(
    resource,
    [measure, ...groups].flatMap(({ field }) => field ?? []),
    resolveScalar,
  );
  const filter = readFilter(resource, parameters);
  const limit = readLimit(context, limits.pageSize);
  const rows = await resource.records.aggregate(call, filter, { ...measure, groups }, limit + 1);
  return {
    data: encodeBinary(rows.slice(0, limit)),
    meta: rows.length > limit ? { hasMore: true } : undefined,
  };
}

export const aggregateRoute: Route = {
  method: 'GET',
  path: '/-/aggregate/:collection',
  kind: 'read',
  parameters: ['aggregate', 'group', 'limit', 'explain', ...FILTER_PARAMETERS],
  openapi: perCollection(() => ({
    summary: 'Aggregate records',
    data: listOf(ref('Group')),
    meta: { hasMore: FLAG },
  })),
  handle: aggregate,
};
