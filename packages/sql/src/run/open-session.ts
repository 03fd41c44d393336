import { CoppiceError, type Participant } from '@coppice/core';
import type { Result, Statement } from '../contract/driver';
import type { Model } from '../schema/model';
import type { Link } from './create-link';
import { explainFailure } from './explain-failure';
import type { Write } from './write';

/** One transaction on one connection. */
export interface Session extends Participant {
  readonly run: (statement: Statement, write?: Write) => Promise<Result>;
}

/** A deferred constraint fails at the commit, and the last writes tell whose fault that is. */
const WRITES_REMEMBERED = 64;

const ignore = (): void => {};
const plain = (sql: string): Statement => ({ sql, bindings: [] });

function inDoubt({ code, cause }: CoppiceError): CoppiceError {
  const message =
    'The database did not answer the commit, so this write may or may not be stored. Check before you try again.';
  return new CoppiceError(code, message, { cause });
}

export async function openSession(link: Link, model: Model): Promise<Session> {
  const connection = await link.begin();
  const send = (statement: Statement): Promise<Result> => link.send(connection, statement);
  const history: Write[] = [];
  let queue: Promise<unknown> = Promise.resolve();
  /** Set once the connection is no longer ours. After a failure it is that, so a handler cannot hide it. */
  let refuse: (() => CoppiceError) | undefined;

  const ended = (): CoppiceError =>
    new CoppiceError('transaction_ended', 'The write that this statement belongs to has already ended.');

  function inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = queue.then(work);
    queue = result.then(ignore, ignore);
    return result;
  }

  async function abandon(reason: () => CoppiceError): Promise<void> {
    if (refuse) return;
    refuse = reason;
    await send(plain('rollback')).then(connection.release, connection.discard);
  }

  async function attempt(statement: Statement, suspects: readonly Write[]): Promise<Result> {
    if (refuse) throw refuse();
    try {
      return await send(statement);
    } catch (cause) {
      const failure = link.diagnose(cause);
      const error = await explainFailure({ model, failure, cause, suspects, send });
      if (!connection.survives(failure)) await abandon(() => error);
      throw error;
    }
  }

  async function commit(): Promise<void> {
    if (refuse) throw refuse();
    try {
      await attempt(plain('commit'), history);
    } catch (error) {
      await abandon(ended);
      const isUnanswered =
        error instanceof CoppiceError && ['database_unavailable', 'statement_timeout'].includes(error.code);
      throw isUnanswered ? inDoubt(error) : error;
    }
    refuse = ended;
    connection.release();
  }

  const command = (...texts: string[]): Promise<void> =>
    inTurn(async () => {
      for (const sql of texts) await attempt(plain(sql), []);
    });

  return {
    run(statement, write) {
      if (write && history.unshift(write) > WRITES_REMEMBERED) history.pop();
      return inTurn(() => attempt(statement, write ? [write] : []));
    },
    commit: () => inTurn(commit),
    rollback: () => inTurn(() => abandon(ended)),
    savepoint: name => command(`savepoint ${name}`),
    releaseSavepoint: name => command(`release savepoint ${name}`),
    // Once all is undone, every later statement and the commit give the reason.
    rollbackToSavepoint: async name =>
      refuse ? undefined : command(`rollback to savepoint ${name}`, `release savepoint ${name}`),
  };
}
