import { ExactDecimal } from '@coppice/core';
import { CELL_TYPES, type CellType } from '../../cells/cell-type';
import { load } from '../../libraries';
import { DAY_MS, END_SERIAL, EPOCH_1900, EPOCH_1904, FIRST_AGREED_SERIAL, NUMBER_DIGITS } from '../format';
import type { NumberFormat } from './number-formats';

export type TypedValue = readonly [text: string, type: CellType];

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const HOUR_MS = 3_600_000;
/** The year 1. */
const MIN_SERIAL = -693_593;

/** Leaves out a fraction of zero, and then a time of midnight. */
const shorten = (iso: string): string => iso.replace(/\.0+$/, '').replace(/[T ]00:00:00$/, '');

function printDuration(ms: number): string {
  const size = Math.abs(ms);
  const hours = String(Math.floor(size / HOUR_MS)).padStart(2, '0');
  return shorten(`${ms < 0 ? '-' : ''}${hours}${new Date(size % HOUR_MS).toISOString().slice(13, -1)}`);
}

/** To the millisecond, as far as a spreadsheet shows. Undefined if it is not a date. */
function printSerial(
  serial: number,
  kind: 'date' | 'time' | 'duration',
  is1904: boolean,
): string | undefined {
  if (serial < MIN_SERIAL || serial >= END_SERIAL) return undefined;
  const ms = Math.round(serial * DAY_MS);
  if (kind === 'duration' || (kind === 'time' && serial <= 1)) return printDuration(ms);
  const printFrom = (epoch: number): string =>
    shorten(new Date(epoch + ms).toISOString().slice(0, -1).replace('T', ' '));
  if (is1904) return printFrom(EPOCH_1904);
  // Excel has no negative dates, so those were written by a program that counts correctly.
  if (serial >= FIRST_AGREED_SERIAL || serial < 0) return printFrom(EPOCH_1900);
  if (serial < 1) return printDuration(ms);
  return serial >= FIRST_AGREED_SERIAL - 1 ? '1900-02-29' : printFrom(EPOCH_1900 + DAY_MS);
}

/** The number as its pattern shows it, if that keeps its digits and adds only zeros. */
function printCode(number: number, pattern: string): string | undefined {
  if (!Number.isInteger(number) || number < 0) return undefined;
  const shown = load.numfmt().format(pattern, number, { nbsp: false, throws: false }).trim();
  const digits = shown.replace(/\D/g, '');
  return digits !== '' && Number(digits) === number ? shown : undefined;
}

/** A stored number as a date if its format says so, and otherwise with the digits that a spreadsheet shows. */
export function readNumberCell(stored: string, format: NumberFormat, is1904: boolean): TypedValue {
  const number = DECIMAL.test(stored) ? Number(stored) : NaN;
  if (!Number.isFinite(number)) return [stored, CELL_TYPES.text];
  const date = format && format.kind !== 'code' && printSerial(number, format.kind, is1904);
  if (date) return [date, CELL_TYPES.date];
  const isLong = Math.abs(number) >= 10 ** NUMBER_DIGITS;
  // A sixteenth digit shows that no spreadsheet has rounded the number.
  if (isLong && Number.isSafeInteger(number) && number % 10 !== 0) return [String(number), CELL_TYPES.number];
  const code = !isLong && format?.kind === 'code' && printCode(number, format.pattern);
  if (code) return [code, CELL_TYPES.code];
  const shown =
    !isLong && Number.isInteger(number)
      ? String(number)
      : new ExactDecimal(number.toPrecision(NUMBER_DIGITS)).toFixed();
  return [shown, isLong ? CELL_TYPES.rounded : CELL_TYPES.number];
}

/** A cell with `t="d"`. A time of day may come with the day from which dates are counted. */
export function readIsoCell(stored: string, format: NumberFormat): TypedValue {
  const isTime = format?.kind === 'time' || format?.kind === 'duration';
  const text = stored.replace(isTime ? /^(?:1899-12-3[01]|1904-01-01)?T(.*?)Z?$/ : /^T(.*)$/, '$1');
  return [shorten(text.replace(/(?<=\d)T/, ' ')), CELL_TYPES.date];
}
