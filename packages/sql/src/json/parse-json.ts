import { ExactDecimal, STRING_OR_NUMBER } from '@coppice/core';

const MAYBE_INEXACT = /[\d.]{16}|\de[+-]?\d{3}/i;
const QUOTED_NUMBER = /"(-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)"/gi;

const isString = (token: string): boolean => token.startsWith('"');
const isLong = (digits: string): boolean => !new ExactDecimal(digits).eq(Number(digits));

const sourceTexts = new WeakMap<object, string>();

/**
 * Parses JSON. As everywhere in Coppice, a long number, which is one that JavaScript cannot hold exactly, becomes a
 * string of its digits.
 */
export function parseJson(raw: unknown): unknown {
  const text = String(raw);
  if (!MAYBE_INEXACT.test(text)) return JSON.parse(text);
  const quoted = text.replace(STRING_OR_NUMBER, token =>
    !isString(token) && isLong(token) ? `"${token}"` : token,
  );
  const document: unknown = JSON.parse(quoted);
  if (quoted !== text && typeof document === 'object' && document) sourceTexts.set(document, text);
  return document;
}

/** For a column that may also hold invalid JSON, which is returned as a string. */
export function parseJsonOrText(raw: unknown): unknown {
  try {
    return parseJson(raw);
  } catch {
    return String(raw);
  }
}

/** The text from which `parseJson` made this very object, if that has long numbers. */
export function sourceTextOf(document: unknown): string | undefined {
  return sourceTexts.get(document as object);
}

/** The strings of a serialized document that `parseJson` could have made from numbers. */
export function quotedLongNumbers(text: string): string[] {
  if (!MAYBE_INEXACT.test(text)) return [];
  return [...text.matchAll(QUOTED_NUMBER)].map(([, digits]) => digits).filter(isLong);
}

/** Whether JavaScript would spell some number of a document differently, as it does `1.0`. */
export function hasRespelledNumber(text: string): boolean {
  return (text.match(STRING_OR_NUMBER) ?? []).some(
    token => !isString(token) && String(Number(token)) !== token,
  );
}
