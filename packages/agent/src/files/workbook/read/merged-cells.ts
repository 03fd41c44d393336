import { CELL_TYPES } from '../../cells/cell-type';
import type { Cell } from '../../cells/print-cell';
import { columnIndex } from '../format';
import { damagedError } from './open-archive';

/** Rows count from 1 and columns from 0. Both ends are included. */
export interface CellRange {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

/** Reads a reference such as `A2:B$9`. */
export function parseRange(reference: string): CellRange | undefined {
  const [, left, top, right, bottom] =
    /^([A-Z]+)(\d+):([A-Z]+)(\d+)$/i.exec(reference.replaceAll('$', '')) ?? [];
  return left
    ? { top: Number(top), left: columnIndex(left), bottom: Number(bottom), right: columnIndex(right) }
    : undefined;
}

/** Blanks what merged cells cover, in which LibreOffice keeps the old values. A row with nothing else is left out. */
export function* withoutCoveredCells<R extends { row: number; cells: readonly Cell[]; types?: string }>(
  rows: Iterable<R>,
  merges: readonly CellRange[],
  width: number,
): Generator<R> {
  const waiting = merges.filter(({ left }) => left < width).sort((a, b) => b.top - a.top);
  let open: CellRange[] = [];
  for (const each of rows) {
    const { row } = each;
    while ((waiting.at(-1)?.top ?? Infinity) <= row) open.push(waiting.pop() as CellRange);
    open = open.filter(({ bottom }) => bottom >= row);
    const [cells, types] = [[...each.cells], [...(each.types ?? '')]];
    let covered = 0;
    for (const { top, left, right } of open) {
      const end = Math.min(right + 1, width);
      if ((covered += Math.max(1, end - left)) > width) throw damagedError('its merged cells overlap');
      const start = row === top ? left + 1 : left;
      cells.fill(null, start, end);
      types.fill(CELL_TYPES.text, start, end);
    }
    if (open.length === 0) yield each;
    else if (cells.some(cell => cell !== null)) yield { ...each, cells, types: types.join('') };
  }
}
