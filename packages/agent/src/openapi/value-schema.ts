import { type Bounds, isListType, type PrimitiveType, type ValueType } from '@coppice/core';
import { enumOf, FLAG, type JsonSchema, listOf, objectOf, orNull, TEXT } from './json-schema';

const isSafe = (bound: Bounds['min']): boolean => Number.isSafeInteger(bound);

function numberSchema({ integer, min, max }: Bounds = {}): JsonSchema {
  if (integer && isSafe(min) && isSafe(max)) return { type: 'integer', minimum: min, maximum: max };
  return {
    type: [integer ? 'integer' : 'number', 'string'],
    description: 'As text where a double would not hold it exactly.',
  };
}

/** A column that can hold "infinity" does not always match the date format. */
const dated =
  (format: string) =>
  ({ bounds }: ValueType): JsonSchema =>
    bounds?.nonFinite
      ? { anyOf: [{ ...TEXT, format }, enumOf(['infinity', '-infinity'])] }
      : { ...TEXT, format };

const PRIMITIVES: Record<PrimitiveType, (type: ValueType) => JsonSchema> = {
  Binary: () => ({ ...TEXT, contentEncoding: 'base64' }),
  Boolean: () => FLAG,
  Date: dated('date-time'),
  Dateonly: dated('date'),
  Enum: ({ enumValues }) => (enumValues?.length ? enumOf([...new Set(enumValues)]) : TEXT),
  Json: () => ({}),
  Number: ({ bounds }) => numberSchema(bounds),
  Point: () => ({ ...listOf({ type: 'number' }), minItems: 2, maxItems: 2 }),
  String: ({ bounds }) => (bounds?.maxLength ? { ...TEXT, maxLength: bounds.maxLength } : TEXT),
  // The format "time" would need an offset.
  Time: () => ({ ...TEXT, examples: ['09:30:00'] }),
  Uuid: () => ({ ...TEXT, format: 'uuid' }),
};

/** The JSON Schema of a non-null value of this type. */
export function valueSchema(type: ValueType): JsonSchema {
  const { columnType, bounds } = type;
  if (typeof columnType === 'string') return PRIMITIVES[columnType](type);
  const partOf = (part: ValueType['columnType']): JsonSchema =>
    orNull(valueSchema({ ...type, columnType: part }));
  if (isListType(columnType)) {
    const item = partOf(columnType[0]);
    return listOf(bounds?.anyDepth ? { anyOf: [item, { type: 'array' }] } : item);
  }
  const parts = Object.fromEntries(Object.entries(columnType).map(([key, part]) => [key, partOf(part)]));
  return { ...objectOf(parts), additionalProperties: bounds?.anyKeys === true };
}
