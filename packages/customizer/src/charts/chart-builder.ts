import {
  accumulatorFor,
  compareNumbers,
  DATE_UNITS,
  type DateUnit,
  normalizeDate,
  normalizeDateonly,
  normalizeNumber,
  startOfPeriod,
} from '@coppice/core';
import { DateTime } from 'luxon';
import { expectOneOf } from '../blueprint/mistakes';
import type { Amount, Chart, ChartPoint } from './chart';

type Figure = Amount | bigint | null | undefined;
type Moment = Date | string;

/** Makes what a chart's handler returns. */
export interface ChartBuilder {
  /** @example return result.value(thisMonth, lastMonth); */
  value(value: Figure, previous?: Figure): Chart;
  objective(value: Figure, objective: Amount): Chart;
  /** From 0 to 100. */
  percentage(value: Figure): Chart;
  /** @example return result.distribution({ paid: 40, open: 2 }); */
  distribution(values: Readonly<Record<string, Figure>>): Chart;
  /** Like a distribution, largest first. */
  leaderboard(values: Readonly<Record<string, Figure>>): Chart;
  /**
   * Adds the values up by period, in the caller's time zone. A period with none is 0.
   *
   * @example return result.timeBased('Month', [{ date: '2024-03-01', value: 12 }]);
   */
  timeBased(
    unit: DateUnit,
    values: readonly { date: Moment; value: Figure }[] | Readonly<Record<string, Figure>> | null,
  ): Chart;
  /** Several lines, each with one value for each of `dates`. */
  multipleTimeBased(
    unit: DateUnit,
    dates: readonly Moment[],
    lines: readonly { label: string; values: readonly Figure[] }[],
  ): Chart;
  /** Any JSON, for a client of your own to draw. */
  smart(data: unknown): Chart;
}

const MOST_PERIODS = 50_000;

function amountOf(figure: Figure): Amount | null {
  const isNothing =
    figure === null || figure === undefined || (typeof figure === 'number' && !Number.isFinite(figure));
  return isNothing ? null : normalizeNumber(figure, { nonFinite: true });
}

function pointsOf(values: Readonly<Record<string, Figure>>): ChartPoint[] {
  return Object.entries(values).map(([label, value]) => ({ label, value: amountOf(value) }));
}

function periodsSpanning(starts: readonly string[], unit: DateUnit): string[] {
  const sorted = starts.toSorted();
  const periods = sorted.slice(0, 1);
  for (let last = periods[0]; last < sorted[sorted.length - 1]; periods.push(last)) {
    if (periods.length === MOST_PERIODS)
      throw new RangeError(`The dates span more than ${MOST_PERIODS} periods. Use a longer unit.`);
    last = DateTime.fromISO(last, { zone: 'UTC' })
      .plus({ [unit.toLowerCase()]: 1 })
      .toISODate() as string;
  }
  return periods;
}

export function createChartBuilder(timezone: string): ChartBuilder {
  const multipleTimeBased: ChartBuilder['multipleTimeBased'] = (unit, dates, lines) => {
    expectOneOf('unit', unit, DATE_UNITS);
    // A day, a month or a year is the same wherever the caller is. A group of records with no date is left out.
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
      points: pointsOf(values).sort((a, b) => compareNumbers(b.value ?? '-Infinity', a.value ?? '-Infinity')),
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
