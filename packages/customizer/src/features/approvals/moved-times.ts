import type { RunEffect } from './effect';

type Period = Pick<RunEffect, 'startedAt' | 'endedAt'>;

const DAY_MS = 86_400_000;
/** Columns round their times to the second. */
const SLACK_MS = 2000;

const DATE = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d|$)/;

const dayIn = (timeZone: string | undefined, time: number): number =>
  Date.parse(new Date(time).toLocaleDateString('sv', { timeZone }));

/**
 * Makes the test for timestamps: whether a value of the second run is that of the first, moved on by the time between the
 * runs. It holds for "now", "today" and "in a week", whoever has set them, as text or as a count of seconds or milliseconds.
 */
export function createTimeTest(
  first: Period,
  second: Period,
  timezone: string,
): (a: unknown, b: unknown) => boolean {
  const isElapsed = (ms: number): boolean =>
    ms >= second.startedAt - first.endedAt - SLACK_MS && ms <= second.endedAt - first.startedAt + SLACK_MS;
  const isNow = (ms: number): boolean => Math.abs(ms - first.startedAt) < DAY_MS;
  // A day may be that of the database, of the process or of the caller.
  const daysPassed = ['UTC', undefined, timezone].map(
    zone => dayIn(zone, second.endedAt) - dayIn(zone, first.startedAt),
  );

  return (a, b) => {
    if (typeof a === 'number' && typeof b === 'number')
      return [1, 1000].some(unit => isNow(a * unit) && isElapsed((b - a) * unit));
    if (typeof a !== 'string' || typeof b !== 'string') return false;
    const moved = Date.parse(b) - Date.parse(a);
    return DATE.test(a) && DATE.test(b) && (isElapsed(moved) || daysPassed.includes(moved));
  };
}
