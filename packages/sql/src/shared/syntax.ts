import { types } from 'node:util';
import { isRecord } from '@coppice/core';
import { toUtcText } from './dates';

export const doubleQuote = (name: string): string => `"${name.replaceAll('"', '""')}"`;

export const isNotTrue = (condition: string): string => `(${condition}) is not true`;

/** A value of the application's, for an engine that has no booleans, dates or lists to bind. */
export function plainConstant(value: unknown): unknown {
  if (typeof value === 'boolean') return Number(value);
  if (types.isDate(value)) return toUtcText(value.toISOString());
  return Array.isArray(value) || isRecord(value) ? JSON.stringify(value) : value;
}
