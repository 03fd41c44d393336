// The entry point of a worker thread that runs one long read at a time: see `create-read-workers.ts`.
import { parentPort, workerData } from 'node:worker_threads';
import { ByteBudget, Cancellation, CoppiceError, messageOf } from '@coppice/core';
import Database from 'better-sqlite3';
import { FailureError } from '../../../contract/driver';
import { classifyError } from './classify-error';
import { runnerOf } from './statement-runner';
import type { ReadReply, ReadRequest, RowBatch, WorkerSetup } from './worker-messages';

const { filename, options, stopFlag, backlog } = workerData as WorkerSetup;
const run = runnerOf(new Database(filename, { ...options, readonly: true, fileMustExist: true, timeout: 0 }));

const BATCH_ROWS = 1000;
const MAX_BACKLOG = 4;

const STOPPED = new CoppiceError('client_closed', 'The read was stopped.');

/** This thread takes no message while it runs a statement, so it is stopped through shared memory. */
class SharedCancellation extends Cancellation {
  override get reason(): CoppiceError | undefined {
    return Atomics.load(stopFlag, 0) === 0 ? undefined : STOPPED;
  }
}

/** Waits while the main thread is behind, since its queue of messages has no bound. */
function sendBatch(batch: unknown[][]): void {
  Atomics.add(backlog, 0, 1);
  parentPort?.postMessage({ batch } satisfies RowBatch);
  while (Atomics.load(backlog, 0) === MAX_BACKLOG) Atomics.wait(backlog, 0, MAX_BACKLOG);
}

async function read({ statement, timeMs, maxBytes, isStreamed }: ReadRequest): Promise<ReadReply> {
  const budget = maxBytes === undefined ? undefined : new ByteBudget(maxBytes);
  const unsent: unknown[][] = [];

  function add(row: unknown[]): void {
    if (unsent.push(row) < BATCH_ROWS) return;
    sendBatch(unsent.splice(0));
    budget?.charge(-budget.held);
  }

  try {
    // A statement is retried only for a lock, which it takes before its first row.
    const rowSink = isStreamed ? () => add : undefined;
    const { rows } = await run(statement, timeMs, {
      budget,
      cancellation: new SharedCancellation(),
      rowSink,
    });
    return { rows: isStreamed ? unsent : rows, bytes: budget?.held ?? 0 };
  } catch (error) {
    const failure = error instanceof FailureError ? error.failure : classifyError(error);
    return { failure, message: messageOf(error), bytes: budget?.held ?? 0 };
  } finally {
    budget?.release();
  }
}

parentPort?.on(
  'message',
  (request: ReadRequest) => void read(request).then(reply => parentPort?.postMessage(reply)),
);
