import type { Row } from '@coppice/agent/contract';
import { formatNumberFor } from '../../catalog/attributes';
import type { Attribute } from '../../catalog/catalog';
import { decimalsOf } from '../../lib/format';
import { formatNumber } from '../../lib/numbers';

/** A sum of floats gathers error in its last digits. */
const FLOAT_DIGITS = 12;
const MAX_PLAIN_DECIMALS = 6;

interface MeasureOptions {
  /** Holds the currency. */
  group?: Row;
  /** Pads with zeros, to match the numbers around it. */
  decimals?: number;
  isAverage?: boolean;
}

function roundFloat({ column }: Attribute, sum: number): number {
  const isExact = column?.bounds?.scale !== undefined || decimalsOf(sum) <= MAX_PLAIN_DECIMALS;
  return isExact ? sum : Number(sum.toPrecision(FLOAT_DIGITS));
}

/** To a hundredth of what is shown as one, or to three digits if that keeps more. */
function roundAverage({ format }: Attribute, average: number): number {
  const isCents = format?.type === 'money' && format.cents;
  const decimals = isCents ? 0 : format?.type === 'percent' && format.of !== 100 ? 4 : 2;
  return Number(
    Math.abs(average) < 10 ** (2 - decimals) && format?.type !== 'money'
      ? average.toPrecision(3)
      : average.toFixed(decimals),
  );
}

/** A sum or an average, in its column's format. One that is rounded gets a `≈`. */
export function formatMeasure(
  attribute: Attribute,
  value: unknown,
  { group, decimals, isAverage }: MeasureOptions,
): string {
  const shown = typeof value === 'number' ? (isAverage ? roundAverage : roundFloat)(attribute, value) : value;
  return (shown === value ? '' : '≈') + formatNumberFor(attribute, shown, group, decimals);
}

/** What a stored 1 is shown as: 0.01 for cents, and 100 for a fraction that is shown in percent. */
export function shownUnitOf({ format }: Attribute, group: Row): number {
  return parseFloat(formatNumber(1, 0, { format, record: group, locale: 'en' }).replace(/^\D+/, ''));
}
