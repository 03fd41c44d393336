import {
  type Catalog,
  type ColumnField,
  columnsOf,
  getCollection,
  isToOne,
  localFieldsOf,
  type NamedSchema,
  relationsOf,
  writableSecretsOf,
} from '@coppice/core';
import { allowedWrites } from '../records/allowed-writes';
import { escapeComponentName, type JsonSchema, listOf, objectOf, orNull, ref } from './json-schema';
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

function writeSchemas(catalog: Catalog, { schema }: NamedSchema): Record<'create' | 'update', JsonSchema> {
  const columns = [
    ...columnsOf(schema).filter(([, column]) => !column.isReadOnly),
    ...writableSecretsOf(schema),
  ];
  const relations = relationsOf(schema).filter(([, relation]) => isToOne(relation));
  const properties = Object.fromEntries([
    ...columns.map(([name, column]) => [name, writtenSchema(column)]),
    ...relations.map(([name, { foreignCollection }]) => [
      name,
      isWritable(getCollection(catalog, foreignCollection))
        ? orNull(recordRef(foreignCollection, 'update'))
        : { type: 'null' },
    ]),
  ]);
  // A nested record may stand in for a foreign key.
  const keys = relations.flatMap(([, relation]) =>
    relation.type === 'ManyToOne' ? localFieldsOf(relation) : [],
  );
  const required = columns
    .filter(
      ([name, column]) =>
        !(column.allowNull || column.hasDefault || column.isComputed || keys.includes(name)),
    )
    .map(([name]) => name);
  return { create: objectOf(properties, required), update: objectOf(properties) };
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
