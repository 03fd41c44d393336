import { setImmediate as nextTurn } from 'node:timers/promises';
import { BatchSize, CoppiceError, LONG_VALUE, quote, type Row } from '@coppice/core';
import type { CsvColumn } from '../columns';
import { SHEET_LIMITS } from '../workbook/format';
import { columnStyle, createCellConverter, type SheetCell } from '../workbook/write/to-sheet-cell';
import { writeWorkbook } from '../workbook/write/write-workbook';
import { BATCH_LENGTH, FIRST_BATCH_SIZE, MAX_BATCH_SIZE } from './batch-sizes';
import { type LongValue, readLongValue } from './long-values';
import { readBatches } from './read-batches';
import { type ExportQuery, lookupSegment } from './read-pages';

/** About what a cell takes in a CSV file, if it is not text. */
const TYPED_CELL_LENGTH = 10;

/** Stops as soon as the text is too long for a cell. */
async function readStartOf(value: LongValue): Promise<string> {
  let text = '';
  for await (const piece of readLongValue(value)) if ((text += piece).length > SHEET_LIMITS.cellLength) break;
  return text;
}

function tooLongError({ path }: CsvColumn, position: number): CoppiceError {
  return new CoppiceError(
    'limit_exceeded',
    `${quote(path)} in record ${position} of the export is longer than the ${SHEET_LIMITS.cellLength} characters that a cell of a workbook holds. Export as CSV, or leave that field out.`,
  );
}

async function* readCells(
  query: ExportQuery,
  columns: readonly CsvColumn[],
): AsyncGenerator<SheetCell[][], undefined> {
  const batchSize = new BatchSize(FIRST_BATCH_SIZE, MAX_BATCH_SIZE);
  const { call, resource } = query;
  const toCell = createCellConverter(call.caller.timezone);
  let position = 0;

  async function convert(records: readonly Row[]): Promise<SheetCell[][]> {
    const rows: SheetCell[][] = [];
    let length = 1;
    for (const record of records) {
      position++;
      const cells: SheetCell[] = [];
      for (const column of columns) {
        const value = column.read(record);
        const cell =
          value === LONG_VALUE
            ? await readStartOf({ call, resource, record, column, segment: lookupSegment(query) })
            : toCell(column.field, value);
        if (typeof cell === 'string' && cell.length > SHEET_LIMITS.cellLength)
          throw tooLongError(column, position);
        length += typeof cell === 'string' ? cell.length : TYPED_CELL_LENGTH;
        cells.push(cell);
      }
      rows.push(cells);
    }
    batchSize.resize((rows.length * BATCH_LENGTH) / length);
    return rows;
  }

  for await (const records of readBatches(query, batchSize)) {
    for (let start = 0; start < records.length; start += MAX_BATCH_SIZE) {
      yield await convert(records.slice(start, start + MAX_BATCH_SIZE));
      // SQLite is synchronous, and other requests must get their turn.
      await nextTurn();
    }
  }
}

/** Generates the bytes of an `.xlsx` file. A query that fails at once sends nothing. */
export function generateWorkbook(query: ExportQuery, columns: readonly CsvColumn[]): AsyncGenerator<Buffer> {
  if (columns.length > SHEET_LIMITS.columns)
    throw new CoppiceError(
      'limit_exceeded',
      `A workbook holds ${SHEET_LIMITS.columns} columns at most. Export as CSV.`,
    );
  const layout = {
    title: query.resource.collection,
    timezone: query.call.caller.timezone,
    columns: columns.map(({ path, field }) => ({ header: path, style: columnStyle(field) })),
  };
  return writeWorkbook(layout, readCells(query, columns));
}
