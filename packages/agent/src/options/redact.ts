import { types } from 'node:util';
import { CoppiceError, kindOf } from '@coppice/core';

const DEEPEST = 8;
const WITHHELD = '(the words of the database are left out, since they may hold values)';

/** SQLSTATEs about connections, accounts, resources and unknown names. Syntax errors quote their statement. */
const STATE_WITHOUT_VALUES = /^(08|28|3D|53|57|42[^06])/;
const SQLITE_WITHOUT_VALUES =
  /^(no such (table|column|function)|table \S+ has no column|database |disk |unable to open)/;

/** What pg, mysql2, better-sqlite3 and Node add to an error. */
type Thrown = Error & Partial<Record<'code' | 'sqlState' | 'severity' | 'sql', unknown>>;

const isError = (value: unknown): value is Thrown => typeof (value as Error | null)?.stack === 'string';

function mayHoldValues({ code, sqlState, severity, sql, message }: Thrown): boolean {
  if (String(code).startsWith('SQLITE_')) return !SQLITE_WITHOUT_VALUES.test(message);
  if (sqlState === undefined && severity === undefined && sql === undefined) return false;
  // Knex puts the statement in front.
  return !STATE_WITHOUT_VALUES.test(String(sqlState ?? code)) || message.includes(' - ');
}

function chainOf(error: unknown): unknown[] {
  const chain = [error];
  for (
    let link = error;
    isError(link) && link.cause !== undefined && chain.length < DEEPEST;
    link = link.cause
  ) {
    chain.push(link.cause);
  }
  return chain;
}

function isBare(error: Thrown): boolean {
  if (error instanceof CoppiceError) return true;
  // The errors of an AggregateError are not among its keys.
  if (!types.isNativeError(error) || 'errors' in error) return false;
  return Object.keys(error).every(key => key === 'code' || key === 'name');
}

/** An error that has nothing to hide stays itself, so that a logger can still tell its class. */
function copyOf(error: unknown, cause: unknown, scrub: (text: string) => string): unknown {
  if (!isError(error)) return typeof error === 'object' && error !== null ? `(${kindOf(error)})` : error;
  const message = scrub(error.message);
  if (isBare(error) && message === error.message && cause === error.cause) return error;
  const copy =
    error instanceof CoppiceError
      ? new CoppiceError(error.code, message, { cause })
      : Object.assign(new Error(message, cause === undefined ? undefined : { cause }), {
          name: error.name,
          code: typeof error.code === 'object' ? undefined : error.code,
        });
  copy.stack = scrub(error.stack ?? '');
  return copy;
}

/**
 * A log entry without what errors carry along: a driver's has the statement and the row, and an HTTP client's
 * has the request's headers. Names, codes, stacks and the application's own messages stay.
 */
export function redact(message: string, error: unknown): [message: string, error: unknown] {
  const chain = chainOf(error);
  const withheld = chain.flatMap(link =>
    isError(link) && link.message && mayHoldValues(link) ? link.message : [],
  );
  const scrub = (text: string): string =>
    withheld.reduce((rest, words) => rest.replaceAll(words, WITHHELD), text);
  return [scrub(message), chain.reduceRight((cause, link) => copyOf(link, cause, scrub), undefined)];
}
