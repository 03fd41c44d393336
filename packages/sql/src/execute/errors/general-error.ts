import { CoppiceError, type ErrorCode } from '@coppice/core';
import { type Failure, FailureError } from '../../contract/driver';

const UNEXPECTED = ['database_error', 'The database could not run a statement'] as const;

const GENERAL: Record<Exclude<Failure['kind'], 'raised' | 'cancelled'>, readonly [ErrorCode, string]> = {
  unique: ['unique_violation', 'A value that must be unique is already taken'],
  required: ['invalid_record', 'A required value is missing'],
  check: ['check_failed', 'A value fails a check of the database'],
  deadlock: ['deadlock', 'The database ended this write to let another one through. Try again'],
  // Reported as a deadlock because core retries the write after one, which cures this too.
  stale: [
    'deadlock',
    'The database ended this write because a prepared statement was out of date. Try again',
  ],
  changed: ['schema_changed', "The database's schema has changed. Try again"],
  busy: ['database_busy', 'The database is busy, and the wait for it ran out'],
  timeout: [
    'statement_timeout',
    'A statement ran past its time limit (limits.statementTimeMs), and was stopped',
  ],
  abandoned: [
    'statement_timeout',
    'A statement ran past its time limit (limits.statementTimeMs). The database did not confirm that it stopped, so it may still be running',
  ],
  lost: ['database_unavailable', 'The connection to the database was lost'],
  unreachable: ['database_unavailable', 'Cannot connect to the database'],
  aborted: ['transaction_ended', 'A statement of this write failed earlier, so the database undid all of it'],
  forbidden: ['forbidden', "The database's account lacks the privilege for this"],
  readOnly: ['read_only', 'The database is read-only'],
  unwritable: ['read_only', 'The database cannot make this kind of write through this view'],
  tooComplex: ['limit_exceeded', 'The request is too large or too complex for the database'],
  oversized: [
    'limit_exceeded',
    'A stored value is too large to be loaded for this request (limits.readSize)',
  ],
  reference: UNEXPECTED,
  value: UNEXPECTED,
  generated: UNEXPECTED,
  other: UNEXPECTED,
};

/**
 * The error for a failure that concerns no particular record. The driver's message may contain SQL or values,
 * so it stays in `cause`.
 */
export function generalError({ kind, reason }: Failure, error: unknown): CoppiceError {
  const cause = error instanceof FailureError ? error.cause : error;
  if (kind === 'cancelled') return cause as CoppiceError;
  if (kind === 'raised')
    return new CoppiceError('refused', reason ?? 'The database refused this.', { cause });
  if (kind === 'value' && reason) return new CoppiceError('invalid_query', `A value ${reason}.`, { cause });
  const [code, text] = GENERAL[kind];
  return new CoppiceError(code, `${text}${reason ? `: ${reason}` : ''}.`, { cause });
}

/** For a commit, or a write outside a transaction, that got no answer. */
export function unknownOutcome({ code, cause }: CoppiceError): CoppiceError {
  const message =
    'The database did not answer the commit, so this write may or may not be stored. Check before you try again.';
  return new CoppiceError(code, message, { cause });
}
