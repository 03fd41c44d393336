import { type Call, Cancellation, CoppiceError, type Sink } from '@coppice/core';
import type { Statement } from '../contract/driver';
import type { Database } from '../execute/create-database';

/** Runs a read and hands its records to `sink` as they arrive. If that throws, the statement is stopped. */
export async function streamRead<T>(
  database: Database,
  call: Call,
  { statement, mapRow }: { readonly statement: Statement; readonly mapRow: (row: unknown[]) => T },
  sink: Sink<T>,
): Promise<void> {
  const cancellation = new Cancellation(call.cancellation);
  const budget = call.budget?.forBatch();
  let failure: unknown;

  const rowSink: Sink<unknown[]> = () => {
    const add = sink();
    return row => {
      if (failure) return;
      // No row is kept, so the budget only limits the size of each.
      budget?.charge(-budget.held);
      try {
        add(mapRow(row));
      } catch (error) {
        failure = error;
        cancellation.cancel(new CoppiceError('client_closed', 'The read was stopped.'));
      }
    };
  };

  try {
    await database.read({ ...call, cancellation, budget, rowSink }, statement);
  } catch (error) {
    failure ??= error;
  }
  budget?.release();
  if (failure) throw failure;
}
