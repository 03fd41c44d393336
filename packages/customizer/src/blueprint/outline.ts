import {
  type CollectionSchema,
  type ColumnField,
  dictionary,
  type Field,
  type ValueType,
} from '@coppice/core';
import type { Addition, Draft } from './draft';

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

/** An import or a rollup takes its type from another field, which may not be declared yet. */
function outlineField(addition: Addition): Field {
  switch (addition.kind) {
    case 'relation':
      return addition.relation;
    case 'computed':
      return computedColumn(addition.type, addition.defaultValue);
    case 'sql':
      return computedColumn({
        columnType: addition.expression.columnType,
        enumValues: addition.expression.enumValues,
      });
    default:
      return computedColumn({ columnType: addition.kind === 'rollup' ? 'Number' : 'Json' });
  }
}

export interface Outline extends CollectionSchema {
  readonly fields: Record<string, Field>;
}

/** A collection's schema with every name in it. The fields are refined in place as the blueprint is drawn. */
export function outline(draft: Draft): Outline {
  const added = [...draft.additions].map(([name, addition]) => [name, outlineField(addition)] as const);
  const actions = [...draft.actions].map(
    ([name, { scope, description, submitButtonLabel, form, generateFile = false }]) => {
      const hasForm = Array.isArray(form) ? form.length > 0 : form !== undefined;
      return [name, { scope, description, submitButtonLabel, hasForm, generateFile }] as const;
    },
  );
  const { schema } = draft.stored;
  return {
    ...schema,
    fields: dictionary([...Object.entries(schema.fields), ...added]),
    isSearchable: draft.search !== 'disabled',
    isCountable: draft.isCountable,
    segments: [...draft.segments.keys()],
    actions: dictionary(actions),
    charts: [...draft.charts.keys()],
  };
}

export function withoutFields(schema: CollectionSchema, names: ReadonlySet<string>): CollectionSchema {
  if (names.size === 0) return schema;
  return {
    ...schema,
    fields: dictionary(Object.entries(schema.fields).filter(([name]) => !names.has(name))),
  };
}
