import { dictionary } from './dictionary';
import type { CollectionSchema, ColumnField, ColumnType, Field, RelationField } from './schema';

/** The schema of a collection as a source describes it, before any customization. */
export function createSchema(
  fields: Iterable<readonly [string, Field]>,
  primaryKey: readonly string[],
  isReadOnly: boolean = primaryKey.length === 0,
): CollectionSchema {
  return {
    fields: dictionary(fields),
    primaryKey,
    isReadOnly,
    isSearchable: true,
    isCountable: true,
    segments: [],
    actions: dictionary(),
    charts: [],
  };
}

export function columnsOf(schema: CollectionSchema): [string, ColumnField][] {
  return Object.entries(schema.fields).filter(
    (entry): entry is [string, ColumnField] => entry[1].type === 'Column',
  );
}

/** The secrets that callers can set. */
export function writableSecretsOf({ secrets = {} }: CollectionSchema): [string, ColumnField][] {
  return Object.entries(secrets).filter(([, column]) => !column.isReadOnly);
}

export function relationsOf(schema: CollectionSchema): [string, RelationField][] {
  return Object.entries(schema.fields).filter(
    (entry): entry is [string, RelationField] => entry[1].type !== 'Column',
  );
}

export function isToOne(field: Field): boolean {
  return field.type === 'ManyToOne' || field.type === 'OneToOne';
}

export function isListType(columnType: ColumnType): columnType is readonly [ColumnType] {
  return Array.isArray(columnType);
}

/** A type as messages spell it: `Number`, `[String]`, `{ city: String }`. */
export function printType(columnType: ColumnType): string {
  if (typeof columnType === 'string') return columnType;
  if (isListType(columnType)) return `[${printType(columnType[0])}]`;
  return `{ ${Object.entries(columnType)
    .map(([key, type]) => `${key}: ${printType(type)}`)
    .join(', ')} }`;
}
