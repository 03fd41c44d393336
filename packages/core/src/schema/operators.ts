import { isListType } from './fields';
import type { ColumnType, PrimitiveType } from './schema';

// Operators come in groups. A group decides the column types that its operators apply to (`BY_TYPE`).

const NULLNESS = ['Present', 'Blank', 'Missing'] as const;
const EQUALITY = ['Equal', 'NotEqual', 'In', 'NotIn'] as const;
const ORDER = ['LessThan', 'GreaterThan', 'LessThanOrEqual', 'GreaterThanOrEqual'] as const;
const TEXT = [
  'Contains',
  'NotContains',
  'IContains',
  'NotIContains',
  'StartsWith',
  'IStartsWith',
  'EndsWith',
  'IEndsWith',
  'Like',
  'ILike',
] as const;
const LENGTH = ['LongerThan', 'ShorterThan'] as const;
const INCLUSION = ['IncludesAll', 'IncludesNone'] as const;
const MOMENT = ['Before', 'After'] as const;
const COUNTED_PERIOD = ['AfterXHoursAgo', 'BeforeXHoursAgo', 'PreviousXDays', 'PreviousXDaysToDate'] as const;
const NAMED_PERIOD = [
  'Past',
  'Future',
  'Today',
  'Yesterday',
  'PreviousWeek',
  'PreviousWeekToDate',
  'PreviousMonth',
  'PreviousMonthToDate',
  'PreviousQuarter',
  'PreviousQuarterToDate',
  'PreviousYear',
  'PreviousYearToDate',
] as const;

export const OPERATORS = [
  ...EQUALITY,
  ...ORDER,
  ...NULLNESS,
  ...TEXT,
  'Match',
  ...LENGTH,
  ...INCLUSION,
  ...MOMENT,
  ...COUNTED_PERIOD,
  ...NAMED_PERIOD,
] as const;

export type Operator = (typeof OPERATORS)[number];

/** The operators of a to-many relation. They are not among `OPERATORS`, which are those of columns. */
export const QUANTIFIERS = ['Some', 'None', 'Every'] as const;
export type Quantifier = (typeof QUANTIFIERS)[number];

export const isQuantifier = (name: unknown): name is Quantifier => QUANTIFIERS.includes(name as Quantifier);

export type DateOperator = (typeof MOMENT | typeof COUNTED_PERIOD | typeof NAMED_PERIOD)[number];

/**
 * What an operator takes: nothing; one value of the field's type, or a list of them; a list of the items
 * of a list field; any text; a whole number; or a RegExp.
 */
export type Operand = 'none' | 'value' | 'values' | 'items' | 'text' | 'count' | 'regexp';

function each<O extends Operator>(operators: readonly O[], operand: Operand): Record<O, Operand> {
  return Object.fromEntries(operators.map(operator => [operator, operand])) as Record<O, Operand>;
}

const OPERANDS: Readonly<Record<Operator, Operand>> = {
  ...each([...NULLNESS, ...NAMED_PERIOD], 'none'),
  ...each(['Equal', 'NotEqual', ...ORDER, ...MOMENT], 'value'),
  ...each(['In', 'NotIn'], 'values'),
  ...each(INCLUSION, 'items'),
  ...each(TEXT, 'text'),
  ...each([...LENGTH, ...COUNTED_PERIOD], 'count'),
  Match: 'regexp',
};

export function operandOf(operator: Operator): Operand {
  return OPERANDS[operator];
}

const KNOWN = new Set<unknown>(OPERATORS);
const DATE_OPERATORS = new Set<Operator>([...MOMENT, ...COUNTED_PERIOD, ...NAMED_PERIOD]);

export function isOperator(name: unknown): name is Operator {
  return KNOWN.has(name);
}

export function isDateOperator(operator: Operator): operator is DateOperator {
  return DATE_OPERATORS.has(operator);
}

/** Each negative operator matches exactly the records that its positive form does not, nulls included. */
export const POSITIVE_FORM = {
  NotEqual: 'Equal',
  NotIn: 'In',
  NotContains: 'Contains',
  NotIContains: 'IContains',
  Present: 'Blank',
} as const;

type NegativeOperator = keyof typeof POSITIVE_FORM;

/** The operators that are neither a negation nor about dates. The meaning of the others follows from theirs. */
export type PrimitiveOperator = Exclude<Operator, DateOperator | NegativeOperator>;

export function isNegativeOperator(operator: Operator): operator is NegativeOperator {
  return operator in POSITIVE_FORM;
}

const NULLNESS_ONLY = new Set<Operator>(NULLNESS);
const LIST = new Set<Operator>([...NULLNESS, ...INCLUSION]);
const COMPARABLE = new Set<Operator>([...EQUALITY, ...NULLNESS]);
const ORDERED = new Set<Operator>([...COMPARABLE, ...ORDER]);
const DATED = new Set<Operator>([...ORDERED, ...DATE_OPERATORS]);

const BY_TYPE: Record<PrimitiveType, ReadonlySet<Operator>> = {
  Binary: COMPARABLE,
  Boolean: COMPARABLE,
  Date: DATED,
  Dateonly: DATED,
  Enum: COMPARABLE,
  Json: NULLNESS_ONLY,
  Number: ORDERED,
  Point: NULLNESS_ONLY,
  String: new Set<Operator>([...ORDERED, ...TEXT, 'Match', ...LENGTH]),
  Time: ORDERED,
  Uuid: COMPARABLE,
};

/** Every operator that has a meaning for a type. */
export function operatorsFor(columnType: ColumnType): ReadonlySet<Operator> {
  if (typeof columnType === 'string') return BY_TYPE[columnType];
  return isListType(columnType) && isScalarType(columnType[0]) ? LIST : NULLNESS_ONLY;
}

/** Whether values of a type can be compared, and so sorted, grouped and used as keys. */
export function isScalarType(columnType: ColumnType): boolean {
  return typeof columnType === 'string' && columnType !== 'Json' && columnType !== 'Point';
}
