import { CoppiceError, type Participant } from '@coppice/core';
import type { Controls, Result, Statement } from '../contract/driver';
import type { DatabaseModel } from '../schema/database-model';
import type { Executor } from './create-executor';
import { explainFailure } from './errors/explain-failure';
import { unknownOutcome } from './errors/general-error';
import type { WriteInfo } from './errors/write-info';

/** One transaction on one connection. */
export interface SqlTransaction extends Participant {
  readonly run: (statement: Statement, write?: WriteInfo, controls?: Controls) => Promise<Result>;
}

/** A deferred constraint fails at the commit, so the latest writes are kept to explain the failure. */
const MAX_RECENT_WRITES = 64;

const ignore = (): void => {};
const unbound = (sql: string): Statement => ({ sql, bindings: [] });

export async function openTransaction(executor: Executor, model: DatabaseModel): Promise<SqlTransaction> {
  const { commands } = executor;
  const connection = await executor.begin();
  const send = (statement: Statement): Promise<Result> => executor.send(connection, statement);
  const recentWrites: WriteInfo[] = [];
  let queue: Promise<unknown> = Promise.resolve();
  /**
   * Set once the connection is given up. After a failure it returns that failure, so a handler cannot hide
   * one by catching it.
   */
  let endedWith: (() => CoppiceError) | undefined;

  const ended = (): CoppiceError =>
    new CoppiceError('transaction_ended', 'The write that this statement belongs to has already ended.');

  function enqueue<T>(work: () => Promise<T>): Promise<T> {
    const result = queue.then(work);
    queue = result.then(ignore, ignore);
    return result;
  }

  async function abort(reason: () => CoppiceError): Promise<void> {
    if (endedWith) return;
    endedWith = reason;
    await send(unbound(commands.rollback)).then(connection.release, connection.discard);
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
