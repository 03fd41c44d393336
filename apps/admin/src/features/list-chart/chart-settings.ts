import { quotePath } from '../../api/quote-path';
import { type Attribute, type Collection, type ColumnAttribute, hasColumn } from '../../catalog/catalog';
import { looksLong } from '../../catalog/name-fields';
import { choicesOf } from '../../lib/format';
import { inSentence } from '../../lib/labels';
import { statusOf } from '../board/status';
import type { Unit } from '../charts/format-period';
import type { ListState } from '../record-table/use-list-state';
import { isMeasure, isSummable } from '../totals/measures';
import { UNITS } from './periods';

export interface Measure {
  /** As the address holds it. */
  name: string;
  label: string;
  aggregate: string;
  attribute?: Attribute;
  isAverage?: boolean;
}

const GROUPED_TYPES: readonly unknown[] = ['String', 'Enum', 'Boolean', 'Number', 'Uuid', 'Date', 'Dateonly'];

export const isDate = ({ column }: ColumnAttribute): boolean =>
  column.columnType === 'Date' || column.columnType === 'Dateonly';

export function groupFieldsOf({ attributes, primaryKey }: Collection): ColumnAttribute[] {
  return attributes
    .filter(hasColumn)
    .filter(
      ({ name, column, polymorphic }) =>
        GROUPED_TYPES.includes(column.columnType) &&
        !(column.looksSecret || polymorphic || looksLong(name) || String(primaryKey) === name),
    );
}

/** The field that is likeliest to make a telling chart. */
export function defaultGroupField(collection: Collection): ColumnAttribute | undefined {
  const fields = groupFieldsOf(collection);
  const status = statusOf(collection);
  return (
    fields.find(field => field === status) ??
    fields.find(({ column }) => choicesOf(column)) ??
    fields.find(({ relation }) => relation) ??
    fields.find(isDate) ??
    fields[0]
  );
}

export function measuresOf(collection: Collection): Measure[] {
  const numbers = collection.attributes.filter(isMeasure);
  const measure = (operation: string, words: string, attribute: Attribute): Measure => ({
    name: `${operation}:${attribute.name}`,
    label: `${words} ${inSentence(attribute.label)}`,
    aggregate: `${operation}(${quotePath(attribute.name)})`,
    attribute,
    isAverage: operation === 'avg',
  });
  return [
    { name: '', label: 'Count', aggregate: 'count' },
    ...numbers.flatMap(attribute => [
      ...(isSummable(attribute) ? [measure('sum', 'Sum of', attribute)] : []),
      measure('avg', 'Average', attribute),
    ]),
  ];
}

export interface ChartSettings {
  field: ColumnAttribute;
  measure: Measure;
  /** Only for a date. */
  unit?: Unit;
}

/** What the address asks for, with the default in place of anything that the collection does not have. */
export function chartSettingsOf(collection: Collection, view: ListState): ChartSettings | undefined {
  const measures = measuresOf(collection);
  const field =
    groupFieldsOf(collection).find(({ name }) => name === view.chart) ?? defaultGroupField(collection);
  return (
    field && {
      field,
      measure: measures.find(({ name }) => name === view.measure) ?? measures[0],
      unit: isDate(field) ? (UNITS.find(each => each === view.period) ?? 'Month') : undefined,
    }
  );
}
