import {
  type ConditionLeaf,
  type DateOperator,
  isDateOperator,
  type Operator,
  resolveDateCondition,
} from '@coppice/core';
import type { TextOperator } from '../contract/dialect';
import type { TypedSql } from '../contract/sql-type';
import type { CompileContext, TableRef } from '../schema/database-model';
import { and, FALSE_CONDITION, or } from '../sql-text/logic';
import { operandAt } from './column-refs';
import { compareWith, equalsAny, type Inequality } from './comparisons';

type CompileOperator = (context: CompileContext, operand: TypedSql, value: unknown) => string;

const isIn: CompileOperator = (context, operand, list) => {
  const values = list as readonly unknown[];
  const keys = values.filter(value => value !== null).map(value => [value]);
  const tests = keys.length > 0 ? [equalsAny(context, [operand], keys)] : [];
  if (keys.length < values.length) tests.push(`${operand.sql} is null`);
  return or(tests);
};

const ordered =
  (sign: Inequality): CompileOperator =>
  (context, operand, value) =>
    value === null ? FALSE_CONDITION : compareWith(context, operand, sign, value);

const includes =
  (wanted: 'all' | 'any'): CompileOperator =>
  ({ bind }, { sql, type }, items) =>
    type.includes?.(sql, (items as unknown[]).flat(Infinity), wanted, bind) ?? FALSE_CONDITION;

const isEqual: CompileOperator = (context, operand, value) => isIn(context, operand, [value ?? null]);

const isBlank: CompileOperator = (context, operand) =>
  isIn(context, operand, operand.type.columnType === 'String' ? [null, ''] : [null]);

const text =
  (operator: TextOperator): CompileOperator =>
  ({ dialect, bind }, { sql }, value) =>
    dialect.textOperators[operator](sql, value, bind);

/** Matches exactly the records that `positive` does not, nulls included. */
const not =
  (positive: CompileOperator): CompileOperator =>
  (context, operand, value) =>
    context.dialect.negate(positive(context, operand, value));

/** The SQL for each operator. Date operators need no entry, since core rewrites them into comparisons. */
const OPERATOR_SQL: Record<Exclude<Operator, DateOperator>, CompileOperator> = {
  Equal: isEqual,
  NotEqual: not(isEqual),
  In: isIn,
  NotIn: not(isIn),
  LessThan: ordered('<'),
  GreaterThan: ordered('>'),
  LessThanOrEqual: ordered('<='),
  GreaterThanOrEqual: ordered('>='),
  Present: not(isBlank),
  Blank: isBlank,
  Missing: (_, { sql }) => `${sql} is null`,
  Contains: text('Contains'),
  NotContains: not(text('Contains')),
  IContains: text('IContains'),
  NotIContains: not(text('IContains')),
  StartsWith: text('StartsWith'),
  IStartsWith: text('IStartsWith'),
  EndsWith: text('EndsWith'),
  IEndsWith: text('IEndsWith'),
  Like: text('Like'),
  ILike: text('ILike'),
  Match: text('Match'),
  LongerThan: text('LongerThan'),
  ShorterThan: text('ShorterThan'),
  IncludesAll: includes('all'),
  IncludesNone: not(includes('any')),
};

function applyOperator(
  context: CompileContext,
  operand: TypedSql,
  { field, operator, value, ignoresAccents }: ConditionLeaf,
): string {
  if (ignoresAccents) return context.dialect.search(operand.sql, value, context.bind);
  if (isDateOperator(operator)) {
    const bounds = resolveDateCondition(
      { field, operator, value },
      operand.type.columnType,
      context.timezone,
    );
    return and(bounds.map(bound => applyOperator(context, operand, bound)));
  }
  return OPERATOR_SQL[operator](context, operand, value);
}

export function compileLeaf(ref: TableRef, leaf: ConditionLeaf): string {
  return applyOperator(ref.context, operandAt(ref, leaf.field), leaf);
}
