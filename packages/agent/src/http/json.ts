import {
  type ColumnType,
  CoppiceError,
  ExactDecimal,
  isRecord,
  JsonNumber,
  messageOf,
  type Row,
  STRING_OR_NUMBER,
} from '@coppice/core';

/** A double always holds fifteen digits without an exponent, so most texts need no second pass. */
const POSSIBLY_INEXACT_NUMBER = /(?:^|[:,[])\s*-?(?:[\d.]{16}|[\d.]+e)/i;

export const INEXACT_NUMBER_PROBLEM =
  'has a number that JavaScript cannot hold exactly: send its digits as text, in quotes';

const isInexact = (token: string): boolean => token[0] !== '"' && !new ExactDecimal(token).eq(Number(token));

/**
 * Parses JSON, turning a number that would lose digits into Infinity, which JSON cannot otherwise produce.
 * The code that knows the value's field then rejects it by name: see `hasInexactNumber`.
 */
export function parseJson(text: string, label: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new CoppiceError('invalid_json', `${label} is not valid JSON: ${messageOf(error)}.`);
  }
  if (!POSSIBLY_INEXACT_NUMBER.test(text)) return value;
  const marked = text.replace(STRING_OR_NUMBER, token => (isInexact(token) ? '1e999' : token));
  return marked === text ? value : JSON.parse(marked);
}

/**
 * Replaces the marks in what `parseJson` made of `text` with `JsonNumber`s, which a JSON field can store. It is recursive,
 * so check the value's depth first.
 */
export function withExactNumbers(value: unknown, text: string): unknown {
  if (!POSSIBLY_INEXACT_NUMBER.test(text) || !hasInexactNumber(value)) return value;
  function merge(marked: unknown, quoted: unknown): unknown {
    if (Array.isArray(marked)) return marked.map((item, index) => merge(item, (quoted as unknown[])[index]));
    if (!isRecord(marked)) return marked === Infinity ? new JsonNumber(quoted as string) : marked;
    return Object.fromEntries(
      Object.entries(marked).map(([key, part]) => [key, merge(part, (quoted as Row)[key])]),
    );
  }
  return merge(
    value,
    JSON.parse(text.replace(STRING_OR_NUMBER, token => (isInexact(token) ? `"${token}"` : token))),
  );
}

/** As `JSON.stringify`, except that a long number stays a number, with all of its digits. */
export function printJson(value: unknown): string {
  if (value instanceof JsonNumber) return value.digits;
  if (Array.isArray(value)) return `[${value.map(printJson).join()}]`;
  if (!isRecord(value)) return JSON.stringify(value ?? null);
  const entries = Object.entries(value).filter(([, part]) => part !== undefined);
  return `{${entries.map(([key, part]) => `${JSON.stringify(key)}:${printJson(part)}`).join()}}`;
}

/**
 * Marks numbers as `parseJson` does, for a body that the host has already parsed. Only their size can be
 * checked.
 */
export function markUnsafeNumbers(value: unknown): unknown {
  return mapScalars(value, scalar =>
    typeof scalar === 'number' && Math.abs(scalar) > Number.MAX_SAFE_INTEGER ? Infinity : scalar,
  );
}

/** A deep copy of arrays and plain objects, with `replace` applied to every other value. */
export function mapScalars(value: unknown, replace: (scalar: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map(item => mapScalars(item, replace));
  if (!isRecord(value)) return replace(value);
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, mapScalars(part, replace)]));
}

/** Whether a value has a number whose digits are lost, or would be in a field of this type. */
export function hasInexactNumber(value: unknown, columnType?: ColumnType): boolean {
  if (typeof value === 'number') return !Number.isFinite(value);
  if (value instanceof JsonNumber) return [columnType].flat()[0] !== 'Json';
  return (
    typeof value === 'object' &&
    value !== null &&
    Object.values(value).some(part => hasInexactNumber(part, columnType))
  );
}

export function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some(part => isDeeperThan(levels - 1, part));
}

const [QUOTE, BACKSLASH, OPEN_BRACE, OPEN_BRACKET] = Buffer.from('"\\{[');

/** Counts the objects and lists in JSON text, without making them. */
export function countContainers(json: Buffer): number {
  let count = 0;
  let isInString = false;
  for (let index = 0; index < json.length; index++) {
    const byte = json[index];
    if (byte === QUOTE) isInString = !isInString;
    else if (byte === BACKSLASH) index++;
    else if (!isInString && (byte === OPEN_BRACE || byte === OPEN_BRACKET)) count++;
  }
  return count;
}
