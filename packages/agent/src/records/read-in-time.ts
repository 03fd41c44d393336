import { setTimeout as sleep } from 'node:timers/promises';
import { type Call, Cancellation, CoppiceError } from '@coppice/core';

/** A cancelled statement keeps its connection for a moment. A handler cannot be stopped, so it is not waited for longer. */
const STOP_WAIT_MS = 200;

/** The result of `read`, or undefined if it takes longer than `timeMs`, in which case its statements are stopped. */
export async function readInTime<T>(
  call: Call,
  timeMs: number,
  read: (call: Call) => Promise<T>,
): Promise<T | undefined> {
  call.cancellation?.throwIfCancelled();
  const cancellation = new Cancellation(call.cancellation);
  const timer = setTimeout(
    () => cancellation.cancel(new CoppiceError('statement_timeout', 'The read took too long.')),
    timeMs,
  );
  let onCancel = (): void => {};
  const abandoned = new Promise<undefined>(resolve => {
    onCancel = () => resolve(sleep(STOP_WAIT_MS, undefined, { ref: false }));
  });
  cancellation.addListener(onCancel);
  try {
    return await Promise.race([read({ ...call, cancellation }), abandoned]);
  } catch (error) {
    if (error instanceof CoppiceError && error.code === 'statement_timeout') return undefined;
    throw error;
  } finally {
    clearTimeout(timer);
    cancellation.removeListener(onCancel);
  }
}
