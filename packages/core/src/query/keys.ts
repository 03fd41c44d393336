import { columnsOf } from '../schema/fields';
import type { CollectionSchema } from '../schema/schema';
import { readNumber } from '../values/numbers';
import type { Row } from '../values/records';
import type { ConditionLeaf, ConditionTree, Sort } from './query';

/** The values of a key's fields, in order. */
export type Key = readonly unknown[];

export function keyOf(record: Row, fields: readonly string[]): Key {
  return fields.map(field => record[field]);
}

/** A key with a null in it refers to nothing. */
export function isCompleteKey(key: Key): boolean {
  return key.every(value => value !== null && value !== undefined);
}

function textOf(value: unknown): string {
  // From 1e21 on, JavaScript prints a number with an exponent, while a database prints all its digits.
  if (typeof value === 'number' && Math.abs(value) >= 1e21) return String(readNumber(String(value)));
  return Buffer.isBuffer(value) ? value.toString('hex') : String(value);
}

/** A string that is equal for equal keys, for use as a Map key. The number 7 and the text "7" are equal. */
export function keyText(key: Key): string {
  return key.length === 1 ? textOf(key[0]) : JSON.stringify(key.map(textOf));
}

export function isSameKey(a: Key, b: Key): boolean {
  return keyText(a) === keyText(b);
}

export function uniqueKeys(keys: readonly Key[]): Key[] {
  return keys.length < 2 ? [...keys] : [...new Map(keys.map(key => [keyText(key), key])).values()];
}

const IS_KEY = Symbol('isKey');

/** The marker is not enumerable, so handlers do not see it and copies do not keep it. */
function keyLeaf(field: string, operator: 'Equal' | 'In', value: unknown): ConditionLeaf {
  return Object.defineProperty({ field, operator, value }, IS_KEY, { value: true });
}

/**
 * Whether `matchKeys` made this condition. It then means exactly those keys, even if Equal was replaced on
 * the field.
 */
export function isKeyLeaf(leaf: ConditionLeaf): boolean {
  return IS_KEY in leaf;
}

/**
 * The condition that a record has one of these keys. For a composite key it is an Or of Ands of Equal, always
 * in the order of `fields`: a source may rely on that shape to compile long lists efficiently.
 */
export function matchKeys(fields: readonly string[], keys: readonly Key[]): ConditionTree {
  if (fields.length === 1 && keys.length !== 1) {
    return keyLeaf(
      fields[0],
      'In',
      keys.map(key => key[0]),
    );
  }
  const conditions = keys.map((key): ConditionTree => {
    const leaves = fields.map((field, index) => keyLeaf(field, 'Equal', key[index]));
    return leaves.length === 1 ? leaves[0] : { aggregator: 'And', conditions: leaves };
  });
  return conditions.length === 1 ? conditions[0] : { aggregator: 'Or', conditions };
}

/** The condition that a record has the same values in `fields` as one of `records`. */
export function matchRecords(fields: readonly string[], records: readonly Row[]): ConditionTree {
  return matchKeys(
    fields,
    records.map(record => keyOf(record, fields)),
  );
}

/**
 * A sort with the primary key after it, so that no two records tie. Ties in a table that declares no key follow its
 * columns in their order, so an inferred key is preceded by the columns that come before it.
 */
export function totalSort(schema: CollectionSchema, sort: Sort = []): Sort {
  const isMissing = (name: string): boolean => !sort.some(clause => clause.field === name && !clause.when);
  let missing = schema.primaryKey.filter(isMissing);
  if (schema.isKeyInferred && sort.length > 0) {
    const stored = columnsOf(schema).filter(
      ([, column]) =>
        column.isPrimaryKey || (column.isSortable && !column.isComputed && !column.isSortReplaced),
    );
    const last = stored.findLastIndex(([name]) => missing.includes(name));
    missing = stored
      .slice(0, last + 1)
      .map(([name]) => name)
      .filter(isMissing);
  }
  return [...sort, ...missing.map(field => ({ field, ascending: true }))];
}

/** A copy of a record without the fields of its primary key. */
export function withoutKey({ primaryKey }: CollectionSchema, record: Row): Row {
  return Object.fromEntries(Object.entries(record).filter(([name]) => !primaryKey.includes(name)));
}
