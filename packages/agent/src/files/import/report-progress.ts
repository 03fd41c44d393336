import type { ImportProgress } from '../../contract';
import type { RouteContext } from '../../http/route-context';
import { clientLeftError } from '../../http/watch-client';

/** It throws if the import is to stop. */
export type ReportProgress = (progress: ImportProgress) => void;

const INTERVAL_MS = 100;

/** Undefined unless the request asks for progress. A dry run that does so also stops when its client leaves. */
export function createProgressReporter({ request, parameters }: RouteContext): ReportProgress | undefined {
  const { sendProgress, outgoing } = request;
  if (!parameters.flag('progress') || !sendProgress) return undefined;
  const isDryRun = parameters.flag('dryRun') || parameters.flag('preview');
  let last = { step: '', time: 0 };
  return progress => {
    if (isDryRun && outgoing.destroyed) throw clientLeftError();
    const time = performance.now();
    const isDue =
      progress.step !== last.step || progress.rows === progress.total || time - last.time >= INTERVAL_MS;
    if (!isDue) return;
    last = { step: progress.step, time };
    sendProgress(progress);
  };
}
