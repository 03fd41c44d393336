import { KeyedQueue } from './keyed-queue';

const MAX_QUEUED_PER_CLIENT = 32;

/**
 * Runs costly tasks one at a time, round-robin across clients. A flood from one client then delays the others
 * by only one task, and leaves Node's other threads free.
 */
export class FairQueue {
  private readonly perClient = new KeyedQueue();
  private readonly shared = new KeyedQueue();

  hasRoomFor(client: string): boolean {
    return this.perClient.lengthOf(client) < MAX_QUEUED_PER_CLIENT;
  }

  /** `admit` runs just before the task waits for its turn, and delays no other client. It refuses the task by rejecting. */
  run<T>(client: string, task: () => Promise<T>, admit?: () => Promise<void>): Promise<T> {
    return this.perClient.run(client, async () => {
      await admit?.();
      return this.shared.run('', task);
    });
  }
}
