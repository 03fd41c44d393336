import {
  allOf,
  type Call,
  type Catalog,
  type ConditionTree,
  getCollection,
  InvalidValueError,
  isCompleteKey,
  type Key,
  keyOf,
  keyText,
  matchKeys,
  normalizeValue,
  resolveScalar,
  uniqueKeys,
  type ValueType,
} from '@coppice/core';
import type { Stack } from './stack';

/**
 * Converts a key value to the type of the relation's other end (7 to "7", or back), or to null if it cannot
 * be of that type.
 */
export function coerceKeyValue(type: ValueType, value: unknown): unknown {
  if (typeof value === 'number' && type.columnType === 'Number') return value;
  try {
    return normalizeValue(type, typeof value === 'number' ? String(value) : value);
  } catch (error) {
    if (error instanceof InvalidValueError) return null;
    throw error;
  }
}

/** The condition that `paths` hold one of `keys`, which were read from the other end of a relation. */
export function matchForeignKeys(
  catalog: Catalog,
  collection: string,
  paths: readonly string[],
  keys: readonly Key[],
): ConditionTree {
  const columns = paths.map(path => resolveScalar(catalog, collection, path).field);
  const converted = uniqueKeys(keys.filter(isCompleteKey)).map(key =>
    key.map((value, index) => coerceKeyValue(columns[index], value)),
  );
  return matchKeys(paths, converted.filter(isCompleteKey));
}

/** The keys that no record of `collection` holds in `fields`, among the records that match `within`. */
export async function findMissingKeys(
  { internalCatalog, levels }: Stack,
  call: Call,
  { collection, fields, within }: { collection: string; fields: readonly string[]; within?: ConditionTree },
  keys: readonly Key[],
): Promise<Key[]> {
  if (keys.length === 0) return [];
  const conditionTree = allOf([matchForeignKeys(internalCatalog, collection, fields, keys), within]);
  const found = await getCollection(levels.reads, collection).list(call, { conditionTree }, fields);
  const present = new Set(found.map(record => keyText(keyOf(record, fields))));
  return keys.filter(key => !present.has(keyText(key)));
}
