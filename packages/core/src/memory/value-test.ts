import { keyText } from '../query/keys';
import { isDateOperator, type Operator, POSITIVE_FORM } from '../query/operators';
import { resolveDateCondition } from '../query/date-conditions';
import { leavesOf } from '../query/conditions';
import type { ColumnType, ValidationRule } from '../schema/schema';
import { compareValues } from '../values/compare-values';
import { matchesLike, parseLike } from '../values/like';
import { foldCase, textLength } from '../values/text';

type Test = (value: unknown) => boolean;
type TestMaker = (operand: unknown, columnType: ColumnType) => Test;

const setOf = (values: unknown): Set<string | null> =>
  new Set((values as unknown[]).flat(Infinity).map(value => (value === null ? null : keyText([value]))));

function among(values: unknown): Test {
  const set = setOf(values);
  return value => set.has(value === null ? null : keyText([value]));
}

function ordered(accept: (order: number) => boolean): TestMaker {
  return (operand, columnType) => {
    const compare = compareValues(columnType);
    return value => value !== null && accept(compare(value, operand));
  };
}

function textual(prepare: (operand: string) => (text: string) => boolean): TestMaker {
  return operand => {
    const test = prepare(operand as string);
    return value => value !== null && test(String(value));
  };
}

function anyCase(make: TestMaker): TestMaker {
  return (operand, columnType) => {
    const test = make(foldCase(operand as string), columnType);
    return value => value !== null && test(foldCase(String(value)));
  };
}

const contains = textual(part => text => text.includes(part));
const startsWith = textual(part => text => text.startsWith(part));
const endsWith = textual(part => text => text.endsWith(part));
const like = textual(pattern => {
  const tokens = parseLike(pattern);
  return text => matchesLike(tokens, text);
});

const TESTS: Partial<Record<Operator, TestMaker>> = {
  Equal: operand => among([operand]),
  In: among,
  LessThan: ordered(order => order < 0),
  GreaterThan: ordered(order => order > 0),
  LessThanOrEqual: ordered(order => order <= 0),
  GreaterThanOrEqual: ordered(order => order >= 0),
  Missing: () => value => value === null,
  Blank: (_, columnType) => value => value === null || (columnType === 'String' && value === ''),
  Contains: contains,
  IContains: anyCase(contains),
  StartsWith: startsWith,
  IStartsWith: anyCase(startsWith),
  EndsWith: endsWith,
  IEndsWith: anyCase(endsWith),
  Like: like,
  ILike: anyCase(like),
  // `search` ignores the `lastIndex` that a global RegExp carries from one call to the next.
  Match: pattern => value => value !== null && String(value).search(pattern as RegExp) !== -1,
  LongerThan: length => value => value !== null && textLength(String(value)) > (length as number),
  ShorterThan: length => value => value !== null && textLength(String(value)) < (length as number),
  IncludesAll: items => {
    const wanted = [...setOf(items)];
    return value => {
      const held = value === null ? undefined : setOf(value);
      return held !== undefined && wanted.every(item => held.has(item));
    };
  },
  IncludesNone: items => {
    const isUnwanted = among(items);
    return value => value === null || !(value as unknown[]).flat(Infinity).some(isUnwanted);
  },
};

/** What an operator means for one canonical value. SQL must agree with this. */
export function valueTest(
  { operator, value }: ValidationRule,
  columnType: ColumnType,
  timezone: string,
): Test {
  if (isDateOperator(operator)) {
    const bounds = leavesOf(resolveDateCondition({ field: '', operator, value }, columnType, timezone));
    const tests = bounds.map(bound => valueTest(bound, columnType, timezone));
    return candidate => tests.every(test => test(candidate));
  }
  const positive = POSITIVE_FORM[operator];
  const test = (TESTS[positive ?? operator] as TestMaker)(value, columnType);
  return positive ? candidate => !test(candidate) : test;
}
