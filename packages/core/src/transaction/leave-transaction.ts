import { isDeepStrictEqual } from 'node:util';
import type { Call, Transaction } from '../call';
import { CoppiceError } from '../errors/coppice-error';
import { isWithinHandlerOf } from './in-transaction';
import { Replay, TransactionScope } from './transaction-scope';

// A handler that uses a connection of its own would wait for the locks of the write that it serves. These functions let it
// run with none held. Where that cannot be done safely, it runs inside the transaction like any other.

/** The call's transaction, unless an enclosing savepoint or handler counts on it. */
function leavable({ transaction: scope }: Call): TransactionScope | undefined {
  const isFree =
    scope instanceof TransactionScope &&
    !scope.parent &&
    !scope.isDryRun &&
    !scope.progress.hasRunHandlers &&
    !isWithinHandlerOf(scope);
  return isFree ? scope : undefined;
}

function detach(call: Call, { root }: TransactionScope): Call {
  return { ...call, transaction: undefined, origin: root.options.origin ?? root };
}

/** A call whose writes are each committed by themselves. If the transaction cannot be left, it is the same call. */
export function withoutTransaction(call: Call): Call {
  const scope = leavable(call);
  if (!scope || scope.hasBegun) return call;
  scope.progress.isIrreversible = true;
  return detach(call, scope);
}

/** Gives up the transaction's locks, if it holds nothing else and can do without them. Resolves to whether it has none now. */
export async function releaseLocks(call: Call): Promise<boolean> {
  const scope = leavable(call);
  if (!scope || scope.progress.hasWritten || scope.progress.needsLocks) return false;
  await scope.release();
  return true;
}

/** Runs a handler of a read, outside the transaction if that has not written yet. */
export async function readOutside<T>(call: Call, run: (call: Call) => Promise<T>): Promise<T> {
  return run((await releaseLocks(call)) ? detach(call, call.transaction as TransactionScope) : call);
}

export interface OutsideStep {
  readonly label: string;
  /** All that the handler's result depends on. */
  readonly input: unknown;
  /** The collections to whose records `input` may refer. */
  readonly refersTo: readonly string[];
}

/**
 * Runs a handler that a write needs the result of. Mere locks are released first. If the transaction holds more, it is
 * rolled back, and after the handler its work is run again from the start, with the handler's result in place of a
 * second call. So the write is still stored, and checked, in one transaction.
 */
export async function runOutside<T>(
  call: Call,
  { label, input, refersTo }: OutsideStep,
  run: (call: Call) => Promise<T>,
): Promise<T> {
  const scope = leavable(call);
  const earlier = scope?.options.outsideRuns[scope.outsideRunsUsed];
  if (scope && earlier) {
    scope.outsideRunsUsed++;
    if (earlier.label === label && isDeepStrictEqual(earlier.input, input)) return earlier.output as T;
    throw new CoppiceError(
      'precondition_failed',
      `${earlier.label} has run, but the records changed meanwhile, so the write was not stored. Try again.`,
    );
  }

  const { progress } = call.transaction as Transaction;
  const needsReplay = progress.hasWritten || progress.needsLocks;
  const canReplay =
    scope?.options.retry && !progress.isIrreversible && !refersTo.some(name => progress.createdIn.has(name));
  if (!scope || (needsReplay && !canReplay)) {
    progress.keptHandlers++;
    return run(call);
  }

  await scope.release();
  const output = await run(detach(call, scope));
  scope.outsideRunsUsed = scope.options.outsideRuns.push({ label, input, output });
  if (needsReplay) throw new Replay();
  return output;
}

/** Runs a handler once the write is stored, and never if it is rolled back. Its failure reaches the caller. */
export function runAfterCommit(call: Call, run: (call: Call) => Promise<unknown>): void {
  const scope = call.transaction as TransactionScope;
  scope.afterCommit(async () => void (await run(detach(call, scope))));
}
