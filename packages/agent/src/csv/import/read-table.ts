import type { Spool } from '@coppice/core';
import { parse } from 'csv-parse/sync';
import { DELIMITERS } from '../dialect';
import type { SpooledText } from './decode-file';
import { type FileRow, isBlank, LENIENT, type Parsed, type ParsedRows, parseRows } from './parse-rows';
import { fileError } from './problems';

export interface Table {
  readonly delimiter: string;
  readonly header: FileRow;
  /** It can be read any number of times. */
  readonly rows: Iterable<FileRow>;
}

interface HeaderCandidate {
  readonly delimiter: string;
  readonly row: number;
  readonly cells: readonly string[];
  readonly raw: string;
  /** How many of its cells name a field. */
  readonly known: number;
}

/** The header must be within this many rows and characters. */
const SAMPLE_ROWS = 50;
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
): HeaderCandidate[] {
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
 * The first row that names the most fields. If none names any, the first of the widest rows, which the error
 * then quotes.
 */
function bestCandidate(candidates: readonly HeaderCandidate[]): HeaderCandidate | undefined {
  const width = ({ cells }: HeaderCandidate): number => cells.filter(cell => !isBlank(cell)).length;
  return candidates.toSorted(
    (a, b) => b.known - a.known || (a.known === 0 ? width(b) - width(a) : 0) || a.row - b.row,
  )[0];
}

/**
 * A program that quotes every cell cannot distinguish null from empty text, so in its files `""` is read as
 * null.
 */
function emptyTextToNull({ rows, hasNull }: ParsedRows, { raw, cells }: HeaderCandidate): Iterable<FileRow> {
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
export async function readTable(
  file: SpooledText,
  spool: Spool,
  isField: (cell: string) => boolean,
  given: { readonly delimiter?: string; readonly headerRow?: number; readonly maxRows: number },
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
  const parsed = await parseRows(text, syntax, spool, given.maxRows);
  const { header } = parsed;
  if (!found || !header) {
    throw fileError(
      parsed.count === 0
        ? 'The file is empty.'
        : `The file has no header in ${given.headerRow ? `row ${given.headerRow}` : `its first ${SAMPLE_ROWS} rows`}. Give its place with headerRow.`,
    );
  }
  return { delimiter, header, rows: emptyTextToNull(parsed, found) };
}
