import { decimalsOf, formatNumber } from '../values/format';

export type Amount = number | string | null;

export interface Point {
  label: string;
  value: Amount;
}

export interface TimeChart {
  type: 'TimeBased';
  unit: 'Day' | 'Week' | 'Month' | 'Quarter' | 'Year';
  periods: string[];
  series: { label: string; values: Amount[] }[];
}

export interface FigureChart {
  type: 'Value' | 'Objective' | 'Percentage';
  value: Amount;
  previous?: Amount;
  objective?: Amount;
}

export type Chart =
  | TimeChart
  | FigureChart
  | { type: 'Distribution' | 'Leaderboard'; points: Point[] }
  | { type: 'Smart'; data: unknown };

/** For drawing only. What is read is always the amount's own digits. */
export function magnitudeOf(amount: Amount | undefined): number {
  return Number.isFinite(Number(amount)) ? Number(amount) : 0;
}

/** With its thousands grouped. Only what is plainly the tail of a division is rounded. */
export function formatAmount(amount: Amount | undefined, decimals = 0): string {
  if (amount == null) return '–';
  if (typeof amount === 'number' && decimalsOf(amount) > 6)
    return `≈${amount.toLocaleString('en', { maximumSignificantDigits: 6 })}`;
  return formatNumber(amount, decimals).replace(/^-?\d+/, whole => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}
