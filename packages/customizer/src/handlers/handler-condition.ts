import { type Call, type ConditionTree, CoppiceError, InvalidValueError } from '@coppice/core';
import { checkHandlerCondition } from '../checks/loosen-input';
import type { Stack } from '../stack/stack';
import { runHandler, wrapHandlerError } from './run-handler';

/**
 * Runs a handler that returns a condition, and validates the result. A wrong field name or shape is reported
 * as the handler's failure. An invalid value most likely came from the caller, so it stays a 4xx.
 */
export async function handlerCondition(
  stack: Stack,
  call: Call,
  collection: string,
  label: string,
  handler: () => unknown,
): Promise<ConditionTree | undefined> {
  const tree = await runHandler(stack, call, label, handler);
  try {
    return checkHandlerCondition(stack.catalog, collection, tree, stack.isLenient);
  } catch (error) {
    throw error instanceof CoppiceError && error.cause instanceof InvalidValueError
      ? error
      : wrapHandlerError(label, error);
  }
}
