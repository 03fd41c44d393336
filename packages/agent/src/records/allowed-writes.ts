import {
  type Catalog,
  type CollectionSchema,
  type CollectionWrite,
  CoppiceError,
  getCollection,
  type NamedSchema,
  quote,
} from '@coppice/core';
import type { WriteKind } from '../contract';

/** The writes that a collection accepts from the role whose schema this is. */
export function allowedWrites({ isReadOnly, denied }: CollectionSchema): Record<WriteKind, boolean> {
  const may = (write: WriteKind): boolean => !isReadOnly && !denied?.includes(write);
  return { create: may('create'), update: may('update'), delete: may('delete') };
}

export function isAllowed(catalog: Catalog, { collection, write }: CollectionWrite): boolean {
  return allowedWrites(getCollection(catalog, collection).schema)[write];
}

/** Checks the right up front, for a request that must be refused even if it turns out to change nothing. */
export function assertAllowed({ name, schema }: NamedSchema, write: WriteKind): void {
  if (!schema.denied?.includes(write)) return;
  throw new CoppiceError('forbidden', `Your role may not ${write} records of ${quote(name)}.`);
}
