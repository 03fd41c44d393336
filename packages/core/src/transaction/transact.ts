import { AsyncLocalStorage } from 'node:async_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { types } from 'node:util';
import type { Call } from '../call';
import { CoppiceError } from '../errors/coppice-error';
import { Scope } from './scope';

const ATTEMPTS = 5;
const BACKOFF_MS = 20;

/**
 * Calls carry their transaction with them. This is only for the application's code, which may reach for
 * `agent.dataSource` inside a handler: on a connection of its own it would wait for the very write it is in.
 */
const running = new AsyncLocalStorage<{ readonly scope: Scope; isPending: boolean }>();

async function within<T>(scope: Scope, call: Call, work: (call: Call) => Promise<T>): Promise<T> {
  try {
    const result = await work(Object.assign({}, call, { transaction: scope }));
    await scope.commit();
    return result;
  } catch (error) {
    await scope.rollback();
    throw error;
  }
}

/**
 * Runs `work` in the call's transaction, or else in a new one. The database ends one party to a deadlock;
 * a new transaction then starts again from the top, unless `retry` is false. A dry run is rolled back at its end.
 */
export async function transact<T>(
  call: Call,
  work: (call: Call) => Promise<T>,
  { retry = true, dryRun = false } = {},
): Promise<T> {
  if (call.transaction) return work(call);
  for (let attempt = 1; ; attempt++) {
    const scope = new Scope(dryRun);
    try {
      const result = await within(scope, call, work);
      for (const effect of scope.effects) await running.run({ scope, isPending: false }, effect);
      return result;
    } catch (error) {
      const isDeadlock = error instanceof CoppiceError && error.code === 'deadlock';
      if (!isDeadlock || !retry || attempt === ATTEMPTS) throw error;
      await sleep(Math.random() * BACKOFF_MS * attempt);
    }
  }
}

/** As `transact`, but inside a transaction it takes a savepoint, so that a failure which is caught leaves nothing. */
export function isolate<T>(
  call: Call,
  work: (call: Call) => Promise<T>,
  options?: { retry: boolean },
): Promise<T> {
  const { transaction } = call;
  return transaction instanceof Scope
    ? transaction.nest(child => within(child, call, work))
    : transact(call, work, options);
}

/** Runs the application's code so that `resume` can find the transaction that it runs in. */
export function enterApplication<T>({ transaction }: Call, run: () => T): T {
  if (!(transaction instanceof Scope)) return run();
  const handler = { scope: transaction, isPending: false };
  const result = running.run(handler, run);
  if (types.isPromise(result)) {
    const settle = (): void => void (handler.isPending = false);
    handler.isPending = true;
    result.then(settle, settle);
  }
  return result;
}

/** Whether the code that is running was set off by a write, and so expects to see it. */
export function followsWrite(): boolean {
  return running.getStore() !== undefined;
}

/** The nearest scope that still takes work. One that was rolled back stays, so that it refuses. */
function nearestLive(start: Scope | undefined): Scope | undefined {
  let scope = start;
  while (scope?.state === 'committed') scope = scope.parent;
  return scope;
}

/**
 * The call for an operation that the application's code starts: in the innermost transaction that is
 * running, and on its own once that has been committed. A handler that outlives a rollback is refused,
 * while a timer or a worker that one happened to start long ago is not.
 */
export function resume(call: Call): Call {
  const own = call.transaction instanceof Scope ? nearestLive(call.transaction) : undefined;
  const handler = running.getStore();
  const ambient = nearestLive(handler?.scope);
  const joinsAmbient =
    ambient &&
    (ambient.isOpen() || handler?.isPending) &&
    (!own || (own.root === ambient.root && own.isOpen()));
  const transaction = joinsAmbient ? ambient : own;
  return transaction === call.transaction ? call : { ...call, transaction };
}

/** Runs an operation that the application's code starts, in the transaction that `resume` finds for it. */
export function runResumed<T>(call: Call, operation: (call: Call) => Promise<T>): Promise<T> {
  const resumed = resume(call);
  const result = operation(resumed);
  if (resumed.transaction instanceof Scope) resumed.transaction.track(result);
  return result;
}
