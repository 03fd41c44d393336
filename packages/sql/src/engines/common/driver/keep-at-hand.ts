/** The part of a pool that lends connections. */
export interface Lender<C> {
  /** A connection, if one can be had without waiting. */
  readonly takeFree?: () => C | undefined;
  readonly acquire: () => Promise<C>;
  readonly release: (connection: C) => void;
  /** Call this before the pool is closed, which waits for all of its connections. */
  readonly stop?: (reason: Error) => void;
}

interface Waiter<C> {
  readonly resolve: (connection: C) => void;
  readonly reject: (error: unknown) => void;
}

/** After this long at most, a free connection is back in the pool, which closes it if it stays idle. */
const KEEP_MS = 1000;

/**
 * Passes a released connection straight to the next caller, first come first served. To go through knex's pool each
 * time takes dozens of promises and two timers, which is more than all the rest of a small statement.
 */
export function keepAtHand<C>(
  pool: Lender<C>,
  maxSize: number,
  isUsable: (connection: C) => boolean,
): Required<Lender<C>> {
  const free: C[] = [];
  const waiters: Waiter<C>[] = [];
  /** How many connections the pool has lent, and how many more it has been asked for. */
  let [lent, asked] = [0, 0];
  let timer: NodeJS.Timeout | undefined;
  let isStopped = false;

  function giveBack(connection: C): void {
    lent--;
    pool.release(connection);
    askForMore();
  }

  function giveBackFree(): void {
    clearTimeout(timer);
    timer = undefined;
    free.splice(0).forEach(giveBack);
  }

  function release(connection: C): void {
    if (isStopped || !isUsable(connection)) return giveBack(connection);
    const waiter = waiters.shift();
    if (waiter) return waiter.resolve(connection);
    free.push(connection);
    timer ??= setTimeout(giveBackFree, KEEP_MS).unref();
  }

  function onLent(connection: C): void {
    asked--;
    lent++;
    release(connection);
  }

  function onFailure(error: unknown): void {
    asked--;
    waiters.shift()?.reject(error);
    askForMore();
  }

  function askForMore(): void {
    for (; asked < waiters.length && lent + asked < maxSize; asked++) pool.acquire().then(onLent, onFailure);
  }

  return {
    takeFree() {
      for (let connection = free.pop(); connection; connection = free.pop()) {
        if (isUsable(connection)) return connection;
        giveBack(connection);
      }
      return undefined;
    },
    acquire: () =>
      new Promise((resolve, reject) => {
        waiters.push({ resolve, reject });
        askForMore();
      }),
    release,
    stop(reason) {
      isStopped = true;
      for (const { reject } of waiters.splice(0)) reject(reason);
      giveBackFree();
    },
  };
}
