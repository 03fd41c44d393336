import { type CoppiceError, foldCase, type Limits, quote, Spool, SpooledList } from '@coppice/core';
import { CELL_TYPES } from '../cells/cell-type';
import { fileError } from '../file-error';
import { type CellRange, withoutCoveredCells } from '../workbook/read/merged-cells';
import { openArchive } from '../workbook/read/open-archive';
import { openWorkbook, type Workbook, type Worksheet } from '../workbook/read/open-workbook';
import { readWorksheet } from '../workbook/read/read-worksheet';
import type { ImportMemory } from './import-memory';
import { type FileRow, isBlank, tooManyRowsError } from './parse-rows';
import type { ImportOptions } from './read-import-options';
import {
  bestCandidate,
  countFilled,
  type HeaderCandidate,
  noHeaderError,
  SAMPLE_ROWS,
  type Table,
} from './table';

/** Where an import keeps its rows, and what bounds them. */
export interface Workspace {
  readonly spool: Spool;
  readonly memory: ImportMemory;
}

/** A sheet that is not empty, with its likeliest header. */
interface Candidate {
  readonly sheet: Worksheet;
  readonly header?: HeaderCandidate;
}

/** How many times `limits.importSize` a workbook may unpack to. Its XML is about that much longer than the same CSV. */
const UNPACKED_SIZES = 10;
const MAX_SHEETS_TO_COMPARE = 100;
const MAX_NAMES_IN_MESSAGE = 10;

/** Undefined if the sheet is empty. */
async function findHeader(
  workbook: Workbook,
  sheet: Worksheet,
  isField: (cell: string) => boolean,
  only?: number,
): Promise<Candidate | undefined> {
  const candidates: HeaderCandidate[] = [];
  let seen = 0;
  for await (const rows of readWorksheet(workbook, sheet)) {
    for (const { row, cells } of rows) {
      if (cells.every(isBlank)) continue;
      const isLast = only ? row >= only : seen === SAMPLE_ROWS - 1;
      seen++;
      if (row === (only ?? row))
        candidates.push({
          row,
          cells,
          known: [...new Set(cells)].filter(cell => cell && isField(cell)).length,
        });
      if (isLast) return { sheet, header: bestCandidate(candidates) };
    }
  }
  return seen > 0 ? { sheet, header: bestCandidate(candidates) } : undefined;
}

function sheetError(problem: string, sheets: readonly Worksheet[]): CoppiceError {
  const names = sheets
    .slice(0, MAX_NAMES_IN_MESSAGE)
    .map(({ name, isHidden }) => quote(name) + (isHidden ? ' (hidden)' : ''));
  const more = sheets.length > names.length ? ', …' : '';
  return fileError(`${problem} Choose one with sheet: ${names.join(', ')}${more}.`, {
    name: 'sheet',
    choices: sheets.map(({ name }) => name),
  });
}

/** The sheet that is named, or else the only visible one that has cells, or the only one of those that names a field. */
async function chooseSheet(
  { sheets }: Workbook,
  name: string | undefined,
  inspect: (sheet: Worksheet) => Promise<Candidate | undefined>,
): Promise<Candidate> {
  if (sheets.length === 0) throw fileError('The workbook has no sheet of cells.');
  if (name !== undefined) {
    const sheet =
      sheets.find(each => each.name === name) ?? sheets.find(each => foldCase(each.name) === foldCase(name));
    if (!sheet) throw sheetError(`The workbook has no sheet ${quote(name)}.`, sheets);
    const named = await inspect(sheet);
    if (named) return named;
    throw fileError(`The sheet ${quote(sheet.name)} is empty.`);
  }
  const visible = sheets.filter(({ isHidden }) => !isHidden);
  const several = 'The workbook has several sheets.';
  if (visible.length > MAX_SHEETS_TO_COMPARE) throw sheetError(several, visible);
  const filled: Candidate[] = [];
  for (const sheet of visible) {
    const candidate = await inspect(sheet);
    if (candidate) filled.push(candidate);
  }
  const fitting = filled.length === 1 ? filled : filled.filter(({ header }) => header?.known);
  if (fitting.length === 1) return fitting[0];
  if (filled.length > 0)
    throw sheetError(
      several,
      filled.map(({ sheet }) => sheet),
    );
  const hidden = sheets.filter(({ isHidden }) => isHidden);
  throw hidden.length > 0
    ? sheetError('The visible sheets are empty.', hidden)
    : fileError('The workbook is empty.');
}

async function readRows(
  workbook: Workbook,
  sheet: Worksheet,
  header: FileRow,
  { spool, memory }: Workspace,
  { maxRows, report }: ImportOptions,
): Promise<Table> {
  const { timezone } = workbook;
  // Every row of an export is a record, however little it holds.
  const isExport = timezone !== undefined;
  const width = header.cells.length;
  const rows = new SpooledList<FileRow>(spool);
  const merges: CellRange[] = [];
  function keepMerge(range: CellRange): void {
    memory.addRow(0);
    if (range.bottom > header.row) merges.push(range);
  }
  for await (const batch of readWorksheet(workbook, sheet, keepMerge)) {
    for (const { row, cells, types, isTotal } of batch) {
      if (row <= header.row || (!isExport && cells.every(isBlank))) continue;
      if (isTotal) throw fileError(`Row ${row} sums up the rows above it, and so is no record. Remove it.`);
      if (rows.length === maxRows) throw tooManyRowsError(maxRows);
      // A sheet has no short rows: a cell that it does not store is blank.
      if (cells.length < width) memory.addRow(width - cells.length);
      while (cells.length < width) cells.push(null);
      rows.push({ row, line: row, cells, types });
    }
    report?.({ step: 'reading', rows: rows.length });
  }
  const first = header.cells.findIndex(cell => !isBlank(cell));
  const mayHaveNote = !isExport && countFilled(header) > 2;
  const isLoneCell = ({ cells, types = '' }: FileRow): boolean =>
    mayHaveNote &&
    types.length <= first + 1 &&
    types.endsWith(CELL_TYPES.text) &&
    countFilled({ cells }) === 1;
  const shown =
    merges.length > 0 ? { [Symbol.iterator]: () => withoutCoveredCells(rows, merges, width) } : rows;
  return { header, rows: shown, timezone, isLoneCell };
}

/** Chooses a sheet of an `.xlsx` file, finds its header by looking for field names, and reads the rows below that. */
export async function readWorkbookTable(
  file: Spool,
  workspace: Workspace,
  isField: (cell: string) => boolean,
  options: ImportOptions,
  { importSize }: Limits,
): Promise<Table> {
  options.report?.({ step: 'reading', rows: 0 });
  const strings = new Spool();
  try {
    const workbook = await openWorkbook(
      await openArchive(file, importSize * UNPACKED_SIZES),
      strings,
      workspace.memory,
    );
    const { sheet, header } = await chooseSheet(workbook, options.sheet, each =>
      findHeader(workbook, each, isField, options.headerRow),
    );
    if (!header) throw noHeaderError(options.headerRow);
    const { row, cells } = header;
    return await readRows(workbook, sheet, { row, line: row, cells: [...cells] }, workspace, options);
  } finally {
    strings.close();
  }
}
