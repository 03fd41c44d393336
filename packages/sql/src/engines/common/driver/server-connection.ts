import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { isTurnPending, sharedTurn } from '@coppice/core';
import { type Connection, FailureError, type Result, type Statement } from '../../../contract/driver';
import type { Pool } from './open-pool';

/** What the driver of a database server must supply for one connection. */
export interface ConnectionAdapter {
  /** The socket on which results arrive. */
  readonly socket: Readable;
  /** With `onRow`, the rows go there as they arrive, and not into the result. */
  readonly send: (
    statement: Statement,
    done: (error: unknown, result?: Result) => void,
    onRow?: (row: unknown[]) => void,
  ) => void;
  /**
   * Tells the server, over another connection, to stop the running statement. `ended` gives that statement's
   * error, if any, once it has ended. Resolves to whether the server has shown that it no longer runs.
   */
  readonly cancel: (ended: Promise<unknown>) => Promise<boolean>;
  /** Closes the socket, and resolves when the driver knows that, so that the pool will not use it again. */
  readonly destroy: () => Promise<unknown>;
}

/** How long a statement that ran out of time waits to hear that it was stopped. */
const CONFIRMATION_WAIT_MS = 500;

/** Stopping a statement costs its connection, so a cancelled one gets this long to end by itself. */
const CANCEL_GRACE_MS = 100;

const LONG_IDLE_MS = 1000;

/** How many statements of this process are waiting for their servers. */
let running = 0;

/** When each connection was last taken from its pool. */
const lastTaken = new WeakMap<object, number>();

/**
 * A connection to a database server that stops a statement which passes the time limit or its byte budget, or
 * which is cancelled. The connection is then destroyed.
 */
export function createServerConnection<C extends object>(
  pool: Pool<C>,
  raw: C,
  adapter: ConnectionAdapter,
): Omit<Connection, 'keepsTransaction'> {
  const now = Date.now();
  // How long a spare has waited is not known.
  const idleSince = lastTaken.get(raw) ?? (pool.mayBeSpare(raw) ? 0 : undefined);
  const wasIdle = idleSince !== undefined;
  const wasLongIdle = now - (idleSince ?? now) > LONG_IDLE_MS;
  lastTaken.set(raw, now);
  let isHeld = true;

  const destroy = (): void => void adapter.destroy().then(() => pool.release(raw));

  function giveBack(end: () => void): void {
    if (isHeld) end();
    isHeld = false;
  }

  const run: Connection['run'] = (statement, timeMs, { cancellation, budget, rowSink } = {}) =>
    new Promise((resolve, reject) => {
      if (!isHeld) throw new FailureError({ kind: 'lost' });
      let onEnd = (error: unknown, result?: Result): void => {
        stopWatching();
        if (!result) reject(error);
        else if (running === 0 && !isTurnPending()) resolve(result);
        else void sharedTurn().then(() => resolve(result));
      };

      let mayHaveSucceeded = true;
      let isWatched = true;
      running++;

      function stopWatching(): void {
        if (isWatched) running--;
        isWatched = false;
        clearTimeout(timer);
        cancellation?.removeListener(onCancel);
        if (budget) adapter.socket.off('data', onData);
      }

      function stop(): Promise<boolean> {
        stopWatching();
        isHeld = false;
        const ended = new Promise(settle => {
          onEnd = (error, result) => {
            mayHaveSucceeded = result !== undefined;
            settle(error);
          };
        });
        return adapter
          .cancel(ended)
          .catch(() => false)
          .finally(destroy);
      }

      async function onTimeout(): Promise<void> {
        const isStopped = await Promise.race([stop(), sleep(CONFIRMATION_WAIT_MS, false, { ref: false })]);
        reject(new FailureError({ kind: isStopped ? 'timeout' : 'abandoned', mayHaveSucceeded }));
      }

      function onCancel(reason: unknown): void {
        clearTimeout(timer);
        timer = setTimeout(() => {
          void stop();
          reject(new FailureError({ kind: 'cancelled' }, reason));
        }, CANCEL_GRACE_MS);
      }

      // Bytes are counted as they arrive, since the driver would decode even one huge value whole. A server
      // that is sending notices a closed socket by itself.
      function onData({ length }: Buffer): void {
        const error = budget?.charge(length);
        if (!error) return;
        onEnd(new FailureError({ kind: 'cancelled' }, error));
        giveBack(destroy);
      }

      let timer = setTimeout(onTimeout, timeMs);
      cancellation?.addListener(onCancel);
      if (budget) adapter.socket.prependListener('data', onData);
      try {
        adapter.send(statement, (error, result) => onEnd(error, result), rowSink?.());
      } catch (error) {
        onEnd(error);
      }
    });

  return {
    wasIdle,
    wasLongIdle,
    run,
    release: () => giveBack(() => pool.release(raw)),
    discard: () => giveBack(destroy),
  };
}
