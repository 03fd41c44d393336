import { InvalidValueError, readTimestamp } from '@coppice/core';
import { DateTime, Info } from 'luxon';
import type { DateOrder } from '../dialect';

const CLOCK = /(\d{1,2})(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?|(?=\s?[ap]))\s?(?:([ap])\.?m\.?)?/.source;
const TIME = new RegExp(`^${CLOCK}$`, 'i');
const TIME_OF_DATE = new RegExp(
  `(?:,?\\s(?:at\\s)?|(?<=\\d)T)${CLOCK}\\s?(Z|UTC|GMT)?([+-]\\d\\d(?::?\\d\\d)?)?$`,
  'i',
);
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s/i;
const LANGUAGES = ['en', 'fr', 'de', 'es', 'it', 'pt', 'nl'];
/** How spreadsheets read a two-digit year: 29 is 2029, and 30 is 1930. */
const TWO_DIGIT_YEAR_PIVOT = 30;

let months: Map<string, number> | undefined;

function monthOf(name: string): number | undefined {
  months ??= new Map(
    LANGUAGES.flatMap(locale =>
      (['long', 'short'] as const).flatMap(length =>
        Info.months(length, { locale }).map((month, index): [string, number] => [
          month.toLowerCase().replace('.', ''),
          index + 1,
        ]),
      ),
    ),
  );
  return months.get(name.toLowerCase());
}

const pad = (part: string | number): string => String(part).padStart(2, '0');

function printClock([, hour, minute = '00', second = '00', fraction, half]: RegExpExecArray): string {
  const hours = half && Number(hour) <= 12 ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : hour;
  return `${pad(hours)}:${minute}:${second}${fraction ? `.${fraction}` : ''}`;
}

/** Turns `9:30 PM` into `21:30:00`. Any other text is returned unchanged. */
export function parseTime(text: string): string {
  const match = TIME.exec(text);
  return match ? printClock(match) : text;
}

function toYearMonthDay(parts: string[], order: DateOrder): (string | number)[] | undefined {
  const [first, second, third] = parts;
  if (/^\d{4}$/.test(first)) return [first, monthOf(second) ?? second, third];
  if (monthOf(first)) return [third, monthOf(first) as number, second];
  if (monthOf(second)) return [third, monthOf(second) as number, first];
  if (order === 'ymd') return third.length <= 2 ? parts : undefined;
  return order === 'dmy' ? [third, second, first] : [third, first, second];
}

function readDay(text: string, order: DateOrder): string | undefined {
  const parts =
    /^(\d{4})(\d\d)(\d\d)$/.exec(text)?.slice(1) ??
    text
      .replace(WEEKDAY, '')
      .replace(/(?<=\d)(?:st|nd|rd|th|er)\b|\s(?:de|of)(?=\s)|[.日]$/gi, '')
      .split(/[\s,./年月-]+/);
  const arranged = parts.length === 3 && toYearMonthDay(parts, order);
  if (!arranged) return undefined;
  const [year, month, day] = arranged;
  const century = String(year).length !== 2 ? '' : Number(year) < TWO_DIGIT_YEAR_PIVOT ? '20' : '19';
  return `${century}${year}-${pad(month)}-${pad(day)}`;
}

/**
 * The date in ISO 8601, with its time and offset if it has them. Undefined if the text is not a date in this
 * order.
 */
export function parseDate(text: string, order: DateOrder): string | undefined {
  if (readTimestamp(text)) return text;
  const time = TIME_OF_DATE.exec(text);
  const day = readDay(text.slice(0, time?.index).trim(), order);
  const iso = day && time ? `${day}T${printClock(time)}${time[7] ?? (time[6] ? 'Z' : '')}` : day;
  return iso && readTimestamp(iso) ? iso : undefined;
}

/** Interprets a date without an offset as local time in `zone`, and returns it in UTC. */
export function inZone(iso: string, zone: string): string {
  const asUtc = zone !== 'UTC' && !/:\d\d(?:\.\d+)? ?[Z+-]/i.test(iso) && readTimestamp(iso);
  if (!asUtc) return iso;
  const wall = DateTime.fromISO(asUtc, { zone: 'UTC' });
  const moment = wall.setZone(zone, { keepLocalTime: true });
  const hasTime = iso.includes(':');
  if (
    hasTime &&
    (moment.toMillis() + moment.offset * 60_000 !== wall.toMillis() || moment.getPossibleOffsets().length > 1)
  ) {
    throw new InvalidValueError(
      `falls where the clocks of ${zone} change, and needs an offset such as +01:00`,
    );
  }
  const micros = /\.\d{3}(\d{3})Z$/.exec(asUtc)?.[1] ?? '';
  return moment.toJSDate().toISOString().replace('Z', `${micros}Z`);
}
