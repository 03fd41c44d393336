import type { SavedViewJson } from '../contract';
import type { Reply } from '../http/reply';
import { allRequired, COUNT, FLAG, listOf, objectOf, orNull, TEXT } from '../openapi/json-schema';
import type { Operation, OperationLister } from '../openapi/operation';
import { CHART_OPERATIONS, CHART_PERIODS, readViewInput } from '../saved-views/read-view-input';
import { SavedViews } from '../saved-views/saved-views';
import type { Route } from './route';

const STATE = objectOf({
  filter: TEXT,
  search: TEXT,
  searchExtended: FLAG,
  segment: TEXT,
  sort: listOf(allRequired({ field: TEXT, ascending: FLAG })),
  columns: listOf(TEXT),
  board: FLAG,
  totals: FLAG,
  chart: {
    ...objectOf({
      field: TEXT,
      measure: allRequired({ operation: { ...TEXT, enum: CHART_OPERATIONS }, field: TEXT }),
      period: { ...TEXT, enum: CHART_PERIODS },
    }),
    required: ['field'],
  },
});
const INPUT = { name: TEXT, sharedWith: orNull(TEXT), state: STATE };
const VIEW = allRequired({ id: TEXT, ...INPUT, state: orNull(STATE), isOwn: FLAG, canChange: FLAG });

/** The operation is the same for every collection, so that stays a parameter of its path. */
const ifKept =
  (operation: Operation): OperationLister =>
  ({ savedViews }) =>
    savedViews ? [operation] : [];

export const listViewsRoute: Route = {
  method: 'GET',
  path: '/-/views/:collection',
  kind: 'read',
  parameters: ['timezone'],
  openapi: ifKept({ summary: 'List saved views', data: listOf(VIEW), meta: { unreadable: COUNT } }),
  async handle(context): Promise<Reply<SavedViewJson[]>> {
    const { views, unreadable } = await new SavedViews(context).list();
    return { data: views, meta: unreadable > 0 ? { unreadable } : undefined };
  },
};

export const createViewRoute: Route = {
  method: 'POST',
  path: '/-/views/:collection',
  kind: 'write',
  parameters: ['timezone'],
  body: 'records',
  openapi: ifKept({ summary: 'Save a view', body: objectOf(INPUT, ['name']), status: 201, data: VIEW }),
  async handle(context): Promise<Reply<SavedViewJson>> {
    return { status: 201, data: await new SavedViews(context).create(readViewInput(context.body)) };
  },
};

export const updateViewRoute: Route = {
  method: 'PATCH',
  path: '/-/views/:collection/:viewId',
  kind: 'write',
  parameters: ['timezone'],
  body: 'records',
  openapi: ifKept({ summary: 'Change a saved view', body: objectOf(INPUT), data: VIEW }),
  async handle(context): Promise<Reply<SavedViewJson>> {
    return { data: await new SavedViews(context).update(context.path.viewId, readViewInput(context.body)) };
  },
};

export const deleteViewRoute: Route = {
  method: 'DELETE',
  path: '/-/views/:collection/:viewId',
  kind: 'write',
  parameters: ['timezone'],
  openapi: ifKept({ summary: 'Delete a saved view', status: 204 }),
  async handle(context): Promise<Reply> {
    await new SavedViews(context).delete(context.path.viewId);
    return { status: 204 };
  },
};
