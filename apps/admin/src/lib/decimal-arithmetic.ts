// Exact arithmetic on numbers that are given as text. Only what `parseDecimal` refuses, such as 1e300, is taken as a float.

import { type Decimal, movePoint, parseDecimal } from './numbers';

function toText({ sign, whole, fraction }: Decimal): string {
  return `${sign}${whole.replace(/^0+(?=\d)/, '')}${fraction && '.'}${fraction}`;
}

/** The numbers as whole multiples of the smallest decimal place among them. */
function toUnits(values: readonly unknown[]): { units: bigint[]; scale: number } | undefined {
  const numbers = values.flatMap(value => parseDecimal(String(value)) ?? []);
  if (numbers.length < values.length) return undefined;
  const scale = Math.max(...numbers.map(({ fraction }) => fraction.length));
  return { units: numbers.map(number => BigInt(toText(movePoint(number, scale)))), scale };
}

/** Multiplies by a power of ten. */
export function shiftDecimal(value: unknown, places: number): string {
  if (places === 0) return String(value);
  const number = parseDecimal(String(value));
  return number ? toText(movePoint(number, places)) : String(Number(value) * 10 ** places);
}

export function sumDecimals(values: readonly unknown[]): string {
  const exact = toUnits(values);
  if (!exact) return String(values.map(Number).reduce((sum, value) => sum + value));
  const total = exact.units.reduce((sum, units) => sum + units);
  const [sign, size] = total < 0n ? ['-', -total] : ['', total];
  return toText(movePoint({ sign, whole: String(size), fraction: '' }, -exact.scale));
}

/** Whether a whole number of steps leads from `start` to `value`. */
export function isOnStep(value: unknown, start: number, step: number): boolean {
  const units = toUnits([value, start, step])?.units;
  return units ? (units[0] - units[1]) % units[2] === 0n : Number.isInteger((Number(value) - start) / step);
}
