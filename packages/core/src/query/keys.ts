import type { CollectionSchema } from '../schema/schema';
import { readNumber } from '../values/numbers';
import type { ConditionTree, Row, Sort } from './query';

/** The values of a key's fields, in order. */
export type Key = readonly unknown[];

export function keyOf(record: Row, fields: readonly string[]): Key {
  return fields.map(field => record[field]);
}

/** A key with a null in it refers to nothing. */
export function isWholeKey(key: Key): boolean {
  return key.every(value => value !== null && value !== undefined);
}

function textOf(value: unknown): string {
  // From here on JavaScript spells a number with an exponent, and a database with its digits.
  if (typeof value === 'number' && Math.abs(value) >= 1e21) return String(readNumber(String(value)));
  return Buffer.isBuffer(value) ? value.toString('hex') : String(value);
}

/** Equal for equal keys, so that it can index a Map. The number 7 and the text "7" are one key. */
export function keyText(key: Key): string {
  return key.length === 1 ? textOf(key[0]) : JSON.stringify(key.map(textOf));
}

export function uniqueKeys(keys: readonly Key[]): Key[] {
  return keys.length < 2 ? [...keys] : [...new Map(keys.map(key => [keyText(key), key])).values()];
}

/**
 * The condition that a record has one of these keys. For a composite key that is an Or of Ands of Equal,
 * always in the order of `fields`: a source may count on that shape to serve long lists well.
 */
export function matchKeys(fields: readonly string[], keys: readonly Key[]): ConditionTree {
  if (fields.length === 1) {
    const [field] = fields;
    return keys.length === 1
      ? { field, operator: 'Equal', value: keys[0][0] }
      : { field, operator: 'In', value: keys.map(key => key[0]) };
  }
  const conditions = keys.map((key): ConditionTree => ({
    aggregator: 'And',
    conditions: fields.map((field, index) => ({ field, operator: 'Equal', value: key[index] })),
  }));
  return conditions.length === 1 ? conditions[0] : { aggregator: 'Or', conditions };
}

/** A sort with the primary key after it, so that no two records tie. */
export function totalSort({ primaryKey }: CollectionSchema, sort: Sort = []): Sort {
  const missing = primaryKey.filter(name => !sort.some(clause => clause.field === name && !clause.when));
  return [...sort, ...missing.map(field => ({ field, ascending: true }))];
}
