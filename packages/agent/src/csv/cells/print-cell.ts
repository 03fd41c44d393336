import type { ValueType } from '@coppice/core';
import { encodeBinary } from '../../http/binary';
import type { DecimalMark } from '../dialect';
import { escapeFormula } from './formulas';

/** Null is an empty cell, and `''` is a cell that holds a pair of quotes. */
export type Cell = string | null;

const NUMBER = /^-?\d+(?:\.\d+)?(?:e[+-]\d+)?$/;

/** A value as the text of a cell, before any quoting. */
export function printCell({ columnType }: ValueType, value: unknown, decimal?: DecimalMark): Cell {
  if (value === null) return null;
  if (Number.isSafeInteger(value)) return String(value);
  const plain = typeof value === 'object' ? encodeBinary(value) : value;
  const text = typeof plain === 'string' && columnType !== 'Json' ? plain : JSON.stringify(plain);
  if (columnType === 'Number' && NUMBER.test(text))
    return decimal === 'comma' ? text.replace('.', ',') : text;
  return typeof value === 'number' ? text : escapeFormula(text);
}
