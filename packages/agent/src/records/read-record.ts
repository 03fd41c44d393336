import {
  type Catalog,
  type CollectionSchema,
  CoppiceError,
  dictionary,
  getCollection,
  InvalidValueError,
  isRecord,
  isToOne,
  keyAsRecord,
  kindOf,
  mapToMany,
  quote,
  recordError,
  type Row,
  takesKeys,
} from '@coppice/core';
import { parseId } from '../grammar/ids';
import type { ParseContext } from '../grammar/parse-context';
import { decodeBinary, encodeBinary, holdsBinary } from '../http/binary';
import { hasInexactNumber, INEXACT_NUMBER_PROBLEM } from '../http/json';
import { limitError } from '../http/reply-error';

/**
 * Each unknown field gets a "did you mean" suggestion, which would take seconds for a body with more than
 * this many.
 */
const MAX_UNKNOWN_FIELDS = 1000;

/** A composite key may also be given as its id, which is text. */
function readKey(schema: CollectionSchema, key: unknown): unknown {
  const values = typeof key === 'string' && schema.primaryKey.length > 1 && parseId(schema, key);
  return keyAsRecord(schema, values ? values.map(encodeBinary) : key);
}

interface Decoding {
  readonly catalog: Catalog;
  readonly errors: Row;
  /** Counts a nested record or key towards `limits.bodyRecords`. */
  readonly countNested: () => void;
}

function decode(decoding: Decoding, collection: string, record: Row, prefix: string): Row {
  const { catalog, errors, countNested } = decoding;
  const { fields, secrets } = getCollection(catalog, collection).schema;
  const size = Object.keys(record).length;
  if (size > MAX_UNKNOWN_FIELDS && size > Object.keys(fields).length) {
    throw new CoppiceError(
      'invalid_record',
      `A record has ${size} fields, which is more than ${quote(collection)} has.`,
    );
  }
  const decodeField = (name: string, value: unknown): unknown => {
    const field = fields[name] ?? secrets?.[name];
    if (!field) return value;
    if (field.type !== 'Column') {
      const { schema } = getCollection(catalog, field.foreignCollection);
      const decodeNested = (nested: unknown, path: string): unknown => {
        if (nested !== null) countNested();
        return isRecord(nested) ? decode(decoding, field.foreignCollection, nested, `${path}:`) : nested;
      };
      if (isToOne(field)) return decodeNested(value, prefix + name);
      return mapToMany(prefix + name, value, (item, path, operation) =>
        decodeNested(takesKeys(operation) ? readKey(schema, item) : item, path),
      );
    }
    try {
      if (hasInexactNumber(value, field.columnType)) throw new InvalidValueError(INEXACT_NUMBER_PROBLEM);
      return decodeBinary(field.columnType, value);
    } catch (error) {
      if (!(error instanceof InvalidValueError)) throw error;
      errors[prefix + name] = error.message;
      return value;
    }
  };
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, decodeField(name, value)]));
}

function decodeAll(
  { catalog, collection, limits }: ParseContext,
  bodies: readonly unknown[],
  isBatch: boolean,
): Row[] {
  let total = 0;
  function count(more = 1): void {
    if ((total += more) <= limits.bodyRecords) return;
    throw limitError(
      'bodyRecords',
      `The body has more than ${limits.bodyRecords} records, nested ones included. Send them in parts`,
    );
  }

  count(bodies.length);
  return bodies.map((body, position) => {
    const index = isBatch ? position : undefined;
    if (!isRecord(body)) {
      const label = isBatch ? `Record ${position + 1} of the batch` : 'The body';
      throw new CoppiceError('invalid_record', `${label} must be an object of fields, not ${kindOf(body)}.`, {
        index,
      });
    }
    const errors = dictionary<string>();
    const record = decode({ catalog, errors, countNested: count }, collection, body, '');
    if (Object.keys(errors).length > 0)
      throw recordError('invalid_record', collection, errors, undefined, index);
    return record;
  });
}

/** Whether a body has nothing to decode, as most have not: only scalars, for columns that are not binary. */
function isPlain({ catalog, collection }: ParseContext, body: unknown): body is Row {
  if (!isRecord(body)) return false;
  const { fields } = getCollection(catalog, collection).schema;
  for (const name in body) {
    const [field, value] = [fields[name], body[name]];
    const isScalar =
      typeof value === 'string' || typeof value === 'boolean' || value === null || Number.isFinite(value);
    if (!isScalar || field?.type !== 'Column' || holdsBinary(field.columnType)) return false;
  }
  return true;
}

/**
 * Decodes a record or a patch from JSON: base64 becomes a Buffer, and inexact numbers are rejected. The
 * collection validates the rest.
 */
export function readRecord(context: ParseContext, body: unknown): Row {
  return isPlain(context, body) ? body : decodeAll(context, [body], false)[0];
}

/** The same for a body that is one record or a list of them. */
export function readRecords(context: ParseContext, body: unknown): Row[] {
  return Array.isArray(body) ? decodeAll(context, body, true) : [readRecord(context, body)];
}
