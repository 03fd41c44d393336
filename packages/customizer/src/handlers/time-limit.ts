import { AsyncLocalStorage } from 'node:async_hooks';
import { type Call, Cancellation, type CoppiceError } from '@coppice/core';

/**
 * The limit of the handler whose code is running. Before Node 24, AsyncLocalStorage slows every promise in the
 * process, so it is on only while some handler may yet time out, or has done so and may still run.
 */
const current = new AsyncLocalStorage<Cancellation>();
let followed = 0;

function unfollow(): void {
  if (--followed === 0) current.disable();
}

/** A handler that has timed out may leave timers behind. None is left once nothing refers to its limit. */
const timedOut = new FinalizationRegistry(unfollow);

/** Follows the code of one call of a handler, until the first call of `end` or `expire`. */
export class TimeLimit {
  private readonly cancellation = new Cancellation();

  run<T>(handler: () => T): T {
    followed++;
    return current.run(this.cancellation, handler);
  }

  /** What a handler leaves running when it ends in time is the application's own work, and is never refused. */
  end(): void {
    if (!this.cancellation.reason) unfollow();
  }

  expire(error: CoppiceError): void {
    timedOut.register(this.cancellation, undefined);
    this.cancellation.cancel(error);
  }
}

/** Whether the running code belongs to a handler that has timed out. */
export const hasTimedOut = (): boolean => current.getStore()?.reason !== undefined;

/**
 * Refuses an operation if the handler that starts it has timed out. A read is also stopped if that happens later,
 * through the call's cancellation, which must be its own. A write goes on, so that it never ends halfway.
 */
export function withTimeLimit<T>(
  operation: (call: Call) => Promise<T>,
  isWrite: boolean,
): (call: Call) => Promise<T> {
  const limit = current.getStore();
  limit?.throwIfCancelled();
  if (!limit || isWrite) return operation;
  return async call => {
    const stop = (reason: CoppiceError): void => call.cancellation?.cancel(reason);
    limit.throwIfCancelled();
    limit.addListener(stop);
    try {
      return await operation(call);
    } finally {
      limit.removeListener(stop);
    }
  };
}
