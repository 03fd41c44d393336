import { setTimeout as sleep } from 'node:timers/promises';
import type { ByteBudget, Row, Sink } from '@coppice/core';
import type { Database, Statement as Prepared } from 'better-sqlite3';
import { LRUCache } from 'lru-cache';
import { type Controls, FailureError, type Result, type Statement } from '../../../contract/driver';
import { codeOf } from '../../common/driver/network-errors';
import { addSizeChecks, STAND_IN } from '../size-checks';
import { addFunctions } from '../sql-functions';
import { decodeNumber } from '../types/values';
import { createGuardCheck } from './create-guard-check';
import { ignoreBrokenKeys, mayBeBrokenKey } from './ignore-broken-keys';

const MAX_PREPARED = 500;
const MAX_PAUSE_MS = 50;

/** With `sliceMs`, a statement times out once it has run for that long. Waiting for a lock does not count. */
export type Runner = (
  statement: Statement,
  timeMs: number,
  controls?: Controls,
  sliceMs?: number,
) => Promise<Result>;

const runners = new WeakMap<Database, Runner>();

/** About what a value takes on the wire of a database server, so that `limits.readSize` means the same here. */
const sizeOf = (value: unknown): number =>
  4 + (typeof value === 'string' || Buffer.isBuffer(value) ? value.length : 4);

function chargeRow(row: readonly unknown[], budget: ByteBudget): void {
  let size = 0;
  for (const value of row) size += value === STAND_IN ? budget.maxBytes + 1 : sizeOf(value);
  const error = budget.charge(size);
  if (error) throw new FailureError({ kind: 'cancelled' }, error);
  // A budget that has been released refuses nothing.
  if (size > budget.maxBytes) throw new FailureError({ kind: 'oversized' });
}

function readRows(
  ready: Prepared,
  { bindings }: Statement,
  budget?: ByteBudget,
  onRow?: (row: unknown[]) => void,
): unknown[][] {
  if (!budget && !onRow) return ready.all(bindings) as unknown[][];
  const rows: unknown[][] = [];
  for (const row of ready.iterate(bindings) as Iterable<unknown[]>) {
    if (budget) chargeRow(row, budget);
    if (onRow) onRow(row);
    else rows.push(row);
  }
  return rows;
}

function readRecords(ready: Prepared, { bindings }: Statement): Row[] {
  const names = ready.columns().map(column => column.name);
  return (ready.all(bindings) as unknown[][]).map(row =>
    Object.fromEntries(
      row.map((raw, index) => [names[index], typeof raw === 'bigint' ? decodeNumber(raw) : raw]),
    ),
  );
}

function createRunner(database: Database): Runner {
  const prepared = new LRUCache<string, Prepared>({ max: MAX_PREPARED });
  const busyTimeout = Number(database.pragma('busy_timeout', { simple: true }));
  const checkGuard = createGuardCheck(database);
  const limitSizes = addSizeChecks(database);
  // Statements run synchronously, so these belong to the one that is running.
  let deadline = Infinity;
  let cancellation: Controls['cancellation'];
  let budget: Controls['budget'];
  let rowSink: Controls['rowSink'];
  addFunctions(database, throwIfStopped);

  function throwIfStopped(): void {
    if (cancellation?.reason) throw new FailureError({ kind: 'cancelled' }, cancellation.reason);
    if (performance.now() > deadline) throw new FailureError({ kind: 'timeout' });
  }

  /** Once it has sorted, a statement calls no function that could stop it, so each row is a chance to. */
  function startSink(sink: Sink<unknown[]>): (row: unknown[]) => void {
    const add = sink();
    return row => {
      throwIfStopped();
      add(row);
    };
  }

  function prepare(sql: string, isReusable?: boolean): Prepared {
    const statement = database.prepare(sql).safeIntegers();
    if (statement.reader) statement.raw();
    if (isReusable) prepared.set(sql, statement);
    return statement;
  }

  function executeOnce(statement: Statement): Result {
    const { guardedSql: sql = statement.sql, isReusable } = statement;
    const ready = prepared.get(sql) ?? prepare(sql, isReusable);
    if (ready.reader && statement.isRaw)
      return { rows: [], records: readRecords(ready, statement), affected: 0 };
    if (ready.reader)
      return { rows: readRows(ready, statement, budget, rowSink && startSink(rowSink)), affected: 0 };
    const { changes, lastInsertRowid } = ready.run(statement.bindings);
    return { rows: [], affected: changes, insertId: lastInsertRowid };
  }

  function execute(statement: Statement): Result {
    try {
      return executeOnce(statement);
    } catch (error) {
      if (!database.inTransaction || !mayBeBrokenKey(error) || !ignoreBrokenKeys(database)) throw error;
      return executeOnce(statement);
    }
  }

  // A read shares one lock with its guard, so that the schema cannot change between the two.
  const readInSnapshot = database.transaction((statement: Statement, guardQuery: string): Result => {
    checkGuard(guardQuery);
    return executeOnce(statement);
  });

  function executeGuarded(statement: Statement): Result {
    const { guardQuery } = statement;
    if (guardQuery && !database.inTransaction) return readInSnapshot(statement, guardQuery);
    if (guardQuery) checkGuard(guardQuery);
    return execute(statement);
  }

  /**
   * SQLite's own wait for a lock would block the whole process, so the application's `busy_timeout` is turned
   * off for the statement.
   */
  function executeWithoutWaiting(statement: Statement): Result {
    if (busyTimeout === 0) return executeGuarded(statement);
    database.exec('pragma busy_timeout = 0');
    try {
      return executeGuarded(statement);
    } finally {
      database.exec(`pragma busy_timeout = ${busyTimeout}`);
    }
  }

  return async (statement, timeMs, controls, sliceMs = Infinity) => {
    const end = performance.now() + timeMs;
    for (let pause = 1; ; pause = Math.min(pause * 2, MAX_PAUSE_MS)) {
      try {
        deadline = Math.min(end, performance.now() + sliceMs);
        ({ cancellation, budget, rowSink } = controls ?? {});
        limitSizes(budget?.maxBytes);
        return executeWithoutWaiting(statement);
      } catch (error) {
        if (!codeOf(error).startsWith('SQLITE_BUSY') || performance.now() + pause > end) throw error;
      }
      await sleep(pause);
    }
  };
}

/** Runs statements on a connection, and waits for a locked file without blocking. */
export function runnerOf(database: Database): Runner {
  const run = runners.get(database) ?? createRunner(database);
  runners.set(database, run);
  return run;
}
