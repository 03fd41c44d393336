import { type Call, compareValues, type Key, quote, type Row } from '@coppice/core';
import type { Target } from '../../routes/target';
import { BatchSize } from '../batch-size';
import { Unreadable } from '../cells/create-cell-reader';
import { printCell } from '../cells/print-cell';
import { type Lookup, readByKeys } from '../read-by-keys';
import type { FileRow } from './parse-rows';
import { fileError, printPlace, type Problems } from './problems';
import type { FileColumn, Sheet } from './read-sheet';

export const BATCH_ROWS = 1000;

/** One import under way. */
export interface Job extends Sheet {
  readonly call: Call;
  readonly target: Target;
  readonly problems: Problems;
  /** Whether the collection's source rolls a failed batch back. */
  readonly canUndo: boolean;
}

/** What one row asks for. */
export interface Write {
  readonly row: FileRow;
  readonly isNew: boolean;
  /** The record's primary key. A new one has it once it is created. */
  key?: Key;
  /** The cells to write at once. */
  readonly now: readonly FileColumn[];
  readonly values: Row;
  /** The cells that writing the others may bring about. They are looked at again afterwards. */
  readonly later: readonly FileColumn[];
}

export function lookupOf({ call, target, columns }: Job, fields: readonly string[]): Lookup {
  const projection = [...columns.map(({ path }) => path), ...target.schema.primaryKey];
  return { call, target, fields, projection, batchSize: new BatchSize(BATCH_ROWS) };
}

/** Each write with its record as that now reads, which is empty if it cannot be found. */
export async function* readAgain(job: Job, writes: readonly Write[]): AsyncGenerator<[Write, Row]> {
  const known = writes.filter(({ key }) => key);
  for await (const found of readByKeys(
    lookupOf(job, job.target.schema.primaryKey),
    known,
    ({ key }) => key as Key,
  ))
    for (const [write, [record]] of found) yield [write, record ?? {}];
  for (const write of writes) if (!write.key) yield [write, {}];
}

/** Whether the record already has what the row's cell says. A row that ends early says nothing of the rest. */
export function agrees(row: FileRow, column: FileColumn, record: Row): boolean {
  const { field, index, read, valueIn } = column;
  const cell = row.cells[index];
  const stored = printCell(field, read(record));
  // A spreadsheet saves empty text as a blank, which cannot mean null where there is none.
  if (cell === undefined || cell === stored || (cell === null && stored === '' && !field.allowNull))
    return true;
  const value = valueIn(row);
  if (value instanceof Unreadable) return false;
  // 1e21 and its digits are one number.
  if (field.columnType === 'Number' && value !== null && stored !== null)
    return compareValues('Number')(value, read(record)) === 0;
  return printCell(field, value) === stored;
}

/** Defines, since a field may be named `__proto__`. */
function put(record: Row, name: string, value: unknown): void {
  if (name === '__proto__') Object.defineProperty(record, name, { value, enumerable: true });
  else record[name] = value;
}

/** These cells of a row as a record, with paths nested. If one cannot be read, that is told and there is none. */
export function valuesOf({ problems }: Job, row: FileRow, columns: readonly FileColumn[]): Row | undefined {
  const values: Row = {};
  let isWhole = true;
  for (const { header, index, hops, name, valueIn } of columns) {
    const value = valueIn(row);
    if (value instanceof Unreadable) {
      const cell = quote(row.cells[index] ?? '');
      if (value.option) {
        const message = `${printPlace(row)}: ${cell} in ${quote(header)} ${value.problem}. Say which with that parameter.`;
        throw fileError(message, value.option);
      }
      problems.addCell(row, header, `is ${cell}, but ${value.problem}`);
      isWhole = false;
    }
    let owner = values;
    for (const hop of hops) {
      if (!Object.hasOwn(owner, hop.name)) put(owner, hop.name, {});
      owner = owner[hop.name] as Row;
    }
    put(owner, name, value);
  }
  return isWhole ? values : undefined;
}
