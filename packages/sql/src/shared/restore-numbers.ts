import { isRecord, type Row } from '@coppice/core';
import { JsonText, parseJson, printJson } from './parse-json';

/** Names a value by the key that it stands under, which outlasts the moves that an edit makes in lists. */
const placeOf = (key: string, digits: string): string => `${key}:${digits}`;

/** Where `read` has a string for a number of `plain`, which is the same document as `JSON.parse` gives it. */
function quotedPlaces(read: unknown, plain: unknown, key: string): string[] {
  if (typeof read === 'string') return typeof plain === 'number' ? [placeOf(key, read)] : [];
  if (typeof read !== 'object' || read === null) return [];
  return Object.entries(read).flatMap(([name, part]) =>
    quotedPlaces(part, (plain as Row)[name], Array.isArray(read) ? key : name),
  );
}

/** A document that is to replace `stored`, with the numbers that were read from that as strings made numbers again. */
export function restoreNumbers(document: unknown, stored: string): JsonText {
  const read = parseJson(stored);
  const given = printJson(document);
  if (printJson(read) === given) return new JsonText(stored);
  const numbers = new Set(quotedPlaces(read, JSON.parse(stored), ''));

  function spell(value: unknown, key: string): string {
    if (Array.isArray(value)) return `[${value.map(item => spell(item, key))}]`;
    if (isRecord(value))
      return `{${Object.entries(value).map(([name, part]) => `${printJson(name)}:${spell(part, name)}`)}}`;
    return typeof value === 'string' && numbers.has(placeOf(key, value)) ? value : printJson(value);
  }

  return new JsonText(spell(JSON.parse(given), ''));
}
