import {
  type Call,
  inTransaction,
  isCompleteKey,
  type Key,
  keyOf,
  keyText,
  matchKeys,
  ownValue,
  type Projection,
  quote,
  type Row,
  withoutTransaction,
} from '@coppice/core';
import type { StoredReply } from '@coppice/customizer';
import { printId } from '../grammar/ids';
import type { Reply } from '../http/reply';
import type { RouteContext } from '../http/route-context';
import { encodeSegment } from '../http/url';
import { type JsonSchema, listOf, orNull } from '../openapi/json-schema';
import { perCollectionAllowing, perKeyedCollection } from '../openapi/list-operations';
import { recordRef } from '../openapi/record-schemas';
import { assertIfMatch, etagHeader, withVersion } from '../records/etags';
import { readRecord, readRecords } from '../records/read-record';
import { byKey, findRecord, keyOfId, nameNotFound, type Resource, resourceOf } from '../records/resource';
import { selectFields } from '../records/select-fields';
import { writeRecord } from '../records/write-record';
import type { Route } from './route';

async function getRecord(context: RouteContext): Promise<Reply<Row>> {
  const { call, parameters, path, request } = context;
  const resource = resourceOf(context);
  const { projection, prepareForReply } = selectFields(resource, parameters.get('fields'));
  const key = keyOfId(resource, path.id);
  const segment = parameters.text('segment') || undefined;
  if (segment !== undefined && !resource.schema.segments.includes(segment))
    throw nameNotFound(quote(resource.collection), 'segment', segment, resource.schema.segments);
  const { result, version } = await withVersion(call, reader =>
    findRecord(reader, resource, key, { projection, segment }),
  );
  assertIfMatch(request.host, version);
  return { data: prepareForReply([result.record])[0], headers: etagHeader(version) };
}

/**
 * Reads new records back, in order. One that cannot be read (it has no key, or an override stored it
 * elsewhere) is replaced by what `create` returned.
 */
async function readBack(
  call: Call,
  resource: Resource,
  created: Row[],
  projection: Projection,
): Promise<Row[]> {
  const { primaryKey } = resource.schema;
  const keys =
    primaryKey.length > 0 ? created.map(record => keyOf(record, primaryKey)).filter(isCompleteKey) : [];
  const found =
    keys.length > 0
      ? await resource.records.list(call, { conditionTree: matchKeys(primaryKey, keys) }, projection)
      : [];
  const textOf = (record: Row): string => keyText(keyOf(record, primaryKey));
  const byText = new Map(found.map(record => [textOf(record), record]));
  return created.map(
    record =>
      byText.get(textOf(record)) ??
      Object.fromEntries(Object.entries(record).filter(([name]) => projection.includes(name))),
  );
}

/** The call for a write whose reply is read back. That runs handlers, and should show what After hooks have done. */
function callOfWrite({ call, api }: RouteContext): Call {
  return api.handlersInTransaction ? call : withoutTransaction(call);
}

async function createRecords(context: RouteContext): Promise<Reply<Row | Row[] | null>> {
  const call = callOfWrite(context);
  const { api, parameters, body, request } = context;
  const resource = resourceOf(context);
  const { primaryKey } = resource.schema;
  const { projection, prepareForReply } = selectFields(resource, parameters.get('fields'), primaryKey);
  const records = readRecords(resource, body);
  let stored: StoredReply | undefined;
  const direct = records.length === 1 && api.directWrites(resource.collection);
  const writer = direct ? direct.soleCall(call, projection, reply => (stored = reply)) : call;
  const created = await resource.records.create(writer, records);
  const read = async (reader: Call): Promise<Row[]> =>
    prepareForReply(stored ? [stored.record] : await readBack(reader, resource, created, projection));
  if (Array.isArray(body)) return { status: 201, data: await read(call) };
  const { result: data, version = stored?.version } = await withVersion(call, read);
  const key = created.length > 0 ? keyOf(created[0], primaryKey) : [];
  if (key.length === 0 || !isCompleteKey(key)) return { status: 201, data: data[0] ?? null };
  const location = `${request.base}/${encodeSegment(resource.collection)}/${encodeSegment(printId(key))}`;
  return { status: 201, data: data[0], headers: { location, ...etagHeader(version) } };
}

async function updateRecord(context: RouteContext): Promise<Reply<Row | null>> {
  const call = callOfWrite(context);
  const { parameters, body } = context;
  const resource = resourceOf(context);
  const { projection, prepareForReply } = selectFields(resource, parameters.get('fields'));
  const patch = readRecord(resource, body);
  let newKey: Key = [];
  const stored = await inTransaction(call, inside =>
    writeRecord({ ...context, call: inside }, resource, { projection, patch }, async (writer, key) => {
      const { affected, applied } = await resource.records.update(writer, byKey(resource, key), patch);
      newKey = resource.schema.primaryKey.map((name, index) => ownValue(applied, name) ?? key[index]);
      return affected > 0;
    }),
  );
  if (stored) return { data: prepareForReply([stored.record])[0], headers: etagHeader(stored.version) };
  const { result, version } = await withVersion(call, reader =>
    resource.records.list(reader, byKey(resource, newKey), projection),
  );
  // The patch may have removed the record from lists, as a soft delete does. The write has still succeeded.
  return { data: prepareForReply(result)[0] ?? null, headers: etagHeader(version) };
}

async function deleteRecord(context: RouteContext): Promise<Reply> {
  const resource = resourceOf(context);
  await writeRecord(
    context,
    resource,
    { projection: [], patch: {} },
    async (call, key) => (await resource.records.delete(call, byKey(resource, key))) > 0,
  );
  return { status: 204 };
}

const oneOrMany = (record: JsonSchema, one = record): JsonSchema => ({ anyOf: [one, listOf(record)] });

export const getRoute: Route = {
  method: 'GET',
  path: '/:collection/:id',
  kind: 'read',
  parameters: ['fields', 'segment', 'timezone', 'explain'],
  checksVersion: true,
  openapi: perKeyedCollection(({ name }) => ({ summary: 'Read a record', data: recordRef(name) })),
  handle: getRecord,
};

export const createRoute: Route = {
  method: 'POST',
  path: '/:collection',
  kind: 'write',
  parameters: ['fields', 'timezone'],
  body: 'records',
  right: 'create',
  allowsWriteOnly: true,
  openapi: perCollectionAllowing('create', name => ({
    summary: 'Create a record, or several',
    body: oneOrMany(recordRef(name, 'create')),
    status: 201,
    data: oneOrMany(recordRef(name), orNull(recordRef(name))),
  })),
  handle: createRecords,
};

export const updateRoute: Route = {
  method: 'PATCH',
  path: '/:collection/:id',
  kind: 'write',
  parameters: ['fields', 'timezone'],
  body: 'records',
  checksVersion: true,
  right: 'update',
  allowsWriteOnly: true,
  openapi: perCollectionAllowing('update', name => ({
    summary: 'Change a record',
    body: recordRef(name, 'update'),
    data: orNull(recordRef(name)),
  })),
  handle: updateRecord,
};

export const deleteRoute: Route = {
  method: 'DELETE',
  path: '/:collection/:id',
  kind: 'write',
  parameters: ['timezone'],
  checksVersion: true,
  right: 'delete',
  allowsWriteOnly: true,
  openapi: perCollectionAllowing('delete', () => ({ summary: 'Delete a record', status: 204 })),
  handle: deleteRecord,
};
