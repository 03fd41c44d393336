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

/** `whyUnreachable` puts a failure to connect in words that hold no credentials. */
export function openPool<C>(
  origin: Origin,
  logger: Logger,
  whyUnreachable: (error: unknown) => string,
): Pool<C> {
  const instance = instanceOf(origin, logger);
  const client = instance.client as Knex.Client;
  const release = (connection: C): void => void client.releaseConnection(connection);
  const busy = (): Fault => new Fault({ kind: 'busy', reason: 'no connection came free' });
  let closing: Promise<void> | undefined;

  const acquire = (timeMs: number): Promise<C> =>
    new Promise((resolve, reject) => {
      if (closing) throw new Fault({ kind: 'unreachable', reason: 'the data source is closed' });
      let isLate = false;
      const timer = setTimeout(() => {
        isLate = true;
        const isSilent = (client.pool as { numUsed?: () => number } | undefined)?.numUsed?.() === 0;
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
          reject(
            error.name === 'KnexTimeoutError'
              ? busy()
              : new Fault({ kind: 'unreachable', reason: whyUnreachable(error) }, error),
          );
        },
      );
    });

  return {
    client,
    acquire,
    release,
    close: () => (closing ??= 'borrowed' in origin ? Promise.resolve() : instance.destroy()),
  };
}
