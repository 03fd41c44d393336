import { isDeepStrictEqual } from 'node:util';
import { resolveDateCondition } from '../query/date-conditions';
import { keyText } from '../query/keys';
import type { ConditionLeaf } from '../query/query';
import {
  isDateOperator,
  isNegativeOperator,
  isScalarType,
  POSITIVE_FORM,
  type PrimitiveOperator,
} from '../schema/operators';
import type { ColumnType } from '../schema/schema';
import { foldAccents } from '../values/accents';
import { compareValues } from '../values/compare-values';
import { matchesLike, parseLike } from '../values/like';
import { canonicalNumber } from '../values/numbers';
import { foldCase, textLength } from '../values/text';

type Predicate = (value: unknown) => boolean;
type PredicateFactory = (operand: unknown, columnType: ColumnType) => Predicate;

const setOf = (values: unknown): Set<string | null> =>
  new Set((values as unknown[]).flat(Infinity).map(value => (value === null ? null : keyText([value]))));

function isOneOf(values: unknown): Predicate {
  const set = setOf(values);
  return value => set.has(value === null ? null : keyText([value]));
}

function ordered(accept: (order: number) => boolean): PredicateFactory {
  return (operand, columnType) => {
    const compare = compareValues(columnType);
    return value => value !== null && accept(compare(value, operand));
  };
}

function onText(prepare: (operand: string) => (text: string) => boolean): PredicateFactory {
  return operand => {
    const test = prepare(operand as string);
    return value => value !== null && test(String(value));
  };
}

function folding(fold: (text: string) => string, make: PredicateFactory): PredicateFactory {
  return (operand, columnType) => {
    const test = make(fold(operand as string), columnType);
    return value => value !== null && test(fold(String(value)));
  };
}

const isIn: PredicateFactory = (values, columnType) => {
  if (!isScalarType(columnType))
    return value => (values as unknown[]).some(each => isDeepStrictEqual(each, value));
  if (columnType !== 'Number') return isOneOf(values);
  const test = isOneOf((values as unknown[]).map(canonicalNumber));
  return value => test(canonicalNumber(value));
};

const ignoringCase = (make: PredicateFactory): PredicateFactory => folding(foldCase, make);

const contains = onText(part => text => text.includes(part));
const startsWith = onText(part => text => text.startsWith(part));
const endsWith = onText(part => text => text.endsWith(part));
const like = onText(pattern => {
  const tokens = parseLike(pattern);
  return text => matchesLike(tokens, text);
});

const PREDICATES: Readonly<Record<PrimitiveOperator, PredicateFactory>> = {
  Equal: (operand, columnType) => isIn([operand], columnType),
  In: isIn,
  LessThan: ordered(order => order < 0),
  GreaterThan: ordered(order => order > 0),
  LessThanOrEqual: ordered(order => order <= 0),
  GreaterThanOrEqual: ordered(order => order >= 0),
  Missing: () => value => value === null,
  Blank: (_, columnType) => value => value === null || (columnType === 'String' && value === ''),
  Contains: contains,
  IContains: ignoringCase(contains),
  StartsWith: startsWith,
  IStartsWith: ignoringCase(startsWith),
  EndsWith: endsWith,
  IEndsWith: ignoringCase(endsWith),
  Like: like,
  ILike: ignoringCase(like),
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
    const isUnwanted = isOneOf(items);
    return value => value === null || !(value as unknown[]).flat(Infinity).some(isUnwanted);
  },
};

/** What an operator means for one canonical value. SQL must agree with this. */
export function createPredicate(
  { operator, value, ignoresAccents }: Omit<ConditionLeaf, 'field'>,
  columnType: ColumnType,
  timezone: string,
): Predicate {
  if (ignoresAccents) return folding(foldAccents, contains)(value, columnType);
  if (isDateOperator(operator)) {
    const bounds = resolveDateCondition({ field: '', operator, value }, columnType, timezone);
    const tests = bounds.map(bound => createPredicate(bound, columnType, timezone));
    return candidate => tests.every(test => test(candidate));
  }
  if (!isNegativeOperator(operator)) return PREDICATES[operator](value, columnType);
  const positive = PREDICATES[POSITIVE_FORM[operator]](value, columnType);
  return candidate => !positive(candidate);
}
