import { types } from 'node:util';
import { type ColumnType, isRecord, type Row } from '@coppice/core';
import { canonicalizerFor, type Loose } from '@coppice/customizer';

/** A collection with Forest Admin's interface, or that of a context. Only its schema is used. */
export interface Described {
  readonly schema: { readonly fields: Readonly<Record<string, Loose>> };
  readonly dataSource?: { getCollection(name: string): Described } | null;
}

/** The value at a path such as `address:city`. Null if a relation on the way is missing. */
export function valueAt(record: Row, path: string): unknown {
  return (
    path.split(':').reduce<unknown>((owner, name) => (isRecord(owner) ? owner[name] : null), record) ?? null
  );
}

function declaredType(collection: Described | undefined, [name, ...rest]: string[]): ColumnType | undefined {
  const field = collection?.schema.fields[name];
  if (rest.length === 0 || !field) return field?.columnType === 'Timeonly' ? 'Time' : field?.columnType;
  return declaredType(collection?.dataSource?.getCollection(field.foreignCollection), rest);
}

/** The type of the column at `path`. Without a schema that says, it is that of the first of `values` that is not null. */
export function typeAt(
  collection: Described | undefined,
  path: string,
  values: readonly unknown[],
): ColumnType {
  const declared = declaredType(collection, path.split(':'));
  if (declared) return declared;
  const sample = values.find(value => value !== null && value !== undefined);
  if (typeof sample === 'number') return 'Number';
  if (typeof sample === 'boolean') return 'Boolean';
  if (Array.isArray(sample)) return ['String'];
  return types.isDate(sample) || /^\d{4}-\d\d-\d\dT/.test(String(sample)) ? 'Date' : 'String';
}

/** The canonical value at `path` of each record, and their type. */
export function columnAt(
  collection: Described | undefined,
  path: string,
  records: readonly Row[],
): { columnType: ColumnType; values: unknown[] } {
  const given = records.map(record => valueAt(record, path));
  const columnType = typeAt(collection, path, given);
  return { columnType, values: given.map(canonicalizerFor({ columnType })) };
}

export const nestPath = (prefix: string | null | undefined, path: string): string =>
  prefix ? `${prefix}:${path}` : path;

/** Returns a function that takes off the relation with which all of `paths` start. */
export function unnesterOf(paths: readonly string[]): (path: string) => string {
  const prefix = `${paths[0]?.split(':')[0]}:`;
  if (!paths.every(path => path.startsWith(prefix)))
    throw new Error('Only paths through one relation can be unnested.');
  return path => path.slice(prefix.length);
}
