import { type BudgetGroup, ByteBudget, CoppiceError, type Limits, type Spool } from '@coppice/core';
import { limitError } from '../../http/reply-error';

/** About what each character makes in memory once the file is parsed: a row, a cell, a quote's pieces, a JSON container. */
const WEIGHTS = new Uint8Array(256);
for (const [characters, bytes] of [
  ['\n', 200],
  [',;\t|', 16],
  ['"', 4],
  ['{[', 64],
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
 * Refuses a file that would not fit in memory, before it is parsed. All of it is there if it has few rows but large ones,
 * or if no temporary file can be written. Release the result when the import has ended.
 */
export function reserveMemory(file: Spool, { readSize }: Limits): ByteBudget {
  let parsedBytes = 0;
  for (const chunk of file.chunks())
    for (let index = 0; index < chunk.length; index++) parsedBytes += WEIGHTS[chunk[index]];
  if (parsedBytes > readSize * READ_SIZES_PER_FILE)
    throw limitError(
      'readSize',
      'The file has too many rows, cells or JSON objects to hold in memory. Import it in parts',
    );
  const budget = new ByteBudget(readSize, FILES);
  const error = budget.charge(file.size + parsedBytes / READ_SIZES_PER_FILE);
  if (!error) return budget;
  budget.release();
  throw error;
}
