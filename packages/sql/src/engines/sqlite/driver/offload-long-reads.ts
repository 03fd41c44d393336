import { LRUCache } from 'lru-cache';
import { type Connection, FailureError } from '../../../contract/driver';
import type { ReadWorkers } from './create-read-workers';
import type { Runner } from './statement-runner';

/** How long a read may hold the main thread. */
const SLICE_MS = 50;
const MAX_REMEMBERED = 500;

/**
 * Runs a read on the main thread, which is fastest for the many short ones. If it is still running after a
 * moment, it is stopped and run again in a worker thread.
 */
export function offloadLongReads(runHere: Runner, workers: ReadWorkers): Connection['run'] {
  /** The statements that were long the last time, which go straight to a thread. */
  const long = new LRUCache<string, true>({ max: MAX_REMEMBERED });

  return async (statement, timeMs, controls = {}) => {
    // The application's own SQL may write.
    if (statement.isRaw || timeMs <= SLICE_MS) return runHere(statement, timeMs, controls);
    const start = performance.now();
    if (!long.has(statement.sql)) {
      const { budget } = controls;
      const held = budget?.held ?? 0;
      try {
        return await runHere(statement, timeMs, controls, SLICE_MS);
      } catch (error) {
        if (!(error instanceof FailureError) || error.failure.kind !== 'timeout') throw error;
        budget?.charge(held - budget.held);
      }
    }
    if (statement.isReusable) long.set(statement.sql, true);
    const result = await workers.run(statement, timeMs - (performance.now() - start), controls);
    // One that takes about a slice would otherwise run twice every other time.
    if (performance.now() - start < SLICE_MS / 2) long.delete(statement.sql);
    return result;
  };
}
