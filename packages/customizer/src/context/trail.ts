import { type Call, CoppiceError } from '@coppice/core';

const LONGEST_TRAIL = 100;

/** The call one step further down a chain of handlers. A chain that never ends is stopped here. */
export function follow(call: Call, step: string): Call {
  const trail = [...(call.trail ?? []), step];
  if (trail.length <= LONGEST_TRAIL)
    return { caller: call.caller, transaction: call.transaction, trace: call.trace, trail };
  const cycle = trail.slice(trail.lastIndexOf(step, -2));
  throw new CoppiceError('handler_failed', `Handlers set each other off in a cycle: ${cycle.join(' -> ')}.`);
}
