import { attributesNamed } from '../../catalog/attributes';
import { type Collection, type ColumnAttribute, hasColumn } from '../../catalog/catalog';
import { choicesOf, formatValue } from '../../lib/format';
import { wordsOf } from '../../lib/labels';

/** The values that a field is declared to have. Undefined if only its records can tell. */
export function declaredValues({ column }: ColumnAttribute): unknown[] | undefined {
  return column.columnType === 'Boolean' ? [false, true] : choicesOf(column)?.map(({ value }) => value);
}

/** The field by which a board would group the collection's records, if there is one. */
export function statusOf(collection: Collection): ColumnAttribute | undefined {
  const { attributes, display, primaryKey } = collection;
  if (primaryKey.length === 0) return undefined;
  const fields = attributes
    .filter(hasColumn)
    .filter(
      ({ column }) => typeof column.columnType === 'string' && column.filterOperators.includes('Equal'),
    );
  if (display?.board !== undefined) {
    const [declared] = attributesNamed(collection, [display.board]);
    return fields.find(field => field === declared);
  }

  const named = (pattern: RegExp): ColumnAttribute[] =>
    fields.filter(({ name, relation }) => !relation && pattern.test(wordsOf(name).join(' ')));
  const hasFewValues = (field: ColumnAttribute): boolean =>
    !!declaredValues(field) || field.format?.type === 'badge';
  return (
    [...named(/^(status|state|stage)$/), ...named(/ (status|state|stage)$/)].find(hasFewValues) ??
    // As plain text, a state is more often part of an address.
    [...named(/^(status|stage)$/), ...named(/ (status|stage)$/)].find(
      ({ column }) => column.columnType === 'String',
    ) ??
    fields.find(({ name, relation }) => relation && /\b(status|stage)( id)?$/.test(wordsOf(name).join(' ')))
  );
}

export function labelOf({ column }: ColumnAttribute, value: unknown): string {
  return value === null ? 'None' : formatValue(column, value) || 'Empty text';
}
