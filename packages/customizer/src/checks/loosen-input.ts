import { types } from 'node:util';
import {
  type Catalog,
  type ColumnField,
  type ConditionTree,
  getCollection,
  isRecord,
  type Row,
} from '@coppice/core';
import { checkCondition } from './check-condition';

// With `strict: false`, these turn what a handler gives into what the checks take, with the meaning that it has in Forest
// Admin. Whatever they do not know is left for the checks to refuse.

const FLAGS = new Map<unknown, boolean>([
  ...['true', 't', '1', 1].map(value => [value, true] as const),
  ...['false', 'f', '0', 0].map(value => [value, false] as const),
]);

const AGGREGATORS = new Map<unknown, string>([
  ['and', 'And'],
  ['or', 'Or'],
]);

export function loosenCondition(tree: unknown): unknown {
  if (!isRecord(tree)) return tree;
  const { aggregator, conditions, field, operator, value } = tree;
  if (Array.isArray(conditions))
    return {
      ...tree,
      aggregator: AGGREGATORS.get(aggregator) ?? aggregator,
      conditions: conditions.map(loosenCondition),
    };
  return operator === 'NotEqual' && value === undefined ? { field, operator: 'Missing' } : tree;
}

/** A clause that does not say is descending. */
export function loosenSort(sort: unknown): unknown {
  return Array.isArray(sort)
    ? Array.from(sort, (clause: Row) => ({ ...clause, ascending: Boolean(clause?.ascending) }))
    : sort;
}

export function loosenFilter(filter: unknown, isWrite = false): unknown {
  if (!isRecord(filter)) return filter;
  const { conditionTree, sort, page, liveQuerySegment, ...rest } = filter;
  return {
    ...rest,
    conditionTree: loosenCondition(conditionTree),
    ...(!isWrite && { sort: loosenSort(sort), page }),
    ...(Boolean(liveQuerySegment) && { liveQuerySegment }),
  };
}

/** The casts that a database makes when it is given a literal. */
function loosenValue({ columnType, bounds }: ColumnField, value: unknown): unknown {
  switch (columnType) {
    case 'String':
    case 'Enum':
      if (types.isDate(value)) return value.toJSON();
      return ['number', 'bigint', 'boolean'].includes(typeof value) ? String(value) : value;
    case 'Number':
      return bounds?.integer && typeof value === 'number'
        ? Math.sign(value) * Math.round(Math.abs(value)) + 0
        : value;
    case 'Boolean':
      return FLAGS.get(value) ?? value;
    case 'Date':
    case 'Dateonly': {
      const isOtherForm =
        typeof value === 'number' || (typeof value === 'string' && !/^\d{4}-\d\d-/.test(value));
      return (isOtherForm && new Date(value).toJSON()) || value;
    }
    case 'Binary':
      return typeof value === 'string' ? Buffer.from(value) : value;
    default:
      return value;
  }
}

/** A new record may have keys that are not fields, as another system's reply does. */
export function loosenRecord(catalog: Catalog, collection: string, record: unknown, isNew: boolean): unknown {
  if (!isRecord(record)) return record;
  const { fields } = getCollection(catalog, collection).schema;
  return Object.fromEntries(
    Object.entries(record)
      .filter(([name]) => !isNew || fields[name])
      .map(([name, value]) => [
        name,
        fields[name]?.type === 'Column' ? loosenValue(fields[name], value) : value,
      ]),
  );
}

/** Validates a condition that a handler has returned. */
export function checkHandlerCondition(
  catalog: Catalog,
  collection: string,
  tree: unknown,
  isLenient = false,
): ConditionTree | undefined {
  return checkCondition(catalog, collection, isLenient ? loosenCondition(tree) : tree, {
    trusted: true,
    emulates: isLenient,
  });
}
