import { compareCodePoints, CoppiceError, type Ordering } from '@coppice/core';
import { type Connection, Fault, type Result, type Statement } from '../contract/driver';
import { DISPOSED, type Pool } from './open-pool';

export const CONNECT_TIME_MS = 10_000;
export const CANCEL_TIME_MS = 1000;
export const SERVER_POOL = { min: 0, max: 10 };
export const MOST_PREPARED = 200;

const NETWORK_PROBLEMS = new Map([
  ['ECONNREFUSED', 'nothing listens at its address (ECONNREFUSED)'],
  ['ENOTFOUND', 'its host name is unknown (ENOTFOUND)'],
  ['ETIMEDOUT', 'the server does not answer (ETIMEDOUT)'],
]);

export function codeOf(error: unknown): string {
  return String((error as { code?: unknown } | undefined)?.code ?? '');
}

export function networkProblem(error: unknown): string {
  const code = codeOf(error);
  return NETWORK_PROBLEMS.get(code) ?? `the server did not take the connection${code && ` (${code})`}`;
}

export function parseUrl(url: string): URL {
  if (/^\w+:\/\//.test(url) && URL.canParse(url)) return new URL(url);
  throw new CoppiceError(
    'invalid_setup',
    'The database URL is not of the form scheme://user:password@host:port/database. Percent-encode any punctuation in the password.',
  );
}

/** How to sort in memory as a server does that follows a language's rules. */
export function linguisticOrder(
  locale: string,
  sensitivity: 'base' | 'accent' | 'variant',
): Ordering['compareText'] {
  const { compare } = new Intl.Collator(/^[a-z]{2,3}(?=[_-]|$)/.exec(locale)?.[0] ?? 'en', { sensitivity });
  return sensitivity === 'variant' ? (a, b) => compare(a, b) || compareCodePoints(a, b) : compare;
}

/** What differs between the servers' drivers, for one connection. */
export interface Wire {
  readonly send: (statement: Statement, done: (error: unknown, result?: Result) => void) => void;
  /** Tells the server, over another connection, to stop the running statement. */
  readonly cancel: () => Promise<void>;
  readonly destroy: () => void;
}

const seen = new WeakSet<object>();

/** Holds a server's connection to the time limit. One that passes it is not used again. */
export function guardConnection<C extends object>(
  pool: Pool<C>,
  raw: C,
  wire: Wire,
): Omit<Connection, 'survives'> {
  const wasIdle = seen.has(raw);
  seen.add(raw);
  let isOurs = true;

  function giveBack(end?: () => void): void {
    if (!isOurs) return;
    isOurs = false;
    if (end) end();
    else pool.release(raw);
  }

  function destroy(): void {
    Object.assign(raw, { [DISPOSED]: 'Closed after a failure' });
    wire.destroy();
    pool.release(raw);
  }

  return {
    wasIdle,
    run: (statement, timeMs) =>
      new Promise((resolve, reject) => {
        if (!isOurs) throw new Fault({ kind: 'lost' });
        const timer = setTimeout(() => {
          giveBack(() => void wire.cancel().then(destroy, destroy));
          reject(new Fault({ kind: 'timeout' }));
        }, timeMs);
        const done = (error: unknown, result?: Result): void => {
          clearTimeout(timer);
          if (result) resolve(result);
          else reject(error);
        };
        try {
          wire.send(statement, done);
        } catch (error) {
          done(error);
        }
      }),
    release: () => giveBack(),
    discard: () => giveBack(destroy),
  };
}
