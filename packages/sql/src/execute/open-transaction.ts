import { CoppiceError, type Participant } from '@coppice/core';
import type { Controls, Result, Statement } from '../contract/driver';
import type { DatabaseModel } from '../schema/database-model';
import { type Executor, MAX_ATTEMPTS } from './create-executor';
import { explainFailure } from './errors/explain-failure';
import { unknownOutcome } from './errors/general-error';
import type { WriteInfo } from './errors/write-info';

/** One transaction on one connection. */
export interface SqlTransaction extends Participant {
  readonly run: (statement: Statement, write?: WriteInfo, controls?: Controls) => Promise<Result>;
}

/** A deferred constraint fails at the commit, so the latest writes are kept to explain the failure. */
const MAX_RECENT_WRITES = 64;

const unbound = (sql: string): Statement => ({ sql, bindings: [] });

export async function openTransaction(executor: Executor, model: DatabaseModel): Promise<SqlTransaction> {
  const { commands } = executor;
  let connection = await executor.begin();
  let connections = 1;
  const send = (statement: Statement): Promise<Result> => executor.send(connection, statement);
  const recentWrites: WriteInfo[] = [];
  /** The latest piece of work, and how many have not ended. */
  let queue: Promise<unknown> = Promise.resolve();
  let queued = 0;
  /**
   * Set once the connection is given up. After a failure it returns that failure, so a handler cannot hide
   * one by catching it.
   */
  let endedWith: (() => CoppiceError) | undefined;

  const ended = (): CoppiceError =>
    new CoppiceError('transaction_ended', 'The write that this statement belongs to has already ended.');

  const dequeue = (): void => void queued--;

  function enqueue<T>(work: () => Promise<T>): Promise<T> {
    const result = queued++ === 0 ? work() : queue.then(work);
    queue = result.then(dequeue, dequeue);
    return result;
  }

  async function abort(reason: () => CoppiceError): Promise<void> {
    if (endedWith) return;
    endedWith = reason;
    await send(unbound(commands.rollback)).then(connection.release, connection.discard);
  }

  /** Moves the transaction off a pooled connection that has turned out to be dead before anything began on it. */
  async function beginAgain(): Promise<void> {
    connection.discard();
    try {
      connection = await executor.begin();
    } catch (error) {
      endedWith = () => error as CoppiceError;
      throw error;
    }
  }

  async function attempt(
    statement: Statement,
    writes: readonly WriteInfo[],
    controls?: Controls,
  ): Promise<Result> {
    if (endedWith) throw endedWith();
    controls?.cancellation?.throwIfCancelled();
    try {
      // To stop a running statement would end the transaction, which a handler that catches the error may still need.
      return await executor.send(connection, statement, { budget: controls?.budget });
    } catch (cause) {
      const failure = executor.classifyError(cause);
      const wasDead = failure.kind === 'lost' && connection.wasIdle && connection.isBeginDue?.();
      if (wasDead && connections++ < MAX_ATTEMPTS) {
        await beginAgain();
        return attempt(statement, writes, controls);
      }
      const error = await explainFailure({
        model,
        failure,
        cause,
        bindings: statement.bindings,
        writes,
        send,
      });
      if (!connection.keepsTransaction(failure)) await abort(() => error);
      throw error;
    }
  }

  async function commit(): Promise<void> {
    if (endedWith) throw endedWith();
    try {
      await attempt(unbound(commands.commit), recentWrites);
    } catch (error) {
      await abort(ended);
      const isUnanswered =
        error instanceof CoppiceError && ['database_unavailable', 'statement_timeout'].includes(error.code);
      throw isUnanswered ? unknownOutcome(error) : error;
    }
    endedWith = ended;
    connection.release();
  }

  const runAll = (texts: readonly string[], writes: readonly WriteInfo[] = []): Promise<void> =>
    enqueue(async () => {
      for (const sql of texts) await attempt(unbound(sql), writes);
    });

  return {
    run(statement, write, controls) {
      if (write && recentWrites.unshift(write) > MAX_RECENT_WRITES) recentWrites.pop();
      return enqueue(() => attempt(statement, write ? [write] : [], controls));
    },
    commit: () => enqueue(commit),
    rollback: () => enqueue(() => abort(ended)),
    checkDeferred: () => runAll(commands.checkDeferred, recentWrites),
    savepoint: name => runAll(commands.savepoint(name)),
    releaseSavepoint: name => runAll(commands.releaseSavepoint(name)),
    // Nothing to do if the whole transaction was rolled back: every later statement and the commit report
    // why.
    rollbackToSavepoint: async name => (endedWith ? undefined : runAll(commands.rollbackToSavepoint(name))),
  };
}
