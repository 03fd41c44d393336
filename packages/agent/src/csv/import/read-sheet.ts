import { columnsOf, didYouMean, inBatches, quote, type Spool } from '@coppice/core';
import type { Resource } from '../../records/resource';
import { createCellReader, normalizeName } from '../cells/create-cell-reader';
import { createFormatSample, type FormatSample, possibleDecimals } from '../cells/infer-format';
import { columnsAt, type CsvColumn } from '../columns';
import { decodeFile } from './decode-file';
import { createPathFinder } from './find-path';
import { type FileRow, isBlank } from './parse-rows';
import { fileError, printPosition } from './problems';
import type { ImportOptions } from './read-import-options';
import { readTable, type Table } from './read-table';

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

/** Also shows each cell to the sample of its column. */
async function surveyRows(
  { rows }: Table,
  columns: readonly { index: number; sample?: FormatSample }[],
): Promise<Survey> {
  const survey: Survey = { count: 0, singles: 0 };
  for await (const batch of inBatches(rows, ROWS_PER_TURN)) {
    for (const { cells } of batch) {
      if (cells.length === 1) survey.singles++;
      for (const { index, sample } of columns) sample?.add(cells[index] ?? null);
    }
    survey.count += batch.length;
    survey.last = batch.at(-1);
  }
  return survey;
}

/** Rejects a line of totals or a note below the table, which would often pass for a valid record. */
function assertNoFooter(
  { header }: Table,
  { count, singles, last }: Survey,
  columns: readonly (CsvColumn & Heading)[],
): void {
  if (!last || count === 1) return;
  const [label, ...figures] = last.cells.flatMap((cell, index) => (isBlank(cell) ? [] : index));
  const isTotal =
    TOTAL.test(last.cells[label] ?? '') &&
    figures.length > 0 &&
    figures.every(at => columns.some(({ index, field }) => index === at && field.columnType === 'Number'));
  const isNote = last.cells.length === 1 && header.cells.length > 1 && singles === 1;
  if (!isTotal && !isNote) return;
  throw fileError(
    `${printPosition(last)}, ${quote(last.cells[label] ?? '')}, looks like ${isTotal ? 'a line of totals' : 'a note, or a row that was cut short'}. Remove it, or move it up if it is a record.`,
  );
}

/** The rows are kept in `spool`. */
export async function readSheet(
  resource: Resource,
  file: Spool,
  spool: Spool,
  options: ImportOptions,
): Promise<Sheet> {
  const findPath = createPathFinder(resource);
  const text = decodeFile(file, spool, options.encoding, options.charset);
  const table = await readTable(text, spool, cell => findPath(cell) !== undefined, options);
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
  assertNoFooter(table, await surveyRows(table, columns), columns);
  const numbers = columns.flatMap(
    ({ field, sample }) => (field.columnType === 'Number' && sample?.cells) || [],
  );
  const decimals = options.decimal ? [options.decimal] : possibleDecimals(numbers);
  const hints = {
    ...options,
    decimal: decimals.length === 1 ? decimals[0] : undefined,
    assumesDecimalPoint: table.delimiter === ',' && decimals.includes('point'),
  };
  return {
    ...table,
    columns: columns.map(({ sample, ...column }) => {
      const { field, hops, index } = column;
      const readCell = createCellReader(field, sample?.cells ?? [], hints, resource.limits);
      return {
        ...column,
        isDerived: hops.length > 0 || field.isComputed === true,
        valueIn: ({ cells }) => readCell(cells[index] ?? null),
      };
    }),
  };
}
