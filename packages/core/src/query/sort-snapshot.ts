import { inBatches } from '../spool/in-batches';
import type { Spool } from '../spool/spool';
import type { Key } from './keys';

const KEYS_PER_TURN = 1000;

/**
 * The sorted keys of one query, which are found for its first page and kept for the later ones. It is a class so that
 * the input check can tell it from anything that an application sends.
 */
export class SortSnapshot {
  /** The position after the last key that was given. */
  end = 0;
  private batches?: AsyncGenerator<Key[]>;
  /** The keys that have been read from `start` on. A page is asked for again if it was too large. */
  private held: Key[] = [];
  private start = 0;

  /** No page goes beyond the first `maxKeys`. */
  constructor(
    readonly spool: Spool,
    readonly maxKeys: number,
  ) {}

  /** The keys of a page. `sort` is called for the first one, and again only for a page that goes backwards. */
  async page(skip: number, limit: number, sort: () => Promise<Iterable<Key>>): Promise<Key[]> {
    if (!this.batches || skip < this.start) {
      this.batches = inBatches(await sort(), KEYS_PER_TURN);
      this.held = [];
      this.start = 0;
    }
    for (;;) {
      if (this.start < skip) this.start += this.held.splice(0, skip - this.start).length;
      if (this.start === skip && this.held.length >= limit) break;
      const { done, value } = await this.batches.next();
      if (done) break;
      this.held.push(...value);
    }
    const keys = this.held.slice(0, limit);
    this.end = skip + keys.length;
    return keys;
  }
}
