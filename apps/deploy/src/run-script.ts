import { once } from 'node:events';
import { openWorkshop, type Workshop } from './servers/workshop';

/** Runs a script that tells whether it succeeded. However it ends, its servers end too. */
export function runScript(script: (workshop: Workshop, interrupt: AbortSignal) => Promise<boolean>): void {
  const workshop = openWorkshop();
  const interrupt = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => interrupt.abort());
  const crashed = once(process, 'uncaughtException').then(([error]) => Promise.reject(error));

  void Promise.race([script(workshop, interrupt.signal), crashed])
    .catch((error: Error) => console.error(error.message))
    .then(async isGood => {
      await workshop.close();
      process.exit(isGood ? 0 : 1);
    });
}
