import {
  type Catalog,
  type CollectionSchema,
  type ColumnField,
  columnsOf,
  getCollection,
  isToOne,
  localFieldsOf,
  type NamedSchema,
  type RelationField,
  relationsOf,
  TO_MANY_OPERATIONS,
  type ToManyOperation,
  toManyWrites,
  writableSecretsOf,
} from '@coppice/core';
import { allowedWrites, isAllowed } from '../records/allowed-writes';
import {
  allRequired,
  escapeComponentName,
  type JsonSchema,
  listOf,
  objectOf,
  orNull,
  ref,
  TEXT,
} from './json-schema';
import { valueSchema } from './value-schema';

type RecordShape = 'record' | 'create' | 'update';

const nameOf = (collection: string, shape: RecordShape): string =>
  `${escapeComponentName(collection)}.${shape}`;

export const recordRef = (collection: string, shape: RecordShape = 'record'): JsonSchema =>
  ref(nameOf(collection, shape));

const columnSchema = (column: ColumnField): JsonSchema =>
  column.allowNull ? orNull(valueSchema(column)) : valueSchema(column);

/** A write must give one of an enum's values, although a stored record may hold any other. */
function writtenSchema(column: ColumnField): JsonSchema {
  if (!column.choices) return columnSchema(column);
  const anyOf = column.choices.map(({ value, label }) => ({ const: value, title: label }));
  return { anyOf: column.allowNull ? [...anyOf, { type: 'null' }] : anyOf };
}

/** Nothing is required, since `fields` chooses what a reply holds. */
function readSchema({ name: title, schema }: NamedSchema): JsonSchema {
  const properties = Object.entries(schema.fields).map(([name, field]) => {
    if (field.type === 'Column')
      return [name, { ...columnSchema(field), ...(field.isReadOnly && { readOnly: true }) }];
    const related = recordRef(field.foreignCollection);
    return [name, isToOne(field) ? orNull(related) : listOf(related)];
  });
  return { title, ...objectOf(Object.fromEntries(properties)) };
}

function isWritable({ schema }: NamedSchema): boolean {
  const { create, update } = allowedWrites(schema);
  return create || update;
}

function writableColumns(schema: CollectionSchema): [string, ColumnField][] {
  return [...columnsOf(schema).filter(([, column]) => !column.isReadOnly), ...writableSecretsOf(schema)];
}

function requiredFields(schema: CollectionSchema): string[] {
  // A nested record may stand in for a foreign key.
  const keys = relationsOf(schema).flatMap(([, relation]) =>
    relation.type === 'ManyToOne' ? localFieldsOf(relation) : [],
  );
  return writableColumns(schema)
    .filter(
      ([name, column]) =>
        !(column.allowNull || column.hasDefault || column.isComputed || keys.includes(name)),
    )
    .map(([name]) => name);
}

/** The lists that the caller may write to a to-many relation. */
function toManyLists(
  catalog: Catalog,
  collection: string,
  relation: RelationField,
): Record<string, JsonSchema> {
  const { name, schema } = getCollection(catalog, relation.foreignCollection);
  const { primaryKey } = schema;
  const values = primaryKey.map(field => valueSchema(schema.fields[field] as ColumnField));
  const properties = Object.fromEntries(primaryKey.map((field, index) => [field, values[index]]));
  const key = values.length === 1 ? values[0] : { anyOf: [TEXT, allRequired(properties)] };
  // A child need not hold its parent's key.
  const demandsParent =
    relation.type === 'OneToMany' &&
    requiredFields(schema).some(field => relation.foreignFields.includes(field));
  const items: Partial<Record<ToManyOperation, JsonSchema>> = {
    create: recordRef(name, demandsParent ? 'update' : 'create'),
    update: {
      type: 'object',
      description: `The key, with any fields of ${nameOf(name, 'update')}.`,
      properties,
      required: primaryKey,
    },
  };
  const operations = TO_MANY_OPERATIONS.filter(
    operation =>
      (operation === 'create' || primaryKey.length > 0) &&
      toManyWrites(collection, relation, operation).every(write => isAllowed(catalog, write)),
  );
  return Object.fromEntries(operations.map(operation => [operation, listOf(items[operation] ?? key)]));
}

function writeSchemas(
  catalog: Catalog,
  { name: collection, schema }: NamedSchema,
): Record<'create' | 'update', JsonSchema> {
  const relations = relationsOf(schema).filter(([, relation]) => isToOne(relation));
  const properties = Object.fromEntries([
    ...writableColumns(schema).map(([name, column]) => [name, writtenSchema(column)]),
    ...relations.map(([name, { foreignCollection }]) => [
      name,
      isWritable(getCollection(catalog, foreignCollection))
        ? orNull(recordRef(foreignCollection, 'update'))
        : { type: 'null' },
    ]),
  ]);
  const [create, update] = [{ ...properties }, { ...properties }];
  for (const [name, relation] of relationsOf(schema)) {
    const lists = isToOne(relation) ? {} : toManyLists(catalog, collection, relation);
    if (Object.keys(lists).length === 0) continue;
    update[name] = objectOf(lists);
    const forNew = objectOf({
      ...(lists.create && { create: lists.create }),
      ...(lists.link && { link: lists.link }),
    });
    create[name] = lists.create ? { anyOf: [lists.create, forNew] } : forNew;
  }
  return { create: objectOf(create, requiredFields(schema)), update: objectOf(update) };
}

/** The components that describe one collection's records: as they read, and as they are written. */
export function recordSchemas(catalog: Catalog, collection: NamedSchema): [string, JsonSchema][] {
  const shapes = {
    record: readSchema(collection),
    ...(isWritable(collection) && writeSchemas(catalog, collection)),
  };
  return Object.entries(shapes).map(([shape, schema]) => [
    nameOf(collection.name, shape as RecordShape),
    schema,
  ]);
}
