import { kindOf, type Logger } from '@coppice/core';
import { setupError } from './check-options';
import { redact } from './redact';

/** Their messages say all there is: their stacks lead only to a timer or a driver. */
const TIMEOUTS = new Set<unknown>(['handler_timeout', 'statement_timeout']);

const toStderr: Logger = (level, message, error) => {
  if (level !== 'Warn' && level !== 'Error') return;
  const isTimeout = error instanceof Error && 'code' in error && TIMEOUTS.has(error.code);
  const details = !isTimeout ? [error] : message.includes(error.message) ? [] : [error.message];
  console.error('%s', `coppice ${level.toLowerCase()}: ${message}`, ...(error === undefined ? [] : details));
};

/** A logger that never throws, since it is called where a failure is already being handled. */
export function createLogger(option: Logger | false = toStderr): Logger {
  if (option === false) return () => {};
  if (typeof option !== 'function') {
    throw setupError(`logger must be false or a function of (level, message, error), not ${kindOf(option)}.`);
  }
  return (level, message, error) => {
    const entry: [string, unknown?] = error === undefined ? [message] : redact(message, error);
    const log = async (): Promise<void> => option(level, ...entry);
    log().catch(failure => toStderr('Error', ...redact(`The logger failed on: ${entry[0]}`, failure)));
  };
}
