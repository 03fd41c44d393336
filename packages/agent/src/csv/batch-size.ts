import { CoppiceError } from '@coppice/core';

const isTooManyRelated = (error: unknown): boolean =>
  error instanceof CoppiceError && error.code === 'limit_exceeded' && error.message.includes('relatedRows');

/** How many records to read at once. The client has no say in it, so it must never be why a request fails. */
export class BatchSize {
  constructor(
    private size: number,
    private largest = size,
  ) {}

  resize(size: number): void {
    this.size = Math.max(1, Math.min(Math.floor(size), this.largest));
  }

  /** Calls `read` with a size of at most `most`, and with smaller ones while it meets too many related records. */
  async read<T>(most: number, read: (size: number) => Promise<T>): Promise<{ size: number; result: T }> {
    for (;;) {
      const size = Math.min(this.size, most);
      try {
        return { size, result: await read(size) };
      } catch (error) {
        if (size <= 1 || !isTooManyRelated(error)) throw error;
        this.size = this.largest = Math.ceil(size / 4);
      }
    }
  }
}
