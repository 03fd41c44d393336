import { on } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { type Connection, FailureError } from '../../../contract/driver';
import type { ReadReply, ReadRequest, RowBatch, WorkerSetup } from './worker-messages';

/** Threads that read a SQLite file, each on a connection of its own. */
export interface ReadWorkers {
  readonly run: Connection['run'];
  readonly close: () => Promise<unknown>;
}

interface Thread {
  readonly worker: Worker;
  readonly stopFlag: Int32Array;
  readonly backlog: Int32Array;
}

const MAX_THREADS = 4;
const IDLE_MS = 30_000;

/** A Buffer arrives from another thread as a plain Uint8Array. */
function restoreBuffers(rows: unknown[][]): unknown[][] {
  for (const row of rows) {
    for (let index = 0; index < row.length; index++) {
      const value = row[index];
      if (value instanceof Uint8Array) row[index] = Buffer.from(value.buffer, value.byteOffset, value.length);
    }
  }
  return rows;
}

const sharedInteger = (): Int32Array => new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));

/** Waits for a thread's reply, and hands the rows that it sends before that to `onRow`. */
async function receive({ worker, backlog }: Thread, onRow?: (row: unknown[]) => void): Promise<ReadReply> {
  for await (const [message] of on(worker, 'message') as AsyncIterable<[ReadReply | RowBatch]>) {
    if (!('batch' in message)) return message;
    for (const row of restoreBuffers(message.batch)) onRow?.(row);
    Atomics.sub(backlog, 0, 1);
    Atomics.notify(backlog, 0);
  }
  throw new FailureError({ kind: 'lost' });
}

/** Starts threads as they are needed. Undefined if their script is not there, as in a bundle. */
export function createReadWorkers(setup: Omit<WorkerSetup, 'stopFlag' | 'backlog'>): ReadWorkers | undefined {
  const script = typeof __dirname === 'string' ? join(__dirname, 'read-worker.js') : '';
  if (!existsSync(script)) return undefined;
  const threads = new Set<Thread>();
  const idle = new Map<Thread, NodeJS.Timeout>();
  const waiting = new Set<(thread: Thread) => void>();

  function start(): Thread {
    const [stopFlag, backlog] = [sharedInteger(), sharedInteger()];
    // The application's own flags may load its instrumentation, or name its entry point.
    const worker = new Worker(script, { workerData: { ...setup, stopFlag, backlog }, execArgv: [] });
    const thread = { worker, stopFlag, backlog };
    threads.add(thread);
    worker.on('error', () => threads.delete(thread));
    return thread;
  }

  function end(thread: Thread): Promise<unknown> {
    clearTimeout(idle.get(thread));
    idle.delete(thread);
    threads.delete(thread);
    Atomics.store(thread.stopFlag, 0, 1);
    return thread.worker.terminate();
  }

  function acquire(timeMs: number): Thread | Promise<Thread> {
    for (const [thread, timer] of idle) {
      clearTimeout(timer);
      idle.delete(thread);
      return thread;
    }
    if (threads.size < MAX_THREADS) return start();
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        waiting.delete(take);
        reject(new FailureError({ kind: 'busy', reason: 'other long reads take every thread' }));
      }, timeMs);
      const take = (thread: Thread): void => {
        waiting.delete(take);
        clearTimeout(timer);
        resolve(thread);
      };
      waiting.add(take);
    });
  }

  function release(thread: Thread): void {
    const [next] = waiting;
    if (next) return next(threads.has(thread) ? thread : start());
    if (!threads.has(thread)) return;
    thread.worker.unref();
    idle.set(thread, setTimeout(() => end(thread), IDLE_MS).unref());
  }

  const run: Connection['run'] = async (statement, timeMs, { budget, cancellation, rowSink } = {}) => {
    const onRow = rowSink?.();
    const deadline = performance.now() + timeMs;
    const thread = await acquire(timeMs);
    const stop = (): void => void Atomics.store(thread.stopFlag, 0, 1);
    let reply: ReadReply;
    try {
      Atomics.store(thread.stopFlag, 0, cancellation?.reason ? 1 : 0);
      cancellation?.addListener(stop);
      const maxBytes = budget && budget.maxBytes - budget.held;
      thread.worker.ref();
      thread.worker.postMessage({
        statement,
        timeMs: deadline - performance.now(),
        maxBytes,
        isStreamed: Boolean(onRow),
      } satisfies ReadRequest);
      reply = await receive(thread, onRow);
    } finally {
      cancellation?.removeListener(stop);
      release(thread);
    }
    const refusal = cancellation?.reason ?? budget?.charge(reply.bytes);
    if (refusal) throw new FailureError({ kind: 'cancelled' }, refusal);
    if ('failure' in reply) throw new FailureError(reply.failure, new Error(reply.message));
    const rows = restoreBuffers(reply.rows);
    if (onRow) for (const row of rows.splice(0)) onRow(row);
    return { rows, affected: 0 };
  };

  return { run, close: () => Promise.all([...threads].map(end)) };
}
