import type { Decimal } from '../dialect';

const spelling = (mark: string, separators: string): RegExp =>
  new RegExp(
    // Groups of three, or of two before the last as in India.
    `^(\\d*|[1-9]\\d{0,2}([${separators}])(?:(?:\\d{3}\\2)*|(?:\\d{2}\\2)+)\\d{3})(?:[${mark}](\\d*))?(e[+-]?\\d+)?$`,
    'i',
  );

const SPELLINGS: Record<Decimal, RegExp> = { point: spelling('.', ",\\s'’"), comma: spelling(',', ".\\s'’") };
const CURRENCY = /^([+-]?)\p{Sc}\s?|\s?\p{Sc}$/u;
/** A minus in front or behind, or an accountant's brackets. */
const NEGATIVE = /^-(.+)$|^(.+)-$|^\((.+)\)$/;

/** The plain digits of a number as people write it with this decimal mark, if it is one. */
export function readSpelledNumber(text: string, decimal: Decimal): string | undefined {
  const signed = text.replace(/^[−–]/, '-').replace(CURRENCY, '$1');
  const negative = NEGATIVE.exec(signed)?.slice(1).join('').replace(CURRENCY, '$1');
  const match = SPELLINGS[decimal].exec(negative ?? signed.replace(/^\+/, ''));
  if (!match) return undefined;
  const [, whole, separator, fraction = '', exponent = ''] = match;
  if (whole + fraction === '' || (exponent && separator)) return undefined;
  return `${negative ? '-' : ''}${whole.replace(/\D/g, '') || 0}${fraction && `.${fraction}`}${exponent}`;
}
