import type { Row } from '@coppice/core';

/** JSON Schema 2020-12, the dialect of OpenAPI 3.1. */
export type JsonSchema = Row;

export const TEXT: JsonSchema = { type: 'string' };
export const INSTANT: JsonSchema = { type: 'string', format: 'date-time' };
export const FLAG: JsonSchema = { type: 'boolean' };
export const COUNT: JsonSchema = { type: 'integer', minimum: 0 };
export const ANY_OBJECT: JsonSchema = { type: 'object' };

export const ref = (name: string): JsonSchema => ({ $ref: `#/components/schemas/${name}` });

export const listOf = (items: JsonSchema): JsonSchema => ({ type: 'array', items });

export const enumOf = (values: readonly string[]): JsonSchema => ({ type: 'string', enum: [...values] });

/** An object with these keys and no others. */
export function objectOf(
  properties: Record<string, JsonSchema>,
  required: readonly string[] = [],
): JsonSchema {
  return {
    type: 'object',
    properties,
    ...(required.length > 0 && { required }),
    additionalProperties: false,
  };
}

export const allRequired = (properties: Record<string, JsonSchema>): JsonSchema =>
  objectOf(properties, Object.keys(properties));

export function orNull(schema: JsonSchema): JsonSchema {
  if (schema.$ref || schema.anyOf) return { anyOf: [schema, { type: 'null' }] };
  if (!schema.type) return schema;
  const choices = schema.enum as unknown[] | undefined;
  return { ...schema, type: [schema.type, 'null'].flat(), ...(choices && { enum: [...choices, null] }) };
}

/**
 * OpenAPI allows few characters in a component's name. Any other is replaced by its code, so that names never
 * collide.
 */
export function escapeComponentName(name: string): string {
  return name.replace(/\W/g, character => `-${character.charCodeAt(0).toString(16)}-`);
}
