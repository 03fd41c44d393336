import { DateTime, IANAZone } from 'luxon';
import type { DateOperator, Operator } from '../schema/operators';
import type { ColumnType } from '../schema/schema';
import type { ConditionLeaf } from './query';

type Unit = 'day' | 'week' | 'month' | 'quarter' | 'year';
type Bound = readonly [Operator, DateTime];
type Period = (now: DateTime, count: number) => Bound[];

const between = (start: DateTime, end: DateTime): Bound[] => [
  ['GreaterThanOrEqual', start],
  ['LessThan', end],
];

const since = (start: DateTime, now: DateTime): Bound[] => [
  ['GreaterThanOrEqual', start],
  ['LessThanOrEqual', now],
];

/** Subtracts before truncating, which stays correct on a day when a clock change skips midnight. */
const startOf = (now: DateTime, unit: Unit, back = 0): DateTime => now.minus({ [unit]: back }).startOf(unit);

const previous =
  (unit: Unit): Period =>
  now =>
    between(startOf(now, unit, 1), startOf(now, unit));
const toDate =
  (unit: Unit): Period =>
  now =>
    since(startOf(now, unit), now);

const PERIODS: Record<Exclude<DateOperator, 'Before' | 'After'>, Period> = {
  Past: now => [['LessThan', now]],
  Future: now => [['GreaterThan', now]],
  AfterXHoursAgo: (now, hours) => [['GreaterThan', now.minus({ hours })]],
  BeforeXHoursAgo: (now, hours) => [['LessThan', now.minus({ hours })]],
  Today: now => between(startOf(now, 'day'), startOf(now, 'day', -1)),
  Yesterday: previous('day'),
  PreviousXDays: (now, days) => between(startOf(now, 'day', days), startOf(now, 'day')),
  PreviousXDaysToDate: (now, days) => since(startOf(now, 'day', days), now),
  PreviousWeek: previous('week'),
  PreviousWeekToDate: toDate('week'),
  PreviousMonth: previous('month'),
  PreviousMonthToDate: toDate('month'),
  PreviousQuarter: previous('quarter'),
  PreviousQuarterToDate: toDate('quarter'),
  PreviousYear: previous('year'),
  PreviousYearToDate: toDate('year'),
};

/** The earliest moment that every engine accepts. */
const EARLIEST = DateTime.utc(1);

function boundValue(moment: DateTime, columnType: ColumnType): string | null {
  const bound = moment.isValid && moment > EARLIEST ? moment : EARLIEST;
  return columnType === 'Dateonly' ? bound.toISODate() : bound.toUTC().toISO();
}

/** A date operator as plain comparisons that must all hold, so that SQL and memory share one meaning of "last month". */
export function resolveDateCondition(
  { field, operator, value }: ConditionLeaf & { readonly operator: DateOperator },
  columnType: ColumnType,
  timezone: string,
): ConditionLeaf[] {
  if (operator === 'Before') return [{ field, operator: 'LessThan', value }];
  if (operator === 'After') return [{ field, operator: 'GreaterThan', value }];
  const bounds = PERIODS[operator](DateTime.now().setZone(timezone), Number(value));
  return bounds.map(([comparison, moment]) => ({
    field,
    operator: comparison,
    value: boundValue(moment, columnType),
  }));
}

export function isTimeZone(name: string): boolean {
  return name === 'UTC' || IANAZone.isValidZone(name);
}
