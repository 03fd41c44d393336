import {
  type CollectionSchema,
  type ColumnField,
  type ColumnType,
  dictionary,
  type Field,
  isScalarType,
  type ValidationRule,
} from '@coppice/core';
import type { Operator } from './query-types';

/** A field's name; for a composite key, the names in order. */
export type KeyFields = string | readonly string[];

export interface ColumnDescription {
  readonly type: 'Column';
  readonly columnType: ColumnType;
  readonly enumValues?: readonly string[];
  readonly defaultValue?: unknown;
  readonly allowNull: boolean;
  readonly isPrimaryKey: boolean;
  readonly isReadOnly: boolean;
  readonly isSortable: boolean;
  readonly isComputed: boolean;
  /** Only with `strict: false`. */
  readonly isGroupable?: boolean;
  readonly filterOperators: ReadonlySet<Operator>;
  readonly validation: readonly ValidationRule[];
}

interface ForeignKey {
  readonly foreignKey: KeyFields;
  readonly foreignKeyTarget: KeyFields;
}

interface OriginKey {
  readonly originKey: KeyFields;
  readonly originKeyTarget: KeyFields;
}

export type RelationDescription = { readonly foreignCollection: string } & (
  | ({ readonly type: 'ManyToOne' } & ForeignKey)
  | ({ readonly type: 'OneToOne' | 'OneToMany' } & OriginKey)
  | ({ readonly type: 'ManyToMany'; readonly throughCollection: string } & ForeignKey & OriginKey)
);

export type FieldDescription = ColumnDescription | RelationDescription;

export interface SchemaDescription {
  readonly fields: Readonly<Record<string, FieldDescription>>;
  readonly primaryKey: readonly string[];
  readonly isReadOnly: boolean;
  readonly searchable: boolean;
  readonly countable: boolean;
  readonly segments: readonly string[];
  readonly actions: CollectionSchema['actions'];
  readonly charts: readonly string[];
}

const keyFields = (names: readonly string[]): KeyFields => (names.length === 1 ? names[0] : [...names]);

function describeColumn(column: ColumnField): ColumnDescription {
  const { type, columnType, enumValues, defaultValue, allowNull, isPrimaryKey, isReadOnly, isSortable } =
    column;
  return {
    type,
    columnType,
    ...(enumValues && { enumValues: [...enumValues] }),
    ...(defaultValue !== undefined && { defaultValue }),
    allowNull,
    isPrimaryKey,
    isReadOnly,
    isSortable,
    isComputed: column.isComputed ?? false,
    filterOperators: new Set(column.filterOperators),
    validation: [...(column.validation ?? [])],
  };
}

/** With what else Forest Admin's plugins look for. They tell a required column by its Present rule. */
function describeForPlugins(column: ColumnField): ColumnDescription {
  const { validation, ...rest } = describeColumn(column);
  const isRequired = !column.allowNull && !column.hasDefault && !column.isReadOnly;
  return {
    ...rest,
    isGroupable: isScalarType(column.columnType),
    validation: isRequired ? [{ operator: 'Present' }, ...validation] : validation,
  };
}

function describeField(field: Field): FieldDescription {
  if (field.type === 'Column') return describeColumn(field);
  const { foreignCollection } = field;
  const local = keyFields(field.localFields);
  const foreign = keyFields(field.foreignFields);
  switch (field.type) {
    case 'ManyToOne':
      return { type: field.type, foreignCollection, foreignKey: local, foreignKeyTarget: foreign };
    case 'ManyToMany':
      return {
        type: field.type,
        foreignCollection,
        throughCollection: field.through.collection,
        originKey: keyFields(field.through.localFields),
        originKeyTarget: local,
        foreignKey: keyFields(field.through.foreignFields),
        foreignKeyTarget: foreign,
      };
    default:
      return { type: field.type, foreignCollection, originKey: foreign, originKeyTarget: local };
  }
}

/** A schema as applications see it, in Forest Admin's terms. It is a copy, so modifying it has no effect. */
export function publicSchema(schema: CollectionSchema, isLenient = false): SchemaDescription {
  const describe = (field: Field): FieldDescription =>
    isLenient && field.type === 'Column' ? describeForPlugins(field) : describeField(field);
  return {
    fields: dictionary(Object.entries(schema.fields).map(([name, field]) => [name, describe(field)])),
    primaryKey: [...schema.primaryKey],
    isReadOnly: schema.isReadOnly,
    searchable: schema.isSearchable,
    countable: schema.isCountable,
    segments: [...schema.segments],
    actions: isLenient
      ? Object.fromEntries(
          Object.entries(schema.actions).map(([name, action]) => [
            name,
            { ...action, staticForm: !action.hasForm },
          ]),
        )
      : { ...schema.actions },
    charts: [...schema.charts],
  };
}
