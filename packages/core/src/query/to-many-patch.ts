import type { WriteKind } from '../changes';
import type { CollectionSchema, RelationField } from '../schema/schema';
import { isRecord, type Row } from '../values/records';

/** In the order in which they are written: what is removed frees its unique values first. */
export const TO_MANY_OPERATIONS = ['delete', 'unlink', 'update', 'link', 'create'] as const;
export type ToManyOperation = (typeof TO_MANY_OPERATIONS)[number];

/** Once it is checked, each key in it is an object of the primary key's fields. */
export type ToManyPatch = Partial<Record<ToManyOperation, readonly Row[]>>;

/** What is written to a to-many relation. A bare list holds records to create. */
export type ToManyValue = ToManyPatch | readonly Row[];

export function asToManyPatch(value: ToManyValue): ToManyPatch {
  return Array.isArray(value) ? { create: value } : (value as ToManyPatch);
}

export const takesKeys = (operation: ToManyOperation): boolean =>
  operation !== 'create' && operation !== 'update';

/** The path of one of the lists in a value that is written to `relation`, as errors give it. */
export function listPath(relation: string, value: unknown, operation: ToManyOperation): string {
  return Array.isArray(value) ? relation : `${relation}:${operation}`;
}

/** Copies a value that is written to `relation`, with each item replaced. Whatever is not a known list is kept as it is. */
export function mapToMany(
  relation: string,
  value: unknown,
  replace: (item: unknown, path: string, operation: ToManyOperation) => unknown,
): unknown {
  const mapList = (operation: ToManyOperation, list: unknown): unknown =>
    Array.isArray(list) && TO_MANY_OPERATIONS.includes(operation)
      ? Array.from(list, (item, index) =>
          replace(item, `${listPath(relation, value, operation)}:${index}`, operation),
        )
      : list;
  if (!isRecord(value)) return mapList('create', value);
  return Object.fromEntries(
    Object.entries(value).map(([name, list]) => [name, mapList(name as ToManyOperation, list)]),
  );
}

/** A key that is given as its one value, or as a list of its values, as an object. Anything else is returned as it is. */
export function keyAsRecord({ primaryKey }: CollectionSchema, key: unknown): unknown {
  const values: unknown[] = Array.isArray(key) ? key : [key];
  if (isRecord(key) || values.length !== primaryKey.length) return key;
  return Object.fromEntries(primaryKey.map((field, index) => [field, values[index]]));
}

export interface CollectionWrite {
  readonly collection: string;
  readonly write: WriteKind;
}

/** The write that links or unlinks two records, along a relation of `collection`. */
export function linkWrite(
  collection: string,
  relation: RelationField,
  operation: 'link' | 'unlink',
): CollectionWrite {
  if (relation.type === 'ManyToMany')
    return { collection: relation.through.collection, write: operation === 'link' ? 'create' : 'delete' };
  return {
    collection: relation.type === 'ManyToOne' ? collection : relation.foreignCollection,
    write: 'update',
  };
}

/** The writes that an operation makes on a to-many relation of `collection`. */
export function toManyWrites(
  collection: string,
  relation: RelationField,
  operation: ToManyOperation,
): CollectionWrite[] {
  if (operation === 'link' || operation === 'unlink') return [linkWrite(collection, relation, operation)];
  const own = { collection: relation.foreignCollection, write: operation };
  if (relation.type !== 'ManyToMany' || operation === 'update') return [own];
  return [own, linkWrite(collection, relation, operation === 'create' ? 'link' : 'unlink')];
}
