import { toLocal } from './dates';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

const formatters = new Map<string, Intl.RelativeTimeFormat>();

function print(count: number, unit: Intl.RelativeTimeFormatUnit, locale?: string): string {
  // "Last month" would be wrong for what happened 55 days ago, so only days and "now" get words.
  const numeric = unit === 'day' || unit === 'second' ? 'auto' : 'always';
  const formatter = formatters.get(numeric + locale) ?? new Intl.RelativeTimeFormat(locale, { numeric });
  formatters.set(numeric + locale, formatter);
  return formatter.format(Math.trunc(count), unit);
}

/** Such as "3 days ago", for an instant or a day. Undefined if the value is neither. */
export function formatRelative(value: string, now: number, locale?: string): string | undefined {
  const local = toLocal(value);
  if (!local && !/^\d{4}-\d\d-\d\d$/.test(value)) return undefined;
  const ahead = Date.parse(value) - now;
  if (local && Math.abs(ahead) < MINUTE) return print(0, 'second', locale);
  if (local && Math.abs(ahead) < HOUR) return print(ahead / MINUTE, 'minute', locale);
  if (local && Math.abs(ahead) < DAY) return print(ahead / HOUR, 'hour', locale);

  // By the calendar, so that "yesterday" is yesterday.
  const dayOf = (clock = ''): number => Date.parse(clock.slice(0, 10)) / DAY;
  const days = dayOf(local?.clock ?? value) - dayOf(toLocal(new Date(now).toISOString())?.clock);
  if (Number.isNaN(days)) return undefined;
  if (Math.abs(days) < 31) return print(days, 'day', locale);
  return Math.abs(days) < 730 ? print(days / 30.4, 'month', locale) : print(days / 365, 'year', locale);
}
