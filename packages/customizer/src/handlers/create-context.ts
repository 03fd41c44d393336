import {
  type Call,
  ForbiddenError,
  getCollection,
  UnprocessableError,
  ValidationError,
  withAmbientTransaction,
} from '@coppice/core';
import type { AgentContext, CollectionContext } from '../api/contexts';
import type { DecoratedCollections } from '../api/decorated-collection';
import { type Dispatch, QueryCollection } from '../api/query-collection';
import { QueryDataSource } from '../api/query-data-source';
import type { Level } from '../stack/layers';
import type { Stack } from '../stack/stack';
import { runHandlerRead, runHandlerWrite } from './handler-chain';
import { loosenCollections } from './loosen-collections';
import { runHandler } from './run-handler';
import { hasTimedOut, withTimeLimit } from './time-limit';

function throwValidationError(message: string): never {
  throw new ValidationError(message);
}

function throwForbiddenError(message: string): never {
  throw new ForbiddenError(message);
}

function throwError(message: string): never {
  throw new UnprocessableError(message);
}

function afterCommit(stack: Stack, call: Call, effect: () => unknown): void {
  if (typeof effect !== 'function') throw new TypeError('afterCommit takes a function.');
  if (hasTimedOut()) return;
  // The write is already committed, so log a failure and do not fail the request.
  const run = async (): Promise<void> => {
    try {
      await runHandler(stack, { caller: call.caller }, 'An afterCommit effect', effect);
    } catch (error) {
      stack.logger('Error', 'An afterCommit effect failed. Its write is stored.', error);
    }
  };
  const { transaction } = withAmbientTransaction(call);
  const { attempt, trace } = call;
  if (transaction) {
    transaction.afterCommit(run);
    if (attempt) attempt.deferredEffects++;
  } else if (!trace?.planOnly) {
    void run();
    if (attempt) attempt.unrepeatable++;
  }
}

function dispatcher({ limits }: Stack, call: Call, handlerName: string): Dispatch {
  return async (operation, writesTo) =>
    writesTo === undefined
      ? runHandlerRead(limits, call, handlerName, withTimeLimit(operation, false))
      : runHandlerWrite(call, handlerName, withTimeLimit(operation, true));
}

function collectionsAt({ levels, catalog, isLenient }: Stack, level: Level): DecoratedCollections {
  return isLenient ? loosenCollections(levels[level], catalog) : levels[level];
}

/** `handlerName` identifies the handler in the error for a cycle. `extra` holds the members that are specific to its kind. */
export function createAgentContext<Extra extends object>(
  stack: Stack,
  level: Level,
  call: Call,
  handlerName: string,
  extra?: Extra,
): AgentContext & Extra {
  const context: AgentContext = {
    caller: call.caller,
    dryRun: call.transaction?.isDryRun ?? false,
    dataSource: new QueryDataSource(
      () => ({ collections: collectionsAt(stack, level) }),
      dispatcher(stack, call, handlerName),
    ),
    afterCommit: effect => afterCommit(stack, call, effect),
    throwValidationError,
    throwForbiddenError,
    throwError,
  };
  const whole = Object.assign(context, extra);
  stack.extendContext?.(whole as Record<string, unknown>);
  return whole;
}

/** The context for a handler of `collection`. */
export function createContext<Extra extends object>(
  stack: Stack,
  level: Level,
  call: Call,
  collection: string,
  name: string,
  extra: Extra,
): CollectionContext & Extra {
  const handlerName = `${collection}.${name}`;
  const target = getCollection(collectionsAt(stack, level), collection);
  const own = new QueryCollection(collection, () => target, dispatcher(stack, call, handlerName));
  return createAgentContext(stack, level, call, handlerName, { collection: own, ...extra });
}
