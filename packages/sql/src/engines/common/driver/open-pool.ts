import { CoppiceError, type Logger } from '@coppice/core';
import { type Knex, knex } from 'knex';
import { FailureError, type Purpose } from '../../../contract/driver';
import { isShared, type PoolSource } from '../../../contract/engine';
import { keepAtHand, type Lender } from './keep-at-hand';
import { type Negotiation, withNegotiation } from './negotiate';

/** A knex pool that hands out the driver's raw connections. */
export interface Pool<C> {
  readonly client: Knex.Client;
  readonly acquire: (purpose: Purpose, timeMs: number) => C | Promise<C>;
  /** Whether a connection may have been opened before it was asked for: for an earlier caller, who then got another. */
  readonly mayBeSpare: (connection: C) => boolean;
  /** The pool drops a connection that has been closed. */
  readonly release: (connection: C) => void;
  /** Opens a connection that the pool does not count. Undefined for a pool whose settings knex does not have. */
  readonly openExtra?: () => Promise<C>;
  /** Closes it, unless it is the application's. */
  readonly close: () => Promise<void>;
}

interface PoolOptions {
  readonly logger: Logger;
  /** Describes a failure to connect, without revealing credentials. */
  readonly explainConnectError: (error: unknown) => string;
  readonly negotiation?: Negotiation;
}

const MAX_TIMER_MS = 2 ** 31 - 1;
/** Under ordinary load a connection comes free sooner than a new one could be opened. */
const URGENT_WAIT_MS = 100;

function instanceOf(poolSource: PoolSource, { logger, negotiation }: PoolOptions): Knex {
  if ('borrowed' in poolSource) return poolSource.borrowed;
  // knex would print to the console what we report as errors.
  const log = (message: unknown): void => logger('Debug', `knex: ${String(message).split('\n')[0]}`);
  const { config } = poolSource;
  return knex({
    acquireConnectionTimeout: MAX_TIMER_MS,
    useNullAsDefault: true,
    ...(negotiation && config.connection ? withNegotiation(config, negotiation) : config),
    log: { warn: log, error: log, deprecate: log, debug: log, ...config.log },
  });
}

const PLAIN_SETTINGS = ['min', 'max', 'afterCreate'];

/** Whether the pool is ours alone, and has no setting that knex applies each time it lends a connection. */
function isPlain(poolSource: PoolSource): boolean {
  if ('borrowed' in poolSource || isShared(poolSource)) return false;
  const { connection, acquireConnectionTimeout, pool = {} } = poolSource.config;
  return (
    typeof connection !== 'function' &&
    acquireConnectionTimeout === undefined &&
    Object.keys(pool).every(name => PLAIN_SETTINGS.includes(name))
  );
}

const busy = (): FailureError => new FailureError({ kind: 'busy', reason: 'no connection came free' });

const unreachable = (reason: string, cause?: unknown): FailureError =>
  new FailureError({ kind: 'unreachable', reason }, cause);

const closed = (): FailureError => unreachable('the data source is closed');

/** Opens knex's pool, or borrows the application's. */
export function openPool<C extends object>(poolSource: PoolSource, options: PoolOptions): Pool<C> {
  const instance = instanceOf(poolSource, options);
  const client = instance.client as Knex.Client;
  const openExtra = client.config.connection && ((): Promise<C> => client.acquireRawConnection());
  const maxSize = client.config.pool?.max ?? client.poolDefaults().max;
  const extras = new WeakSet<C>();
  const spares = new WeakSet<C>();
  let closing: Promise<void> | undefined;

  const direct: Lender<C> = {
    acquire: () => client.acquireConnection() as Promise<C>,
    release: connection => void client.releaseConnection(connection),
  };
  // The two checks that knex makes before it lends a connection.
  const isUsable = (connection: C): boolean =>
    !(connection as { __knex__disposed?: unknown }).__knex__disposed &&
    Boolean(client.validateConnection(connection));
  const lender = isPlain(poolSource) && maxSize ? keepAtHand(direct, maxSize, isUsable) : direct;

  /** Undefined for a driver's own pool, which knex only wraps. */
  const countUsed = (): number | undefined =>
    client.pool && 'numUsed' in client.pool ? client.pool.numUsed() : undefined;

  const hasSpares = (): boolean =>
    Boolean(
      client.pool && 'numFree' in client.pool && client.pool.numFree() + client.pool.numPendingCreates(),
    );

  function release(connection: C): void {
    if (extras.has(connection)) client.destroyRawConnection(connection).catch(() => {});
    else lender.release(connection);
  }

  function explain(error: Error): Error {
    if (error instanceof CoppiceError || error instanceof FailureError) return error;
    return error.name === 'KnexTimeoutError'
      ? busy()
      : unreachable(options.explainConnectError(error), error);
  }

  const waitForOne = (purpose: Purpose, timeMs: number): Promise<C> =>
    new Promise((resolve, reject) => {
      if (closing) throw closed();
      const hadSpares = hasSpares();
      let isSettled = false;
      const settle = (): void => {
        isSettled = true;
        clearTimeout(timer);
        clearTimeout(urgentTimer);
      };
      const accept = (connection: C): void => {
        if (isSettled) return release(connection);
        settle();
        if (hadSpares) spares.add(connection);
        resolve(connection);
      };
      const fail = (error: Error): void => {
        settle();
        reject(explain(error));
      };
      const overflow = (): void => {
        if (!openExtra || (countUsed() ?? 0) < maxSize) return;
        clearTimeout(urgentTimer);
        // If the server takes no more connections, one of the pool's may still come free.
        openExtra().then(
          connection => accept((extras.add(connection), connection)),
          () => {},
        );
      };
      const timer = setTimeout(
        () => fail(countUsed() === 0 ? unreachable('the server does not answer') : busy()),
        timeMs,
      );
      const urgentTimer = purpose === 'urgent' ? setInterval(overflow, URGENT_WAIT_MS) : undefined;
      lender.acquire().then(accept, fail);
    });

  function acquire(purpose: Purpose, timeMs: number): C | Promise<C> {
    const connection = lender.takeFree?.();
    if (!connection) return waitForOne(purpose, timeMs);
    spares.add(connection);
    return connection;
  }

  async function close(): Promise<void> {
    lender.stop?.(closed());
    if (!('borrowed' in poolSource)) await instance.destroy();
  }

  return {
    client,
    acquire,
    mayBeSpare: connection => spares.has(connection),
    release,
    openExtra: openExtra || undefined,
    close: () => (closing ??= close()),
  };
}
