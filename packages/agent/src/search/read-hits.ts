import {
  type Call,
  columnsOf,
  type Filter,
  foldAccents,
  keyOf,
  looksSecret,
  type Row,
  wordsIn,
} from '@coppice/core';
import type { RoleApi } from '@coppice/customizer';
import type { SearchHitJson } from '../contract';
import { keyToJson } from '../records/change-to-json';
import type { Resource } from '../records/resource';
import { truncationOf } from '../records/truncation';

const SHOWN_TYPES = new Set<unknown>(['String', 'Enum', 'Number', 'Uuid', 'Dateonly']);

/** How much of a value is read, to find the place that matched. */
const READ_LENGTH = 2000;
const SHOWN_LENGTH = 120;
const SHOWN_BEFORE_MATCH = 20;

/** The fields that usually name a record, the likeliest first. */
const NAME_GUESSES = [
  [/^(display ?|full ?)?name$/],
  [/\b(first|given) ?name$/, /\b((last|family) ?name|surname)$/],
  [/\b(title|label|subject)$/],
  [/name$/],
  [/\b(e ?mail|login|slug|sku|reference|number)$/],
];

/** The stored fields that may be shown unasked. */
function shownFields({ collection, schema }: Resource): string[] {
  return columnsOf(schema).flatMap(([field, { columnType, isComputed }]) =>
    SHOWN_TYPES.has(columnType) && !isComputed && !looksSecret(collection, field, columnType) ? field : [],
  );
}

function guessNames(fields: readonly string[]): string[][] {
  return NAME_GUESSES.flatMap(patterns => {
    const found = patterns.flatMap(
      pattern => fields.find(field => pattern.test(wordsIn(field).join(' '))) ?? [],
    );
    return found.length === patterns.length ? [found] : [];
  });
}

const textOf = (value: unknown): string =>
  String(value ?? '')
    .replace(/\s+/g, ' ')
    .trim();

/** A text, or if it is long, the part of it around a position. No character is cut in half. */
function excerpt(text: string, position = 0): string {
  const start = text.length > SHOWN_LENGTH ? Math.max(0, position - SHOWN_BEFORE_MATCH) : 0;
  const end = start + SHOWN_LENGTH;
  const part = text.slice(start, end).replace(/^[\udc00-\udfff]|[\ud800-\udbff]$/g, '');
  return `${start > 0 ? '…' : ''}${part}${end < text.length ? '…' : ''}`;
}

/** The field that equals the search, or else the one that holds most of its words. */
function findMatch(record: Row, fields: readonly string[], search: string): SearchHitJson['match'] {
  const whole = foldAccents(textOf(search.replaceAll('"', '')));
  const words = whole.split(' ');
  const [best] = fields
    .map(field => {
      const text = textOf(record[field]);
      const folded = foldAccents(text);
      const positions = words.map(word => folded.indexOf(word)).filter(position => position >= 0);
      return { field, text, positions, score: positions.length + Number(folded === whole) };
    })
    .sort((a, b) => b.score - a.score);
  return best?.score
    ? { field: best.field, text: excerpt(best.text, Math.min(...best.positions)) }
    : undefined;
}

function idOf({ schema: { primaryKey } }: Resource, record: Row): SearchHitJson['id'] {
  const key = keyOf(record, primaryKey);
  return key.length === 0 || key.includes(null) ? null : keyToJson(key);
}

/** The first records of a collection's own search, as hits. */
export async function readHits(
  call: Call,
  api: RoleApi,
  resource: Resource,
  filter: Filter & { search: string },
  limit: number,
): Promise<SearchHitJson[]> {
  const { collection, schema, records } = resource;
  const fields = shownFields(resource);
  const declared = api.displayOf(collection)?.recordName;
  const names = declared ? [declared] : guessNames(fields);
  const projection = [...new Set([...schema.primaryKey, ...fields, ...names.flat()])];
  if (projection.length === 0) return [];
  const truncation = truncationOf(resource, READ_LENGTH, projection);
  const found = await records.list(call, { ...filter, page: { limit }, truncation }, projection);
  return found.map(record => {
    const name = names
      .map(parts => textOf(parts.map(field => textOf(record[field])).join(' ')))
      .find(Boolean);
    return {
      collection,
      id: idOf(resource, record),
      name: name === undefined ? null : excerpt(name),
      match: findMatch(record, fields, filter.search),
    };
  });
}
