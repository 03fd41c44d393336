import { closestMatch, CoppiceError, didYouMean, kindOf, messageOf, quote } from '@coppice/core';

/** The quoted, qualified name of a field, segment or action, for messages: `"customer.fullName"`. */
export function qualifiedName(collection: string, name: string): string {
  return quote(`${collection}.${name}`);
}

export function setupError(message: string): CoppiceError {
  return new CoppiceError('invalid_setup', message);
}

/** A set-up error about one customization. */
export class CustomizationError extends CoppiceError {
  constructor(
    readonly subject: string,
    cause: unknown,
  ) {
    super('invalid_setup', `Cannot set up ${subject}: ${messageOf(cause)}`, { cause });
  }
}

/** Wraps an error as a set-up error about `subject`. */
export function wrapSetupError(subject: string, cause: unknown): CoppiceError {
  return new CustomizationError(subject, cause);
}

/** Runs `work`, and reports any error as a set-up error about `subject`. */
export function withSetupContext<T>(subject: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw wrapSetupError(subject, error);
  }
}

export function assertFunction(what: string, value: unknown): void {
  if (typeof value !== 'function') throw setupError(`${what} must be a function, not ${kindOf(value)}.`);
}

export function assertName(what: string, value: unknown): void {
  if (typeof value !== 'string' || value === '' || value === '__proto__') {
    throw setupError(
      `${what} must be a name, not ${typeof value === 'string' ? quote(value) : kindOf(value)}.`,
    );
  }
}

export function assertOneOf<T extends string>(
  what: string,
  value: unknown,
  choices: readonly T[],
): asserts value is T {
  if (choices.includes(value as T)) return;
  const hint = didYouMean(String(value), choices) || ` Use one of ${choices.join(', ')}.`;
  throw setupError(`There is no ${what} ${quote(String(value))}.${hint}`);
}

/**
 * Refuses unknown options, so that a misspelt one is not silently ignored. With `allowsOthers`, a key that
 * resembles no known option is allowed: the application's handler may read it from `this`. With `isLenient`, any is.
 */
export function assertOptions(
  value: unknown,
  known: readonly string[],
  { allowsOthers = false, isLenient = false } = {},
): void {
  if (typeof value !== 'object' || value === null)
    throw setupError(`Expected an object with ${known.join(', ')}, not ${kindOf(value)}.`);
  for (const key of isLenient ? [] : Object.keys(value))
    if (!allowsOthers || closestMatch(key, known) !== undefined) assertOneOf('option', key, known);
}
