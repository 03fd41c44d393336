import type { Row } from '@coppice/core';
import type { TableName } from './table-info';

export interface Statement {
  readonly sql: string;
  readonly bindings: readonly unknown[];
  /** Likely to be sent again, and so worth keeping prepared. */
  readonly isReusable?: boolean;
  /** The application's own: it gives `records`, with values as the driver usually reads them. */
  readonly isNative?: boolean;
}

export interface Result {
  readonly rows: unknown[][];
  readonly records?: Row[];
  readonly affected: number;
  readonly insertId?: unknown;
}

/** A driver's error, in terms that all engines share. */
export interface Failure {
  readonly kind:
    | 'unique'
    | 'required'
    | 'check'
    | 'reference'
    | 'value'
    | 'generated'
    | 'raised'
    | 'deadlock'
    | 'busy'
    | 'timeout'
    | 'lost'
    | 'unreachable'
    | 'stale'
    | 'aborted'
    | 'forbidden'
    | 'readOnly'
    | 'unwritable'
    | 'tooComplex'
    | 'other';
  /** Words that are safe to show: a trigger's own, or ours. */
  readonly reason?: string;
  readonly table?: TableName;
  readonly constraint?: string;
  readonly column?: string;
  /** Text of the database's that mentions the columns at fault. It is never shown. */
  readonly mentions?: string;
  /** Which end of a foreign key was written, where the engine tells. */
  readonly side?: 'missing' | 'referenced';
}

/** A connection that is ours until `release`. It takes one statement at a time. */
export interface Connection {
  /** Rejects once `timeMs` have passed, at the latest. */
  readonly run: (statement: Statement, timeMs: number) => Promise<Result>;
  /** Whether a transaction is still open after this failure. */
  readonly survives: (failure: Failure) => boolean;
  /** It has lain in the pool, and may have died there unnoticed. */
  readonly wasIdle: boolean;
  readonly release: () => void;
  /** In place of `release`, for a connection whose state is not known. */
  readonly discard: () => void;
}

export interface Driver {
  /** The statements that open a transaction. */
  readonly begin: readonly string[];
  readonly acquire: (purpose: 'read' | 'write', timeMs: number) => Promise<Connection>;
  readonly diagnose: (error: unknown) => Failure;
  readonly close: () => Promise<void>;
}

/** A failure that we, and not the driver, noticed. */
export class Fault extends Error {
  override name = 'Fault';

  constructor(
    readonly failure: Failure,
    cause?: unknown,
  ) {
    super(failure.reason ?? failure.kind, cause === undefined ? undefined : { cause });
  }
}
