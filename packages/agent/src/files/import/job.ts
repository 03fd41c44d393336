import {
  BatchSize,
  type Call,
  compareValues,
  inBatches,
  type Key,
  quote,
  type Row,
  type Spool,
} from '@coppice/core';
import type { Resource } from '../../records/resource';
import { UnreadableCell } from '../cells/create-cell-reader';
import { printCell } from '../cells/print-cell';
import { fileError } from '../file-error';
import { type KeyLookup, readByKeys } from '../read-by-keys';
import type { FileRow } from './parse-rows';
import { printPosition, type ProblemList } from './problems';
import type { FileColumn, Sheet } from './read-sheet';
import { type RowWrite, WriteList } from './write-list';

export const BATCH_ROWS = 1000;

/** The state of one running import. */
export interface ImportJob extends Sheet {
  readonly call: Call;
  readonly resource: Resource;
  readonly problems: ProblemList;
  /** Keeps whatever has an entry for each row. */
  readonly spool: Spool;
  /** Whether the collection's source rolls a failed batch back. */
  readonly isTransactional: boolean;
  /** False if the collection's handlers may have outside effects, and the request has asked that they run just once. */
  readonly mayRepeatHandlers: boolean;
  /** Set if each batch is committed by itself, because its handlers run outside transactions. It counts the rows so far. */
  readonly committed?: { rows: number };
}

/** Says what an import that fails has left behind. */
export function outcomeOf({ committed }: ImportJob): string | undefined {
  return committed?.rows
    ? `The import stopped after it had stored ${committed.rows} of the rows.`
    : undefined;
}

export function lookupOf({ call, resource, columns }: ImportJob, fields: readonly string[]): KeyLookup {
  const projection = [...columns.map(({ path }) => path), ...resource.schema.primaryKey];
  return { call, resource, fields, projection, batchSize: new BatchSize(BATCH_ROWS) };
}

/** Pairs each write with the current state of its record, or with an empty record if that is not found. */
export async function* reloadRecords(
  job: ImportJob,
  writes: Iterable<RowWrite>,
): AsyncGenerator<[RowWrite, Row]> {
  const lookup = lookupOf(job, job.resource.schema.primaryKey);
  const keyless = new WriteList(job);
  function* known(): Generator<RowWrite> {
    for (const write of writes) {
      if (write.key) yield write;
      else keyless.push(write);
    }
  }
  for await (const batch of inBatches(known(), BATCH_ROWS)) {
    for await (const found of readByKeys(lookup, batch, ({ key }) => key as Key))
      for (const [write, [record]] of found) yield [write, record ?? {}];
  }
  for (const write of keyless) yield [write, {}];
}

/**
 * Whether the record already holds the value of the row's cell. A cell that a short row lacks counts as a
 * match.
 */
export function cellMatches(row: FileRow, column: FileColumn, record: Row): boolean {
  const { field, index, read, valueIn } = column;
  const cell = row.cells[index];
  const stored = printCell(field, read(record));
  // In a workbook, a leading apostrophe is part of the text.
  const isSameText = cell === stored && !(row.types && cell?.[0] === "'");
  // A spreadsheet saves empty text as a blank cell, so in a non-null column the two are equal.
  if (cell === undefined || isSameText || (cell === null && stored === '' && !field.allowNull)) return true;
  const value = valueIn(row);
  if (value instanceof UnreadableCell) return false;
  // Compare as numbers, since 1e21 and its digits are the same value.
  if (field.columnType === 'Number' && value !== null && stored !== null)
    return compareValues('Number')(value, read(record)) === 0;
  return printCell(field, value) === stored;
}

/** Sets an own property, even for a field named `__proto__`. */
function setOwn(record: Row, name: string, value: unknown): void {
  if (name === '__proto__') Object.defineProperty(record, name, { value, enumerable: true });
  else record[name] = value;
}

/**
 * These cells of a row as a record, with related fields nested. If a cell is unreadable, reports it and
 * returns undefined.
 */
export function valuesOf(
  { problems }: ImportJob,
  row: FileRow,
  columns: readonly FileColumn[],
): Row | undefined {
  const values: Row = {};
  let isValid = true;
  for (const { header, index, hops, name, valueIn } of columns) {
    const value = valueIn(row);
    if (value instanceof UnreadableCell) {
      const cell = quote(row.cells[index] ?? '');
      if (value.option) {
        const message = `${printPosition(row)}: ${cell} in ${quote(header)} ${value.problem}. Say which with that parameter.`;
        throw fileError(message, value.option);
      }
      problems.addCell(row, header, `is ${cell}, but ${value.problem}`);
      isValid = false;
    }
    let owner = values;
    for (const hop of hops) {
      if (!Object.hasOwn(owner, hop.name)) setOwn(owner, hop.name, {});
      owner = owner[hop.name] as Row;
    }
    setOwn(owner, name, value);
  }
  return isValid ? values : undefined;
}
