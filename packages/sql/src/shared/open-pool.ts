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

/** Takes a connection from knex, within a time limit. */
function acquireFrom<C>(client: Knex.Client, timeMs: number, whyUnreachable: Explain): Promise<C> {
  const busy = (): Fault => new Fault({ kind: 'busy', reason: 'no connection came free' });
  return new Promise((resolve, reject) => {
    let isLate = false;
    const timer = setTimeout(() => {
      isLate = true;
      const isSilent = (client.pool as { numUsed?: () => number } | undefined)?.numUsed?.() === 0;
      reject(isSilent ? new Fault({ kind: 'unreachable', reason: 'the server does not answer' }) : busy());
    }, timeMs);
    (client.acquireConnection() as Promise<C>).then(
      connection => {
        clearTimeout(timer);
        if (isLate) void client.releaseConnection(connection);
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

export function openPool<C extends object>(origin: Origin, logger: Logger, whyUnreachable: Explain): Pool<C> {
  const instance = instanceOf(origin, logger);
  const client = instance.client as Knex.Client;
  let closing: Promise<void> | undefined;
  let waiting = 0;
  /** Kept until the event loop turns, since the next statement often follows at once, and knex's pool is slow. */
  let spare: C | undefined;

  function takeSpare(): C | undefined {
    const connection = spare;
    spare = undefined;
    return connection;
  }

  function returnSpare(): void {
    if (spare) void client.releaseConnection(takeSpare());
  }

  return {
    client,
    async acquire(timeMs) {
      if (closing) throw new Fault({ kind: 'unreachable', reason: 'the data source is closed' });
      if (spare) return takeSpare() as C;
      waiting++;
      try {
        return await acquireFrom<C>(client, timeMs, whyUnreachable);
      } finally {
        waiting--;
      }
    },
    release(connection) {
      if (spare || waiting > 0 || isShared(origin) || DISPOSED in connection) {
        void client.releaseConnection(connection);
      } else {
        spare = connection;
        setImmediate(returnSpare);
      }
    },
    close() {
      returnSpare();
      return (closing ??= 'borrowed' in origin ? Promise.resolve() : instance.destroy());
    },
  };
}
