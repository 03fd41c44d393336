import {
  type ConditionLeaf,
  isDateOperator,
  leavesOf,
  type Operator,
  POSITIVE_FORM,
  resolveDateCondition,
} from '@coppice/core';
import type { Typed } from '../contract/sql-type';
import { compareWith, equalsAny, type Inequality } from './comparisons';
import type { Draft, Place } from './draft';
import { and, NEVER, or } from './logic';
import { operandAt } from './reach';

type Test = (draft: Draft, operand: Typed, value: unknown) => string;

const isIn: Test = (draft, operand, list) => {
  const values = list as readonly unknown[];
  const keys = values.filter(value => value !== null).map(value => [value]);
  const tests = keys.length > 0 ? [equalsAny(draft, [operand], keys)] : [];
  if (keys.length < values.length) tests.push(`${operand.sql} is null`);
  return or(tests);
};

const ordered =
  (sign: Inequality): Test =>
  (draft, operand, value) =>
    value === null ? NEVER : compareWith(draft, operand, sign, value);

const includes =
  (wanted: 'all' | 'any'): Test =>
  ({ bind }, { sql, type }, items) =>
    type.includes?.(sql, (items as unknown[]).flat(Infinity), wanted, bind) ?? NEVER;

const TESTS: Partial<Record<Operator, Test>> = {
  Equal: (draft, operand, value) => isIn(draft, operand, [value ?? null]),
  In: isIn,
  LessThan: ordered('<'),
  GreaterThan: ordered('>'),
  LessThanOrEqual: ordered('<='),
  GreaterThanOrEqual: ordered('>='),
  Missing: (_, { sql }) => `${sql} is null`,
  Blank: (draft, operand) => isIn(draft, operand, operand.type.columnType === 'String' ? [null, ''] : [null]),
  IncludesAll: includes('all'),
  IncludesNone: (draft, operand, items) => draft.dialect.negate(includes('any')(draft, operand, items)),
};

function test(draft: Draft, operand: Typed, { field, operator, value }: ConditionLeaf): string {
  if (isDateOperator(operator)) {
    const bounds = resolveDateCondition({ field, operator, value }, operand.type.columnType, draft.timezone);
    return and(leavesOf(bounds).map(bound => test(draft, operand, bound)));
  }
  const positive = POSITIVE_FORM[operator];
  if (positive) return draft.dialect.negate(test(draft, operand, { field, operator: positive, value }));
  return (
    TESTS[operator]?.(draft, operand, value) ??
    draft.dialect.testText(operand.sql, { operator, value }, draft.bind)
  );
}

export function compileLeaf(place: Place, leaf: ConditionLeaf): string {
  return test(place.draft, operandAt(place, leaf.field), leaf);
}
