import { setImmediate as nextTurn } from 'node:timers/promises';
import { BatchSize, LONG_VALUE, type Row } from '@coppice/core';
import { escapeFormula, escapeFormulaInPieces } from '../cells/formulas';
import { type Cell, printCell } from '../cells/print-cell';
import type { CsvColumn } from '../columns';
import type { DecimalMark } from '../dialect';
import { BATCH_LENGTH, FIRST_BATCH_SIZE, MAX_BATCH_SIZE } from './batch-sizes';
import { readLongValue } from './long-values';
import { LINE_END, printRows } from './print-rows';
import { readBatches } from './read-batches';
import { type ExportQuery, lookupSegment } from './read-pages';

export interface CsvLayout {
  readonly columns: readonly CsvColumn[];
  readonly delimiter: string;
  readonly decimal?: DecimalMark;
}

const PIECE_LENGTH = 250_000;

/** The text of a cell that is never held whole. */
type Pieces = AsyncIterable<string>;

const isShort = (cell: Cell | Pieces): boolean =>
  cell === null || (typeof cell === 'string' && cell.length <= PIECE_LENGTH);

async function* printLongCell(cell: string | Pieces): AsyncGenerator<string> {
  let opening = '"';
  try {
    for await (const text of typeof cell === 'string' ? [cell] : cell) {
      for (let start = 0; start < text.length; opening = '') {
        // A piece must not end in the middle of a character.
        const end = start + PIECE_LENGTH + Number((text.codePointAt(start + PIECE_LENGTH - 1) ?? 0) > 0xffff);
        yield opening + text.slice(start, (start = end)).replaceAll('"', '""');
      }
    }
  } catch (error) {
    // Otherwise the quote of the failure marker would close the cell.
    if (!opening) yield `"${LINE_END}`;
    throw error;
  }
  yield `${opening}"`;
}

/** To quote a long cell whole would take many times its size, so it is printed a piece at a time. */
async function* printInPieces(rows: (Cell | Pieces)[][], delimiter: string): AsyncGenerator<string> {
  if (rows.every(row => row.every(isShort))) return yield printRows(rows as Cell[][], delimiter);
  for (const row of rows) {
    for (const [index, cell] of row.entries()) {
      let text = '';
      if (!isShort(cell)) yield* printLongCell(cell as string | Pieces);
      else if (cell !== null) text = printRows([[cell as string]], delimiter).slice(0, -LINE_END.length);
      yield text + (index === row.length - 1 ? LINE_END : delimiter);
    }
  }
}

/**
 * Generates the text of the file. The header is held back until the first records arrive, so that a query
 * which fails sends nothing.
 */
export async function* generateCsv(
  query: ExportQuery,
  { columns, delimiter, decimal }: CsvLayout,
): AsyncGenerator<string> {
  const batchSize = new BatchSize(FIRST_BATCH_SIZE, MAX_BATCH_SIZE);
  const { call, resource } = query;

  function cellOf(record: Row, column: CsvColumn): Cell | Pieces {
    const value = column.read(record);
    return value === LONG_VALUE
      ? escapeFormulaInPieces(
          readLongValue({ call, resource, record, column, segment: lookupSegment(query) }),
        )
      : printCell(column.field, value, decimal);
  }

  let head = `\ufeff${printRows([columns.map(({ path }) => escapeFormula(path))], delimiter)}`;
  for await (const records of readBatches(query, batchSize)) {
    for (let start = 0; start < records.length; start += MAX_BATCH_SIZE) {
      const rows = records
        .slice(start, start + MAX_BATCH_SIZE)
        .map(record => columns.map(column => cellOf(record, column)));
      let length = 0;
      for await (const text of printInPieces(rows, delimiter)) {
        length += text.length;
        const chunk = head + text;
        head = '';
        yield chunk;
      }
      batchSize.resize((rows.length * BATCH_LENGTH) / length);
      // SQLite is synchronous. Yield to the event loop, so that other requests run and a disconnect is
      // noticed.
      await nextTurn();
    }
  }
  if (head) yield head;
}
