import {
  type Call,
  CoppiceError,
  type Environment,
  type ErrorCode,
  inSpan,
  messageOf,
  runApplicationCode,
} from '@coppice/core';
import { ForbiddenDependencyError, isThenable } from '@coppice/model';
import type { Awaitable } from '../typing/loose';
import { TimeLimit } from './time-limit';

/** When a handler's own query raises one of these, the application is at fault, not the caller. */
const QUERY_ERRORS = new Set<ErrorCode>(['unknown_field', 'unknown_collection', 'invalid_query']);

/** How drivers say that they have given up waiting for a lock. */
const LOCKED = /database is locked|SQLITE_BUSY|lock (wait )?timeout/i;

function lockHint({ transaction }: Call): string {
  if (!transaction?.hasBegun) return '';
  const remedy =
    transaction.progress.keptHandlers > 0
      ? 'It could not leave the transaction here, so make that call in afterCommit, or through its context'
      : 'Give the action or hook { transaction: false }, or the agent handlersInTransaction: false';
  return ` If it uses a connection of its own, such as an ORM’s, it may have waited for a lock that this write holds. ${remedy}.`;
}

let running = 0;

/** Whether any handler of this process has begun and not yet ended. */
export const isAnyHandlerRunning = (): boolean => running > 0;

/**
 * The error for a handler that broke its contract. `problem` completes a sentence about it, and must hold no
 * data.
 */
export function handlerContractError(label: string, problem: string): CoppiceError {
  return new CoppiceError('handler_failed', `${label} ${problem}`);
}

/** Wraps what a handler threw. Its message may hold a secret, so HTTP clients get a generic one. */
export function wrapHandlerError(label: string, cause: unknown, hint = ''): CoppiceError {
  if (cause instanceof CoppiceError && !QUERY_ERRORS.has(cause.code)) return cause;
  const message = `${label} failed: ${messageOf(cause)}${hint && `.${hint}`}`;
  if (cause instanceof ForbiddenDependencyError)
    return Object.assign(new CoppiceError('handler_failed', message, { cause }), { name: cause.name });
  const publicMessage = `${label} failed. The server’s log has the cause.`;
  return new CoppiceError('handler_failed', message, { cause, publicMessage });
}

/**
 * Runs application code under `limits.handlerTimeMs`. Unexpected errors are wrapped with `label`, which names
 * the handler; refusals and database errors pass through. A synchronous handler needs no timer and no
 * promise.
 */
export function runHandler<T>(
  environment: Environment,
  call: Call,
  label: string,
  handler: () => Awaitable<T>,
): T | Promise<T> {
  call.cancellation?.throwIfCancelled();
  const { tracer } = environment;
  if (!tracer) return runInTime(environment, call, label, handler);
  return inSpan(tracer, label, {}, () => runInTime(environment, call, label, handler));
}

function runInTime<T>(
  { limits, translateError }: Environment,
  call: Call,
  label: string,
  handler: () => Awaitable<T>,
): T | Promise<T> {
  const timeLimit = new TimeLimit();
  const end = (): void => {
    running--;
    timeLimit.end();
  };
  const explain = (error: unknown): CoppiceError =>
    wrapHandlerError(
      label,
      (!(error instanceof CoppiceError) && translateError?.(error)) || error,
      LOCKED.test(messageOf(error)) ? lockHint(call) : '',
    );
  let result: Awaitable<T>;
  running++;
  try {
    result = timeLimit.run(() => runApplicationCode(call, handler));
  } catch (error) {
    end();
    throw explain(error);
  }
  if (!isThenable(result)) {
    end();
    return result;
  }
  const pending = result;
  return new Promise<T>((resolve, reject) => {
    const timer = setTimeout(() => {
      const message = `${label} took longer than ${limits.handlerTimeMs} ms (limits.handlerTimeMs).${lockHint(call)}`;
      const error = new CoppiceError('handler_timeout', message);
      reject(error);
      // The handler cannot be stopped, but its queries can.
      timeLimit.expire(error);
      call.cancellation?.cancel(error);
    }, limits.handlerTimeMs);
    Promise.resolve(pending)
      .catch((error: unknown) => Promise.reject(explain(error)))
      .then(resolve, reject)
      .finally(() => {
        clearTimeout(timer);
        end();
      });
  });
}
