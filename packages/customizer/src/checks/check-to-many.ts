import {
  type CollectionSchema,
  type ColumnField,
  didYouMean,
  InvalidValueError,
  isRecord,
  keyAsRecord,
  kindOf,
  normalizeValue,
  ownValue,
  quote,
  type Row,
  TO_MANY_OPERATIONS,
  type ToManyOperation,
} from '@coppice/core';

const PATCH = '{ create, update, delete, link, unlink }';

/** Checks that a value for a to-many relation is made of known lists, and returns it without those that are undefined. */
export function checkToManyShape(value: unknown, isNew: boolean): unknown {
  if (Array.isArray(value)) {
    if (isNew) return value;
    throw new InvalidValueError(
      `is a to-many relation, and a bare list does not say whether to keep the records that it has. Give ${PATCH}`,
    );
  }
  if (!isRecord(value))
    throw new InvalidValueError(
      `is a to-many relation, and takes ${isNew ? 'a list of new records' : PATCH}, not ${kindOf(value)}`,
    );
  const lists = Object.entries(value).filter(([, list]) => list !== undefined);
  for (const [name, list] of lists) {
    if (!TO_MANY_OPERATIONS.includes(name as ToManyOperation)) {
      const hint = didYouMean(name, TO_MANY_OPERATIONS);
      throw new InvalidValueError(
        `is a to-many relation, and takes ${PATCH}, not ${quote(name)}${hint && `.${hint}`}`,
      );
    }
    if (!Array.isArray(list)) throw new InvalidValueError(`takes a list for ${name}, not ${kindOf(list)}`);
  }
  return Object.fromEntries(lists);
}

function keyFieldsOf({ primaryKey }: CollectionSchema): readonly string[] {
  if (primaryKey.length > 0) return primaryKey;
  throw new InvalidValueError('cannot be found, as its collection has no primary key');
}

/** The primary key that a record holds, with canonical values. */
export function checkKeyIn(schema: CollectionSchema, record: Row): Row {
  const entries = keyFieldsOf(schema).map(name => {
    const value = ownValue(record, name) ?? null;
    if (value === null) throw new InvalidValueError(`needs its ${quote(name)}, to say which record it is`);
    try {
      return [name, normalizeValue(schema.fields[name] as ColumnField, value)] as const;
    } catch (error) {
      throw error instanceof InvalidValueError
        ? new InvalidValueError(`is not a key: ${quote(name)} ${error.message}`)
        : error;
    }
  });
  return Object.fromEntries(entries);
}

/** The same for a key by itself, which may be a value, a list of values or an object. */
export function checkWholeKey(schema: CollectionSchema, key: unknown): Row {
  const fields = keyFieldsOf(schema);
  const record = keyAsRecord(schema, key);
  if (isRecord(record) && Object.keys(record).every(name => fields.includes(name)))
    return checkKeyIn(schema, record);
  throw new InvalidValueError(
    `must be a key, with the ${fields.map(quote).join(' and ')} of a record and no more`,
  );
}
