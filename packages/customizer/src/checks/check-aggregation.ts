import {
  AGGREGATE_OPERATIONS,
  type AggregateOperation,
  type Aggregation,
  type Catalog,
  type ColumnType,
  DATE_UNITS,
  type Group,
  isScalarType,
  printType,
  quote,
  resolveScalar,
} from '@coppice/core';
import { checkChoice, checkList, checkObject, checkText, invalidQuery } from './check-arguments';
import { checkWhen, type ConditionOptions, withWhenKey } from './check-condition';

const ORDERED = new Set<ColumnType>(['Number', 'String', 'Date', 'Dateonly', 'Time']);

function applies(operation: AggregateOperation, columnType: ColumnType): boolean {
  if (operation === 'Count') return true;
  return operation === 'Min' || operation === 'Max' ? ORDERED.has(columnType) : columnType === 'Number';
}

function checkGroup(catalog: Catalog, collection: string, input: unknown, options?: ConditionOptions): Group {
  const group = checkObject('A group', input, withWhenKey(['field', 'operation'], options));
  const field = checkText('A group’s field', group.field);
  const { columnType } = resolveScalar(catalog, collection, field).field;
  if (!isScalarType(columnType))
    throw invalidQuery(`${quote(field)} cannot be grouped, as it is of type ${printType(columnType)}.`);
  const path = { field, ...checkWhen(catalog, collection, group) };
  if (group.operation === undefined || group.operation === null) return path;
  const operation = checkChoice('period', group.operation, DATE_UNITS);
  if (columnType === 'Date' || columnType === 'Dateonly') return { ...path, operation };
  throw invalidQuery(`${quote(field)} cannot be grouped by ${operation}, as it is not a date.`);
}

export function checkAggregation(
  catalog: Catalog,
  collection: string,
  given: unknown,
  options?: ConditionOptions,
): Aggregation {
  const input = checkObject('An aggregation', given, withWhenKey(['operation', 'field', 'groups'], options));
  const operation = checkChoice('operation', input.operation, AGGREGATE_OPERATIONS);
  const groups = checkList('groups', input.groups ?? []).map(group =>
    checkGroup(catalog, collection, group, options),
  );
  const repeated = groups.find(
    (group, index) => groups.findIndex(other => other.field === group.field) !== index,
  );
  if (repeated) throw invalidQuery(`${quote(repeated.field)} is grouped twice. Keep the finer of the two.`);
  if (input.field === undefined || input.field === null) {
    if (operation === 'Count') return { operation, groups };
    throw invalidQuery(`${operation} needs a field.`);
  }
  const field = checkText('An aggregation’s field', input.field);
  const { columnType } = resolveScalar(catalog, collection, field).field;
  if (applies(operation, options?.emulates && columnType === 'Enum' ? 'String' : columnType))
    return { operation, field, groups, ...checkWhen(catalog, collection, input) };
  throw invalidQuery(
    `${operation} does not apply to ${quote(field)}, which is of type ${printType(columnType)}.`,
  );
}
