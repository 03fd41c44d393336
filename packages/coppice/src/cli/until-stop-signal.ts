const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** After the first signal the handlers are gone, so a second one ends the process at once. */
export function untilStopSignal(): Promise<void> {
  return new Promise(resolve => {
    function stop(): void {
      for (const signal of STOP_SIGNALS) process.off(signal, stop);
      resolve();
    }
    for (const signal of STOP_SIGNALS) process.on(signal, stop);
  });
}
