import { compareValues, type Key } from '@coppice/core';
import type { ListColumn } from '../contract/dialect';
import { bindInput, type Typed } from '../contract/sql-type';
import type { Draft } from './draft';
import { and, NEVER } from './logic';

/** A longer list deserves a plan of its own. */
const LONGEST_REUSED_LIST = 64;

function narrowing({ bind }: Draft, { stored, type }: Typed, side: '<' | '>', value: unknown): string[] {
  return stored && type.narrow ? type.narrow(stored, side, value, bind) : [];
}

function equals(draft: Draft, operand: Typed, value: unknown): string {
  const tests = narrowing(draft, operand, '>', value).concat(narrowing(draft, operand, '<', value));
  for (const form of operand.type.equality) {
    if (form.accepts?.(value) !== false)
      tests.push(`${form.of(operand.sql)} = ${bindInput(form, value, draft.bind)}`);
  }
  return and(tests);
}

/** Whether the operands equal one of the keys, which hold no nulls. */
export function equalsAny(draft: Draft, operands: readonly Typed[], keys: readonly Key[]): string {
  const held = keys.filter(key =>
    operands.every(({ type }, index) => type.nearest(key[index]) === key[index]),
  );
  if (held.length === 0) return NEVER;
  if (held.length === 1) return and(operands.map((operand, index) => equals(draft, operand, held[0][index])));
  if (held.length > LONGEST_REUSED_LIST) draft.isReusable = false;
  const sides = operands.map(({ sql, type }, index): ListColumn[] => {
    const values = held.map(key => key[index]);
    return type.equality
      .filter(({ accepts }) => !accepts || values.every(accepts))
      .map(form => ({ sql: form.of(sql), form, values }));
  });
  const lists = [sides.map(side => side[0])];
  if (sides.some(side => side.length > 1)) lists.push(sides.map(side => side[side.length - 1]));
  return and(lists.map(columns => draft.dialect.among(columns, draft.bind)));
}

export type Inequality = '<' | '>' | '<=' | '>=';

/** A value that the type cannot hold gives way to its neighbour: for integers, `>= 1.5` is `> 1`. */
export function compareWith(draft: Draft, operand: Typed, sign: Inequality, value: unknown): string {
  const { sql, type } = operand;
  const direction = sign.startsWith('<') ? '<' : '>';
  const neighbour = type.nearest(value);
  const side = neighbour === value ? 0 : compareValues(type.columnType)(neighbour, value);
  const takesNeighbour = direction === '<' ? side < 0 : side > 0;
  const operator = side === 0 ? sign : direction + (takesNeighbour ? '=' : '');
  const test = `${type.range.of(sql)} ${operator} ${bindInput(type.range, neighbour, draft.bind)}`;
  return and([...narrowing(draft, operand, direction, neighbour), test]);
}
