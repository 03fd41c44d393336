import { AsyncLocalStorage } from 'node:async_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { types } from 'node:util';
import type { Call, Transaction, UnsafeHandlers } from '../call';
import { CoppiceError } from '../errors/coppice-error';
import type { Oversight } from '../oversight';
import { type OutsideRun, Replay, TransactionScope } from './transaction-scope';

const MAX_ATTEMPTS = 5;
const BACKOFF_MS = 20;

/**
 * The transaction in which application code is running. Coppice's own code passes it in the `Call`. But a
 * handler may use `agent.dataSource`, which on a separate connection would wait for the handler's own write
 * to finish.
 */
const ambientTransaction = new AsyncLocalStorage<{
  readonly scope?: TransactionScope;
  /** For a handler that runs outside the transaction of an overseen request. */
  readonly origin?: Transaction;
  isPending: boolean;
}>();

export interface TransactionOptions {
  readonly retry?: boolean;
  readonly dryRun?: boolean;
  readonly unsafeHandlers?: UnsafeHandlers;
  readonly oversight?: Oversight;
}

/** How many handlers have run that must not run again. If it has grown during some work, do not retry that work. */
export function unrepeatableRuns(transaction: Transaction | undefined): number {
  const counted = transaction?.unsafeHandlers?.policy === 'runOnce' ? transaction.unsafeHandlers.count : 0;
  return counted + (transaction?.progress.keptHandlers ?? 0);
}

async function runInScope<T>(
  scope: TransactionScope,
  call: Call,
  work: (call: Call) => Promise<T>,
): Promise<T> {
  try {
    const result = await work(Object.assign({}, call, { transaction: scope }));
    await scope.commit();
    return result;
  } catch (error) {
    await scope.rollback();
    throw error;
  }
}

/** Runs all of them, and then throws the first failure. */
async function runEffects(scope: TransactionScope): Promise<void> {
  const errors: unknown[] = [];
  for (const effect of scope.effects)
    await ambientTransaction.run({ scope, isPending: false }, effect).catch(error => errors.push(error));
  if (errors.length > 0) throw errors[0];
}

/**
 * Runs `work` in the call's transaction, or else in a new one. If the database aborts a new transaction to
 * break a deadlock, `work` runs again, unless `retry` is false. A dry run is rolled back at its end.
 */
export function inTransaction<T>(
  call: Call,
  work: (call: Call) => Promise<T>,
  options?: TransactionOptions,
): Promise<T> {
  if (!call.transaction) return inNewTransaction(call, work, options);
  // Every layer of a write comes through here, so this adds no promise of its own.
  try {
    return work(call);
  } catch (error) {
    return Promise.reject(error);
  }
}

async function inNewTransaction<T>(
  call: Call,
  work: (call: Call) => Promise<T>,
  {
    retry = true,
    dryRun = false,
    unsafeHandlers = call.origin?.unsafeHandlers,
    oversight = call.origin?.oversight,
  }: TransactionOptions = {},
): Promise<T> {
  const outsideRuns: OutsideRun[] = [];
  let { origin } = call;
  for (let attempt = 1; ;) {
    const scope = new TransactionScope({
      isDryRun: dryRun,
      unsafeHandlers,
      oversight,
      retry,
      origin,
      outsideRuns,
    });
    let result: T;
    try {
      result = await runInScope(scope, call, work);
    } catch (error) {
      // What handlers have stored by themselves is part of the same change.
      if (outsideRuns.length > 0) origin ??= scope;
      if (error instanceof Replay) continue;
      const isDeadlock = error instanceof CoppiceError && error.code === 'deadlock';
      const isRepeatable = retry && !scope.progress.isIrreversible && unrepeatableRuns(scope) === 0;
      if (!isDeadlock || !isRepeatable || attempt === MAX_ATTEMPTS) throw error;
      await sleep(Math.random() * BACKOFF_MS * attempt++);
      continue;
    }
    if (call.attempt && !dryRun) call.attempt.unrepeatable++;
    if (scope.effects.length > 0) await runEffects(scope);
    return result;
  }
}

/**
 * Like `inTransaction`, but takes a savepoint inside a transaction, so that a caught failure leaves no
 * partial write.
 */
export function inSavepoint<T>(
  call: Call,
  work: (call: Call) => Promise<T>,
  options?: { retry: boolean },
): Promise<T> {
  const { transaction } = call;
  return transaction instanceof TransactionScope
    ? transaction.nest(child => runInScope(child, call, work))
    : inTransaction(call, work, options);
}

/** Runs application code so that `withAmbientTransaction` can find its transaction. */
export function runApplicationCode<T>({ transaction, origin }: Call, run: () => T): T {
  const scope = transaction instanceof TransactionScope ? transaction : undefined;
  if (!scope && !origin) return run();
  const handler = { scope, origin: !scope && origin?.oversight ? origin : undefined, isPending: true };
  const settle = (): void => void (handler.isPending = false);
  let result: T | undefined;
  try {
    return (result = ambientTransaction.run(handler, run));
  } finally {
    if (types.isPromise(result)) result.then(settle, settle);
    else settle();
  }
}

/** Whether the running code was called by a handler that runs in this transaction. */
export function isWithinHandlerOf(scope: TransactionScope): boolean {
  return ambientTransaction.getStore()?.scope?.root === scope.root;
}

/** Whether the running code was triggered by a write, and so must not read from a replica. */
export function isTriggeredByWrite(): boolean {
  return ambientTransaction.getStore() !== undefined;
}

/**
 * The nearest enclosing scope that is not committed. A rolled-back one is returned, so that it refuses the
 * work.
 */
function nearestUncommitted(start: TransactionScope | undefined): TransactionScope | undefined {
  let scope = start;
  while (scope?.state === 'committed') scope = scope.parent;
  return scope;
}

/**
 * The call for an operation that application code starts. It joins the innermost running transaction, or none
 * once that has been committed. A handler that is still running after a rollback is refused; a timer or a
 * worker that a handler once started is not.
 */
export function withAmbientTransaction(call: Call): Call {
  const own = call.transaction instanceof TransactionScope ? nearestUncommitted(call.transaction) : undefined;
  const handler = ambientTransaction.getStore();
  // What such a handler writes through `agent.dataSource` counts towards the request's cap.
  if (handler?.origin && handler.isPending && !call.transaction && !call.origin)
    return { ...call, origin: handler.origin };
  const ambient = nearestUncommitted(handler?.scope);
  const joinsAmbient =
    ambient &&
    (ambient.isOpen() || handler?.isPending) &&
    (!own || (own.root === ambient.root && own.isOpen()));
  const transaction = joinsAmbient ? ambient : own;
  return transaction === call.transaction ? call : { ...call, transaction };
}

/**
 * Runs an operation for application code in the ambient transaction, which then waits for it before
 * committing.
 */
export function runInAmbientTransaction<T>(call: Call, operation: (call: Call) => Promise<T>): Promise<T> {
  const resumed = withAmbientTransaction(call);
  const result = operation(resumed);
  if (resumed.transaction instanceof TransactionScope) resumed.transaction.track(result);
  return result;
}
