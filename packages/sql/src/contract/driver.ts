import type { Call, Row, Sink } from '@coppice/core';
import type { TableName } from './table-info';

export interface Statement {
  readonly sql: string;
  readonly bindings: readonly unknown[];
  /** Likely to be sent again, and so worth keeping prepared. */
  readonly isReusable?: boolean;
  /** SQL from `rawQuery`. Its result has `records`, whose values are parsed in the driver's default way. */
  readonly isRaw?: boolean;
  /** What a server is sent instead of `sql`: the same statement, with its guard. */
  readonly guardedSql?: string;
  /** The guard of an engine that runs in this process: a query that has a row unless a column has changed. */
  readonly guardQuery?: string;
  /** It only checks whether the schema has changed, so `onQuery` is not told. */
  readonly isUnreported?: boolean;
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
    | 'unique' // A unique constraint is violated.
    | 'required' // A NOT NULL column got null.
    | 'check' // A check constraint is violated.
    | 'reference' // A foreign key is violated.
    | 'value' // A value does not fit its type.
    | 'generated' // A generated column was written.
    | 'raised' // A trigger raised an error.
    | 'deadlock' // The transaction lost a deadlock or a serialization conflict.
    | 'busy' // The wait for a lock or a connection ran out.
    | 'timeout' // The statement passed its time limit, and was stopped.
    | 'abandoned' // The statement passed its time limit, and may still be running.
    | 'cancelled' // The call gave the statement up. The error's `cause` says why.
    | 'lost' // The connection broke.
    | 'unreachable' // No connection could be opened.
    | 'stale' // A prepared statement is out of date, and a retry will work.
    | 'changed' // The statement's guard found that a column has changed.
    | 'aborted' // An earlier failure has already ended the transaction.
    | 'forbidden' // The account lacks a privilege.
    | 'readOnly' // The database is read-only.
    | 'unwritable' // The view does not take this kind of write.
    | 'tooComplex' // The statement exceeds one of the engine's limits.
    | 'oversized' // A value is too large to hand to JavaScript.
    | 'other';
  /** Text that is safe to show to a user: a trigger's message, or our own. */
  readonly reason?: string;
  readonly table?: TableName;
  readonly constraint?: string;
  readonly column?: string;
  /** The position, from 1, of the parameter whose text the database could not parse. */
  readonly parameter?: number;
  /**
   * Text from the database that names the offending columns. It is searched for their names, and never shown.
   */
  readonly columnsText?: string;
  /** For a statement that passed its time limit: it was not seen to fail, so it may have ended by itself. */
  readonly mayHaveSucceeded?: boolean;
  /** For a foreign key, if the engine says: whether the target is missing, or is still referenced. */
  readonly side?: 'missing' | 'referenced';
}

/** What may stop a statement, besides the time limit, and where its rows go. */
export interface Controls extends Pick<Call, 'cancellation' | 'budget'> {
  /** Takes the rows as they arrive, and the result has none. It must not throw. */
  readonly rowSink?: Sink<unknown[]>;
}

/** An urgent read, such as a health check, gets a connection of its own if the pool stays full. */
export type Purpose = 'read' | 'write' | 'urgent';

/** A connection that is held until `release`. It runs one statement at a time. */
export interface Connection {
  /** Stops the statement once `timeMs` have passed. */
  readonly run: (statement: Statement, timeMs: number, controls?: Controls) => Promise<Result>;
  /** Whether a transaction is still open after this failure. */
  readonly keepsTransaction: (failure: Failure) => boolean;
  /** For a driver that sends `begin` with the statement after it: the server has not confirmed it yet. */
  readonly isBeginDue?: () => boolean;
  /** It was reused from the pool, where it may have been closed unnoticed. */
  readonly wasIdle: boolean;
  /** It was there for so long that a firewall or a proxy may have dropped it. */
  readonly wasLongIdle?: boolean;
  readonly release: () => void;
  /** Call this instead of `release` when the connection's state is unknown. */
  readonly discard: () => void;
}

/** The statements that are about the connection rather than a table. A list is run in order. */
export interface Commands {
  /** The cheapest statement that shows that the database answers. */
  readonly ping: string;
  readonly begin: readonly string[];
  readonly commit: string;
  readonly rollback: string;
  /** Fails where the commit would, on a deferred constraint. Empty if the engine has no way to ask. */
  readonly checkDeferred: readonly string[];
  /** `name` is always a plain identifier. */
  readonly savepoint: (name: string) => readonly string[];
  readonly releaseSavepoint: (name: string) => readonly string[];
  /** Undoes everything since the savepoint, and removes the savepoint. */
  readonly rollbackToSavepoint: (name: string) => readonly string[];
}

/** The connections to one server or file. */
export interface Driver {
  readonly commands: Commands;
  readonly acquire: (purpose: Purpose, timeMs: number) => Promise<Connection>;
  readonly classifyError: (error: unknown) => Failure;
  readonly close: () => Promise<void>;
}

/** The connections to one read replica. */
export interface ReplicaDrivers {
  readonly reads: Driver;
  /** A separate connection, so that a replica that is only busy still answers the heartbeat. */
  readonly heartbeat: Driver;
  /** Drops every connection, open or opening, without waiting for the server. */
  readonly destroySockets: () => void;
}

/** A failure that is already classified, because this package detected it rather than the driver. */
export class FailureError extends Error {
  override name = 'FailureError';

  constructor(
    readonly failure: Failure,
    cause?: unknown,
  ) {
    super(failure.reason ?? failure.kind, cause === undefined ? undefined : { cause });
  }
}
