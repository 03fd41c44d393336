import type { ValueType } from '@coppice/core';
import { LRUCache } from 'lru-cache';
import { DateTime } from 'luxon';
import { printValue } from '../../cells/print-cell';
import { DAY_MS, END_SERIAL, EPOCH_1900, FIRST_AGREED_SERIAL, NUMBER_DIGITS } from '../format';
import { STYLES } from './print-parts';

/** A date or a time is a number with a style that shows it as one. */
export type SheetCell = string | boolean | { readonly number: number; readonly style: number } | null;

const DATE = /^\d{4}-\d\d-\d\d$/;
const DATE_TIME_TO_THE_MS = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/;
const TIME_TO_THE_MS = /^(?:[01]\d|2[0-3]):\d\d:\d\d(?:\.\d{1,3})?$/;
/** Excel reads anything smaller as zero. */
const MIN_MAGNITUDE = 1e-307;
/** The General format shows a longer number as 1.23457E+11. */
const MAX_GENERAL = 1e11;
const CACHED_DAYS = 20_000;

/** The style of a column's usual cells, which those that are added in a spreadsheet get too. */
export function columnStyle({ columnType, bounds: { scale } = {} }: ValueType): number {
  if (columnType === 'Number')
    return scale && scale > 0 && scale <= NUMBER_DIGITS ? STYLES.fixed + scale : STYLES.general;
  if (columnType === 'Date') return STYLES.dateTime;
  if (columnType === 'Dateonly') return STYLES.date;
  if (columnType === 'Time') return STYLES.time;
  return columnType === 'Boolean' ? STYLES.general : STYLES.text;
}

function numberCell(type: ValueType, number: number): SheetCell {
  const size = Math.abs(number);
  const isExact =
    size < 10 ** NUMBER_DIGITS &&
    (Number.isInteger(number) ||
      (size >= MIN_MAGNITUDE && Number(number.toPrecision(NUMBER_DIGITS)) === number));
  if (!isExact) return null;
  const isLongInteger = size >= MAX_GENERAL && Number.isInteger(number);
  return { number, style: columnStyle(type) || (isLongInteger ? STYLES.fixed : STYLES.general) };
}

function dateCell(wallTime: number, style: number): SheetCell {
  const serial = (wallTime - EPOCH_1900) / DAY_MS;
  return serial >= FIRST_AGREED_SERIAL && serial < END_SERIAL ? { number: serial, style } : null;
}

/**
 * Returns a function that gives what the zone's clocks showed at a moment. That is NaN if it would not identify the
 * moment: in the hour that repeats when clocks go back, or under an offset that has seconds.
 */
function createClock(zone: string): (moment: number) => number {
  if (zone === 'UTC') return moment => moment;
  const at = (moment: number): DateTime => DateTime.fromMillis(moment, { zone });
  // Looking an offset up is slow, and it is the same all day on most days.
  const offsets = new LRUCache<number, number>({
    max: CACHED_DAYS,
    memoMethod: day => at(day * DAY_MS).offset,
  });
  return moment => {
    const day = Math.floor(moment / DAY_MS);
    let offset = offsets.memo(day - 1);
    if (offset !== offsets.memo(day + 2)) {
      const local = at(moment);
      offset = local.getPossibleOffsets().length > 1 ? NaN : local.offset;
    }
    return Number.isInteger(offset) ? moment + offset * 60_000 : NaN;
  };
}

/** Returns a function that makes a number, a date or a boolean of a value that a workbook holds exactly, and text of any other. */
export function createCellConverter(timezone: string): (type: ValueType, value: unknown) => SheetCell {
  const wallTimeAt = createClock(timezone);

  function typedCell(type: ValueType, value: unknown): SheetCell {
    const { columnType } = type;
    if (columnType === 'Number' && typeof value === 'number') return numberCell(type, value);
    if (columnType === 'Boolean' && typeof value === 'boolean') return value;
    if (typeof value !== 'string') return null;
    // A SQLite column may hold 30 February, which `Date.parse` would move to March.
    const parse = (iso: string): number => (new Date(iso).toJSON() === iso ? Date.parse(iso) : NaN);
    if (columnType === 'Dateonly' && DATE.test(value))
      return dateCell(parse(`${value}T00:00:00.000Z`), STYLES.date);
    if (columnType === 'Date' && DATE_TIME_TO_THE_MS.test(value))
      return dateCell(
        wallTimeAt(parse(value)),
        value.endsWith('.000Z') ? STYLES.dateTime : STYLES.dateTimeMs,
      );
    const time =
      columnType === 'Time' && TIME_TO_THE_MS.test(value) ? Date.parse(`1970-01-01T${value}Z`) : NaN;
    return Number.isNaN(time)
      ? null
      : { number: time / DAY_MS, style: time % 1000 ? STYLES.timeMs : STYLES.time };
  }

  return (type, value) => (value === null ? null : (typedCell(type, value) ?? printValue(type, value)));
}
