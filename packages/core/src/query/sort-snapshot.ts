import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ByteBudget } from '../byte-budget';
import type { Spool } from '../spool/spool';
import { sizeInMemory } from '../spool/spooled-list';
import type { Key } from './keys';

const KEYS_PER_TURN = 1000;

/** For a table without a key, whose rows are kept whole in place of keys. */
export interface WholeRows {
  /** Names the rows' columns. If it differs from the last page's, the rows are sorted again. */
  readonly shape: string;
  /** Charged for each row of the page, as it is loaded. */
  readonly budget?: ByteBudget;
}

/**
 * The sorted keys of one query, which are found for its first page and kept for the later ones. It is a class so that
 * the input check can tell it from anything that an application sends.
 */
export class SortSnapshot {
  /** The position after the last key that was given. Undefined if the collection has not used the snapshot. */
  end?: number;
  private unread?: Iterator<Key>;
  private shape?: string;
  /** The keys that have been read from `start` on. A page is asked for again if it was too large. */
  private held: Key[] = [];
  private start = 0;

  /** No page goes beyond the first `maxKeys`. */
  constructor(
    readonly spool: Spool,
    readonly maxKeys: number,
  ) {}

  /** The keys of a page. `sort` is called for the first one, and again only for a page that goes backwards. */
  async page(
    skip: number,
    limit: number,
    sort: () => Promise<Iterable<Key>>,
    rows?: WholeRows,
  ): Promise<Key[]> {
    if (!this.unread || skip < this.start || rows?.shape !== this.shape) {
      this.unread = (await sort())[Symbol.iterator]();
      this.shape = rows?.shape;
      this.held = [];
      this.start = 0;
    }
    const charge = (key: Key): void => rows?.budget?.chargeOrThrow(sizeInMemory(key));
    this.start += this.held.splice(0, skip - this.start).length;
    this.held.slice(0, limit).forEach(charge);
    for (let count = 1; this.held.length < limit; count++) {
      if (count % KEYS_PER_TURN === 0) await nextTurn();
      const next = this.unread.next();
      if (next.done) break;
      if (this.start < skip) {
        this.start++;
      } else {
        this.held.push(next.value);
        charge(next.value);
      }
    }
    const keys = this.held.slice(0, limit);
    this.end = skip + keys.length;
    return keys;
  }
}
