import { setImmediate } from 'node:timers';

// Taken now, so that an application's fake timers cannot stop it.
const schedule = setImmediate;

/** While more keep asking, a turn lets the event loop go round this many more times. */
const MAX_EXTRA_ROUNDS = 4;

let turn: Promise<void> | undefined;
let hasNewcomers = false;

function startTurn(resolve: () => void): void {
  let rounds = 0;
  schedule(function endRound(): void {
    if (hasNewcomers && rounds++ < MAX_EXTRA_ROUNDS) {
      hasNewcomers = false;
      schedule(endRound);
    } else {
      turn = undefined;
      resolve();
    }
  });
}

/**
 * Resolves once the event loop has read all the input that is waiting, at once for everyone who has asked by then.
 * Their promise chains then advance side by side, so each step's code runs for all of them while it is in the
 * processor's cache, and their writes to sockets come together.
 */
export function sharedTurn(): Promise<void> {
  hasNewcomers = true;
  return (turn ??= new Promise(startTurn));
}

/** Whether anyone is waiting for a shared turn. */
export const isTurnPending = (): boolean => turn !== undefined;
