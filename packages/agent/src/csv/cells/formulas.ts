/** What a spreadsheet makes of twelve digits or more, such as 1.23457E+17. */
export const SHORTENED_DIGITS = /^-?\d(?:[.,]\d{1,13})?E\+(?:1[1-9]|[2-9]\d)$/;

/**
 * Apostrophes in front make no difference to a match. So text that already starts with one gets another,
 * and `unguardText` can always tell ours from the user's.
 */
const RISKY = /^(?:'*[\t\r]|[\s\p{Cc}\p{Cf}"']*[=+\-@＝＋－＠]|'*\d(?:[.,]\d+)?E\+\d\d$)/u;

/** Keeps a spreadsheet from taking text for a formula. */
export function guardText(text: string): string {
  return RISKY.test(text) ? `'${text}` : text;
}

export function unguardText(text: string): string {
  return text[0] === "'" && RISKY.test(text) ? text.slice(1) : text;
}
