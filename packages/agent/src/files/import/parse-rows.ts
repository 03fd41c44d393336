import { finished, pipeline } from 'node:stream/promises';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Spool, SpooledList } from '@coppice/core';
import { CsvError, type Options, parse } from 'csv-parse';
import { limitError } from '../../http/reply-error';
import type { Cell } from '../cells/print-cell';
import { fileError } from '../file-error';
import { SHEET_LIMITS } from '../workbook/format';
import type { SpooledText } from './decode-file';
import { printPosition, type RowPosition } from './problems';
import type { ImportOptions } from './read-import-options';

export interface FileRow extends RowPosition {
  readonly cells: Cell[];
  /** In a workbook, the `CellType` of each cell. */
  readonly types?: string;
}

export interface Syntax {
  readonly delimiter: string;
  /** The file has a space after each delimiter, as in `a, b`. */
  readonly isPadded: boolean;
  /** The number of cells in the header. */
  readonly width: number;
  readonly headerRow?: number;
}

export interface ParsedRows {
  /** How many rows are not blank. */
  count: number;
  header?: FileRow;
  /** Those below the header. */
  readonly rows: SpooledList<FileRow>;
  /** One of those has an empty cell without quotes. */
  hasNull: boolean;
}

export interface Parsed {
  readonly record: string[];
  readonly raw: string;
}

/** A lone CR comes last, or it would take the first half of a CRLF. */
export const LENIENT: Options = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  relax_quotes: true,
  ignore_last_delimiters: SHEET_LIMITS.columns,
  raw: true,
};

const LINE_END = /\r\n?|\n/g;

export const isBlank = (cell: Cell | undefined): boolean => !cell?.trim();

const unclosedQuoteError = (position: RowPosition): Error =>
  fileError(
    `${printPosition(position)} opens a quote and does not close it. A quote within a quoted cell is written twice.`,
  );

export const tooManyRowsError = (maxRows: number): Error =>
  limitError('importSize', `The file has more than ${maxRows} rows. Import it in parts`);

const QUOTED_BLANK = /"\s*"/;

/**
 * Finds which cells of a row were quoted. The parser's own `cast` option can tell, but makes it several times
 * slower.
 */
function createQuoteFinder({ delimiter, isPadded }: Syntax): (raw: string) => boolean[] {
  const mark = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const padding = isPadded ? ' *' : '';
  const cell = new RegExp(
    `(?:${padding}(")[^"]*(?:""[^"]*)*"${padding}|[^${mark}]*)(?:${mark}|[\\r\\n]*$)`,
    'gy',
  );
  return raw => (QUOTED_BLANK.test(raw) ? Array.from(raw.matchAll(cell), ([, quote]) => Boolean(quote)) : []);
}

/** Yields to the event loop between chunks, so that other requests can run. */
async function* inChunks(
  firstLine: string,
  { spool, start, end }: SpooledText,
  onChunk: () => void,
): AsyncGenerator<Buffer> {
  yield Buffer.from(firstLine);
  for (const chunk of spool.chunks(start, end)) {
    onChunk();
    await nextTurn();
    yield chunk;
  }
}

/** Parses the rows that are not blank. A quote inside an unquoted cell, as in `5" nail`, is text. */
export async function parseRows(
  text: SpooledText,
  syntax: Syntax,
  spool: Spool,
  options: ImportOptions,
  isStrict = true,
): Promise<ParsedRows> {
  const { delimiter, isPadded, width, headerRow = Infinity } = syntax;
  const { maxRows, report } = options;
  const parsed: ParsedRows = { count: 0, rows: new SpooledList(spool), hasNull: false };

  function keep(row: FileRow): void {
    parsed.count++;
    if (row.row === headerRow) parsed.header = row;
    if (row.row <= headerRow) return;
    parsed.hasNull ||= row.cells.includes(null);
    parsed.rows.push(row);
  }

  const findQuotes = createQuoteFinder(syntax);
  // The parser builds an error for each row whose width differs from the first row's, so prepend a row as
  // wide as the header.
  const firstLine = `${delimiter.repeat(width - 1)}\r\n`;
  const next = { row: 0, line: 0 };
  const parser = parse({ ...LENIENT, delimiter, relax_quotes: !isStrict, trim: isPadded });
  parser.on('data', ({ record, raw }: Parsed) => {
    const quoted = findQuotes(raw);
    const cells = record.map((cell, index) => cell || (quoted[index] ? cell : null));
    const breaks = record.reduce((sum, cell) => sum + (cell.match(LINE_END)?.length ?? 0), 0);
    // In lenient mode, an unclosed quote shows as a cell that starts with a quote and spans several lines.
    if (!isStrict && record.some(cell => cell[0] === '"' && /[\r\n]/.test(cell)))
      parser.destroy(unclosedQuoteError(next));
    if (cells.some((cell, index) => quoted[index] || !isBlank(cell)))
      keep({ row: next.row, line: next.line, cells });
    // A spreadsheet may save its whole grid, however little is in it.
    if (parsed.count > maxRows + 1 || next.row > maxRows + SHEET_LIMITS.rows)
      parser.destroy(tooManyRowsError(maxRows));
    next.row++;
    next.line += breaks + 1;
  });
  const chunks = inChunks(firstLine, text, () => report?.({ step: 'reading', rows: parsed.rows.length }));
  try {
    await Promise.all([pipeline(chunks, parser), finished(parser)]);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (isStrict && error.code !== 'CSV_QUOTE_NOT_CLOSED')
      return parseRows(text, syntax, spool, options, false);
    throw unclosedQuoteError(next);
  }
  return parsed;
}
