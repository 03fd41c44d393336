const MOST_WAITING = 32;

const ignore = (): void => {};

/**
 * Runs costly work one piece at a time, with the clients taking turns. A flood from one of them then
 * delays the others by one piece, and leaves Node's other threads free.
 */
export class Turns {
  private readonly lines = new Map<string, { length: number; last: Promise<void> }>();
  private last = Promise.resolve();

  hasRoomFor(client: string): boolean {
    return (this.lines.get(client)?.length ?? 0) < MOST_WAITING;
  }

  run<T>(client: string, work: () => Promise<T>): Promise<T> {
    const line = this.lines.get(client) ?? { length: 0, last: Promise.resolve() };
    this.lines.set(client, line);
    line.length++;
    const result = line.last.then(() => {
      const turn = this.last.then(work);
      this.last = turn.then(ignore, ignore);
      return turn;
    });
    line.last = result.then(ignore, ignore).then(() => {
      if (--line.length === 0) this.lines.delete(client);
    });
    return result;
  }
}
