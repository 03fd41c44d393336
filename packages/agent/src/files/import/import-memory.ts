import { type BudgetGroup, ByteBudget, CoppiceError, type Limits, type Spool } from '@coppice/core';
import { limitError } from '../../http/reply-error';
import type { WorkbookMeter } from '../workbook/read/workbook-meter';

const [ROW_BYTES, CELL_BYTES, QUOTE_BYTES, CONTAINER_BYTES] = [200, 16, 4, 64];

/** About what each character makes in memory once a CSV file is parsed: a row, a cell, a quote's pieces, a JSON container. */
const WEIGHTS = new Uint8Array(256);
for (const [characters, bytes] of [
  ['\n', ROW_BYTES],
  [',;\t|', CELL_BYTES],
  ['"', QUOTE_BYTES],
  ['{[', CONTAINER_BYTES],
] as const)
  for (const code of Buffer.from(characters)) WEIGHTS[code] = bytes;

/** A parsed file is in memory only once, where records that are read are there several times. */
const READ_SIZES_PER_FILE = 5;

/** One file may be larger than `limits.readSize`, since `limits.importSize` allows that, but only alone. */
const FILES: BudgetGroup = {
  tally: { bytes: 0 },
  check: ({ held, maxBytes }, total) =>
    total > held && total > maxBytes
      ? new CoppiceError(
          'too_many_reads',
          'Other imports hold too much memory (limits.readSize). Try again shortly.',
        )
      : undefined,
};

/**
 * Refuses a file that would not fit in memory. All of it is there if it has few rows but large ones, or if no temporary
 * file can be written. Release it when the import has ended.
 */
export class ImportMemory implements WorkbookMeter {
  private readonly budget: ByteBudget;
  private length = 0;
  private parsedBytes = 0;

  constructor(private readonly limits: Limits) {
    this.budget = new ByteBudget(limits.readSize, FILES);
  }

  /** A CSV file is counted before it is parsed, and a workbook as it is unpacked. */
  addCsv(file: Spool): void {
    let parsedBytes = 0;
    for (const chunk of file.chunks())
      for (let index = 0; index < chunk.length; index++) parsedBytes += WEIGHTS[chunk[index]];
    this.add(file.size, parsedBytes);
  }

  addSharedString(): void {
    this.add(0, CONTAINER_BYTES);
  }

  addText(text: string): void {
    this.add(text.length, (text.match(/[{[]/g)?.length ?? 0) * CONTAINER_BYTES);
  }

  addRow(cellCount: number): void {
    this.add(0, ROW_BYTES + cellCount * CELL_BYTES);
  }

  release(): void {
    this.budget.release();
  }

  private add(length: number, parsedBytes: number): void {
    const { importSize, readSize } = this.limits;
    // Any number of cells can refer to one long text, so the unpacked size of a workbook does not bound this.
    if ((this.length += length) > importSize)
      throw limitError(
        'importSize',
        `The cells hold more than ${importSize} characters. Import them in parts`,
      );
    if ((this.parsedBytes += parsedBytes) > readSize * READ_SIZES_PER_FILE)
      throw limitError(
        'readSize',
        'The file has too many rows, cells or JSON objects to hold in memory. Import it in parts',
      );
    this.budget.chargeOrThrow(length + Math.ceil(parsedBytes / READ_SIZES_PER_FILE));
  }
}
