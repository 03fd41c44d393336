import pluralize from 'pluralize';

const ACRONYMS = /^(api|csv|html|iban|id|ip|isbn|json|pdf|sku|sql|uri|url|uuid|vat)$/;

/** @example wordsOf('CustomerID') // ['customer', 'id'] */
export function wordsOf(name: string): string[] {
  return name
    .replace(/(\p{Ll}|\d)(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, '$1 $2')
    .toLowerCase()
    .split(/[\s_]+/)
    .filter(Boolean);
}

export const capitalize = (text: string): string => text.replace(/^./u, first => first.toUpperCase());

/** @example humanize('unit_price') // 'Unit price' */
export function humanize(name: string): string {
  const text = wordsOf(name)
    .map(word => (ACRONYMS.test(word) ? word.toUpperCase() : word))
    .join(' ');
  return capitalize(text) || name;
}

export function singularOf(label: string): string {
  return pluralize.singular(label) || label;
}

export function pluralOf(noun: string): string {
  return pluralize.plural(noun);
}

/** Lowers a label's first letter for use within a sentence, unless it starts with an acronym. */
export function inSentence(label: string): string {
  return label.replace(/^\p{Lu}(?!\p{Lu})/u, first => first.toLowerCase());
}

/** @example formatCount(1200, 'record') // '1,200 records' */
export function formatCount(count: number, noun = 'record'): string {
  return `${count.toLocaleString()} ${pluralize(noun, count)}`;
}

/** Whether each word of a search is somewhere in the text. */
export function matchesSearch(text: string, search: string): boolean {
  const lower = text.toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every(word => lower.includes(word));
}

/** The items that match a search, the closest first: the very name, then whole words, then the start of a word. */
export function bestMatches<T extends { name: string; label: string }>(
  items: readonly T[],
  search: string,
): T[] {
  const wanted = wordsOf(search).join(' ');
  if (!wanted) return [...items];
  const spaced = (text: string): string => ` ${wordsOf(text).map(singularOf).join(' ')} `;
  const words = spaced(search);

  function rankOf({ name, label }: T): number {
    const text = spaced(label);
    return [
      name === search.trim(),
      label.toLowerCase() === wanted,
      text === words,
      text.includes(words),
      ` ${label.toLowerCase()}`.includes(` ${wanted}`),
      true,
    ].indexOf(true);
  }

  return items
    .filter(({ name, label }) => matchesSearch(`${label} ${name}`, search))
    .map(item => ({ item, rank: rankOf(item) }))
    .sort((a, b) => a.rank - b.rank || a.item.label.length - b.item.label.length)
    .map(({ item }) => item);
}
