// A Date holds milliseconds at most, so the fraction of a second is carried beside it, as text.

import { TIMEZONE } from './timezone';

const INSTANT = /^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)(?:\.(\d+))?Z$/;

export interface LocalTime {
  /** As a `datetime-local` input spells it, in the time zone on show. */
  clock: string;
  /** The digits after the second's point, without trailing zeros. */
  fraction: string;
}

/** Undefined for what is no ordinary instant, such as `infinity`. */
export function toLocal(instant: unknown): LocalTime | undefined {
  const [, whole, fraction = ''] = INSTANT.exec(String(instant)) ?? [];
  const date = new Date(`${whole}Z`);
  if (Number.isNaN(date.getTime())) return undefined;
  const digits = fraction.replace(/0+$/, '');
  if (TIMEZONE === 'UTC') return { clock: whole, fraction: digits };
  const two = (part: number): string => String(part).padStart(2, '0');
  const day = `${String(date.getFullYear()).padStart(4, '0')}-${two(date.getMonth() + 1)}-${two(date.getDate())}`;
  const time = [date.getHours(), date.getMinutes(), date.getSeconds()].map(two).join(':');
  return { clock: `${day}T${time}`, fraction: digits };
}

export function withFraction(instant: string, fraction: string): string {
  return instant.replace(/(\.\d+)?Z$/, `.${fraction.padEnd(3, '0')}Z`);
}

export function toInstant({ clock, fraction }: LocalTime): string | undefined {
  const date = new Date(clock && TIMEZONE === 'UTC' ? `${clock}Z` : clock);
  return Number.isNaN(date.getTime()) ? undefined : withFraction(date.toISOString(), fraction);
}

/** To the minute when brief, and otherwise to the last digit. */
export function formatInstant(instant: unknown, isBrief = false): string {
  const local = toLocal(instant);
  if (!local) return String(instant);
  const clock = local.clock.replace('T', ' ');
  return isBrief ? clock.slice(0, -3) : clock + (local.fraction && `.${local.fraction}`);
}
