import {
  type Catalog,
  type Change,
  type CoppiceError,
  type Discriminator,
  foreignKeyOf,
  isCompleteKey,
  isSameKey,
  type Key,
  recordError,
  type RelationField,
  relationsOf,
  withTypeField,
} from '@coppice/core';

/**
 * A foreign key: `fields` of `collection` refer to `targets` of `target`. Either side may declare the
 * relation.
 */
export interface Reference {
  readonly collection: string;
  readonly fields: readonly string[];
  readonly target: string;
  readonly targets: readonly string[];
  readonly discriminator?: Discriminator;
}

const known = new WeakMap<Catalog, Reference[]>();

/** The foreign keys that a relation of `collection` follows, in order. A many-to-many has two. */
export function referencesAlong(collection: string, relation: RelationField): Reference[] {
  const { foreignCollection, localFields, foreignFields, discriminator } = relation;
  const type = discriminator && { discriminator };
  const local = { target: collection, targets: localFields };
  const foreign = { target: foreignCollection, targets: foreignFields };
  if (relation.type === 'ManyToOne') return [{ collection, fields: localFields, ...foreign, ...type }];
  if (relation.type !== 'ManyToMany')
    return [{ collection: foreignCollection, fields: foreignFields, ...local, ...type }];
  const { through } = relation;
  return [
    { collection: through.collection, fields: through.localFields, ...local },
    { collection: through.collection, fields: through.foreignFields, ...foreign },
  ];
}

function findReferences(internalCatalog: Catalog): Reference[] {
  const found = [...internalCatalog.values()].flatMap(({ name, schema }) =>
    relationsOf(schema).flatMap(([, relation]) => referencesAlong(name, relation)),
  );
  return [...new Map(found.map(reference => [JSON.stringify(reference), reference])).values()];
}

function referencesIn(internalCatalog: Catalog): Reference[] {
  if (!known.has(internalCatalog)) known.set(internalCatalog, findReferences(internalCatalog));
  return known.get(internalCatalog) as Reference[];
}

export function referencesFrom(
  { internalCatalog }: { internalCatalog: Catalog },
  collection: string,
): Reference[] {
  return referencesIn(internalCatalog).filter(reference => reference.collection === collection);
}

export function referencesTo({ internalCatalog }: { internalCatalog: Catalog }, target: string): Reference[] {
  return referencesIn(internalCatalog).filter(reference => reference.target === target);
}

/** The fields that decide which record a foreign key refers to. */
export const referringFields = ({ fields, discriminator }: Reference): readonly string[] =>
  withTypeField(fields, discriminator);

/** The keys to which writes point a foreign key, if it pointed elsewhere or nowhere before. */
export function newKeys(
  { fields, discriminator }: Reference,
  writes: readonly Omit<Change, 'collection'>[],
): Key[] {
  return writes.flatMap(({ before, after }) => {
    const key = foreignKeyOf(after ?? {}, fields, discriminator);
    return isCompleteKey(key) && (!before || !isSameKey(foreignKeyOf(before, fields, discriminator), key))
      ? [key]
      : [];
  });
}

export function missingReferenceError({ collection, fields }: Reference, index?: number): CoppiceError {
  const errors = Object.fromEntries(fields.map(field => [field, 'refers to a record that does not exist']));
  return recordError('missing_reference', collection, errors, undefined, index);
}
