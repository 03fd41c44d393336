import { CoppiceError, type ErrorCode, quote, recordError } from '@coppice/core';
import type { Failure, Result, Statement } from '../../contract/driver';
import type { DatabaseModel, Table } from '../../schema/database-model';
import type { WriteInfo } from './write-info';

/** What is known about a statement of a write that has failed. */
export interface FailureContext {
  readonly model: DatabaseModel;
  readonly failure: Failure;
  readonly cause: unknown;
  /** The values that the failed statement bound. */
  readonly bindings: readonly unknown[];
  /**
   * The writes that may have caused it: the statement's own, or for a commit the earlier ones, latest first.
   */
  readonly writes: readonly WriteInfo[];
  /** Runs a follow-up query, in the same transaction if there is one. */
  readonly send: (statement: Statement) => Promise<Result>;
}

/** An error about the given columns, or about the whole record if there are none. */
export function columnError(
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
