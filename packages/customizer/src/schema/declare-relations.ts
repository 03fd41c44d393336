import { type DirectRelation, isRecord, quote } from '@coppice/core';
import { singular } from 'pluralize';
import type {
  ForeignKeyDefinition,
  OriginKeyDefinition,
  PolymorphicDefinition,
  ReferenceOptions,
} from '../api/definitions';
import type { KeyFields } from '../api/public-schema';
import { checkConstant } from '../checks/check-type';
import { assertName, assertOptions, setupError } from '../checks/setup-errors';
import type { AddedField, CollectionConfig } from './collection-config';
import { storedColumn } from './declare-columns';
import { addTo } from './declare-fields';

/** The key fields of one end of a relation. They default to the primary key of `owner`. */
function keyFieldsOf(option: string, given: KeyFields | undefined, owner?: CollectionConfig): string[] {
  const names = [given ?? owner?.stored.schema.primaryKey ?? []].flat();
  if (names.length === 0)
    throw setupError(`${option} is needed${owner ? `, as ${quote(owner.name)} has no primary key` : ''}.`);
  for (const name of names) assertName(option, name);
  return names;
}

function addReference(
  own: CollectionConfig,
  name: string,
  foreign: CollectionConfig,
  keys: Pick<DirectRelation, 'localFields' | 'foreignFields' | 'discriminator'>,
  { inverse, enforce = false }: ReferenceOptions,
): void {
  if (typeof enforce !== 'boolean') throw setupError('enforce must be true or false.');
  if (enforce) for (const field of keys.localFields) storedColumn(own, field);
  const relation: DirectRelation = { type: 'ManyToOne', foreignCollection: foreign.name, ...keys };
  addTo(own, name, { kind: 'relation', relation, isEnforced: enforce });
  if (inverse === undefined) return;
  const back = { ...keys, localFields: keys.foreignFields, foreignFields: keys.localFields };
  addTo(foreign, inverse, {
    kind: 'relation',
    relation: { type: 'OneToMany', foreignCollection: own.name, ...back },
  });
}

export function addManyToOne(
  own: CollectionConfig,
  name: string,
  foreign: CollectionConfig,
  definition: ForeignKeyDefinition & ReferenceOptions,
): void {
  assertOptions(definition, ['foreignKey', 'foreignKeyTarget', 'inverse', 'enforce'], own);
  const localFields = keyFieldsOf('foreignKey', definition.foreignKey);
  const foreignFields = keyFieldsOf('foreignKeyTarget', definition.foreignKeyTarget, foreign);
  addReference(own, name, foreign, { localFields, foreignFields }, definition);
}

/** The many-to-one that a polymorphic relation has for one of its targets. */
export const polymorphicName = (name: string, target: string): string => `${name}_${singular(target)}`;

export function addPolymorphic(
  own: CollectionConfig,
  name: string,
  definition: PolymorphicDefinition,
  configOf: (collection: string) => CollectionConfig,
): void {
  assertOptions(definition, ['typeField', 'foreignKey', 'targets', 'inverse', 'enforce']);
  assertName('A field’s name', name);
  const { typeField: field, foreignKey, targets } = definition;
  assertName('typeField', field);
  const typeColumn = storedColumn(own, field, ['String', 'Enum', 'Number']);
  if (!isRecord(targets) || Object.keys(targets).length === 0)
    throw setupError("targets must give the type of each collection, as in { post: 'Post' }.");
  const taken = new Set<unknown>();
  for (const [target, types] of Object.entries(targets)) {
    const values = [types].flat().map(value => checkConstant(typeColumn, value));
    if (values.length === 0 || values.some(value => taken.has(value)))
      throw setupError(`${quote(target)} needs a type that no other target has.`);
    for (const value of values) taken.add(value);
    const foreign = configOf(target);
    const keys = {
      localFields: keyFieldsOf('foreignKey', foreignKey),
      foreignFields: keyFieldsOf('A target’s key', undefined, foreign),
      discriminator: { field, values },
    };
    addReference(own, polymorphicName(name, target), foreign, keys, definition);
  }
}

export function oneTo(
  type: 'OneToOne' | 'OneToMany',
  own: CollectionConfig,
  foreign: CollectionConfig,
  definition: OriginKeyDefinition,
): AddedField {
  assertOptions(definition, ['originKey', 'originKeyTarget'], own);
  const localFields = keyFieldsOf('originKeyTarget', definition.originKeyTarget, own);
  const foreignFields = keyFieldsOf('originKey', definition.originKey);
  return {
    kind: 'relation',
    relation: { type, foreignCollection: foreign.name, localFields, foreignFields },
  };
}

export function manyToMany(
  own: CollectionConfig,
  foreign: CollectionConfig,
  junction: CollectionConfig,
  definition: OriginKeyDefinition & ForeignKeyDefinition,
): AddedField {
  assertOptions(definition, ['originKey', 'originKeyTarget', 'foreignKey', 'foreignKeyTarget'], own);
  return {
    kind: 'relation',
    relation: {
      type: 'ManyToMany',
      foreignCollection: foreign.name,
      localFields: keyFieldsOf('originKeyTarget', definition.originKeyTarget, own),
      foreignFields: keyFieldsOf('foreignKeyTarget', definition.foreignKeyTarget, foreign),
      through: {
        collection: junction.name,
        localFields: keyFieldsOf('originKey', definition.originKey),
        foreignFields: keyFieldsOf('foreignKey', definition.foreignKey),
      },
    },
  };
}
