import { PassThrough, Readable } from 'node:stream';
import { load } from '../../libraries';
import { escapeText } from '../escapes';
import { columnName, SHEET_LIMITS } from '../format';
import { printParts, printSheetStart, SHEET_END, sheetPath, STYLES } from './print-parts';
import type { SheetCell } from './to-sheet-cell';

export interface WorkbookLayout {
  readonly title: string;
  readonly timezone: string;
  readonly columns: readonly { readonly header: string; readonly style: number }[];
}

type SheetRow = readonly SheetCell[];

/** XML for a sheet, or the end of one that is full. */
type SheetPiece = string | typeof NEXT_SHEET;
const NEXT_SHEET = Symbol('next sheet');

const PIECE_LENGTH = 250_000;
/** The default, 6, takes about three times as long on a sheet, to save about a fifth. */
const COMPRESSION_LEVEL = 2;
const [MIN_WIDTH, MAX_WIDTH, WIDTH_MARGIN] = [10, 50, 2];

/** Text is inline, since a table of shared strings would grow in memory. No cell is ever a formula. */
function printRow(cells: SheetRow, row: number, names: readonly string[], textStyle = STYLES.text): string {
  let xml = `<row r="${row}">`;
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index];
    if (cell === null) continue;
    xml += `<c r="${names[index]}${row}"`;
    if (typeof cell === 'string')
      xml += ` s="${textStyle}" t="inlineStr"><is><t xml:space="preserve">${escapeText(cell)}</t></is></c>`;
    else if (typeof cell === 'boolean') xml += ` t="b"><v>${Number(cell)}</v></c>`;
    else xml += ` s="${cell.style}"><v>${cell.number}</v></c>`;
  }
  return `${xml}</row>`;
}

/** A number or a date that is wider than its column shows as `####`. */
function widthOf(cell: SheetCell): number {
  if (cell === null || typeof cell !== 'object') return String(cell).length;
  const { number, style } = cell;
  if (style >= STYLES.fixed) return number.toFixed(style - STYLES.fixed).length;
  return style === STYLES.dateTime || style === STYLES.dateTimeMs
    ? '2024-03-01 09:30:00.000'.length
    : MIN_WIDTH;
}

/** The rows that do not fit on a sheet go on to another, which has the header too. */
async function* printSheets(
  { columns }: WorkbookLayout,
  first: readonly SheetRow[],
  rest: AsyncIterator<readonly SheetRow[]>,
): AsyncGenerator<SheetPiece> {
  const names = columns.map((_, index) => columnName(index));
  const headers = columns.map(({ header }) => header);
  const sized = columns.map(({ header, style }, index) => {
    const widest = first.reduce((most, cells) => Math.max(most, widthOf(cells[index])), header.length);
    return { style, width: Math.min(MAX_WIDTH, Math.max(MIN_WIDTH, widest)) + WIDTH_MARGIN };
  });
  const start = printSheetStart(sized) + printRow(headers, 1, names, STYLES.header);
  let [xml, row] = [start, 1];
  for (let rows: typeof first | undefined = first; rows; rows = (await rest.next()).value) {
    for (const cells of rows) {
      if (row === SHEET_LIMITS.rows) {
        yield xml + SHEET_END;
        yield NEXT_SHEET;
        [xml, row] = [start, 1];
      }
      xml += printRow(cells, ++row, names);
      if (xml.length < PIECE_LENGTH) continue;
      yield xml;
      xml = '';
    }
  }
  yield xml + SHEET_END;
}

/**
 * The bytes of a workbook. Nothing is yielded until the first batch has come. The list of sheets and the zip
 * directory are written last, so no program opens a file that has been cut short.
 */
export async function* writeWorkbook(
  layout: WorkbookLayout,
  batches: AsyncGenerator<readonly SheetRow[], undefined>,
): AsyncGenerator<Buffer> {
  const pieces = printSheets(layout, (await batches.next()).value ?? [], batches);
  const zip = new (load.yazl().ZipFile)();
  const output = zip.outputStream.pipe(new PassThrough());
  let sheet: Readable | undefined;

  async function* readSheet(index: number): AsyncGenerator<string> {
    for (let piece = await pieces.next(); !piece.done; piece = await pieces.next()) {
      if (piece.value === NEXT_SHEET) return addSheet(index + 1);
      yield piece.value;
    }
    for (const [path, xml] of printParts(layout.title, index + 1, layout.timezone))
      zip.addBuffer(Buffer.from(xml), path);
    zip.end();
  }

  function addSheet(index: number): void {
    sheet = Readable.from(readSheet(index), { objectMode: false }).on('error', error =>
      output.destroy(error),
    );
    zip.addReadStream(sheet, sheetPath(index), { compressionLevel: COMPRESSION_LEVEL });
  }

  try {
    zip.on('error', error => output.destroy(error));
    addSheet(0);
    yield* output;
  } finally {
    sheet?.destroy();
    await batches.return(undefined);
  }
}
