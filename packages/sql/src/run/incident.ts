import { CoppiceError, type ErrorCode, quote, recordError } from '@coppice/core';
import type { Failure, Result, Statement } from '../contract/driver';
import type { Model, Table } from '../schema/model';
import type { Write } from './write';

/** A failed statement of a transaction. */
export interface Incident {
  readonly model: Model;
  readonly failure: Failure;
  readonly cause: unknown;
  /** The statement's own write; for a commit, the writes before it, the last one first. */
  readonly suspects: readonly Write[];
  /** Asks the database more, in the same transaction. */
  readonly send: (statement: Statement) => Promise<Result>;
}

/** Blames the columns if any are known, and else the record as a whole. */
export function blame(
  code: ErrorCode,
  table: Table,
  columns: readonly string[],
  problem: string,
  cause: unknown,
): CoppiceError {
  if (columns.length > 0) {
    return recordError(code, table.name, Object.fromEntries(columns.map(name => [name, problem])), cause);
  }
  return new CoppiceError(code, `Cannot write to ${quote(table.name)}: a value ${problem}.`, { cause });
}
