import type { ColumnType } from '../schema/schema';
import { compareDates, compareTimes } from './dates';
import { asNumber, compareNumbers } from './numbers';
import { compareCodePoints } from './text';

export type Compare = (a: unknown, b: unknown) => number;

/** Orders two canonical values of a scalar type, neither of them null. */
export function compareValues(
  columnType: ColumnType,
  compareText: (a: string, b: string) => number = compareCodePoints,
): Compare {
  switch (columnType) {
    case 'Number':
      return (a, b) => compareNumbers(asNumber(a), asNumber(b));
    case 'Date':
    case 'Dateonly':
      return (a, b) => compareDates(a as string, b as string);
    case 'Time':
      return (a, b) => compareTimes(a as string, b as string);
    case 'Boolean':
      return (a, b) => Number(a) - Number(b);
    case 'Binary':
      return (a, b) => Buffer.compare(a as Buffer, b as Buffer);
    case 'String':
      return (a, b) => compareText(String(a), String(b));
    default:
      return (a, b) => compareCodePoints(String(a), String(b));
  }
}
