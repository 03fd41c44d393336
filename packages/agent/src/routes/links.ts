import {
  CoppiceError,
  isCompleteKey,
  keyOf,
  keyText,
  linkWrite,
  quote,
  type RelationField,
} from '@coppice/core';
import type { Reply } from '../http/reply';
import type { RouteContext } from '../http/route-context';
import { perRelation } from '../openapi/list-operations';
import type { OperationLister } from '../openapi/operation';
import { isAllowed } from '../records/allowed-writes';
import { type LinkEnd, type LinkStorage, linkStorageOf } from '../records/link-storage';
import { findRecord, keyOfId, relationOf, type Resource, resourceOf } from '../records/resource';
import type { Route } from './route';

type LinkOperation = 'link' | 'unlink';

/** Checks the right up front, since no write is made if the link is already in the requested state. */
function assertMayWriteLink(context: RouteContext, relation: RelationField, operation: LinkOperation): void {
  const { collection, write } = linkWrite(context.path.collection, relation, operation);
  if (!resourceOf(context, collection).schema.denied?.includes(write)) return;
  throw new CoppiceError(
    'forbidden',
    `To ${operation} these records, your role needs to ${write} records of ${quote(collection)}.`,
  );
}

/**
 * Locks both records, always in the same order, since the same link may be requested from both sides at once.
 */
async function lockLink(context: RouteContext, operation: LinkOperation): Promise<LinkStorage> {
  const { call, path } = context;
  const end = (resource: Resource, id: string, fields: readonly string[]): LinkEnd => ({
    resource,
    key: keyOfId(resource, id),
    fields,
    values: [],
  });
  const resource = resourceOf(context);
  const relation = relationOf(resource, path.relation);
  assertMayWriteLink(context, relation, operation);
  const local = end(resource, path.id, relation.localFields);
  const foreign = end(
    resourceOf(context, relation.foreignCollection),
    path.relatedId,
    relation.foreignFields,
  );
  const lockOrder = ({ resource: { collection }, key }: LinkEnd): string => keyText([collection, ...key]);
  for (const each of lockOrder(local) < lockOrder(foreign) ? [local, foreign] : [foreign, local]) {
    const options = { projection: each.fields, lock: !each.resource.schema.isReadOnly };
    const { record, key } = await findRecord(call, each.resource, each.key, options);
    each.key = key;
    each.values = keyOf(record, each.fields);
  }
  return linkStorageOf(context, relation, local, foreign);
}

const findEndWithNullKey = ({ referenced }: LinkStorage): LinkEnd | undefined =>
  referenced.find(end => !isCompleteKey(end.values));

async function link(context: RouteContext): Promise<Reply> {
  const storage = await lockLink(context, 'link');
  const nullEnd = findEndWithNullKey(storage);
  if (nullEnd) {
    const { resource, fields } = nullEnd;
    throw new CoppiceError(
      'missing_reference',
      `Nothing can be linked to this record of ${quote(resource.collection)} while ${fields.map(quote).join(' or ')} is null.`,
    );
  }
  if (!(await storage.exists())) await storage.add();
  return { status: 204 };
}

async function unlink(context: RouteContext): Promise<Reply> {
  const storage = await lockLink(context, 'unlink');
  if (!findEndWithNullKey(storage) && (await storage.exists())) await storage.remove();
  return { status: 204 };
}

function perWritableRelation(operation: LinkOperation, summary: string): OperationLister {
  return perRelation((field, collection, { collections }) => {
    return isAllowed(collections, linkWrite(collection, field, operation)) && { summary, status: 204 };
  });
}

export const linkRoute: Route = {
  method: 'PUT',
  path: '/:collection/:id/:relation/:relatedId',
  kind: 'write',
  parameters: ['timezone'],
  openapi: perWritableRelation('link', 'Link two records'),
  handle: link,
};

export const unlinkRoute: Route = {
  method: 'DELETE',
  path: '/:collection/:id/:relation/:relatedId',
  kind: 'write',
  parameters: ['timezone'],
  openapi: perWritableRelation('unlink', 'Unlink two records'),
  handle: unlink,
};
