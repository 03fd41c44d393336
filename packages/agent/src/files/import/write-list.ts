import { hash } from 'node:crypto';
import { ExternalSorter, inBatches, type Key, type Row, type Spool, SpooledList } from '@coppice/core';
import type { Cell } from '../cells/print-cell';
import type { FileRow } from './parse-rows';
import type { FileColumn } from './read-sheet';

/** The create or update that one row of the file asks for. Its values are read from the cells again when it is sent. */
export interface RowWrite<Column = FileColumn> {
  readonly row: FileRow;
  readonly isNew: boolean;
  /** The record's primary key. A new one has it once it is created. */
  key?: Key;
  /** The cells to write now, which are all readable. */
  readonly immediate: readonly Column[];
  /** The same for updates that have the same patch. */
  readonly patchId?: string;
  /** Cells that may become right as a result of writing the others. They are compared again afterwards. */
  readonly deferred: readonly Column[];
  /** What an earlier write of this row has stored, by the index of its column. This one must not undo it. */
  readonly written?: readonly (readonly [index: number, stored: Cell])[];
}

const MAX_PLAIN_ID_LENGTH = 100;
const ITEMS_PER_TURN = 1000;

export function patchIdOf(patch: Row): string {
  const text = JSON.stringify(patch);
  return text.length <= MAX_PLAIN_ID_LENGTH ? text : hash('sha256', text, 'base64');
}

/** Orders entries by the text with which they start. */
export const byText = ([a]: readonly [string, ...unknown[]], [b]: readonly [string, ...unknown[]]): number =>
  a < b ? -1 : a > b ? 1 : 0;

const changesRecord = ({ isNew, immediate }: RowWrite<unknown>): boolean => !isNew && immediate.length > 0;
const indexesOf = (columns: readonly FileColumn[]): number[] => columns.map(({ index }) => index);

/** The writes of an import, in a spool. Each pass over them gives fresh objects. */
export class WriteList implements Iterable<RowWrite> {
  created = 0;
  hasDeferred = false;
  private readonly spool: Spool;
  private readonly columnsByIndex: FileColumn[] = [];
  private readonly stored: SpooledList<RowWrite<number>>;
  /** The patch of each update that changes its record, with its position among those. */
  private readonly patches: ExternalSorter<[string, number]>;
  private patchCount = 0;

  constructor({ spool, columns }: { spool: Spool; columns: readonly FileColumn[] }) {
    this.spool = spool;
    this.stored = new SpooledList(spool);
    this.patches = new ExternalSorter<[string, number]>(spool, byText);
    for (const column of columns) this.columnsByIndex[column.index] = column;
  }

  get length(): number {
    return this.stored.length;
  }

  /** How many of the writes create or change a record. */
  get changeCount(): number {
    return this.created + this.patchCount;
  }

  push(write: RowWrite): void {
    if (write.isNew) this.created++;
    this.hasDeferred ||= write.deferred.length > 0;
    if (changesRecord(write)) this.patches.add([write.patchId as string, this.patchCount++]);
    this.stored.push({
      ...write,
      immediate: indexesOf(write.immediate),
      deferred: indexesOf(write.deferred),
    });
  }

  *[Symbol.iterator](): Generator<RowWrite> {
    for (const write of this.stored) yield this.restore(write);
  }

  *creates(): Generator<RowWrite> {
    if (this.created > 0) for (const write of this.stored) if (write.isNew) yield this.restore(write);
  }

  /** The updates that change their record. Each is moved up behind the first one that has the same patch. */
  async updatesByPatch(): Promise<Iterable<RowWrite>> {
    const firsts = new Uint32Array(this.patchCount);
    let group: [string, number] | undefined;
    for await (const batch of inBatches(this.patches.sorted(), ITEMS_PER_TURN)) {
      for (const patch of batch) {
        if (patch[0] !== group?.[0]) group = patch;
        firsts[patch[1]] = group[1];
      }
    }
    if (firsts.every((first, at) => at === 0 || first >= firsts[at - 1]))
      return this.restoreAll(this.updates());
    const sorter = new ExternalSorter<[number, RowWrite<number>]>(
      this.spool,
      (a, b) => firsts[a[0]] - firsts[b[0]],
    );
    for await (const batch of inBatches(this.updates(), ITEMS_PER_TURN))
      for (const update of batch) sorter.add(update);
    return this.restoreAll(sorter.sorted());
  }

  private *updates(): Generator<[position: number, RowWrite<number>]> {
    let position = 0;
    if (this.patchCount > 0)
      for (const write of this.stored) if (changesRecord(write)) yield [position++, write];
  }

  private *restoreAll(updates: Iterable<[number, RowWrite<number>]>): Generator<RowWrite> {
    for (const [, write] of updates) yield this.restore(write);
  }

  private restore(write: RowWrite<number>): RowWrite {
    const columnsAt = (indexes: readonly number[]): FileColumn[] =>
      indexes.map(at => this.columnsByIndex[at]);
    return { ...write, immediate: columnsAt(write.immediate), deferred: columnsAt(write.deferred) };
  }
}
