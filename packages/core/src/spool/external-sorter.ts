import { type Spool, SPOOL_SIZES } from './spool';
import { sizeInMemory, SpooledList } from './spooled-list';

/** A stable merge sort of plain data. It sorts runs in memory, keeps them in a spool, and merges them as they are read. */
export class ExternalSorter<T> {
  private readonly runs: SpooledList<T>[] = [];
  private items: T[] = [];
  private bytes = 0;

  constructor(
    private readonly spool: Spool,
    private readonly compare: (a: T, b: T) => number,
  ) {}

  add(item: T): void {
    this.items.push(item);
    this.bytes += sizeInMemory(item);
    if (this.bytes < SPOOL_SIZES.runBytes) return;
    const run = new SpooledList<T>(this.spool);
    for (const each of this.items.sort(this.compare)) run.push(each);
    this.runs.push(run);
    this.items = [];
    this.bytes = 0;
  }

  sorted(): Generator<T> {
    return this.merge([...this.runs, this.items.sort(this.compare)]);
  }

  private *merge(runs: readonly Iterable<T>[]): Generator<T> {
    if (runs.length === 1) return yield* runs[0];
    const half = runs.length >> 1;
    const later = this.merge(runs.slice(half));
    let next = later.next();
    for (const item of this.merge(runs.slice(0, half))) {
      for (; !next.done && this.compare(next.value, item) < 0; next = later.next()) yield next.value;
      yield item;
    }
    for (; !next.done; next = later.next()) yield next.value;
  }
}
