import { setImmediate } from 'node:timers';

// Taken now, so that an application's fake timers cannot stop it.
const schedule = setImmediate;

let turn: Promise<void> | undefined;

/**
 * Resolves once the event loop has read all the input that is waiting, at once for everyone who has asked by then.
 * Their promise chains then advance side by side, so each step's code runs for all of them while it is in the
 * processor's cache, and their writes to sockets come together.
 */
export function sharedTurn(): Promise<void> {
  return (turn ??= new Promise(resolve =>
    schedule(() => {
      turn = undefined;
      resolve();
    }),
  ));
}
