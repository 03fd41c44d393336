import {
  type Call,
  type CollectionSchema,
  type ColumnField,
  CoppiceError,
  didYouMean,
  type Filter,
  getCollection,
  isSameKey,
  type Key,
  matchKeys,
  type Projection,
  type Query,
  quote,
  type RelationField,
  relationsOf,
  type Row,
} from '@coppice/core';
import type { DecoratedCollection, KeyApi } from '@coppice/customizer';
import { parseId, printId } from '../grammar/ids';
import type { ParseContext } from '../grammar/parse-context';
import type { RouteContext } from '../http/route-context';

/** The collection that a request names, as the caller's role sees it. */
export interface Resource extends ParseContext {
  readonly records: DecoratedCollection;
  readonly schema: CollectionSchema;
  readonly keys: KeyApi;
}

export function resourceOf({ api, limits, path }: RouteContext, collection = path.collection): Resource {
  const records = getCollection(api.collections, collection);
  return { catalog: api.collections, collection, limits, records, schema: records.schema, keys: api.keys };
}

export function recordNotFound({ collection, schema: { primaryKey } }: Resource, id: string): CoppiceError {
  let message = `${quote(collection)} has no record with the id ${quote(id)}.`;
  if (primaryKey.length === 0) message += ' It has no primary key, so its records can only be listed.';
  else if (primaryKey.length > 1) message += ` An id is a CSV row of ${primaryKey.map(quote).join(', ')}.`;
  else if (id === '') message += ' For the list, leave out the last slash.';
  return new CoppiceError('not_found', message);
}

/** The key that an id in a URL stands for, or a 404. */
export function keyOfId(resource: Resource, id: string): Key {
  const key = parseId(resource.schema, id);
  if (key) return key;
  throw recordNotFound(resource, id);
}

export function byKey({ schema }: Resource, key: Key): Filter {
  return { conditionTree: matchKeys(schema.primaryKey, [key]) };
}

/**
 * Whether the collection rejected the key itself, as it may if it knows more than the type says: that ids are
 * hexadecimal, say.
 */
export function isInvalidKeyError({ schema: { primaryKey, fields } }: Resource, error: unknown): boolean {
  const canLookUp = primaryKey.every(name => (fields[name] as ColumnField).filterOperators.has('Equal'));
  return canLookUp && error instanceof CoppiceError && error.code === 'invalid_query';
}

/** A record, with its key as it is stored. */
export interface FoundRecord {
  readonly record: Row;
  readonly key: Key;
}

/**
 * The record with this key, or a 404. A loose key may be spelled in any way that the database takes as equal, as a
 * foreign key may be. Go on with the key that this returns.
 */
export async function findRecord(
  call: Call,
  resource: Resource,
  given: Key,
  {
    projection = resource.schema.primaryKey,
    ...query
  }: { projection?: Projection } & Pick<Query, 'lock' | 'segment'> = {},
): Promise<FoundRecord> {
  async function find(key: Key): Promise<FoundRecord | undefined> {
    const [record] = await resource.records.list(call, { ...byKey(resource, key), ...query }, projection);
    return record && { record, key };
  }

  async function findRespelled(): Promise<FoundRecord | undefined> {
    const [key] = await resource.keys.resolve(call, resource.collection, resource.schema.primaryKey, [given]);
    return isSameKey(key, given) ? undefined : find(key);
  }

  try {
    const found = (await find(given)) ?? (await findRespelled());
    if (found) return found;
  } catch (error) {
    if (!isInvalidKeyError(resource, error)) throw error;
  }
  throw recordNotFound(resource, printId(given));
}

/** The 404 for a part of a path that is neither a collection nor an id. */
export function nameNotFound(
  owner: string,
  kind: string,
  name: string,
  names: Iterable<string>,
): CoppiceError {
  return new CoppiceError('not_found', `${owner} has no ${kind} ${quote(name)}.${didYouMean(name, names)}`);
}

export function relationOf({ collection, schema }: Resource, name: string): RelationField {
  const field = schema.fields[name];
  if (field && field.type !== 'Column') return field;
  if (schema.unavailable?.has(name)) throw schema.unavailable.get(name);
  const names = relationsOf(schema).map(([relation]) => relation);
  throw nameNotFound(quote(collection), 'relation', name, names);
}
