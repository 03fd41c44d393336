// better-sqlite3 decodes each value whole before any code can count it, and one that outgrows the heap ends the
// process. So a statement first checks the size of whatever it hands to JavaScript, which `octet_length` tells
// without loading the value.
import { constants } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import { getHeapStatistics } from 'node:v8';
import type { Database } from 'better-sqlite3';
import { FailureError } from '../../contract/driver';
import { PARAMETER_MARK, unshown } from '../../sql-text/marks';

/** A value up to this size is handed over without a question. */
const SHORT_BYTES = 16_384;

/** Text can take twice its bytes in the heap, and a function may copy it. Parsed JSON takes far more. */
const HEAP_BYTES = getHeapStatistics().heap_size_limit;
const MAX_ROW_BYTES = HEAP_BYTES / 4;
const MAX_ARGUMENT_BYTES = HEAP_BYTES / 8;
const MAX_COMPARED_BYTES = HEAP_BYTES / 64;

/** The driver limits a value, and a stored row, to the length of a string. A large heap so needs no check of outputs. */
export const EVERY_ROW_FITS = MAX_ROW_BYTES >= constants.MAX_STRING_LENGTH;

/** Takes the place of a value that is too large. It is random, so that no stored value equals it. */
export const STAND_IN = randomUUID();

/** Gives `result`, unless `value` is long and the function `check` returns something else for its size. */
function checked(check: string, value: string, result: (sql: string) => string, more = ''): string {
  const test = (sql: string): string =>
    `coalesce(case when octet_length(${sql}) > ${SHORT_BYTES} then ${check}(octet_length(${sql})${more}) end, `;
  if (!value.includes(PARAMETER_MARK) && !/\bselect\s/i.test(value))
    return unshown(test(value)) + result(value) + unshown(')');
  // The offset keeps SQLite from flattening the subquery, so that the expression is computed only once.
  const open = `(select ${test('checked')}checked) from (select `;
  return unshown(open) + result(value) + unshown(' as checked limit 1 offset 0))');
}

/**
 * For a select list. It gives `STAND_IN` and does not throw, since SQLite evaluates the list before it sorts, also for
 * rows that are not on the page.
 */
export const checkedOutput = (value: string, select: (sql: string) => string, position: number): string =>
  checked('coppice_check_output', value, select, `, ${position}`);

/** For the argument of a user-defined function. One that is too large fails the statement. */
export const checkedArgument = (value: string): string => checked('coppice_check_argument', value, String);

/** For the test of whether an update changes a value. One that is too large counts as changed, so it can be replaced. */
export const checkedOldValue = (value: string, select: (sql: string) => string = String): string =>
  checked('coppice_check_old_value', value, select);

/**
 * Registers the checks on a connection. Call the result before each statement, with the bytes that it may fetch if
 * they are bounded.
 */
export function addSizeChecks(database: Database): (maxBytes?: number) => void {
  let maxBytes: number | undefined;
  let [rowBytes, lastPosition] = [0, 0];
  const options = { directOnly: true, deterministic: true };

  database.function('coppice_check_output', { directOnly: true }, (size: number, position: number) => {
    const limit = maxBytes ?? Infinity;
    if (size > limit) return STAND_IN;
    // A row is decoded at once, so its long values count together. They are checked from left to right.
    rowBytes = size + (position > lastPosition ? rowBytes : 0);
    lastPosition = position;
    return rowBytes > Math.max(limit, MAX_ROW_BYTES) ? STAND_IN : null;
  });
  database.function('coppice_check_argument', options, (size: number) => {
    if (size > Math.max(maxBytes ?? 0, MAX_ARGUMENT_BYTES)) throw new FailureError({ kind: 'oversized' });
    return null;
  });
  database.function('coppice_check_old_value', options, (size: number) =>
    size > MAX_COMPARED_BYTES ? STAND_IN : null,
  );

  return limit => {
    maxBytes = limit;
    rowBytes = 0;
  };
}
