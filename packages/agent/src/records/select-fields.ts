import { type Projection, resolveColumn, type Row } from '@coppice/core';
import { defaultFields, expandFields } from '../grammar/expand-fields';
import { resolveFieldPaths } from '../grammar/parse-context';
import { parseFields } from '../grammar/parse-lists';
import { encodeBinary, holdsBinary } from '../http/binary';
import { parameterError } from '../http/request-parameters';
import { createParameterCache } from './parameter-cache';
import type { Resource } from './resource';

/** What to read for a `fields` parameter, and how to turn the records into a reply. */
export interface FieldSelection {
  readonly projection: Projection;
  /** Changes records in place: binary values become base64, and what the client did not ask for goes. */
  prepareForReply(records: Row[]): Row[];
}

/** A field path, split into the keys that lead to its value. */
type Keys = readonly string[];

const cached = createParameterCache<FieldSelection>();

function replaceAt(owner: unknown, keys: Keys, replace: (value: unknown) => unknown): void {
  if (Array.isArray(owner)) return owner.forEach(record => replaceAt(record, keys, replace));
  if (!owner) return;
  const record = owner as Row;
  if (keys.length === 1) record[keys[0]] = replace(record[keys[0]]);
  else replaceAt(record[keys[0]], keys.slice(1), replace);
}

/** The shortest prefix of `keys` under which nothing was requested. */
function unrequestedPrefix(keys: Keys, requested: readonly Keys[]): Keys {
  const isRequested = (last: number): boolean =>
    requested.some(other => keys.slice(0, last + 1).every((key, index) => other[index] === key));
  return keys.slice(0, keys.findIndex((_, index) => !isRequested(index)) + 1);
}

function requestedPaths(resource: Resource, fields: unknown): Projection {
  if (fields === undefined) return defaultFields(resource);
  if (typeof fields === 'string') return expandFields(resource, parseFields(fields));
  if (Array.isArray(fields) && fields.length > 0 && fields.every(path => typeof path === 'string'))
    return expandFields(resource, fields);
  throw parameterError('fields', 'text, or a list of one path or more', fields);
}

function createFieldSelection(resource: Resource, fields: unknown, needed: Projection): FieldSelection {
  const requested = new Set(requestedPaths(resource, fields));
  const projection = Object.freeze([...new Set([...requested, ...needed])]);
  const columns = resolveFieldPaths(resource, projection, resolveColumn).map(({ hops, name, field }) => ({
    keys: [...hops.map(hop => hop.name), name],
    isBinary: holdsBinary(field.columnType),
  }));
  const shown = columns.slice(0, requested.size);
  const shownKeys = shown.map(({ keys }) => keys);
  const binary = shown.filter(({ isBinary }) => isBinary);
  const hidden = columns.slice(requested.size).map(({ keys }) => unrequestedPrefix(keys, shownKeys));
  return {
    projection,
    prepareForReply(records) {
      // JSON leaves out undefined, and `delete` would make the records slow to serialize.
      for (const keys of hidden) replaceAt(records, keys, () => undefined);
      for (const { keys } of binary) replaceAt(records, keys, encodeBinary);
      return records;
    },
  };
}

/** `needed` holds the paths that the route itself must see, such as the key. */
export function selectFields(resource: Resource, fields: unknown, needed: Projection = []): FieldSelection {
  return cached(resource, [fields, needed], () => createFieldSelection(resource, fields, needed));
}
