// A Date has only millisecond precision, so the fraction of a second is kept separately, as text.

import { TIMEZONE } from './timezone';

const INSTANT = /^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)(?:\.(\d+))?Z$/;

export interface LocalTime {
  /** In the format of a `datetime-local` input, in `TIMEZONE`. */
  clock: string;
  /** The digits of the fractional second, without trailing zeros. */
  fraction: string;
}

/** Undefined if the value is not an ISO instant, such as `infinity`. */
export function toLocal(instant: unknown): LocalTime | undefined {
  const [, whole, fraction = ''] = INSTANT.exec(String(instant)) ?? [];
  const date = new Date(`${whole}Z`);
  if (Number.isNaN(date.getTime())) return undefined;
  const digits = fraction.replace(/0+$/, '');
  if (TIMEZONE === 'UTC') return { clock: whole, fraction: digits };
  const pad = (part: number): string => String(part).padStart(2, '0');
  const day = `${String(date.getFullYear()).padStart(4, '0')}-${pad(date.getMonth() + 1)}-${pad(date.getDate())}`;
  const time = [date.getHours(), date.getMinutes(), date.getSeconds()].map(pad).join(':');
  return { clock: `${day}T${time}`, fraction: digits };
}

export function withFraction(instant: string, fraction: string): string {
  return instant.replace(/(\.\d+)?Z$/, `.${fraction.padEnd(3, '0')}Z`);
}

export function toInstant({ clock, fraction }: LocalTime): string | undefined {
  const date = new Date(clock && TIMEZONE === 'UTC' ? `${clock}Z` : clock);
  return Number.isNaN(date.getTime()) ? undefined : withFraction(date.toISOString(), fraction);
}

const DAY = { year: 'numeric', month: 'short', day: 'numeric', timeZone: 'UTC' } as const;
const MINUTE = { ...DAY, hour: 'numeric', minute: '2-digit' } as const;
const SECOND = { ...MINUTE, second: '2-digit' } as const;
const STYLES = { DAY, MINUTE, SECOND, FRACTION: { ...SECOND, fractionalSecondDigits: 1 } } as const;

const formatters = new Map<string, Intl.DateTimeFormat>();

/**
 * Undefined for a day that does not exist, which Date would move to the next month, and for a year so early that
 * it would not be taken for one.
 */
function formatClock(
  { clock, fraction }: LocalTime,
  style: keyof typeof STYLES,
  locale?: string,
): string | undefined {
  const date = new Date(`${clock}Z`);
  if (!(date.getUTCFullYear() >= 1000) || !date.toISOString().startsWith(clock)) return undefined;
  const formatter = formatters.get(style + locale) ?? new Intl.DateTimeFormat(locale, STYLES[style]);
  formatters.set(style + locale, formatter);
  if (style !== 'FRACTION') return formatter.format(date);
  return formatter
    .formatToParts(date)
    .map(({ type, value }) => (type === 'fractionalSecond' ? fraction : value))
    .join('');
}

/** To the minute if compact, and otherwise with full precision. The default locale is the browser's. */
export function formatInstant(instant: unknown, isCompact = false, locale?: string): string {
  const local = toLocal(instant);
  const style = isCompact ? 'MINUTE' : local?.fraction ? 'FRACTION' : 'SECOND';
  return (local && formatClock(local, style, locale)) ?? String(instant);
}

/** A date that has no time, and so is the same in every time zone. */
export function formatDay(day: unknown, locale?: string): string {
  return formatClock({ clock: `${String(day)}T00:00:00`, fraction: '' }, 'DAY', locale) ?? String(day);
}
