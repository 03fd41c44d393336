import { setImmediate as nextTurn } from 'node:timers/promises';
import { stringify } from 'csv-stringify/sync';
import { BatchSize } from '../batch-size';
import { guardText } from '../cells/formulas';
import { type Cell, printCell } from '../cells/print-cell';
import type { Column } from '../columns';
import type { Decimal } from '../dialect';
import { readBatches, type View } from './read-batches';

export interface Layout {
  readonly columns: readonly Column[];
  readonly delimiter: string;
  readonly decimal?: Decimal;
}

const FIRST_BATCH = 100;
const LARGEST_BATCH = 1000;
/** In characters. Wide records come in smaller batches. */
const BATCH_LENGTH = 1_000_000;
/** Empty text, blanks at either end, and whatever a reader may take for a delimiter or the end of a line. */
const NEEDS_QUOTES = /^$|^\s|\s$|[,;\t|\r\n]/;
/** For a client that keeps what it got. The quote is never closed, so no parser takes the file. */
const CUT_SHORT = '"ERROR: the export failed here, and this file is incomplete.';

function printRows(rows: Cell[][], delimiter: string): string {
  return stringify(rows, { delimiter, record_delimiter: 'windows', quoted_match: NEEDS_QUOTES });
}

/** The text of a file. The header waits for the first records, so that a query which fails sends nothing. */
export async function* writeFile(
  view: View,
  { columns, delimiter, decimal }: Layout,
): AsyncGenerator<string> {
  const batchSize = new BatchSize(FIRST_BATCH, LARGEST_BATCH);
  let head = `\ufeff${printRows([columns.map(({ path }) => guardText(path))], delimiter)}`;
  try {
    for await (const records of readBatches(view, batchSize)) {
      for (let start = 0; start < records.length; start += LARGEST_BATCH) {
        const rows = records
          .slice(start, start + LARGEST_BATCH)
          .map(record => columns.map(({ field, read }) => printCell(field, read(record), decimal)));
        const text = printRows(rows, delimiter);
        batchSize.resize((rows.length * BATCH_LENGTH) / text.length);
        const chunk = head + text;
        head = '';
        yield chunk;
        // SQLite answers without waiting, which would keep other requests, and a client's leaving, unheard.
        await nextTurn();
      }
    }
  } catch (error) {
    if (!head) {
      yield CUT_SHORT;
      await nextTurn();
    }
    throw error;
  }
  if (head) yield head;
}
