import type { Unit } from '../charts/format-period';

export const UNITS: readonly Unit[] = ['Day', 'Week', 'Month', 'Quarter', 'Year'];

const MAX_PERIODS = 2000;
const LENGTHS: Record<Unit, [months: number, days: number]> = {
  Day: [0, 1],
  Week: [0, 7],
  Month: [1, 0],
  Quarter: [3, 0],
  Year: [12, 0],
};

/** The first day of every period from the first given to the last. Undefined if they cannot be drawn as a line. */
export function fillPeriods(sorted: readonly string[], unit: Unit): string[] | undefined {
  if (sorted.length < 2 || !sorted.every(day => /^\d{4}-\d\d-\d\d$/.test(day))) return undefined;
  const [months, days] = LENGTHS[unit];
  const [date, last] = [new Date(sorted[0]), new Date(sorted[sorted.length - 1])];
  const periods = [];
  for (; date <= last; date.setUTCMonth(date.getUTCMonth() + months, date.getUTCDate() + days)) {
    if (periods.push(date.toISOString().slice(0, 10)) > MAX_PERIODS) return undefined;
  }
  return periods;
}
