import type { Options } from 'better-sqlite3';
import type { Failure, Statement } from '../../../contract/driver';

export interface WorkerSetup {
  readonly filename: string;
  readonly options: Pick<Options, 'nativeBinding'>;
  /** Shared with the main thread, which sets it to 1 to stop the running statement. */
  readonly stopFlag: Int32Array;
  /** Shared too: the number of `RowBatch` messages that the main thread has yet to take. */
  readonly backlog: Int32Array;
}

export interface ReadRequest {
  readonly statement: Statement;
  readonly timeMs: number;
  readonly maxBytes?: number;
  /** Send the rows in batches as they are read. The reply has only the last ones. */
  readonly isStreamed?: boolean;
}

export interface RowBatch {
  readonly batch: unknown[][];
}

/** `bytes` is how much was fetched. */
export type ReadReply = { readonly bytes: number } & (
  { readonly rows: unknown[][] } | { readonly failure: Failure; readonly message: string }
);
