import { isDeepStrictEqual } from 'node:util';
import {
  type Call,
  canonicalNumber,
  type Catalog,
  type Collection,
  type ColumnField,
  type Filter,
  getCollection,
  InvalidValueError,
  isRecord,
  isToOne,
  keyOf,
  keyText,
  normalizeValue,
  type Row,
  withoutKey,
} from '@coppice/core';

/** Whether an update cannot set a column. */
export type IsFixed = (column: ColumnField, name: string, collection: string) => boolean;

const MAX_DEPTH = 8;

function isSameValue(column: ColumnField, given: unknown, current: unknown): boolean {
  try {
    return (
      isDeepStrictEqual(given, current) ||
      isDeepStrictEqual(
        normalizeValue(column, given),
        column.columnType === 'Number' ? canonicalNumber(current) : current,
      )
    );
  } catch (error) {
    if (error instanceof InvalidValueError) return false;
    throw error;
  }
}

/** The `update` list in an unchecked value for a to-many relation. */
function updatesIn(value: unknown): unknown[] {
  return isRecord(value) && Array.isArray(value.update) ? value.update : [];
}

/** The paths of the fixed columns that a patch sets, in its nested patches too, and the keys that tell children apart. */
export function fixedPaths(
  catalog: Catalog,
  collection: string,
  patch: unknown,
  isFixed: IsFixed,
  depth = 0,
): string[] {
  if (!isRecord(patch) || depth > MAX_DEPTH) return [];
  const { fields } = getCollection(catalog, collection).schema;
  return Object.keys(patch).flatMap(name => {
    const field = fields[name];
    if (!field || patch[name] === undefined) return [];
    if (field.type === 'Column') return isFixed(field, name, collection) ? [name] : [];
    const { schema } = getCollection(catalog, field.foreignCollection);
    const within = (nested: unknown): string[] =>
      fixedPaths(catalog, field.foreignCollection, nested, isFixed, depth + 1);
    const paths = isToOne(field)
      ? within(patch[name])
      : updatesIn(patch[name]).flatMap(child => within(isRecord(child) && withoutKey(schema, child)));
    const keys = isToOne(field) || paths.length === 0 ? [] : schema.primaryKey;
    return [...new Set([...paths, ...keys])].map(path => `${name}:${path}`);
  });
}

function childrenWithoutSame(
  catalog: Catalog,
  collection: string,
  patches: readonly unknown[],
  current: readonly Row[],
): unknown[] {
  const { schema } = getCollection(catalog, collection);
  const idOf = (record: Row): string => keyText(keyOf(record, schema.primaryKey));
  const byId = new Map(current.map(record => [idOf(record), withoutKey(schema, record)]));
  return patches.map(patch =>
    isRecord(patch) ? withoutSame(catalog, collection, patch, byId.get(idOf(patch)) ?? {}) : patch,
  );
}

function withoutSame(catalog: Catalog, collection: string, patch: Row, current: Row): Row {
  const { fields } = getCollection(catalog, collection).schema;
  const entries = Object.entries(patch).flatMap(([name, value]): [string, unknown][] => {
    if (!Object.hasOwn(current, name)) return [[name, value]];
    const [field, stored] = [fields[name], current[name]];
    if (field.type === 'Column') return isSameValue(field, value, stored) ? [] : [[name, value]];
    if (Array.isArray(stored) && updatesIn(value).length > 0)
      return [
        [
          name,
          {
            ...(value as Row),
            update: childrenWithoutSame(catalog, field.foreignCollection, updatesIn(value), stored),
          },
        ],
      ];
    if (!isRecord(stored) || !isRecord(value)) return [[name, value]];
    const rest = withoutSame(catalog, field.foreignCollection, value, stored);
    return Object.keys(rest).length > 0 ? [[name, rest]] : [];
  });
  return Object.fromEntries(entries);
}

/**
 * Drops from a patch those of `paths` that it leaves as they are, so that a record can be written back as it was read.
 * A patch for several records, or for none, is returned whole.
 */
export async function withoutUnchanged(
  catalog: Catalog,
  collection: Collection,
  call: Call,
  filter: Filter,
  patch: Row,
  paths: readonly string[],
): Promise<Row> {
  const found = await collection.list(call, { ...filter, page: { limit: 2 } }, paths);
  return found.length === 1 ? withoutSame(catalog, collection.name, patch, found[0]) : patch;
}
