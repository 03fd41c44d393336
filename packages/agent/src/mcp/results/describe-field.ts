import type { ColumnJson, FieldJson, RelationJson } from '../../contract';

function printType(type: unknown): string {
  if (type === 'Date') return 'Timestamp';
  return typeof type === 'string' ? type : JSON.stringify(type);
}

function describeColumn(column: ColumnJson, isWritable: boolean): (string | false | undefined)[] {
  const { columnType, bounds, enumValues, choices, isReadOnly, validation = [], deniedWrites } = column;
  const takesValue = isWritable && !isReadOnly;
  return [
    bounds?.integer && columnType === 'Number' ? 'Integer' : printType(columnType),
    column.isPrimaryKey && 'primary key',
    (enumValues ?? choices) && `one of ${JSON.stringify(enumValues ?? choices)}`,
    column.isComputed && 'computed',
    column.allowNull && 'nullable',
    isWritable && isReadOnly && 'read-only',
    takesValue &&
      !column.allowNull &&
      (column.hasDefault || column.generatedOn ? 'has a default' : 'required'),
    takesValue && deniedWrites && `not in ${deniedWrites.join(' or ')}`,
    takesValue && bounds?.maxLength !== undefined && `at most ${bounds.maxLength} characters`,
    ...validation.map(
      ({ operator, value }) => takesValue && `must be ${operator} ${JSON.stringify(value) ?? ''}`.trim(),
    ),
  ];
}

function describeRelation({
  type,
  foreignCollection,
  localFields,
  foreignFields,
  through,
}: RelationJson): string {
  const link = through
    ? `through ${through.collection}`
    : type === 'ManyToOne'
      ? `by ${localFields.join(', ')}`
      : `by its ${foreignFields.join(', ')}`;
  return `${type} relation to ${foreignCollection}, ${link}`;
}

/** A field in one line, such as `String, required, at most 80 characters`. */
export function describeField(field: FieldJson, isWritable: boolean): string {
  if (field.type !== 'Column') return describeRelation(field);
  return [
    ...describeColumn(field, isWritable),
    field.filterOperators.length === 0 && 'not filterable',
    !field.isSortable && 'not sortable',
  ]
    .filter(Boolean)
    .join(', ');
}

export const describeSecret = (column: ColumnJson): string =>
  [...describeColumn(column, true), 'write-only'].filter(Boolean).join(', ');
