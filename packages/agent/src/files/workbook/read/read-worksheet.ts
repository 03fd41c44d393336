import { CELL_TYPES } from '../../cells/cell-type';
import type { Cell } from '../../cells/print-cell';
import { unescapeText } from '../escapes';
import { columnIndex, SHEET_LIMITS } from '../format';
import { type CellRange, parseRange } from './merged-cells';
import { damagedError } from './open-archive';
import type { Workbook, Worksheet } from './open-workbook';
import { isTrue, parseXml, type XmlHandlers } from './parse-xml';
import { appendRun } from './shared-strings';
import { readIsoCell, readNumberCell, type TypedValue } from './typed-values';

export interface WorksheetRow {
  /** From 1. */
  readonly row: number;
  /** Up to the last that is not empty. */
  readonly cells: Cell[];
  /** The `CellType` of each cell. */
  readonly types: string;
  /** One of its cells sums up cells above it. */
  readonly isTotal: boolean;
}

/** A `<c>` element. */
interface StoredCell {
  readonly type?: string;
  readonly style: number;
  value?: string;
  inline?: string;
  formula?: string;
}

/** Undefined for an empty cell. */
function valueOf(
  workbook: Workbook,
  { type, style, value, inline, formula }: StoredCell,
): TypedValue | undefined {
  if (inline !== undefined) return [inline, CELL_TYPES.text];
  const stored = value?.trim();
  if (formula !== undefined) {
    const isMissing =
      type === 'str'
        ? value === undefined
        : !stored || (stored === '0' && !type && workbook.needsCalculation);
    if (isMissing) return [`=${formula}`, CELL_TYPES.uncalculated];
    // A formula cannot leave its cell empty, so "" stands for that.
    if (value === '') return undefined;
  }
  if ((type === 'str' || type === 'inlineStr') && value !== undefined)
    return [unescapeText(value), CELL_TYPES.text];
  if (!stored) return undefined;
  if (type === 's') return [workbook.sharedString(Number(stored)), CELL_TYPES.text];
  if (type === 'b') return [isTrue(stored) ? 'TRUE' : 'FALSE', CELL_TYPES.boolean];
  if (type === 'e') return [stored, CELL_TYPES.error];
  const format = workbook.formatOf(style);
  return type === 'd' ? readIsoCell(stored, format) : readNumberCell(stored, format, workbook.is1904);
}

/** Whether a formula is like `SUM(B2:B9)` in B10, or is in the row of totals of a formatted table. */
function sumsUpColumn(formula: string, row: number, column: number): boolean {
  const [, range] = /^(?:SUM|AVERAGE|COUNTA?|MIN|MAX|SUBTOTAL)\((?:\d+,)?([^(),]+)\)$/i.exec(formula) ?? [];
  if (/^SUBTOTAL\(\d+,[^[]*\[[^@#]+\]\)$/i.test(formula)) return true;
  const cells = range ? parseRange(range) : undefined;
  return cells?.left === column && cells.right === column && cells.bottom < row;
}

/** The rows that have a cell, a few at a time. A row or a cell that does not state its place follows the one before. */
export async function* readWorksheet(
  workbook: Workbook,
  sheet: Worksheet,
  onMerge?: (range: CellRange) => void,
): AsyncGenerator<WorksheetRow[]> {
  const { archive, meter } = workbook;
  const rows: WorksheetRow[] = [];
  let [row, column] = [0, -1];
  let cells: Cell[] = [];
  let types = '';
  let isTotal = false;
  let cell: StoredCell = { style: 0 };

  function keepCell([text, type]: TypedValue): void {
    meter.addText(text);
    while (cells.length < column) cells.push(null);
    cells.push(text);
    types = types.padEnd(column, CELL_TYPES.text) + type;
  }

  const handlers: XmlHandlers = {
    open(name, attributes, path) {
      const merged = name === 'mergeCell' && parseRange(attributes.ref ?? '');
      if (merged) onMerge?.(merged);
      if (path[1] !== 'sheetData') return;
      if (name === 'c') {
        const next = attributes.r ? columnIndex(attributes.r) : column + 1;
        if (!(next > column && next < SHEET_LIMITS.columns))
          throw damagedError(`the cells of row ${row} are out of order`);
        column = next;
        cell = { type: attributes.t, style: Number(attributes.s ?? 0) };
      } else if (name === 'row') {
        const next = attributes.r ? Number(attributes.r) : row + 1;
        if (!(next > row && Number.isSafeInteger(next)))
          throw damagedError(`the rows after row ${row} are out of order`);
        [row, column, cells, types, isTotal] = [next, -1, [], '', false];
      }
    },
    close(name, text, path) {
      if (path[1] !== 'sheetData') return;
      if (name === 'v') cell.value = text;
      else if (name === 't') cell.inline = appendRun(cell.inline ?? '', text, path);
      else if (name === 'f') cell.formula = text;
      else if (name === 'c') {
        const value = valueOf(workbook, cell);
        if (value) keepCell(value);
        if (cell.formula) isTotal ||= sumsUpColumn(cell.formula, row, column);
      } else if (name === 'row' && cells.length > 0) {
        meter.addRow(cells.length);
        rows.push({ row, cells, types, isTotal });
      }
    },
  };
  yield* parseXml(archive.read(sheet.path), handlers, () => rows.splice(0));
}
