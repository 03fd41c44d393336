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
  normalizeValue,
  type Row,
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

/** The paths of the fixed columns that a patch sets, in its nested patches too. */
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
    const nested = isToOne(field)
      ? fixedPaths(catalog, field.foreignCollection, patch[name], isFixed, depth + 1)
      : [];
    return nested.map(path => `${name}:${path}`);
  });
}

function withoutSame(catalog: Catalog, collection: string, patch: Row, current: Row): Row {
  const { fields } = getCollection(catalog, collection).schema;
  const entries = Object.entries(patch).flatMap(([name, value]): [string, unknown][] => {
    if (!Object.hasOwn(current, name)) return [[name, value]];
    const [field, stored] = [fields[name], current[name]];
    if (field.type === 'Column') return isSameValue(field, value, stored) ? [] : [[name, value]];
    if (!isRecord(stored)) return [[name, value]];
    const rest = withoutSame(catalog, field.foreignCollection, value as Row, stored);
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
