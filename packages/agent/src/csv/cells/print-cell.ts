import type { ValueType } from '@coppice/core';
import { encodeBinary } from '../../records/binary';
import type { Decimal } from '../dialect';
import { guardText } from './formulas';

/** Null is a cell with nothing in it, and `''` one with a pair of quotes. */
export type Cell = string | null;

const NUMBER = /^-?\d+(?:\.\d+)?(?:e[+-]\d+)?$/;

export function printCell({ columnType }: ValueType, value: unknown, decimal?: Decimal): Cell {
  if (value === null) return null;
  const plain = typeof value === 'object' ? encodeBinary(value) : value;
  const text = typeof plain === 'string' && columnType !== 'Json' ? plain : JSON.stringify(plain);
  if (columnType === 'Number' && NUMBER.test(text))
    return decimal === 'comma' ? text.replace('.', ',') : text;
  return typeof value === 'number' ? text : guardText(text);
}
