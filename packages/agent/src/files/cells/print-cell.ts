import type { ValueType } from '@coppice/core';
import { encodeBinary } from '../../http/binary';
import type { DecimalMark } from '../dialect';
import { escapeFormula } from './formulas';

/** Null is an empty cell, and `''` is a cell that holds a pair of quotes. */
export type Cell = string | null;

const NUMBER = /^-?\d+(?:\.\d+)?(?:e[+-]\d+)?$/;

/** A value that is not null, as text. */
export function printValue({ columnType }: ValueType, value: unknown): string {
  const plain = typeof value === 'object' ? encodeBinary(value) : value;
  return typeof plain === 'string' && columnType !== 'Json' ? plain : JSON.stringify(plain);
}

/** A value as the text of a CSV cell, before any quoting. */
export function printCell(type: ValueType, value: unknown, decimal?: DecimalMark): Cell {
  if (value === null) return null;
  if (Number.isSafeInteger(value)) return String(value);
  const text = printValue(type, value);
  if (type.columnType === 'Number' && NUMBER.test(text))
    return decimal === 'comma' ? text.replace('.', ',') : text;
  return typeof value === 'number' ? text : escapeFormula(text);
}
