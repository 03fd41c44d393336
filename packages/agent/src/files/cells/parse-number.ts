import type { DecimalMark } from '../dialect';

const numberPattern = (mark: string, separators: string): RegExp =>
  new RegExp(
    // Groups of three, or of two before the last as in India.
    `^(\\d*|[1-9]\\d{0,2}([${separators}])(?:(?:\\d{3}\\2)*|(?:\\d{2}\\2)+)\\d{3})(?:[${mark}](\\d*))?(e[+-]?\\d+)?$`,
    'i',
  );

const NUMBER_PATTERNS: Record<DecimalMark, RegExp> = {
  point: numberPattern('.', ",\\s'’"),
  comma: numberPattern(',', ".\\s'’"),
};
const CURRENCY = /^([+-]?)\p{Sc}\s?|\s?\p{Sc}$/u;
/** A leading or trailing minus, or accounting parentheses. */
const NEGATIVE = /^-(.+)$|^(.+)-$|^\((.+)\)$/;

/**
 * Turns a formatted number such as `$1,234.50` into plain digits. Undefined if it is not a number with this
 * decimal mark.
 */
export function parseNumber(text: string, decimal: DecimalMark): string | undefined {
  const signed = text.replace(/^[−–]/, '-').replace(CURRENCY, '$1');
  const negative = NEGATIVE.exec(signed)?.slice(1).join('').replace(CURRENCY, '$1');
  const match = NUMBER_PATTERNS[decimal].exec(negative ?? signed.replace(/^\+/, ''));
  if (!match) return undefined;
  const [, whole, separator, fraction = '', exponent = ''] = match;
  if (whole + fraction === '' || (exponent && separator)) return undefined;
  return `${negative ? '-' : ''}${whole.replace(/\D/g, '') || 0}${fraction && `.${fraction}`}${exponent}`;
}
