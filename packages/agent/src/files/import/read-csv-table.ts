import type { Spool } from '@coppice/core';
import { parse } from 'csv-parse/sync';
import { DELIMITERS } from '../dialect';
import { fileError } from '../file-error';
import type { SpooledText } from './decode-file';
import { type FileRow, isBlank, LENIENT, type Parsed, type ParsedRows, parseRows } from './parse-rows';
import type { ImportOptions } from './read-import-options';
import { bestCandidate, type HeaderCandidate, noHeaderError, SAMPLE_ROWS, type Table } from './table';

interface CsvHeaderCandidate extends HeaderCandidate {
  readonly delimiter: string;
  readonly cells: readonly string[];
  readonly raw: string;
}

/** The header must be within this many characters. */
const SAMPLE_LENGTH = 200_000;
/** Enough for that many characters, in UTF-8. */
const SAMPLE_BYTES = 4 * SAMPLE_LENGTH;
/** Excel's way to name the delimiter, on a line of its own. */
const SEP_LINE = /^"?sep=([^\r\n"])"?[,;\t ]*(?=[\r\n])/i;

function candidatesWith(
  sample: string,
  delimiter: string,
  isField: (cell: string) => boolean,
  only?: number,
): CsvHeaderCandidate[] {
  const options = {
    ...LENIENT,
    delimiter,
    to: only ?? SAMPLE_ROWS,

    skip_records_with_error: true,
  };
  const records = parse(sample, options) as unknown as Parsed[];
  return records.flatMap(({ record: cells, raw }, index) => {
    if (cells.every(isBlank) || (only && index + 1 !== only)) return [];
    const known = new Set(cells.map(cell => cell.replace(/^ +"(.*)" *$/, '$1'))).values();
    return { delimiter, row: index + 1, cells, raw, known: [...known].filter(isField).length };
  });
}

/**
 * A program that quotes every cell cannot distinguish null from empty text, so in its files `""` is read as
 * null.
 */
function emptyTextToNull(
  { rows, hasNull }: ParsedRows,
  { raw, cells }: CsvHeaderCandidate,
): Iterable<FileRow> {
  const isOverquoted = raw.trimStart().startsWith('"') && !/^\s|\s$|[,;\t|\r\n"]/.test(cells[0]);
  if (!isOverquoted || hasNull) return rows;
  return {
    *[Symbol.iterator]() {
      for (const row of rows)
        if (!row.cells.every(isBlank)) yield { ...row, cells: row.cells.map(cell => cell || null) };
    },
  };
}

const startOf = ({ spool, start, end }: SpooledText): string =>
  spool.read(start, Math.min(end, start + SAMPLE_BYTES)).toString();

/** Leaves out the blanks at the end, and the closing code fence before them. */
function withoutClosingFence(text: SpooledText): SpooledText {
  const { spool, start } = text;
  for (let { end } = text; ;) {
    const last = spool.read(Math.max(start, end - SAMPLE_BYTES), end).toString();
    const blanks = last.slice(last.trimEnd().length);
    if (blanks === '') return { spool, start, end: /[\r\n]```$/.test(last) ? end - 3 : end };
    end -= Buffer.byteLength(blanks);
  }
}

/**
 * Detects the delimiter and the header row by looking for field names, and parses the rows below the header.
 */
export async function readCsvTable(
  file: SpooledText,
  spool: Spool,
  isField: (cell: string) => boolean,
  given: ImportOptions,
): Promise<Table> {
  const head = startOf(file);
  // A table copied from a chat or from Markdown comes in a code fence.
  const skipped = head.length - head.replace(SEP_LINE, '').replace(/^```\w*(?=[\r\n])/, '').length;
  const bare = { ...file, start: file.start + Buffer.byteLength(head.slice(0, skipped)) };
  const text = head.startsWith('```') ? withoutClosingFence(bare) : bare;
  const stated = given.delimiter ?? SEP_LINE.exec(head)?.[1];
  const sample = startOf(text).slice(0, SAMPLE_LENGTH);
  const found = bestCandidate(
    (stated ? [stated] : Object.values(DELIMITERS)).flatMap(delimiter =>
      candidatesWith(sample, delimiter, isField, given.headerRow),
    ),
  );
  const delimiter = found?.delimiter ?? stated ?? ',';
  const rest = found?.cells.slice(1).filter(cell => cell !== '') ?? [];
  const isPadded = rest.length > 0 && rest.every(cell => cell.startsWith(' '));
  const syntax = { delimiter, isPadded, width: found?.cells.length ?? 1, headerRow: found?.row };
  const parsed = await parseRows(text, syntax, spool, given);
  const { header } = parsed;
  if (!found || !header)
    throw parsed.count === 0 ? fileError('The file is empty.') : noHeaderError(given.headerRow);
  return {
    header,
    rows: emptyTextToNull(parsed, found),
    isCommaSeparated: delimiter === ',',
    isLoneCell: ({ cells }) => cells.length === 1 && header.cells.length > 1,
  };
}
