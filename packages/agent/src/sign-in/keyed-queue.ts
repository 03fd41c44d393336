const ignore = (): void => {};

/** Runs the tasks of each key one at a time, in the order in which they came. */
export class KeyedQueue {
  private readonly queues = new Map<string, { length: number; last: Promise<void> }>();

  lengthOf(key: string): number {
    return this.queues.get(key)?.length ?? 0;
  }

  run<T>(key: string, task: () => Promise<T>): Promise<T> {
    const queue = this.queues.get(key) ?? { length: 0, last: Promise.resolve() };
    this.queues.set(key, queue);
    queue.length++;
    const result = queue.last.then(task).finally(() => {
      if (--queue.length === 0) this.queues.delete(key);
    });
    queue.last = result.then(ignore, ignore);
    return result;
  }
}
