import { CoppiceError, inSpan, type Logger, SPAN_KIND, type Tracer } from '@coppice/core';
import {
  type Commands,
  type Connection,
  type Controls,
  type Driver,
  type Failure,
  FailureError,
  type Purpose,
  type Result,
  type Statement,
} from '../contract/driver';
import type { QueryEvent } from '../options';
import { generalError, unknownOutcome } from './errors/general-error';

export interface ExecutorOptions {
  readonly timeMs: number;
  readonly logger: Logger;
  readonly onQuery?: (event: QueryEvent) => void;
  /** A read that loses a conflict on a replica is not retried there, since it moves to the primary. */
  readonly isReplica?: boolean;
  /** `system` is OpenTelemetry's name for the engine. */
  readonly tracing?: { readonly tracer: Tracer; readonly system: string };
  /** Its reads must not wait for long behind those that fill the pool. */
  readonly isUrgent?: boolean;
}

export interface Refusal {
  readonly failure: Failure;
  /** The driver's own error. */
  readonly cause: unknown;
}

/** Runs statements on one server's driver, within the time limit, and reports them to `onQuery`. */
export interface Executor {
  readonly commands: Commands;
  /** Resolves if the database answers. */
  readonly ping: () => Promise<void>;
  /** Runs a read outside any transaction. */
  readonly read: (statement: Statement, controls?: Controls) => Promise<Result>;
  /** Runs a write outside any transaction. If the database has refused it, nothing has changed. */
  readonly writeAlone: (statement: Statement) => Promise<Result | Refusal>;
  /** A connection with a transaction open on it. */
  readonly begin: () => Promise<Connection>;
  /** Rejects with the driver's own error. */
  readonly send: (connection: Connection, statement: Statement, controls?: Controls) => Promise<Result>;
  readonly classifyError: (error: unknown) => Failure;
}

/** After the server restarts every pooled connection may be dead, which shows only when each is used. */
export const MAX_ATTEMPTS = 12;

/** A statement with more values than the engine can bind has them in its text, and is far longer than this. */
const MAX_TRACED_LENGTH = 20_000;

const attributesOf = ({ sql }: Statement, system: string): Record<string, string | undefined> => ({
  'db.system.name': system,
  'db.query.text': sql.length > MAX_TRACED_LENGTH ? undefined : sql,
});

export function createExecutor(
  driver: Driver,
  { timeMs, logger, onQuery, tracing, isUrgent, isReplica }: ExecutorOptions,
): Executor {
  const { commands } = driver;
  const classifyError: Executor['classifyError'] = error =>
    error instanceof FailureError ? error.failure : driver.classifyError(error);
  const logListenerError = (error: unknown): void => logger('Error', 'onQuery failed.', error);

  async function sendAndReport(
    connection: Connection,
    statement: Statement,
    controls?: Controls,
  ): Promise<Result> {
    if (statement.isUnreported) return connection.run(statement, timeMs, controls);
    const start = performance.now();
    try {
      return await connection.run(statement, timeMs, controls);
    } finally {
      const event = {
        sql: statement.sql,
        bindings: statement.bindings,
        durationMs: performance.now() - start,
      };
      // A listener that throws or rejects must not change the statement's outcome.
      new Promise(resolve => resolve(onQuery?.(event))).catch(logListenerError);
    }
  }

  const sendUntraced: Executor['send'] = onQuery
    ? sendAndReport
    : (connection, statement, controls) => connection.run(statement, timeMs, controls);

  const send: Executor['send'] = !tracing
    ? sendUntraced
    : (connection, statement, controls) =>
        inSpan(
          tracing.tracer,
          /\w+/.exec(statement.sql)?.[0].toUpperCase() ?? tracing.system,
          { kind: SPAN_KIND.client, attributes: attributesOf(statement, tracing.system) },
          () => sendUntraced(connection, statement, controls),
          error => classifyError(error).kind,
        );

  /**
   * Retries `work` on a dead connection, a stale prepared statement or a deadlock with a migration, so it must
   * change nothing. On success
   * the connection is not released.
   */
  async function withConnection<T>(
    purpose: Purpose,
    work: (connection: Connection) => Promise<T>,
  ): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      let connection: Connection | undefined;
      try {
        connection = await driver.acquire(purpose, timeMs);
        return await work(connection);
      } catch (error) {
        if (error instanceof CoppiceError) throw error;
        const failure = classifyError(error);
        if (failure.kind === 'lost') connection?.discard();
        else connection?.release();
        const isTransient =
          failure.kind === 'stale' ||
          (failure.kind === 'deadlock' && !isReplica) ||
          (failure.kind === 'lost' && connection?.wasIdle);
        if (!isTransient || attempt === MAX_ATTEMPTS) throw generalError(failure, error);
      }
    }
  }

  const readFor =
    (purpose: Purpose): Executor['read'] =>
    (statement, controls) =>
      withConnection(purpose, async connection => {
        // The call may have been cancelled while it waited for the connection.
        const reason = controls?.cancellation?.reason;
        if (reason) throw new FailureError({ kind: 'cancelled' }, reason);
        const result = await send(connection, statement, controls);
        connection.release();
        return result;
      });

  const writeAlone: Executor['writeAlone'] = statement =>
    withConnection('write', async (connection): Promise<Result | Refusal> => {
      // A write that finds its connection dead cannot be sent again, whereas this can.
      if (connection.wasLongIdle)
        await send(connection, { sql: commands.ping, bindings: [], isUnreported: true });
      try {
        const result = await send(connection, statement);
        connection.release();
        return result;
      } catch (cause) {
        const failure = classifyError(cause);
        if (failure.kind === 'lost') connection.discard();
        else connection.release();
        const error = generalError(failure, cause);
        if (failure.kind === 'lost' || failure.kind === 'abandoned' || failure.mayHaveSucceeded)
          throw unknownOutcome(error);
        if (failure.kind === 'timeout' || failure.kind === 'busy' || failure.kind === 'changed') throw error;
        return { failure, cause };
      }
    });

  const sendPing = (): Promise<Result> => readFor('urgent')({ sql: commands.ping, bindings: [] });
  let pinging: Promise<Result> | undefined;

  return {
    commands,
    send,
    classifyError,
    read: readFor(isUrgent ? 'urgent' : 'read'),
    writeAlone,
    // Anyone may ask for health, so pings share one statement, and with it at most one extra connection.
    ping: async () => void (await (pinging ??= sendPing().finally(() => (pinging = undefined)))),
    begin: () =>
      withConnection('write', async connection => {
        for (const sql of commands.begin) await send(connection, { sql, bindings: [] });
        return connection;
      }),
  };
}
