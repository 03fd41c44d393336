import {
  type Choice,
  type ColumnField,
  createPredicate,
  operandOf,
  type Operator,
  type ValidationRule,
} from '@coppice/core';

/** What a value must be, for each operator. `{}` stands for the rule's own value. */
const WORDING: Readonly<Record<Operator, string>> = {
  Present: 'is required',
  Blank: 'must be blank',
  Missing: 'must be missing',
  Equal: 'must be {}',
  NotEqual: 'must not be {}',
  In: 'must be one of {}',
  NotIn: 'must be none of {}',
  LessThan: 'must be less than {}',
  GreaterThan: 'must be greater than {}',
  LessThanOrEqual: 'must be at most {}',
  GreaterThanOrEqual: 'must be at least {}',
  Contains: 'must contain {}',
  NotContains: 'must not contain {}',
  IContains: 'must contain {}, in any case',
  NotIContains: 'must not contain {}, in any case',
  StartsWith: 'must start with {}',
  IStartsWith: 'must start with {}, in any case',
  EndsWith: 'must end with {}',
  IEndsWith: 'must end with {}, in any case',
  Like: 'must be like {}',
  ILike: 'must be like {}, in any case',
  Match: 'must match {}',
  LongerThan: 'must be longer than {} characters',
  ShorterThan: 'must be shorter than {} characters',
  IncludesAll: 'must include all of {}',
  IncludesNone: 'must include none of {}',
  Before: 'must be before {}',
  After: 'must be after {}',
  Past: 'must be in the past',
  Future: 'must be in the future',
  Today: 'must be today',
  Yesterday: 'must be yesterday',
  AfterXHoursAgo: 'must be later than {} hours ago',
  BeforeXHoursAgo: 'must be earlier than {} hours ago',
  PreviousXDays: 'must be in the {} days before today',
  PreviousXDaysToDate: 'must be in the last {} days, or earlier today',
  PreviousWeek: 'must be in the previous week',
  PreviousWeekToDate: 'must be in this week so far',
  PreviousMonth: 'must be in the previous month',
  PreviousMonthToDate: 'must be in this month so far',
  PreviousQuarter: 'must be in the previous quarter',
  PreviousQuarterToDate: 'must be in this quarter so far',
  PreviousYear: 'must be in the previous year',
  PreviousYearToDate: 'must be in this year so far',
};

function describe({ operator, value }: ValidationRule): string {
  const shown = operandOf(operator) === 'regexp' ? String(value) : (JSON.stringify(value) ?? '');
  return WORDING[operator].replace('{}', () => shown);
}

const describeChoice = ({ value, label }: Choice): string =>
  JSON.stringify(value) + (label === String(value) ? '' : ` (${label})`);

/** Describes the first of a column's rules that a value breaks. Null breaks only Present. */
export function ruleProblem(
  { validation, columnType, choices }: ColumnField,
  value: unknown,
  timezone: string,
): string | undefined {
  if (choices && value !== null && !choices.some(choice => choice.value === value))
    return `must be one of ${choices.map(describeChoice).join(', ')}`;
  const broken = validation?.find(
    rule =>
      (value !== null || rule.operator === 'Present') && !createPredicate(rule, columnType, timezone)(value),
  );
  return broken && describe(broken);
}

/** Whether a rule asks for a value in every new record. */
export function isRequiredByRule({ validation, hasDefault }: ColumnField): boolean {
  return !hasDefault && (validation?.some(rule => rule.operator === 'Present') ?? false);
}
