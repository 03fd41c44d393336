import { type CoppiceError, type ErrorCode, quote } from '@coppice/core';
import type { ImportProblem } from '../../contract';
import { ReplyError } from '../../http/reply-error';

/** Where a row starts: `row` as a spreadsheet counts, and `line` as a text editor does. Both count from 1. */
export interface RowPosition {
  readonly row: number;
  readonly line: number;
}

export const MAX_PROBLEMS = 100;

export function printPosition({ row, line = row }: { row: number; line?: number }): string {
  return line === row ? `Row ${row}` : `Row ${row} (line ${line})`;
}

/** Collects what is wrong with the rows of a file, up to `MAX_PROBLEMS`. */
export class ProblemList {
  private readonly found: ImportProblem[] = [];
  private readonly toIgnore = new Set<string>();

  get count(): number {
    return this.found.length;
  }

  get isFull(): boolean {
    return this.count >= MAX_PROBLEMS;
  }

  add({ row, line }: RowPosition, message: string, column?: string): void {
    if (!this.isFull) this.found.push({ row, ...(line !== row && { line }), column, message });
  }

  /** `problem` completes a sentence about the column. */
  addCell(position: RowPosition, column: string, problem: string): void {
    this.add(position, `${quote(column)} ${problem}${/[.?]$/.test(problem) ? '' : '.'}`, column);
  }

  addReadOnly(position: RowPosition, column: string): void {
    this.toIgnore.add(column);
    this.addCell(
      position,
      column,
      'is read-only, and differs from what is stored. Put it back, or name it in ignore',
    );
  }

  toError(code: ErrorCode = 'invalid_rows', outcome = 'Nothing was imported.'): CoppiceError {
    const rows = this.found.toSorted((a, b) => a.row - b.row);
    const { isFull } = this;
    const others =
      rows.length > 1 ? ` There are ${isFull ? 'at least ' : ''}${rows.length} problems in all.` : '';
    return new ReplyError(code, `${outcome} ${printPosition(rows[0])}: ${rows[0].message}${others}`, {
      details: {
        rows,
        truncated: isFull || undefined,
        option: this.toIgnore.size > 0 ? { name: 'ignore', choices: [...this.toIgnore] } : undefined,
      },
    });
  }
}
