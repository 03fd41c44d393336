import {
  allOf,
  ANY_CHARACTER,
  ANY_TEXT,
  anyOf,
  type ColumnType,
  type ConditionLeaf,
  type ConditionTree,
  type DateOperator,
  escapeLike,
  isDateOperator,
  not,
  type Operator,
  OPERATORS,
  operatorsFor,
  parseLike,
  POSITIVE_FORM,
  resolveDateCondition,
} from '@coppice/core';

/** Rewrites a condition with other operators on the same field. */
export type Derivation = (leaf: ConditionLeaf, columnType: ColumnType, timezone: string) => ConditionTree;

interface Rule {
  readonly gives: Operator;
  readonly needs: readonly Operator[];
  readonly derive: Derivation;
  readonly fits?: (columnType: ColumnType) => boolean;
}

const isText = (columnType: ColumnType): boolean => columnType === 'String';
const isNotText = (columnType: ColumnType): boolean => !isText(columnType);
const isDate = (columnType: ColumnType): boolean => columnType === 'Date' || columnType === 'Dateonly';

function via(
  gives: Operator,
  operator: Operator,
  convert: (value: unknown, type: ColumnType) => unknown,
  fits?: Rule['fits'],
): Rule {
  return {
    gives,
    needs: [operator],
    fits,
    derive: ({ field, value }, type) => ({ field, operator, value: convert(value, type) }),
  };
}

function opposite(gives: Operator, operator: Operator): Rule {
  return {
    gives,
    needs: [operator],
    derive: leaf => not({ field: leaf.field, operator, value: leaf.value }),
  };
}

function orEqual(gives: Operator, strict: Operator): Rule {
  const needs = [strict, 'Equal'] as const;
  return { gives, needs, derive: leaf => anyOf(needs.map(operator => ({ ...leaf, operator }))) };
}

/** The next or previous representable date: one day away for Dateonly, one microsecond for Date. */
function adjacentDate(direction: 1 | -1): (value: unknown, columnType: ColumnType) => string {
  return (value, columnType) => {
    const moment = Date.parse(value as string);
    if (columnType === 'Dateonly')
      return new Date(moment + direction * 86_400_000).toISOString().split('T')[0];
    const micros = Number(/\.\d{3}(\d{3})Z/.exec(value as string)?.[1] ?? 0) + direction;
    const rest = String((micros + 1000) % 1000).padStart(3, '0');
    return new Date(moment + Math.floor(micros / 1000))
      .toISOString()
      .replace('Z', rest === '000' ? 'Z' : `${rest}Z`);
  };
}

function asRegExp(flags: string): (pattern: unknown) => RegExp {
  return pattern => {
    const source = parseLike(pattern as string).map(token => {
      if (token === ANY_TEXT) return '.*';
      return token === ANY_CHARACTER ? '.' : token.replace(/[\\^$.*+?()[\]{}|/]/, '\\$&');
    });
    return new RegExp(`^${source.join('')}$`, flags);
  };
}

const same = (value: unknown): unknown => value;
const pattern =
  (before: string, after: string) =>
  (text: unknown): string =>
    before + escapeLike(text as string) + after;

function comparisonsOf(operator: DateOperator): Operator[] {
  if (/^(Before|Past)/.test(operator)) return ['LessThan'];
  if (/^(After|Future)/.test(operator)) return ['GreaterThan'];
  return ['GreaterThanOrEqual', operator.endsWith('ToDate') ? 'LessThanOrEqual' : 'LessThan'];
}

/** If several rules give the same operator, the first usable one wins. */
const RULES: readonly Rule[] = [
  via('Equal', 'In', value => [value]),
  {
    gives: 'In',
    needs: ['Equal'],
    derive: ({ field, value }) =>
      anyOf((value as unknown[]).map(item => ({ field, operator: 'Equal', value: item }))),
  },
  via('NotEqual', 'NotIn', value => [value]),
  via('Missing', 'Equal', () => null),
  via('Missing', 'Blank', same, isNotText),
  via('Blank', 'Missing', same, isNotText),
  via('Blank', 'In', () => [null, ''], isText),
  ...Object.entries(POSITIVE_FORM).flatMap(([negative, positive]) => [
    opposite(negative as Operator, positive),
    opposite(positive, negative as Operator),
  ]),
  via('Contains', 'Like', pattern('%', '%')),
  via('StartsWith', 'Like', pattern('', '%')),
  via('EndsWith', 'Like', pattern('%', '')),
  via('IContains', 'ILike', pattern('%', '%')),
  via('IStartsWith', 'ILike', pattern('', '%')),
  via('IEndsWith', 'ILike', pattern('%', '')),
  via('Like', 'Match', asRegExp('su')),
  via('ILike', 'Match', asRegExp('isu')),
  via('LessThan', 'Before', same),
  via('GreaterThan', 'After', same),
  orEqual('LessThanOrEqual', 'LessThan'),
  orEqual('GreaterThanOrEqual', 'GreaterThan'),
  via('LessThanOrEqual', 'LessThan', adjacentDate(1), isDate),
  via('GreaterThanOrEqual', 'GreaterThan', adjacentDate(-1), isDate),
  ...OPERATORS.filter(isDateOperator).map((operator): Rule => ({
    gives: operator,
    needs: comparisonsOf(operator),
    derive: (leaf, type, timezone) => allOf(resolveDateCondition({ ...leaf, operator }, type, timezone)),
  })),
];

/** Every operator that can be derived from the given ones, each in the fewest steps. */
export function derivationsFrom(
  given: Iterable<Operator>,
  columnType: ColumnType,
): Map<Operator, Derivation> {
  const known = new Set(given);
  const derivations = new Map<Operator, Derivation>();
  const rules = RULES.filter(
    ({ gives, fits }) => operatorsFor(columnType).has(gives) && (fits?.(columnType) ?? true),
  );
  for (;;) {
    const usable = rules.filter(
      ({ gives, needs }) => !known.has(gives) && needs.every(need => known.has(need)),
    );
    if (usable.length === 0) return derivations;
    for (const { gives, derive } of usable.reverse()) {
      derivations.set(gives, derive);
      known.add(gives);
    }
  }
}
