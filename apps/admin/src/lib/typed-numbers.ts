// Between a number's digits, as the API has them, and the text of its input. `locale` defaults to the browser's.

const PLAIN = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(e[+-]?\d+)?$/i;
/** PostgreSQL stores these. */
const NOT_FINITE = /^(NaN|-?Infinity)$/;

interface Notation {
  decimal: string;
  group?: string;
  /** The size of the groups before the last, which is 2 in India. */
  groupSize: number;
}

function notationOf(locale?: string): Notation {
  const parts = new Intl.NumberFormat(locale).formatToParts(123456789.5);
  const all = (type: string): string[] => parts.flatMap(part => (part.type === type ? part.value : []));
  const groupSize = [...(all('integer').at(-2) ?? '000')].length;
  return { decimal: all('decimal')[0], group: all('group')[0], groupSize };
}

/** Replaces a locale's own digits and minus sign, and drops its direction marks. */
function toAscii(text: string, locale?: string): string {
  const digits = [...(9876543210).toLocaleString(locale, { useGrouping: false })].reverse();
  return [...text.replace(/\p{Cf}/gu, '').replace('−', '-')]
    .map(character => (digits.includes(character) ? digits.indexOf(character) : character))
    .join('');
}

function readPlain(text: string): string | undefined {
  const [match, sign, whole, fraction, exponent = ''] = PLAIN.exec(text) ?? [];
  if (!match) return undefined;
  return `${sign === '-' ? '-' : ''}${whole.replace(/^0+/, '') || 0}${fraction ? `.${fraction}` : ''}${exponent}`;
}

function readLocal(text: string, { decimal, group = ' ', groupSize }: Notation): string | undefined {
  const [whole, ...fraction] = text.split(decimal);
  // A blank or an apostrophe can only group, whatever the locale.
  const spaced = whole.replaceAll(group, ' ').replace(/[\s'’]/g, ' ');
  const grouping = new RegExp(`^[+-]?[1-9]\\d{0,2}(( \\d{3})*|( \\d{${groupSize}})*) \\d{3}$`);
  const digits = grouping.test(spaced) ? spaced.replaceAll(' ', '') : spaced;
  return readPlain([digits, ...fraction].join('.'));
}

/** A number as an input shows it: with no grouping, and so that `readNumber` gives the same digits back. */
export function spellNumber(value: unknown, locale?: string): string {
  const text = String(value);
  return PLAIN.test(text) && notationOf(locale).decimal === ',' ? text.replace('.', ',') : text;
}

/** Reads a number in the locale's notation, or with a decimal point. It refuses one that differs between the two. */
export function readNumber(typed: string, locale?: string): { digits: string } | { problem: string } {
  if (NOT_FINITE.test(typed)) return { digits: typed };
  const text = toAscii(typed, locale).trim();
  const [local, plain] = [readLocal(text, notationOf(locale)), readPlain(text)];
  if (local && plain && local !== plain)
    return { problem: `can be read in two ways: type ${local} or ${spellNumber(plain, locale)}` };
  const digits = local ?? plain;
  return digits ? { digits } : { problem: `must be a number, such as ${spellNumber(1234.5, locale)}` };
}
