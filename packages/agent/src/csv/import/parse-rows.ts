import { finished, pipeline } from 'node:stream/promises';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { CsvError, type Options, parse } from 'csv-parse';
import { limitError } from '../../http/reply-error';
import type { Cell } from '../cells/print-cell';
import { fileError, type Place, printPlace } from './problems';

export interface FileRow extends Place {
  readonly cells: Cell[];
}

export interface Syntax {
  readonly delimiter: string;
  /** The file sets its cells off with blanks, as in `a, b`. */
  readonly isPadded: boolean;
  /** Cells in the header. */
  readonly width: number;
}

export interface Parsed {
  readonly record: string[];
  readonly raw: string;
}

/** A spreadsheet may save its whole grid, however little is in it. */
const SHEET_ROWS = 2 ** 20;
const SHEET_COLUMNS = 2 ** 14;

/** A lone CR comes last, or it would take the first half of a CRLF. */
export const LENIENT: Options = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  relax_quotes: true,
  ignore_last_delimiters: SHEET_COLUMNS,
  raw: true,
};

const LINE_END = /\r\n?|\n/g;
const CHUNK_BYTES = 256 * 1024;

export const isBlank = (cell: Cell | undefined): boolean => !cell?.trim();

const unclosed = (place: Place): Error =>
  fileError(
    `${printPlace(place)} opens a quote and does not close it. A quote within a quoted cell is written twice.`,
  );

const QUOTED_BLANK = /"\s*"/;

/** Which cells of a row had quotes. The parser's own `cast` can tell, but makes it several times slower. */
function createQuoteFinder({ delimiter, isPadded }: Syntax): (raw: string) => boolean[] {
  const mark = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const padding = isPadded ? ' *' : '';
  const cell = new RegExp(
    `(?:${padding}(")[^"]*(?:""[^"]*)*"${padding}|[^${mark}]*)(?:${mark}|[\\r\\n]*$)`,
    'gy',
  );
  return raw => (QUOTED_BLANK.test(raw) ? Array.from(raw.matchAll(cell), ([, quote]) => Boolean(quote)) : []);
}

/** Lets other requests in between. */
async function* inChunks(bytes: Buffer): AsyncGenerator<Buffer> {
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    await nextTurn();
    yield bytes.subarray(start, start + CHUNK_BYTES);
  }
}

/** The rows that hold something. A quote within a bare cell, as in `5" nail`, is text. */
export async function parseRows(
  text: string,
  syntax: Syntax,
  most: number,
  isStrict = true,
): Promise<FileRow[]> {
  const { delimiter, isPadded, width } = syntax;
  const rows: FileRow[] = [];
  const findQuotes = createQuoteFinder(syntax);
  // The parser builds an error for each row that is not as wide as the first, so it is given a row 0 that fits.
  const bytes = Buffer.from(`${delimiter.repeat(width - 1)}\r\n${text}`);
  const next = { row: 0, line: 0 };
  const parser = parse({ ...LENIENT, delimiter, relax_quotes: !isStrict, trim: isPadded });
  parser.on('data', ({ record, raw }: Parsed) => {
    const quoted = findQuotes(raw);
    const cells = record.map((cell, index) => cell || (quoted[index] ? cell : null));
    const breaks = record.reduce((sum, cell) => sum + (cell.match(LINE_END)?.length ?? 0), 0);
    // A lenient parser gives a stray quote back, along with all the lines that it swallowed.
    if (!isStrict && record.some(cell => cell[0] === '"' && /[\r\n]/.test(cell)))
      parser.destroy(unclosed(next));
    if (cells.some((cell, index) => quoted[index] || !isBlank(cell)))
      rows.push({ row: next.row, line: next.line, cells });
    if (rows.length > most + 1 || next.row > most + SHEET_ROWS)
      parser.destroy(limitError('importSize', `The file has more than ${most} rows. Import it in parts`));
    next.row++;
    next.line += breaks + 1;
  });
  try {
    await Promise.all([pipeline(inChunks(bytes), parser), finished(parser)]);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (isStrict && error.code !== 'CSV_QUOTE_NOT_CLOSED') return parseRows(text, syntax, most, false);
    throw unclosed(next);
  }
  return rows;
}
