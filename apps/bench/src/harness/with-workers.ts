import { fork } from 'node:child_process';
import path from 'node:path';
import type { Commands } from './worker';

export type Worker = <Name extends keyof Commands>(
  name: Name,
  ...values: Parameters<Commands[Name]>
) => ReturnType<Commands[Name]>;

/**
 * Runs `work` with `count` new worker processes, each taking one command at a time, and ends them afterwards.
 * `execPath` is the Node that runs them.
 */
export async function withWorkers<T>(
  count: number,
  work: (workers: Worker[]) => Promise<T>,
  execPath = process.execPath,
): Promise<T> {
  const children = Array.from({ length: count }, () => fork(path.join(__dirname, 'worker.js'), { execPath }));
  const workers = children.map(child => {
    const send = (...message: unknown[]): Promise<unknown> =>
      new Promise((resolve, reject) => {
        const onExit = (): void => reject(new Error(`A worker ended during "${String(message[0])}".`));
        child
          .once('exit', onExit)
          .once('message', ({ result, error }: { result?: unknown; error?: string }) => {
            child.off('exit', onExit);
            if (error === undefined) resolve(result);
            else reject(new Error(error));
          });
        child.send(message);
      });
    return send as Worker;
  });
  try {
    const result = await work(workers);
    for (const worker of workers) await worker('close');
    return result;
  } finally {
    for (const child of children) child.kill();
  }
}
