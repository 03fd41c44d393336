import {
  CoppiceError,
  ExternalSorter,
  inBatches,
  isCompleteKey,
  type Key,
  keyOf,
  keyText,
  quote,
  resolveColumn,
  type Row,
  SpooledList,
} from '@coppice/core';
import { fileError } from '../file-error';
import { readByKeys } from '../read-by-keys';
import { columnName } from '../workbook/format';
import { BATCH_ROWS, type ImportJob, lookupOf, valuesOf } from './job';
import { type FileRow, isBlank } from './parse-rows';
import { MAX_PROBLEMS, printPosition, type RowPosition } from './problems';
import type { ImportOptions } from './read-import-options';
import type { FileColumn } from './read-sheet';
import { byText } from './write-list';

interface KeyedRow {
  readonly row: FileRow;
  readonly key: Key;
}

/** A key's text, and the position of a row that has it. */
type KeyEntry = [text: string, row: number, line: number];

function keyColumns({ resource, columns }: ImportJob, { isUpsert, key }: ImportOptions): FileColumn[] {
  const { catalog, collection, schema } = resource;
  const names = key ?? schema.primaryKey;
  const found = names.flatMap(name => columns.find(({ path }) => path === name) ?? []);
  if (!isUpsert)
    return found.length === names.length && !found.some(({ field }) => field.isReadOnly) ? found : [];
  for (const name of names) {
    const { hops, field } = resolveColumn(catalog, collection, name);
    if (hops.length > 0 || !field.filterOperators.has('Equal')) {
      throw new CoppiceError(
        'invalid_parameter',
        `key must name fields of ${quote(collection)} itself that can be filtered, not ${quote(name)}.`,
      );
    }
    if (!found.some(({ path }) => path === name))
      throw fileError(
        `An upsert finds records by ${quote(name)}, and the file has no such column. Add it, or name others in key.`,
      );
  }
  return found;
}

/** Reports a cell that has no header, as happens when an unquoted delimiter shifts the rest of the row. */
function fitsHeader({ header, problems }: ImportJob, row: FileRow): boolean {
  const stray = row.cells.findIndex((cell, index) => !isBlank(cell) && isBlank(header.cells[index]));
  if (stray === -1) return true;
  if (row.types) {
    problems.add(
      row,
      `Cell ${columnName(stray)}${row.row}, ${quote(row.cells[stray] ?? '')}, has no header. Give it one, or clear the cell.`,
    );
    return false;
  }
  // With a single header cell, the delimiter could only be guessed.
  const hint = header.cells.length === 1 ? ' If the file has another delimiter, name it in delimiter.' : '';
  problems.add(
    row,
    `Cell ${stray + 1}, ${quote(row.cells[stray] ?? '')}, has no header. Give it one, or put quotes round a cell that holds the delimiter.${hint}`,
  );
  return false;
}

/** Spells each key as its record does. Under a loose key, a row `no` is the record `NO`, and could not be created. */
async function withStoredKeys(
  { call, resource }: ImportJob,
  fields: readonly string[],
  rows: readonly KeyedRow[],
): Promise<KeyedRow[]> {
  const given = rows.map(({ key }) => key);
  const keys = await resource.keys.resolve(call, resource.collection, fields, given);
  return rows.map(({ row }, index) => ({ row, key: keys[index] }));
}

/** Reports each row that repeats an earlier row's key, and resolves to their numbers. `entries` are sorted by key. */
async function reportRepeats(
  { problems }: ImportJob,
  columns: readonly FileColumn[],
  entries: Iterable<KeyEntry>,
): Promise<Set<number>> {
  const repeats: (RowPosition & { first: KeyEntry })[] = [];
  let first: KeyEntry | undefined;
  for await (const batch of inBatches(entries, BATCH_ROWS)) {
    for (const entry of batch) {
      if (entry[0] === first?.[0]) repeats.push({ row: entry[1], line: entry[2], first });
      else first = entry;
    }
    // With more than this, the import ends here.
    repeats.sort((a, b) => a.row - b.row).splice(MAX_PROBLEMS);
  }
  for (const {
    first: [, row, line],
    ...position
  } of repeats)
    problems.addCell(
      position,
      columns[0].header,
      `repeats the key of ${printPosition({ row, line }).toLowerCase()}`,
    );
  return new Set(repeats.map(({ row }) => row));
}

/** Pairs rows with the records that their keys find. */
async function* findRecords(
  job: ImportJob,
  columns: readonly FileColumn[],
  items: Iterable<KeyedRow>,
): AsyncGenerator<[FileRow, Row?][]> {
  const lookup = {
    ...lookupOf(
      job,
      columns.map(({ name }) => name),
    ),
    lock: true,
  };
  for await (const batch of inBatches(items, BATCH_ROWS)) {
    for await (const found of readByKeys(lookup, batch, ({ key }) => key)) {
      yield found.flatMap(([{ row }, records]): [FileRow, Row?][] => {
        if (records.length <= 1) return [[row, records[0]]];
        job.problems.addCell(
          row,
          columns[0].header,
          `matches ${records.length} records, and a key must match one at most`,
        );
        return [];
      });
    }
  }
}

/** Yields each valid row with the existing record that it matches, if any. That record is locked. */
export async function* matchRows(job: ImportJob, options: ImportOptions): AsyncGenerator<[FileRow, Row?][]> {
  const { problems } = job;
  const columns = keyColumns(job, options);
  const names = columns.map(({ name }) => name);
  const keyed = new SpooledList<KeyedRow>(job.spool);
  const keyless = new SpooledList<FileRow>(job.spool);
  const entries = new ExternalSorter<KeyEntry>(job.spool, byText);
  for await (const rows of inBatches(job.rows, BATCH_ROWS)) {
    const given: KeyedRow[] = [];
    for (const row of rows) {
      if (problems.isFull) return;
      const values = fitsHeader(job, row) && valuesOf(job, row, columns);
      if (!values) continue;
      const key = keyOf(values, names);
      if (key.length === 0 || !isCompleteKey(key)) keyless.push(row);
      else given.push({ row, key });
    }
    for (const item of options.isUpsert ? await withStoredKeys(job, names, given) : given) {
      keyed.push(item);
      entries.add([keyText(item.key), item.row.row, item.row.line]);
    }
  }

  const repeats = await reportRepeats(job, columns, entries.sorted());
  if (problems.isFull) return;
  function* distinct(): Generator<KeyedRow> {
    for (const item of keyed) if (!repeats.has(item.row.row)) yield item;
  }
  if (options.isUpsert) yield* findRecords(job, columns, distinct());
  else for await (const items of inBatches(distinct(), BATCH_ROWS)) yield items.map(({ row }) => [row]);
  // Rows without a key come last, so that a generated id never collides with one that the file gives.
  for await (const rows of inBatches(keyless, BATCH_ROWS)) yield rows.map(row => [row]);
}
