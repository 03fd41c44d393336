import type { Cell } from '../cells/print-cell';
import { fileError } from '../file-error';
import { type FileRow, isBlank } from './parse-rows';

/** The header of a CSV file or of a sheet, and the rows below it. */
export interface Table {
  readonly header: FileRow;
  /** It can be read any number of times. */
  readonly rows: Iterable<FileRow>;
  /** Such a file is unlikely to have decimal commas. */
  readonly isCommaSeparated?: boolean;
  /** The zone of its dates, if the file states one. */
  readonly timezone?: string;
  /** Whether a row has the shape of a note below the table. */
  readonly isLoneCell: (row: FileRow) => boolean;
}

export interface HeaderCandidate {
  readonly row: number;
  readonly cells: readonly Cell[];
  /** How many of its cells name a field. */
  readonly known: number;
}

/** The header must be within this many rows. */
export const SAMPLE_ROWS = 50;

export const countFilled = ({ cells }: Pick<HeaderCandidate, 'cells'>): number =>
  cells.filter(cell => !isBlank(cell)).length;

/**
 * The first row that names the most fields. If none names any, the first of the widest rows, which the error
 * then quotes.
 */
export function bestCandidate<T extends HeaderCandidate>(candidates: readonly T[]): T | undefined {
  return candidates.toSorted(
    (a, b) => b.known - a.known || (a.known === 0 ? countFilled(b) - countFilled(a) : 0) || a.row - b.row,
  )[0];
}

export function noHeaderError(headerRow?: number): Error {
  return fileError(
    `The file has no header in ${headerRow ? `row ${headerRow}` : `its first ${SAMPLE_ROWS} rows`}. Give its place with headerRow.`,
  );
}
