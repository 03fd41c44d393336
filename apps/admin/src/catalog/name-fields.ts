import type { CollectionJson, ColumnJson, Row } from '@coppice/agent/contract';
import { singularOf, wordsOf } from '../lib/labels';

const MAX_CANDIDATES = 3;
const PERSON = /\b(author|contact|customer|employee|member|person|staff|user)$/;

/** Whether it may hold a secret or a hash, neither of which tells a reader what a record is. */
export const looksOpaque = (name: string, column?: ColumnJson): boolean =>
  !!column?.looksSecret || /password|secret|token|hash|salt/.test(name.toLowerCase());

export const looksLong = (name: string): boolean =>
  /\b(bio|body|comments?|content|description|details|excerpt|html|message|notes?|summary|text)$/.test(
    wordsOf(name).join(' '),
  );

/** The first word of most of these names, as `cat` is of `cat_id`, `cat_title` and `cat_pages`. */
function sharedPrefix(names: readonly string[]): string | undefined {
  const firsts = names.map(name => wordsOf(name)[0]);
  return firsts.find(word => firsts.filter(other => other === word).length > Math.max(2, names.length / 2));
}

/**
 * Guesses, from their names, which text fields make up a record's display name: the likeliest first, then
 * those to use where it is blank. Stored fields are preferred to computed ones, which cost more to read.
 */
function guessNames({ name, fields }: CollectionJson): string[][] {
  const singularName = singularOf(wordsOf(name).join(' '));
  const columns = Object.entries(fields).filter(
    (entry): entry is [string, ColumnJson] => entry[1].type === 'Column',
  );
  // The table's name may have a prefix that its columns lack, as with `post_title` in `wp_posts`.
  const prefixes = [singularName, singularName.split(' ').at(-1), sharedPrefix(columns.map(([key]) => key))];
  const texts = columns
    .filter(
      ([field, column]) => column.columnType === 'String' && !column.choices && !looksOpaque(field, column),
    )
    .sort(([, a], [, b]) => Number(a.isComputed) - Number(b.isComputed))
    .map(([field, column]) => {
      const whole = wordsOf(field).join(' ');
      const prefix = prefixes.find(each => each && whole.startsWith(`${each} `));
      return { field, column, whole, words: prefix ? whole.slice(prefix.length + 1) : whole };
    });
  const each = (test: (text: (typeof texts)[number]) => boolean): string[][] =>
    texts.filter(test).map(({ field }) => [field]);
  const named = (pattern: RegExp): string[][] =>
    each(({ whole, words }) => pattern.test(words) || pattern.test(whole));
  const pair = (...patterns: RegExp[]): string[][] => {
    const found = patterns.flatMap(pattern => named(pattern)[0] ?? []);
    return found.length === patterns.length ? [found] : [];
  };

  const likely = [
    ...each(({ whole }) => /^(display ?)?name$/.test(whole)),
    // Beside `post_title`, `post_name` is a slug. A person's title is a job.
    ...each(({ whole, words }) => words === 'title' && whole !== words && !PERSON.test(singularName)),
    ...named(/^(display ?)?name$/),
    ...pair(/^(first|given) ?name$/, /^((last|family) ?name|surname)$/),
    ...named(/^(full ?name|title|label|subject)$/),
    ...named(/^(company|business|file|user) ?name$/),
    ...named(/^(e ?mail|login|slug|sku|reference|number)$/),
    ...(singularName.endsWith('address') ? pair(/^(street|address|line ?1)$/, /^city$/) : []),
  ];
  const required = each(
    ({ column, words }) =>
      !column.allowNull && !column.isPrimaryKey && !column.generatedOn && !/\b(id|status|type)$/.test(words),
  );
  const lastResort = [
    ...each(({ whole }) => whole === singularName),
    ...required.filter(([field]) => !looksLong(field)),
    ...required,
    ...named(/^key$/),
  ];
  const distinct = new Map(likely.map(group => [String(group), group]));
  const [first, ...others] = likely.length > 0 ? distinct.values() : lastResort.slice(0, 1);
  const stored = others.filter(group => group.every(field => !(fields[field] as ColumnJson).isComputed));
  return first ? [first, ...stored].slice(0, MAX_CANDIDATES) : [];
}

/** The fields of `recordName`, or else those that are guessed. */
export function nameCandidates(collection: CollectionJson): string[][] {
  const { display, fields } = collection;
  const declared = display?.recordName?.filter(name => !(fields[name] as ColumnJson).looksSecret);
  return declared?.length ? [declared] : guessNames(collection);
}

/** A tag or a comment, or the start of one where the server has cut the text short. */
const MARKUP = /<[a-z/!][^<>]*(>|…$)/gi;

/** The text of one candidate in a record. A name that is taken from a body of text loses its markup. */
export function nameIn(record: Row, fields: readonly string[]): string {
  const text = fields.flatMap(field => record[field] || []).join(/name$/i.test(fields[0]) ? ' ' : ', ');
  return (looksLong(fields[0]) ? text.replace(MARKUP, ' ').replace(/\s+/g, ' ') : text).trim();
}
