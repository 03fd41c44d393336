import type { CollectionSchema, Column } from '../api/types';
import { singularOf, wordsOf } from './labels';

const SECRET = /password|secret|token|hash|salt/;

export const looksSecret = (name: string): boolean => SECRET.test(name.toLowerCase());

export const looksLong = (name: string): boolean =>
  /\b(bio|body|comments?|content|description|details|message|notes?|summary|text)$/.test(
    wordsOf(name).join(' '),
  );

/** The text fields that name a record, judged by what they are called. Stored ones come first: they cost least. */
export function nameFields({ name, fields }: CollectionSchema): string[] {
  const own = singularOf(wordsOf(name).join(' '));
  const texts = Object.entries(fields)
    .filter((entry): entry is [string, Column] => entry[1].type === 'Column')
    .filter(([field, column]) => column.columnType === 'String' && !looksSecret(field))
    .sort(([, a], [, b]) => Number(a.isComputed) - Number(b.isComputed))
    .map(([field, column]) => {
      const words = wordsOf(field).join(' ');
      return { field, column, words: words.startsWith(`${own} `) ? words.slice(own.length + 1) : words };
    });

  const choices = [
    [/^(display ?)?name$/],
    [/^(first|given) ?name$/, /^((last|family) ?name|surname)$/],
    [/^(full ?name|title|label|subject)$/],
    [/^(company|business|file|user) ?name$/],
    [/^(e ?mail|login|slug|sku|reference|number)$/],
    ...(own.endsWith('address') ? [[/^(street|address|line ?1)$/, /^city$/]] : []),
  ];
  for (const patterns of choices) {
    const found = patterns.flatMap(pattern => texts.find(({ words }) => pattern.test(words))?.field ?? []);
    if (found.length === patterns.length) return found;
  }
  const fallback =
    texts.find(({ words }) => words === own) ??
    texts.find(
      ({ column, words }) => !column.allowNull && !column.isPrimaryKey && !/\b(id|status|type)$/.test(words),
    );
  return fallback ? [fallback.field] : [];
}
