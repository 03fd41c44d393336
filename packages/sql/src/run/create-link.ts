import { CoppiceError, type Logger } from '@coppice/core';
import {
  type Connection,
  type Driver,
  type Failure,
  Fault,
  type Result,
  type Statement,
} from '../contract/driver';
import type { QueryEvent } from '../options';
import { generalError } from './general-error';

export interface LinkOptions {
  readonly timeMs: number;
  readonly logger: Logger;
  readonly onQuery?: (event: QueryEvent) => void;
}

/** The way to the database, with a time limit and a listener. */
export interface Link {
  /** Runs a read outside any transaction. */
  readonly read: (statement: Statement) => Promise<Result>;
  /** A connection with a transaction open on it. */
  readonly begin: () => Promise<Connection>;
  /** Rejects with the driver's own error. */
  readonly send: (connection: Connection, statement: Statement) => Promise<Result>;
  readonly diagnose: (error: unknown) => Failure;
}

/** After a restart every connection in the pool may be dead, and each shows it only when it is used. */
const MOST_ATTEMPTS = 12;

export function createLink(driver: Driver, { timeMs, logger, onQuery }: LinkOptions): Link {
  const diagnose: Link['diagnose'] = error =>
    error instanceof Fault ? error.failure : driver.diagnose(error);
  const complain = (error: unknown): void => logger('Error', 'onQuery failed.', error);

  async function sendAndTell(connection: Connection, statement: Statement): Promise<Result> {
    const start = performance.now();
    try {
      return await connection.run(statement, timeMs);
    } finally {
      const event = {
        sql: statement.sql,
        bindings: statement.bindings,
        durationMs: performance.now() - start,
      };
      // A listener that throws or rejects must not change what came of the statement.
      new Promise(resolve => resolve(onQuery?.(event))).catch(complain);
    }
  }

  const send: Link['send'] = onQuery
    ? sendAndTell
    : (connection, statement) => connection.run(statement, timeMs);

  /** For work that changes nothing, and so may be tried again. It keeps the connection if it succeeds. */
  async function withConnection<T>(
    purpose: 'read' | 'write',
    work: (connection: Connection) => Promise<T>,
  ): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      let connection: Connection | undefined;
      try {
        connection = await driver.acquire(purpose, timeMs);
        return await work(connection);
      } catch (error) {
        if (error instanceof CoppiceError) throw error;
        const failure = diagnose(error);
        if (failure.kind === 'lost') connection?.discard();
        else connection?.release();
        const isPassing = failure.kind === 'stale' || (failure.kind === 'lost' && connection?.wasIdle);
        if (!isPassing || attempt === MOST_ATTEMPTS) throw generalError(failure, error);
      }
    }
  }

  return {
    send,
    diagnose,
    read: statement =>
      withConnection('read', async connection => {
        const result = await send(connection, statement);
        connection.release();
        return result;
      }),
    begin: () =>
      withConnection('write', async connection => {
        for (const sql of driver.begin) await send(connection, { sql, bindings: [] });
        return connection;
      }),
  };
}
