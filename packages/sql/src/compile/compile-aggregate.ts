import type { AggregateOperation, AggregateRow, Aggregation, Filter, Group } from '@coppice/core';
import type { Dialect } from '../contract/dialect';
import type { Statement } from '../contract/driver';
import type { Typed } from '../contract/sql-type';
import { compileFilter, guard } from './compile-condition';
import { pageClause } from './compile-order';
import { clause, finish, fromClause, type Place } from './draft';
import { whereClause } from './logic';
import { operandAt } from './reach';

export interface AggregateRead {
  readonly statement: Statement;
  readonly shape: (row: readonly unknown[]) => AggregateRow;
}

/** The aggregate of an operand, or the count of rows where there is none. */
export function measure(dialect: Dialect, operation: AggregateOperation, operand: Typed | undefined): Typed {
  if (!operand || operation === 'Count')
    return { sql: `count(${operand?.sql ?? '*'})`, type: dialect.countType };
  if (operation === 'Avg') return dialect.average(operand);
  if (operation === 'Sum') return dialect.sum(operand);
  return { sql: operand.type.extreme(operation === 'Min' ? 'min' : 'max', operand.sql), type: operand.type };
}

function groupOperand(place: Place, { field, when, operation }: Group): Typed {
  const { dialect, timezone, bind } = place.draft;
  const operand = operandAt(place, field);
  const { sql, type } = operation ? dialect.startOfPeriod(operand, operation, timezone, bind) : operand;
  return { sql: guard(place, when, sql), type };
}

const exactly = ({ sql, type }: Typed): string => type.equality[type.equality.length - 1].of(sql);

const rankOf = ({ sql, type }: Typed): string =>
  (type.columnType === 'String' ? type.order : type.range).of(sql);

/** Groups that tie come in the order of a sort. */
const placeOf = (key: Typed): string =>
  key.type.columnType === 'Enum' ? key.type.order.of(key.sql) : rankOf(key);

export function compileAggregate(
  place: Place,
  filter: Filter,
  { operation, field, when, groups = [] }: Aggregation,
  limit?: number,
): AggregateRead {
  const { draft } = place;
  // An engine cannot tell that two expressions with parameters are the same, so an inner select names each.
  const inputs: string[] = [];
  const named = ({ sql, type }: Typed): Typed => {
    const name = `c${inputs.length}`;
    inputs.push(`${sql} as ${name}`);
    return { sql: `s.${name}`, type };
  };
  const keys = groups.map(group => named(groupOperand(place, group)));
  const value = measure(
    draft.dialect,
    operation,
    field === undefined ? undefined : named(groupOperand(place, { field, when })),
  );
  const where = whereClause(compileFilter(place, filter));
  const rows = fromClause(place) + where;

  const outputs = [value, ...keys];
  let text = `select ${outputs.map(({ sql, type }) => type.select(sql)).join(', ')}`;
  text += inputs.length === 0 ? rows : ` from (select ${inputs.join(', ')}${rows}) as s`;
  if (keys.length > 0) {
    const ranks = [rankOf(value), value.type.remainder?.(value.sql) ?? []].flat();
    text += clause('group by', [...new Set(keys.flatMap(key => [key.sql, exactly(key)]))]);
    text += clause('order by', [
      `(${value.sql}) is null`,
      ...ranks.map(rank => `${rank} desc`),
      ...new Set(keys.flatMap(key => [placeOf(key), exactly(key)])),
    ]);
  }

  const read = (row: readonly unknown[], index: number): unknown =>
    row[index] === null ? null : outputs[index].type.decode(row[index]);
  return {
    statement: finish(draft, text + pageClause(draft, { limit })),
    shape: row => ({
      value: read(row, 0),
      group: Object.fromEntries(groups.map((group, index) => [group.field, read(row, index + 1)])),
    }),
  };
}
