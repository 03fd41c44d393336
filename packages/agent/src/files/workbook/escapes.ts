const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** What XML cannot hold. It would also turn a CR into a line feed. */
const FORBIDDEN = '[\\0-\\x08\\x0b-\\x1f\\ufffe\\uffff\\p{Surrogate}]';

/** Also an underscore that would read as the start of an escape. LibreOffice takes fewer digits than four for one. */
const NEEDS_ESCAPE = new RegExp(`[&<>"]|${FORBIDDEN}|_(?=[xX][\\da-fA-F]{1,4}(?:_|${FORBIDDEN}))`, 'gu');

/** Text for an element or an attribute. A workbook writes what XML cannot hold as `_x0001_`. */
export function escapeText(text: string): string {
  return text.replace(
    NEEDS_ESCAPE,
    mark => ENTITIES[mark] ?? `_x${mark.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}

/** Undoes the escapes that are left once the XML has been parsed. */
export function unescapeText(text: string): string {
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
