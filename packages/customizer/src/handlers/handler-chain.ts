import { type Call, Cancellation, CoppiceError, type Limits } from '@coppice/core';
import { Recursion } from './recursion';

export const MAX_CHAIN_LENGTH = 100;

/** For a handler's read, the cancellation of the request or call that it descends from. */
const roots = new WeakMap<Cancellation, Cancellation>();
/** The recursive reads under each of those. */
const recursions = new WeakMap<Cancellation, Recursion>();

function cycleError(chain: readonly string[], more = ''): CoppiceError {
  const cycle = chain.slice(chain.lastIndexOf(chain[chain.length - 1], -2));
  const message = `Handlers set each other off in a cycle: ${cycle.join(' -> ')}.${more}`;
  return new CoppiceError('handler_failed', message);
}

/** Adds a step to the call's handler chain, and throws if the chain is so long that it must be a cycle. */
export function extendChain(call: Call, step: string, cancellation = call.cancellation): Call {
  const handlerChain = [...(call.handlerChain ?? []), step];
  if (handlerChain.length > MAX_CHAIN_LENGTH) throw cycleError(handlerChain);
  const { caller, transaction, origin, trace, attempt } = call;
  return { caller, transaction, origin, trace, attempt, cancellation, handlerChain };
}

/** Runs a read that a handler starts. It is cancelled with the call that the handler serves. */
export function runHandlerRead<T>(
  limits: Limits,
  call: Call,
  step: string,
  read: (call: Call) => Promise<T>,
): Promise<T> {
  call.cancellation?.throwIfCancelled();
  const cancellation = new Cancellation(call.cancellation);
  const inner = extendChain(call, step, cancellation);
  const outer = call.cancellation ?? cancellation;
  const root = roots.get(outer) ?? outer;
  roots.set(cancellation, root);
  if (!call.handlerChain?.includes(step)) return read(inner);

  const recursion =
    recursions.get(root) ?? new Recursion(limits, root, more => cycleError(inner.handlerChain ?? [], more));
  recursions.set(root, recursion);
  return recursion.run(budget => read({ ...inner, budget }));
}

/** Runs a write that a handler starts. A client that leaves does not stop it, but a handler's time limit does. */
export function runHandlerWrite<T>(call: Call, step: string, write: (call: Call) => Promise<T>): Promise<T> {
  const reason = call.cancellation?.reason;
  if (reason && reason.code !== 'client_closed') throw reason;
  return write(extendChain(call, step, new Cancellation()));
}
