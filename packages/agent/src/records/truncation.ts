import { isListType, localFieldsOf, type Projection, type Row, Truncation } from '@coppice/core';
import { parameterError, type RequestParameters } from '../http/request-parameters';
import type { Resource } from './resource';

/** Long enough for any value of another type, so that the database never cuts one of those. */
const MIN_LENGTH = 50;
const MAX_LENGTH = 1_000_000;

export function readTruncation(
  resource: Resource,
  parameters: RequestParameters,
  projection: Projection,
): Truncation | undefined {
  const maxLength = parameters.count('maxLength');
  if (maxLength === undefined) return undefined;
  if (maxLength < MIN_LENGTH || maxLength > MAX_LENGTH)
    throw parameterError('maxLength', `from ${MIN_LENGTH} to ${MAX_LENGTH}`, maxLength);
  return truncationOf(resource, maxLength, projection);
}

/** The fields that `maxLength` applies to: the collection's own text, documents and lists, unless they are keys. */
export function truncationOf({ schema }: Resource, maxLength: number, projection: Projection): Truncation {
  const keys = Object.values(schema.fields).flatMap(field =>
    field.type === 'Column' ? [] : localFieldsOf(field),
  );
  const fields = projection.filter(name => {
    const field = schema.fields[name];
    if (field?.type !== 'Column' || field.isPrimaryKey || keys.includes(name)) return false;
    return field.columnType === 'String' || field.columnType === 'Json' || isListType(field.columnType);
  });
  return new Truncation(maxLength, fields);
}

/** Replaces each long value with the beginning of its text, and an ellipsis. */
export function truncate(records: Row[], { maxLength, fields }: Truncation): Row[] {
  for (const record of records) {
    for (const name of fields) {
      const value = record[name];
      const text = typeof value === 'object' ? JSON.stringify(value) : value;
      // A character beyond U+FFFF takes two units, and must not be cut in half.
      if (typeof text === 'string' && text.length > maxLength)
        record[name] = `${text.slice(0, maxLength).replace(/[\ud800-\udbff]$/, '')}…`;
    }
  }
  return records;
}
