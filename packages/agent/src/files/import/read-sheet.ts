import { columnsOf, CoppiceError, didYouMean, inBatches, quote, type Spool } from '@coppice/core';
import type { Resource } from '../../records/resource';
import { CELL_TYPES, cellTypeAt } from '../cells/cell-type';
import { createCellReader, normalizeName } from '../cells/create-cell-reader';
import { createFormatSample, type FormatSample, possibleDecimals } from '../cells/infer-format';
import { columnsAt, type CsvColumn } from '../columns';
import { fileError } from '../file-error';
import { decodeFile } from './decode-file';
import { createPathFinder } from './find-path';
import { identifyFile } from './identify-file';
import { type FileRow, isBlank } from './parse-rows';
import { printPosition } from './problems';
import { readCsvTable } from './read-csv-table';
import type { ImportOptions } from './read-import-options';
import { readWorkbookTable, type Workspace } from './read-workbook-table';
import type { Table } from './table';

export interface FileColumn extends CsvColumn {
  readonly header: string;
  readonly index: number;
  /** Not a column of the table itself: computed, or across a relation. */
  readonly isDerived: boolean;
  /** The canonical value of the row's cell, or an `UnreadableCell`. */
  readonly valueIn: (row: FileRow) => unknown;
}

/** A parsed file whose columns are mapped to the fields of a collection. */
export interface Sheet {
  readonly header: FileRow;
  readonly columns: readonly FileColumn[];
  readonly rows: Iterable<FileRow>;
  readonly rowCount: number;
}

const MAX_NAMES_IN_MESSAGE = 10;
const ROWS_PER_TURN = 1000;
const TOTAL = /^\s*(?:grand total|totals?|sum|summe|totaal|totale):?\s*$/i;

interface Heading {
  readonly header: string;
  readonly index: number;
  readonly path?: string;
}

function assertKnownHeaders(
  { collection, schema }: Resource,
  table: Table,
  headings: readonly Heading[],
): void {
  const names = columnsOf(schema).map(([name]) => name);
  const unknown = headings.filter(({ path }) => path === undefined).map(({ header }) => header);
  if (unknown.length === headings.length) {
    throw fileError(
      `No row at the top of the file names a field of ${quote(collection)}. ${printPosition(table.header)} starts with ${quote(table.header.cells[0] ?? '')}; ` +
        `a header holds names such as ${names.slice(0, MAX_NAMES_IN_MESSAGE).map(quote).join(', ')}.`,
    );
  }
  if (unknown.length > 0) {
    const sentences = unknown
      .slice(0, MAX_NAMES_IN_MESSAGE)
      .map(header => `${quote(collection)} has no field ${quote(header)}.${didYouMean(header, names)}`);
    throw fileError(
      `${sentences.join(' ')} Rename the column in row ${table.header.row}, or name it in ignore.`,
      {
        name: 'ignore',
        choices: unknown,
      },
    );
  }
  const seen = new Set<string | undefined>();
  const twice = headings.find(({ path }) => seen.size === seen.add(path).size);
  if (twice) throw fileError(`Two columns of the file are both ${quote(twice.path as string)}. Remove one.`);
}

/** What one pass over the rows finds. */
interface Survey {
  count: number;
  /** How many rows have a single cell. */
  singles: number;
  last?: FileRow;
}

/** Also shows each text cell to the sample of its column. */
async function surveyRows(
  { rows, isLoneCell }: Table,
  columns: readonly { index: number; sample?: FormatSample }[],
): Promise<Survey> {
  const survey: Survey = { count: 0, singles: 0 };
  for await (const batch of inBatches(rows, ROWS_PER_TURN)) {
    for (const row of batch) {
      if (isLoneCell(row)) survey.singles++;
      for (const { index, sample } of columns)
        if ((cellTypeAt(row, index) ?? CELL_TYPES.text) === CELL_TYPES.text)
          sample?.add(row.cells[index] ?? null);
    }
    survey.count += batch.length;
    survey.last = batch.at(-1);
  }
  return survey;
}

/** Rejects a line of totals or a note below the table, which would often pass for a valid record. */
function assertNoFooter(
  { isLoneCell }: Table,
  { count, singles, last }: Survey,
  columns: readonly (CsvColumn & Heading)[],
): void {
  if (!last || count === 1) return;
  const [label, ...figures] = last.cells.flatMap((cell, index) => (isBlank(cell) ? [] : index));
  const isTotal =
    TOTAL.test(last.cells[label] ?? '') &&
    figures.length > 0 &&
    figures.every(at => columns.some(({ index, field }) => index === at && field.columnType === 'Number'));
  const isNote = isLoneCell(last) && singles === 1;
  if (!isTotal && !isNote) return;
  throw fileError(
    `${printPosition(last)}, ${quote(last.cells[label] ?? '')}, looks like ${isTotal ? 'a line of totals' : 'a note, or a row that was cut short'}. Remove it, or move it up if it is a record.`,
  );
}

function readTable(
  resource: Resource,
  file: Spool,
  workspace: Workspace,
  isField: (cell: string) => boolean,
  options: ImportOptions,
): Promise<Table> {
  const { spool, memory } = workspace;
  if (identifyFile(file) === 'zip')
    return readWorkbookTable(file, workspace, isField, options, resource.limits);
  if (options.sheet !== undefined)
    throw new CoppiceError('invalid_parameter', 'sheet is for a workbook, and the file is not one.');
  memory.addCsv(file);
  return readCsvTable(decodeFile(file, spool, options.encoding, options.charset), spool, isField, options);
}

/** The rows are kept in the workspace's spool. */
export async function readSheet(
  resource: Resource,
  file: Spool,
  workspace: Workspace,
  options: ImportOptions,
): Promise<Sheet> {
  const findPath = createPathFinder(resource);
  const table = await readTable(resource, file, workspace, cell => findPath(cell) !== undefined, options);
  const ignored = new Set(options.ignore.map(normalizeName));
  const headings = table.header.cells.flatMap((cell, index) =>
    cell === null || isBlank(cell) || ignored.has(normalizeName(cell))
      ? []
      : { header: cell.trim(), index, path: findPath(cell) },
  );
  assertKnownHeaders(resource, table, headings);

  const columns = columnsAt(
    resource,
    headings.map(({ path }) => path as string),
  ).map((column, position) => ({
    ...headings[position],
    ...column,
    sample: createFormatSample(column.field, options),
  }));
  const survey = await surveyRows(table, columns);
  assertNoFooter(table, survey, columns);
  const numbers = columns.flatMap(
    ({ field, sample }) => (field.columnType === 'Number' && sample?.cells) || [],
  );
  const decimals = options.decimal ? [options.decimal] : possibleDecimals(numbers);
  const hints = {
    ...options,
    decimal: decimals.length === 1 ? decimals[0] : undefined,
    timezone: table.timezone ?? options.timezone,
    assumesDecimalPoint: table.isCommaSeparated === true && decimals.includes('point'),
  };
  return {
    header: table.header,
    rows: table.rows,
    rowCount: survey.count,
    columns: columns.map(({ sample, ...column }) => {
      const { field, hops, index } = column;
      const readCell = createCellReader(field, sample?.cells ?? [], hints, resource.limits);
      return {
        ...column,
        isDerived: hops.length > 0 || field.isComputed === true,
        valueIn: row => readCell(row.cells[index] ?? null, cellTypeAt(row, index)),
      };
    }),
  };
}
