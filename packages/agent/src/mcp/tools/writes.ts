import { CoppiceError, quote, type Row } from '@coppice/core';
import type { RoleApi } from '@coppice/customizer';
import type { WriteKind } from '../../contract';
import { parseRow } from '../../grammar/ids';
import { allowedWrites } from '../../records/allowed-writes';
import { deleteManyRoute, updateManyRoute } from '../../routes/bulk-writes';
import { createRoute, deleteRoute, updateRoute } from '../../routes/records';
import type { Route } from '../../routes/route';
import type { RouteCall, RouteReply } from '../calls/call-route';
import type { ToolContext } from '../calls/session';
import { writeResult } from '../results/write-result';
import { COLLECTION, object, objects, required, type ValuesOf } from './arguments';
import { callWrite, TARGET, WRITE_OPTIONS } from './call-write';
import { defineTool } from './tool';

const SELECTION = { collection: COLLECTION, ...TARGET };

/** A role may write a collection that it may not read. */
const allows = (write: WriteKind) => (api: RoleApi) =>
  [...(api.forWriting ?? api).collections.values()].some(({ schema }) => allowedWrites(schema)[write]);

export function matchIds(collection: string, primaryKey: readonly string[], ids: readonly string[]): Row {
  if (primaryKey.length === 0)
    throw new CoppiceError(
      'invalid_parameter',
      `${quote(collection)} has no primary key. Give filter, not ids.`,
    );
  if (primaryKey.length === 1) return { field: primaryKey[0], operator: 'In', value: ids };
  const conditions = ids.map(id => {
    const cells = parseRow(id);
    if (cells?.length !== primaryKey.length) {
      throw new CoppiceError(
        'invalid_parameter',
        `An id of ${quote(collection)} is the values of ${primaryKey.map(quote).join(', ')} with commas between, not ${quote(id)}.`,
      );
    }
    return {
      aggregator: 'And',
      conditions: primaryKey.map((field, index) => ({ field, operator: 'Equal', value: cells[index] })),
    };
  });
  return { aggregator: 'Or', conditions };
}

/** One id goes to the route for one record. Anything else is one bulk write, and so one transaction. */
function chooseRoute(
  { api }: ToolContext,
  [one, many]: readonly [Route, Route],
  { collection, ids, filter = [], maxAffected }: ValuesOf<typeof SELECTION>,
): RouteCall {
  if (ids?.length === 1 && filter.length === 0 && maxAffected !== 0)
    return { route: one, segments: { collection, id: ids[0] } };
  const bulk = { route: many, segments: { collection } };
  const readable = api.collections.get(collection);
  if (readable) {
    const byIds = ids ? [matchIds(collection, readable.schema.primaryKey, ids)] : [];
    return { ...bulk, parameters: { filter: [...byIds, ...filter], maxAffected } };
  }
  if (api.forWriting?.collections.has(collection))
    throw new CoppiceError(
      'forbidden',
      `Your role may not read records of ${quote(collection)}. Give exactly one id in ids, and no filter.`,
    );
  // The route says why there is no such collection. If one has just appeared, it refuses a write with no filter.
  return bulk;
}

/** The reply's records repeat its changes. They are kept where there are none, as for a role that learns only keys. */
function withoutRepeats(reply: RouteReply, collection: string): RouteReply {
  if (reply.status === 202) return reply;
  const isListed = reply.meta?.changes?.some(change => change.collection === collection);
  if (isListed) return { ...reply, data: undefined };
  return Array.isArray(reply.data) ? { ...reply, data: { records: reply.data } } : reply;
}

async function writeSelection(
  context: ToolContext,
  routes: readonly [Route, Route],
  values: ValuesOf<typeof SELECTION & typeof WRITE_OPTIONS>,
  body?: Row,
): Promise<Row> {
  const { collection, ids, filter, preview = false } = values;
  if (!ids && !filter)
    throw new CoppiceError(
      'unguarded_write',
      'Give ids, or a filter that picks the records. Nothing was changed.',
    );
  const reply = await callWrite(context, { ...chooseRoute(context, routes, values), body }, values);
  const affected = reply.meta?.affected ?? Infinity;
  const wanted = new Set(ids).size;
  const shortfall = affected < wanted ? `Only ${affected} of the ${wanted} ids matched a record.` : undefined;
  return writeResult(context.api.collections, withoutRepeats(reply, collection), preview, shortfall);
}

export const createRecordsTool = defineTool({
  name: 'create_records',
  title: 'Create records',
  description: 'Creates records, all or none, and returns what changed.',
  effect: 'add',
  arguments: {
    collection: COLLECTION,
    records: required(objects('The new records, each an object of values by field.')),
    ...WRITE_OPTIONS,
  },
  isUsable: allows('create'),
  async run(context, { collection, records, ...options }) {
    const call = { route: createRoute, segments: { collection }, body: records };
    const reply = withoutRepeats(await callWrite(context, call, options), collection);
    return writeResult(context.api.collections, reply, options.preview ?? false);
  },
});

export const updateRecordsTool = defineTool({
  name: 'update_records',
  title: 'Update records',
  description:
    'Sets the same values on the records that ids or filter picks, all or none, and returns what changed.',
  effect: 'change',
  arguments: {
    ...SELECTION,
    values: required(
      object(
        'The new values by field. Other fields stay as they are. A to-one relation takes an object of its new values.',
      ),
    ),
    ...WRITE_OPTIONS,
  },
  isUsable: allows('update'),
  run: (context, { values, ...rest }) =>
    writeSelection(context, [updateRoute, updateManyRoute], rest, values),
});

export const deleteRecordsTool = defineTool({
  name: 'delete_records',
  title: 'Delete records',
  description:
    'Deletes the records that ids or filter picks, all or none, and returns what changed. Related records may go with them: preview shows which.',
  effect: 'change',
  arguments: { ...SELECTION, ...WRITE_OPTIONS },
  isUsable: allows('delete'),
  run: (context, values) => writeSelection(context, [deleteRoute, deleteManyRoute], values),
});
