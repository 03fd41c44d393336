import {
  type CollectionSchema,
  type ColumnField,
  dictionary,
  type Field,
  type ValueType,
} from '@coppice/core';
import type { AddedField, CollectionConfig } from './collection-config';

const NO_OPERATORS = new Set<never>();

/** A computed field is read-only, and neither filtered nor sorted, until its settings say otherwise. */
export function computedColumn(type: ValueType, defaultValue?: unknown): ColumnField {
  return {
    type: 'Column',
    ...type,
    allowNull: true,
    isPrimaryKey: false,
    isReadOnly: true,
    isSortable: false,
    isComputed: true,
    filterOperators: NO_OPERATORS,
    hasDefault: false,
    ...(defaultValue !== undefined && { defaultValue }),
  };
}

/** A placeholder for an added field. An import or a rollup gets its real type later, from another field. */
function provisionalField(addedField: AddedField): Field {
  switch (addedField.kind) {
    case 'relation':
      return addedField.relation;
    case 'computed':
      return computedColumn(addedField.type, addedField.defaultValue);
    case 'sql':
      return computedColumn({
        columnType: addedField.expression.columnType,
        enumValues: addedField.expression.enumValues,
      });
    default:
      return computedColumn({ columnType: addedField.kind === 'rollup' ? 'Number' : 'Json' });
  }
}

export interface ProvisionalSchema extends CollectionSchema {
  readonly fields: Record<string, Field>;
}

/**
 * A collection's schema with every field name but provisional types. `resolveSchema` refines the fields in
 * place.
 */
export function provisionalSchema(config: CollectionConfig): ProvisionalSchema {
  const added = [...config.addedFields].map(
    ([name, addedField]) => [name, provisionalField(addedField)] as const,
  );
  const actions = [...config.actions].map(
    ([name, { scope, description, submitButtonLabel, form, generateFile = false }]) => {
      const hasForm = Array.isArray(form) ? form.length > 0 : form !== undefined;
      return [name, { scope, description, submitButtonLabel, hasForm, generateFile }] as const;
    },
  );
  const { schema } = config.stored;
  const { field, segment, action } = config.softDelete ?? {};
  return {
    ...schema,
    fields: dictionary([...Object.entries(schema.fields), ...added]),
    ...(segment !== undefined && { softDelete: { field, segment, action } }),
    isSearchable: config.search !== 'disabled',
    isCountable: config.isCountable,
    segments: [...config.segments.keys()],
    actions: dictionary(actions),
    charts: [...config.charts.keys()],
  };
}

export function withoutFields(schema: CollectionSchema, names: ReadonlySet<string>): CollectionSchema {
  if (names.size === 0) return schema;
  return {
    ...schema,
    fields: dictionary(Object.entries(schema.fields).filter(([name]) => !names.has(name))),
  };
}
