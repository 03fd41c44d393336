import type { Cell } from '../cells/print-cell';

export const LINE_END = '\r\n';

/** A quote, and whatever a reader may take for a delimiter or the end of a line. */
const SPECIAL = /[",;\t|\r\n]/;

/** Empty text is quoted to tell it from null, and blanks at either end so that no reader trims them. */
function quoteCell(cell: string): string {
  if (SPECIAL.test(cell)) return `"${cell.replaceAll('"', '""')}"`;
  return cell === '' || cell.trim().length < cell.length ? `"${cell}"` : cell;
}

/** Lines of CSV. csv-stringify gives the same text, but much more slowly. */
export function printRows(rows: readonly (readonly Cell[])[], delimiter: string): string {
  let text = '';
  for (const row of rows) {
    for (let index = 0; index < row.length; index++) {
      const cell = row[index];
      if (index > 0) text += delimiter;
      if (cell !== null) text += quoteCell(cell);
    }
    text += LINE_END;
  }
  return text;
}
