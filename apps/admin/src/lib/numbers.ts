// Numbers are formatted from their digits, as text. No arithmetic is done on them, so none is ever rounded.

import type { Format, Row } from '@coppice/agent/contract';

export interface Decimal {
  sign: string;
  whole: string;
  fraction: string;
}

export interface NumberOptions {
  format?: Format;
  /** Holds the currency, if the format has a `currencyField`. */
  record?: Row | null;
  /** The default is the browser's. */
  locale?: string;
}

const DECIMAL = /^(-?)(0|[1-9]\d*)(?:\.(\d+))?(?:e([+-]?\d+))?$/i;
/** A number with a larger exponent is easier to read with it. */
const MAX_EXPONENT = 24;
/** Intl takes a number beyond the range of a float for infinity. */
const MAX_LENGTH = 280;
/** The most that Intl accepts in every browser. */
const MAX_INTL_DECIMALS = 20;
const MAX_PADDED_DECIMALS = 6;

/**
 * The currencies whose minor unit in ISO 4217 is not a hundredth. Intl cannot tell: it gives the decimals in
 * everyday use, which are fewer for the Serbian dinar and others, and differ between browsers.
 */
const MINOR_UNITS: [RegExp, number][] = [
  [/BIF|CLP|DJF|GNF|ISK|JPY|KMF|KRW|PYG|RWF|UGX|UYI|VND|VUV|XAF|XOF|XPF/, 0],
  [/BHD|IQD|JOD|KWD|LYD|OMR|TND/, 3],
  [/CLF|UYW/, 4],
];

let knownCurrencies: Set<string> | undefined;
const formatters = new Map<string, Intl.NumberFormat>();

/** Multiplies by a power of ten. */
export function movePoint({ sign, whole, fraction }: Decimal, places: number): Decimal {
  const point = whole.length + places;
  const digits = '0'.repeat(Math.max(0, 1 - point)) + (whole + fraction).padEnd(point, '0');
  return { sign, whole: digits.slice(0, Math.max(1, point)), fraction: digits.slice(Math.max(1, point)) };
}

export function parseDecimal(text: string): Decimal | undefined {
  const [, sign, whole, fraction = '', exponent = 0] = DECIMAL.exec(text) ?? [];
  if (!whole || text.length > MAX_LENGTH || Math.abs(Number(exponent)) > MAX_EXPONENT) return undefined;
  return movePoint({ sign, whole, fraction }, Number(exponent));
}

function withDecimals(number: Decimal, decimals: number): Decimal {
  return { ...number, fraction: number.fraction.replace(/0+$/, '').padEnd(decimals, '0') };
}

function print(
  { sign, whole, fraction }: Decimal,
  locale?: string,
  style?: Intl.NumberFormatOptions,
): string {
  const head = fraction.slice(0, MAX_INTL_DECIMALS);
  const options = { ...style, minimumFractionDigits: head.length, maximumFractionDigits: head.length };
  const key = JSON.stringify([locale, options]);
  const formatter = formatters.get(key) ?? new Intl.NumberFormat(locale, options);
  formatters.set(key, formatter);
  const tail = fraction.slice(head.length).replace(/\d/g, digit => Number(digit).toLocaleString(locale));
  return formatter
    .formatToParts(`${sign}${whole}.${head}0` as `${number}`)
    .map(({ type, value }) => (type === 'fraction' ? value + tail : value))
    .join('');
}

/** Stored codes differ in case, and a CHAR column pads them. */
export function currencyCodeOf(stored: unknown): string {
  return String(stored ?? '')
    .trim()
    .toUpperCase();
}

/** Undefined if the record has no code, or if the size of its cents is not known. */
function currencyOf(format: Format & { type: 'money' }, record?: Row | null): string | undefined {
  const given = format.currencyField === undefined ? format.currency : record?.[format.currencyField];
  const code = typeof given === 'string' ? currencyCodeOf(given) : '';
  if (!format.cents) return /^[A-Z]{3}$/.test(code) ? code : undefined;
  knownCurrencies ??= new Set(Intl.supportedValuesOf('currency'));
  return knownCurrencies.has(code) ? code : undefined;
}

/**
 * A number with every digit that it has. `decimals` pads one that is neither money nor a percentage with zeros.
 * What is not a number, such as `NaN` or text in a column of numbers, stays as it is.
 */
export function formatNumber(
  value: unknown,
  decimals = 0,
  { format, record, locale }: NumberOptions = {},
): string {
  const number = format?.type !== 'plain' && parseDecimal(String(value));
  if (!number) return String(value);
  if (format?.type === 'percent') {
    const percentage = movePoint(number, format.of === 100 ? 0 : 2);
    return print(withDecimals(percentage, 0), locale, { style: 'unit', unit: 'percent' });
  }
  const currency = format?.type === 'money' && currencyOf(format, record);
  if (currency) {
    const minorUnit = MINOR_UNITS.find(([codes]) => codes.test(currency))?.[1] ?? 2;
    const amount = movePoint(number, format.cents ? -minorUnit : 0);
    return print(withDecimals(amount, minorUnit), locale, { style: 'currency', currency });
  }
  const fraction = number.fraction.padEnd(decimals > MAX_PADDED_DECIMALS ? 0 : decimals, '0');
  return print({ ...number, fraction }, locale);
}
