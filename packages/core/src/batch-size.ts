import { setTimeout as sleep } from 'node:timers/promises';
import { type ByteBudget, OversizedReadError } from './byte-budget';
import type { Call } from './call';
import type { Truncation } from './query/truncation';

/** After this many reads in a row have fitted, a size that was too large is tried again. */
const READS_BEFORE_GROWTH = 8;
/** How a single record waits for other requests to free memory. */
const PAUSE_MS = 200;
const MAX_PAUSES = 150;

/**
 * How many records a long read takes at once. The client cannot set it, so it shrinks by itself where a batch
 * would exceed `limits.relatedRows` or `limits.readSize`.
 */
export class BatchSize {
  private ceiling: number;
  private fitted = 0;
  private budget?: ByteBudget;

  constructor(
    private size: number,
    private readonly maxSize = size,
    private readonly minSize = 1,
  ) {
    this.ceiling = maxSize;
  }

  /** The bytes of the last batch. */
  get held(): number {
    return this.budget?.held ?? 0;
  }

  resize(size: number): void {
    this.size = Math.max(this.minSize, Math.min(Math.floor(size), this.maxSize));
  }

  /**
   * Calls `read` with a size of at most `max`, and retries with smaller sizes while it loads too much. The batch
   * counts as held in memory until the next one is read. If even one record is too large, `read` gets
   * `lastResort`.
   */
  async read<T>(
    call: Call,
    max: number,
    read: (call: Call, size: number, truncation?: Truncation) => Promise<T>,
    lastResort?: Truncation,
  ): Promise<{ size: number; result: T }> {
    if (++this.fitted % READS_BEFORE_GROWTH === 0) this.ceiling *= 2;
    let truncation: Truncation | undefined;
    for (let pauses = 0; ;) {
      const size = Math.min(this.size, this.ceiling, max);
      this.release();
      this.budget = call.budget?.forBatch();
      try {
        return { size, result: await read({ ...call, budget: this.budget }, size, truncation) };
      } catch (error) {
        this.release();
        if (!(error instanceof OversizedReadError)) throw error;
        const mayWait = error.code === 'too_many_reads' && !call.transaction && pauses++ < MAX_PAUSES;
        if (size > 1 && this.minSize === 1) this.ceiling = Math.ceil(size / 4);
        else if (mayWait) await sleep(PAUSE_MS);
        else if (lastResort && !truncation) truncation = lastResort;
        else throw error;
        this.fitted = 0;
      }
    }
  }

  /** The last batch is no longer held. */
  release(): void {
    this.budget?.release();
  }
}
