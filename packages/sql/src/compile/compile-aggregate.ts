import {
  type AggregateOperation,
  type AggregateRow,
  type Aggregation,
  canonicalNumber,
  type Filter,
  type Group,
} from '@coppice/core';
import type { Dialect } from '../contract/dialect';
import type { Statement } from '../contract/driver';
import type { TypedSql } from '../contract/sql-type';
import type { TableRef } from '../schema/database-model';
import { operandAt } from './column-refs';
import { compileWhere, onlyWhen } from './compile-condition';
import { pageClause } from './compile-order';
import { clause, fromClause, guardedWhere } from './context';
import { toStatement } from './to-statement';
import { selectItem } from './plan-select-list';

export interface CompiledAggregate {
  readonly statement: Statement;
  readonly mapRow: (row: readonly unknown[]) => AggregateRow;
}

const count = (dialect: Dialect, sql: string): TypedSql => ({
  sql: `count(${sql})`,
  type: dialect.countType,
});

const AGGREGATE_SQL: Record<AggregateOperation, (dialect: Dialect, operand: TypedSql) => TypedSql> = {
  Count: (dialect, { sql }) => count(dialect, sql),
  Sum: (dialect, operand) => dialect.sum(operand),
  Avg: (dialect, operand) => dialect.average(operand),
  Min: (_, { sql, type }) => ({ sql: type.minMax('min', sql), type }),
  Max: (_, { sql, type }) => ({ sql: type.minMax('max', sql), type }),
};

/** The aggregate of an operand, or the count of rows where there is none. */
export function aggregateExpression(
  dialect: Dialect,
  operation: AggregateOperation,
  operand: TypedSql | undefined,
): TypedSql {
  return operand ? AGGREGATE_SQL[operation](dialect, operand) : count(dialect, '*');
}

function groupOperand(ref: TableRef, { field, when, operation }: Group): TypedSql {
  const { dialect, timezone, bind } = ref.context;
  const operand = operandAt(ref, field);
  const { sql, type } = operation ? dialect.startOfPeriod(operand, operation, timezone, bind) : operand;
  return { sql: onlyWhen(ref, when, sql), type };
}

const exactKey = ({ sql, type }: TypedSql): string => type.equality[type.equality.length - 1].wrap(sql);

const orderOf = ({ sql, type }: TypedSql): string =>
  (type.columnType === 'String' ? type.order : type.range).wrap(sql);

/** Groups with equal values are ordered by their keys, as a sort on those fields would order them. */
const tieBreakerOf = (key: TypedSql): string =>
  key.type.columnType === 'Enum' ? key.type.order.wrap(key.sql) : orderOf(key);

export function compileAggregate(
  ref: TableRef,
  filter: Filter,
  { operation, field, when, groups = [] }: Aggregation,
  limit?: number,
): CompiledAggregate {
  const { context } = ref;
  // An engine cannot tell that two expressions with parameters are the same, as GROUP BY needs, so an inner
  // select gives each a name.
  const inputs: string[] = [];
  const named = ({ sql, type }: TypedSql): TypedSql => {
    const name = `c${inputs.length}`;
    inputs.push(`${sql} as ${name}`);
    return { sql: `s.${name}`, type };
  };
  const keys = groups.map(group => named(groupOperand(ref, group)));
  const value = aggregateExpression(
    context.dialect,
    operation,
    field === undefined ? undefined : named(groupOperand(ref, { field, when })),
  );
  const conditions = compileWhere(ref, filter.conditionTree);
  // A count of a whole table reads no row, unless it has a condition to test.
  const readsRows = conditions.length + inputs.length > 0 || ref.table.info.isView;
  const where = guardedWhere(conditions, readsRows ? ref : undefined);
  const rows = fromClause(ref) + where;

  const outputs = [value, ...keys];
  const isComputed = operation !== 'Min' && operation !== 'Max';
  const items = outputs.map((output, index) =>
    output === value && isComputed
      ? value.type.select(value.sql)
      : selectItem(context.dialect, output, index),
  );
  let text = `select ${items.join(', ')}`;
  text += inputs.length === 0 ? rows : ` from (select ${inputs.join(', ')}${rows}) as s`;
  if (keys.length > 0) {
    const valueOrder = [orderOf(value), value.type.roundingError?.(value.sql) ?? []].flat();
    text += clause('group by', [...new Set(keys.flatMap(key => [key.sql, exactKey(key)]))]);
    text += clause('order by', [
      `(${value.sql}) is null`,
      ...valueOrder.map(expression => `${expression} desc`),
      ...new Set(keys.flatMap(key => [tieBreakerOf(key), exactKey(key)])),
    ]);
  }

  const read = (row: readonly unknown[], index: number): unknown =>
    row[index] === null ? null : outputs[index].type.decode(row[index]);
  return {
    statement: toStatement(context, text + pageClause(context, { limit })),
    mapRow: row => ({
      value: value.type.decodeAsText ? canonicalNumber(read(row, 0)) : read(row, 0),
      group: Object.fromEntries(groups.map((group, index) => [group.field, read(row, index + 1)])),
    }),
  };
}
