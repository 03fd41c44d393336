import { compareValues, type Key } from '@coppice/core';
import type { ListColumn } from '../contract/dialect';
import { bindInput, type Typed } from '../contract/sql-type';
import type { Draft } from './draft';
import { and, NEVER } from './logic';

/** A longer list deserves a plan of its own. */
const LONGEST_REUSED_LIST = 64;

/** Whether the operands equal one of the keys, which hold no nulls. */
export function equalsAny(draft: Draft, operands: readonly Typed[], keys: readonly Key[]): string {
  const held = keys.filter(key =>
    operands.every(({ type }, index) => type.nearest(key[index]) === key[index]),
  );
  if (held.length === 0) return NEVER;
  if (held.length > LONGEST_REUSED_LIST) draft.isReusable = false;
  const sides = operands.map(({ sql, type }, index): ListColumn[] => {
    const values = held.map(key => key[index]);
    return type.equality
      .filter(({ accepts }) => !accepts || values.every(accepts))
      .map(form => ({ sql: form.of(sql), form, values }));
  });
  if (held.length === 1) {
    return and(
      sides.flat().map(({ sql, form, values }) => `${sql} = ${bindInput(form, values[0], draft.bind)}`),
    );
  }
  const lists = [sides.map(side => side[0])];
  if (sides.some(side => side.length > 1)) lists.push(sides.map(side => side[side.length - 1]));
  return and(lists.map(columns => draft.dialect.among(columns, draft.bind)));
}

export type Inequality = '<' | '>' | '<=' | '>=';

/** A value that the type cannot hold gives way to its neighbour: for integers, `>= 1.5` is `> 1`. */
export function compareWith({ bind }: Draft, { sql, type }: Typed, sign: Inequality, value: unknown): string {
  const neighbour = type.nearest(value);
  const side = neighbour === value ? 0 : compareValues(type.columnType)(neighbour, value);
  const takesNeighbour = sign.startsWith('<') ? side < 0 : side > 0;
  const operator = side === 0 ? sign : sign[0] + (takesNeighbour ? '=' : '');
  return `${type.range.of(sql)} ${operator} ${bindInput(type.range, neighbour, bind)}`;
}
