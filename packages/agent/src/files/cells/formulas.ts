/** The scientific notation to which a spreadsheet rounds twelve digits or more, such as 1.23457E+17. */
export const SHORTENED_DIGITS = /^-?\d(?:[.,]\d{1,13})?E\+(?:1[1-9]|[2-9]\d)$/;

/**
 * Text that a spreadsheet would run as a formula, or read as a rounded number. Leading apostrophes do not
 * affect the match, so such text that already starts with one gets another, and `unescapeFormula` can always
 * tell the added apostrophe from the user's.
 */
const NEEDS_ESCAPE = /^(?:'*[\t\r]|[\s\p{Cc}\p{Cf}"']*[=+\-@＝＋－＠]|'*\d(?:[.,]\d+)?E\+\d\d$)/u;

const ONLY_SKIPPED = /^[\s\p{Cc}\p{Cf}"']*$/u;
const MAX_TESTED_LENGTH = 10_000;

/** The pattern would run out of stack on millions of blanks, so a text that starts with very many is always escaped. */
function needsEscape(text: string): boolean {
  return (
    (text.length > MAX_TESTED_LENGTH && ONLY_SKIPPED.test(text.slice(0, MAX_TESTED_LENGTH))) ||
    NEEDS_ESCAPE.test(text)
  );
}

/** Prevents CSV injection: a leading apostrophe makes a spreadsheet treat the cell as text. */
export function escapeFormula(text: string): string {
  return needsEscape(text) ? `'${text}` : text;
}

/** `escapeFormula` for a text that comes in pieces. */
export async function* escapeFormulaInPieces(pieces: AsyncIterable<string>): AsyncGenerator<string> {
  let start = '';
  for await (const piece of pieces) {
    if (start.length > MAX_TESTED_LENGTH) yield piece;
    else if ((start += piece).length > MAX_TESTED_LENGTH) yield escapeFormula(start);
  }
  if (start.length <= MAX_TESTED_LENGTH) yield escapeFormula(start);
}

export function unescapeFormula(text: string): string {
  return text[0] === "'" && needsEscape(text) ? text.slice(1) : text;
}
