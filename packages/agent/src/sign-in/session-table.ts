import {
  type Call,
  type Collection,
  CoppiceError,
  type Filter,
  type Logger,
  messageOf,
  type Row,
} from '@coppice/core';
import type { Runtime } from '@coppice/customizer';
import type { Counter } from './rate-limiter';
import { deriveKey } from './signatures';

/**
 * Stored rows must stay readable, so any change to what this file writes needs a new format number. Every format keeps
 * the meaning of `expires_at`, and the `id` of a revoked cookie.
 */
const FORMAT = 1;

const COLUMNS = Object.freeze(['id', 'tries', 'expires_at']);
const CLEAR_EVERY_MS = 60_000;

/** An expired row stays for this long, in case another agent's clock is behind. */
const CLOCK_SKEW_MS = 5 * 60_000;

/** A write starts again if another agent has just inserted one of its rows. */
const MAX_ATTEMPTS = 5;

/** A cookie that was signed out, a count of wrong tries, or an address from which a user has signed in. */
type Kind = 'revoked' | 'tries' | 'known';

/** For each key, in order, its row if it has one. */
type Counters = readonly (Counter | undefined)[];

export type TableRuntime = Pick<Runtime<never>, 'withOwnTable'>;

const withIds = (ids: readonly string[]): Filter => ({
  conditionTree: { field: 'id', operator: 'In', value: ids },
});

const encode = ({ tries, until }: Counter): Row => ({ tries, expires_at: new Date(until).toISOString() });

async function readRows(
  table: Collection,
  call: Call,
  ids: readonly string[],
  lock?: true,
): Promise<Counters> {
  const rows = await table.list(call, { ...withIds(ids), lock }, COLUMNS);
  return ids.map(id => {
    const row = rows.find(each => each.id === id);
    return row && { tries: Number(row.tries), until: Date.parse(row.expires_at as string) };
  });
}

/** The table of `auth.sessionTable`. It holds keyed hashes, never the emails, addresses or cookies themselves. */
export class SessionTable {
  private clearedAt = 0;

  constructor(
    private readonly requireRuntime: () => TableRuntime,
    private readonly hashKey: Buffer,
    private readonly logger: Logger,
  ) {}

  read(kind: Kind, keys: readonly string[]): Promise<Counters> {
    return this.run((table, call) => readRows(table, call, this.idsOf(kind, keys)));
  }

  async has(kind: Kind, key: string): Promise<boolean> {
    const [row] = await this.read(kind, [key]);
    return row !== undefined && row.until > Date.now();
  }

  async add(kind: Kind, key: string, until: number): Promise<void> {
    await this.update(kind, [key], () => [{ tries: 0, until }]);
  }

  /**
   * Locks the keys' rows, and stores those that `change` returns. `change` may be called more than once, and its last
   * result is the one that counts.
   */
  async update(kind: Kind, keys: readonly string[], change: (stored: Counters) => Counters): Promise<void> {
    await this.clearIfDue();
    const ids = this.idsOf(kind, keys);
    const write = async (table: Collection, call: Call): Promise<void> => {
      // One by one, so that every agent locks the rows in the same order.
      const stored: (Counter | undefined)[] = [];
      for (const id of ids) stored.push(...(await readRows(table, call, [id], true)));
      for (const [index, counter] of change(stored).entries()) {
        if (!counter) continue;
        if (stored[index]) await table.update(call, withIds([ids[index]]), encode(counter));
        else await table.create(call, [{ id: ids[index], format: FORMAT, kind, ...encode(counter) }]);
      }
    };
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.run(write);
      } catch (error) {
        const isRace = error instanceof CoppiceError && error.code === 'unique_violation';
        if (!isRace || attempt === MAX_ATTEMPTS) throw error;
      }
    }
  }

  /** Only writes add rows, so clearing before a write bounds the table with no timer. */
  private async clearIfDue(): Promise<void> {
    const now = Date.now();
    if (Math.abs(now - this.clearedAt) < CLEAR_EVERY_MS) return;
    this.clearedAt = now;
    const value = new Date(now - CLOCK_SKEW_MS).toISOString();
    await this.run((table, call) =>
      table.delete(call, { conditionTree: { field: 'expires_at', operator: 'LessThan', value } }),
    ).catch(error =>
      this.logger('Warn', `Old rows of auth.sessionTable were not cleared: ${messageOf(error)}`, error),
    );
  }

  private idsOf(kind: Kind, keys: readonly string[]): string[] {
    return keys.map(key => deriveKey(this.hashKey, kind, key).toString('hex'));
  }

  private run<T>(work: (table: Collection, call: Call) => Promise<T>): Promise<T> {
    return this.requireRuntime().withOwnTable('sessions', work);
  }
}
