import type { Logger } from '@coppice/core';
import { type Knex, knex } from 'knex';
import { Fault } from '../contract/driver';
import type { Origin } from '../contract/engine';

/** A knex pool of the driver's own connections. */
export interface Pool<C> {
  readonly client: Knex.Client;
  readonly acquire: (timeMs: number) => Promise<C>;
  readonly release: (connection: C) => void;
  /** Closes it, unless it is the application's. */
  readonly close: () => Promise<void>;
}

/** Puts a failure to connect in words that hold no credentials. */
type Explain = (error: unknown) => string;

/** The property by which knex's pools tell a dead connection. */
export const DISPOSED = '__knex__disposed';

/** Whether the application uses the same connections. */
export const isShared = (origin: Origin): boolean =>
  'borrowed' in origin || 'connectionPool' in origin.config;

const LONGEST_TIMER = 2 ** 31 - 1;

function instanceOf(origin: Origin, logger: Logger): Knex {
  if ('borrowed' in origin) return origin.borrowed;
  // knex would print to the console what we report as errors.
  const log = (message: unknown): void => logger('Debug', `knex: ${String(message).split('\n')[0]}`);
  const { config } = origin;
  return knex({
    acquireConnectionTimeout: LONGEST_TIMER,
    useNullAsDefault: true,
    ...config,
    log: { warn: log, error: log, deprecate: log, debug: log, ...config.log },
  });
}

const busy = (): Fault => new Fault({ kind: 'busy', reason: 'no connection came free' });

const gaugesOf = (client: Knex.Client): { numUsed?: () => number; max?: number } | undefined =>
  client.pool as object | undefined;

/** Takes a connection from knex, within a time limit. One that comes too late is given to `release`. */
function acquireFrom<C>(
  client: Knex.Client,
  timeMs: number,
  whyUnreachable: Explain,
  release: (connection: C) => void,
): Promise<C> {
  return new Promise((resolve, reject) => {
    let isLate = false;
    const timer = setTimeout(() => {
      isLate = true;
      const isSilent = gaugesOf(client)?.numUsed?.() === 0;
      reject(isSilent ? new Fault({ kind: 'unreachable', reason: 'the server does not answer' }) : busy());
    }, timeMs);
    (client.acquireConnection() as Promise<C>).then(
      connection => {
        clearTimeout(timer);
        if (isLate) release(connection);
        else resolve(connection);
      },
      (error: Error) => {
        clearTimeout(timer);
        const isFull = error.name === 'KnexTimeoutError';
        reject(isFull ? busy() : new Fault({ kind: 'unreachable', reason: whyUnreachable(error) }, error));
      },
    );
  });
}

/** knex's pool is slow, so a connection of our own goes straight to its next user where there is one. */
export function openPool<C extends object>(origin: Origin, logger: Logger, whyUnreachable: Explain): Pool<C> {
  const instance = instanceOf(origin, logger);
  const client = instance.client as Knex.Client;
  const isOwn = !isShared(origin);
  let closing: Promise<void> | undefined;
  let waitingOnKnex = 0;
  /** Those who came while every connection was in use, oldest first. Woken with none, they ask knex. */
  const queue = new Set<(connection?: C) => void>();
  /** Kept until the event loop turns, since the next statement often follows at once. */
  let spare: C | undefined;

  function takeSpare(): C | undefined {
    const connection = spare;
    spare = undefined;
    return connection;
  }

  function returnSpare(): void {
    if (spare) void client.releaseConnection(takeSpare());
  }

  function waitInQueue(timeMs: number): Promise<C | undefined> {
    return new Promise((resolve, reject) => {
      const wake = (connection?: C): void => {
        queue.delete(wake);
        clearTimeout(timer);
        resolve(connection);
      };
      const timer = setTimeout(() => {
        queue.delete(wake);
        reject(busy());
      }, timeMs);
      queue.add(wake);
    });
  }

  function release(connection: C): void {
    const [next] = queue;
    if (!isOwn || closing || waitingOnKnex > 0 || DISPOSED in connection || (spare && !next)) {
      void client.releaseConnection(connection);
      // knex makes a new one only when it is asked.
      if (DISPOSED in connection) for (const wake of queue) wake();
    } else if (next) {
      next(connection);
    } else {
      spare = connection;
      setImmediate(returnSpare);
    }
  }

  return {
    client,
    async acquire(timeMs) {
      const gauges = gaugesOf(client);
      const isFull = isOwn && !closing && !spare && (gauges?.numUsed?.() ?? 0) >= (gauges?.max ?? Infinity);
      const handed = isFull ? await waitInQueue(timeMs) : takeSpare();
      if (handed) return handed;
      if (closing) throw new Fault({ kind: 'unreachable', reason: 'the data source is closed' });
      waitingOnKnex++;
      try {
        return await acquireFrom<C>(client, timeMs, whyUnreachable, release);
      } finally {
        waitingOnKnex--;
      }
    },
    release,
    close() {
      returnSpare();
      for (const wake of queue) wake();
      return (closing ??= 'borrowed' in origin ? Promise.resolve() : instance.destroy());
    },
  };
}
