import { type Call, CoppiceError, isTriggeredByWrite, type Transaction } from '@coppice/core';
import type { Controls, Failure, Result, Statement } from '../contract/driver';
import type { DatabaseModel } from '../schema/database-model';
import type { Executor } from './create-executor';
import { explainFailure } from './errors/explain-failure';
import type { WriteInfo } from './errors/write-info';
import { openTransaction, type SqlTransaction } from './open-transaction';

/**
 * Sends each statement of a call to the right connection: its transaction's, the primary's or a replica's.
 */
export interface Database {
  readonly model: DatabaseModel;
  readonly read: (call: Call & Controls, statement: Statement) => Promise<Result>;
  /** Also for reads that lock. The call must have a transaction. */
  readonly write: (call: Call, statement: Statement, write?: WriteInfo) => Promise<Result>;
  /**
   * Runs a write that commits by itself. If it breaks a rule of the database, the error is made from `write`. Any other
   * refusal may be due to the statement's own form, and resolves to undefined.
   */
  readonly writeAlone: (statement: Statement, write?: WriteInfo) => Promise<Result | undefined>;
}

const BROKEN_RULES = new Set<Failure['kind']>(['unique', 'required', 'check', 'reference', 'raised']);

/**
 * `readLagging` may use a replica. Any read that is part of a write uses `executor`, the primary, even before
 * this source has joined the transaction.
 */
export function createDatabase(
  executor: Executor,
  model: DatabaseModel,
  readLagging: Executor['read'],
): Database {
  const begin = (): Promise<SqlTransaction> => openTransaction(executor, model);

  async function readWithin(transaction: Transaction, statement: Statement, call: Call): Promise<Result> {
    const sqlTransaction = await transaction.find<SqlTransaction>(executor);
    return sqlTransaction ? sqlTransaction.run(statement, undefined, call) : executor.read(statement, call);
  }

  function noteGuardFailure(error: unknown): never {
    if (error instanceof CoppiceError && error.code === 'schema_changed') model.guards.hasFailed = true;
    throw error;
  }

  return {
    model,
    read(call, statement) {
      const { transaction } = call;
      if (transaction) return readWithin(transaction, statement, call).catch(noteGuardFailure);
      return (call.origin || isTriggeredByWrite() ? executor.read : readLagging)(statement, call).catch(
        noteGuardFailure,
      );
    },
    async writeAlone(statement, write) {
      const outcome = await executor.writeAlone(statement).catch(noteGuardFailure);
      if ('rows' in outcome) return outcome;
      if (!write || !BROKEN_RULES.has(outcome.failure.kind)) return undefined;
      const { bindings } = statement;
      throw await explainFailure({ ...outcome, model, bindings, writes: [write], send: executor.read });
    },
    async write(call, statement, write) {
      const sqlTransaction = await (call.transaction as Transaction).join(executor, begin);
      try {
        return await sqlTransaction.run(statement, write, call);
      } catch (error) {
        return noteGuardFailure(error);
      }
    },
  };
}
