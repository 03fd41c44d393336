/** Lets a number of tasks run at once. The others wait, in the order in which they came. */
export class Semaphore {
  private running = 0;
  private readonly waiting = new Set<() => void>();

  constructor(readonly size: number) {}

  /** Runs `task` when its turn comes, or not at all if that takes longer than `maxWaitMs`. */
  async run(maxWaitMs: number, task: () => Promise<void>): Promise<void> {
    if (this.running < this.size) this.running++;
    else if (!(await this.waitForTurn(maxWaitMs))) return;
    try {
      await task();
    } finally {
      const [next] = this.waiting;
      if (next) next();
      else this.running--;
    }
  }

  private waitForTurn(maxWaitMs: number): Promise<boolean> {
    return new Promise(resolve => {
      const end = (hasTurn = true): void => {
        clearTimeout(timer);
        this.waiting.delete(end);
        resolve(hasTurn);
      };
      const timer = setTimeout(end, maxWaitMs, false);
      this.waiting.add(end);
    });
  }
}
