import {
  accumulatorFor,
  asNumber,
  canonicalNumber,
  compareNumbers,
  DATE_UNITS,
  type DateUnit,
  normalizeDate,
  normalizeDateonly,
  normalizeNumber,
  startOfPeriod,
} from '@coppice/core';
import { DateTime } from 'luxon';
import type { Amount, ChartPoint } from '../../api/chart';
import type { ChartBuilder, Figure, Moment } from '../../api/chart-builder';
import { assertOneOf } from '../../checks/setup-errors';

const MAX_PERIODS = 50_000;

function periodsSpanning(starts: readonly string[], unit: DateUnit): string[] {
  const sorted = starts.toSorted();
  const periods = sorted.slice(0, 1);
  for (let last = periods[0]; last < sorted[sorted.length - 1]; periods.push(last)) {
    if (periods.length === MAX_PERIODS)
      throw new RangeError(`The dates span more than ${MAX_PERIODS} periods. Use a longer unit.`);
    last = DateTime.fromISO(last, { zone: 'UTC' })
      .plus({ [unit.toLowerCase()]: 1 })
      .toISODate() as string;
  }
  return periods;
}

export function createChartBuilder(timezone: string, isLenient = false): ChartBuilder {
  function amountOf(figure: Figure): Amount | null {
    if (isLenient && typeof figure === 'string') return canonicalNumber(figure) as Amount;
    const isNothing =
      figure === null || figure === undefined || (typeof figure === 'number' && !Number.isFinite(figure));
    return isNothing ? null : normalizeNumber(figure, { nonFinite: true });
  }

  function pointsOf(values: Readonly<Record<string, Figure>>): ChartPoint[] {
    return Object.entries(values).map(([label, value]) => ({ label, value: amountOf(value) }));
  }

  const multipleTimeBased: ChartBuilder['multipleTimeBased'] = (unit, dates, lines) => {
    assertOneOf('unit', unit, DATE_UNITS);
    // A date without a time is not shifted to the caller's zone. Null dates are left out.
    const isDay = (date: Moment): date is string =>
      typeof date === 'string' && /^\d{4}(-\d\d){0,2}$/.test(date);
    const starts = dates.map(date =>
      date === null || date === 'null'
        ? undefined
        : startOfPeriod(
            isDay(date) ? normalizeDateonly(`${date}-01-01`.slice(0, 10)) : normalizeDate(date),
            unit,
            timezone,
          ),
    );
    const periods = periodsSpanning(
      starts.flatMap(start => start ?? []),
      unit,
    );
    const series = lines.map(({ label, values }) => {
      const sums = new Map(periods.map(period => [period, accumulatorFor('Sum', () => 0)]));
      for (const [index, start] of starts.entries())
        if (start) sums.get(start)?.add(amountOf(values[index]) ?? 0);
      return { label, values: [...sums.values()].map(sum => (sum.result() ?? 0) as Amount) };
    });
    return { type: 'TimeBased', unit, periods, series };
  };

  return {
    value: (value, previous) => ({
      type: 'Value',
      value: amountOf(value),
      ...(previous !== undefined && { previous: amountOf(previous) }),
    }),
    objective: (value, objective) => ({
      type: 'Objective',
      value: amountOf(value),
      objective: amountOf(objective) ?? 0,
    }),
    percentage: value => ({ type: 'Percentage', value: amountOf(value) }),
    distribution: values => ({ type: 'Distribution', points: pointsOf(values) }),
    leaderboard: values => ({
      type: 'Leaderboard',
      points: pointsOf(values).sort((a, b) =>
        compareNumbers(asNumber(b.value ?? '-Infinity'), asNumber(a.value ?? '-Infinity')),
      ),
    }),
    timeBased(unit, values) {
      const entries: (readonly [Moment, Figure])[] = Array.isArray(values)
        ? values.map(({ date, value }) => [date, value])
        : Object.entries((values ?? {}) as Record<string, Figure>);
      return multipleTimeBased(
        unit,
        entries.map(([date]) => date),
        [{ label: 'Value', values: entries.map(([, value]) => value) }],
      );
    },
    multipleTimeBased,
    smart: data => ({ type: 'Smart', data }),
  };
}
