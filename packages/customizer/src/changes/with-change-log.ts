import {
  type Call,
  type Change,
  columnsOf,
  CoppiceError,
  type Filter,
  keyOf,
  keyText,
  matchKeys,
  matchRecords,
  quote,
  type Row,
} from '@coppice/core';
import type { Decorator } from '../stack';
import { changesAnything } from './change';

/** Notes each record before and after a write: for the history, or for a dry run to tell. */
export const withChangeLog: Decorator = (
  inner,
  { name: collection, stored, source },
  { history, limits },
) => {
  const { primaryKey } = stored.schema;
  const columns = Object.freeze(columnsOf(stored.schema).map(([name]) => name));
  const byKeys = (records: readonly Row[]): Filter => ({
    conditionTree: matchRecords(primaryKey, records),
  });
  const idOf = (record: Row): string => keyText(keyOf(record, primaryKey));

  function isLogged({ transaction }: Call): boolean {
    if (!transaction?.isDryRun) return history !== undefined;
    if (source.isTransactional) return true;
    throw new CoppiceError(
      'no_dry_run',
      `A write to ${quote(collection)} cannot be rolled back, so it cannot be part of a dry run.`,
    );
  }

  function expectFew(count: number): void {
    if (count <= limits.loggedRows) return;
    throw new CoppiceError(
      'limit_exceeded',
      `A write whose changes are noted may reach ${limits.loggedRows} records (limits.loggedRows). Make it in parts.`,
    );
  }

  async function hold(call: Call, filter: Filter): Promise<Row[]> {
    const records = await inner.list(
      call,
      { conditionTree: filter.conditionTree, lock: true, page: { limit: limits.loggedRows + 1 } },
      columns,
    );
    expectFew(records.length);
    return records;
  }

  async function log(call: Call, all: readonly Change[]): Promise<void> {
    const changes = all.filter(changesAnything);
    if (!call.transaction?.isDryRun) return history?.append(call, changes);
    for (const change of changes) call.transaction.changes.push(change);
  }

  /** Reads the records again, since triggers and the columns' own rounding have a say in what is stored. */
  async function logUpdates(
    call: Call,
    held: readonly Row[],
    patchOf: (record: Row) => Row | undefined,
  ): Promise<void> {
    const expected = held.map(before => ({ ...before, ...patchOf(before) }));
    const found = new Map(
      (await inner.list(call, byKeys(expected), columns)).map(record => [idOf(record), record]),
    );
    await log(
      call,
      held.map((before, index) => ({
        collection,
        before,
        after: found.get(idOf(expected[index])) ?? expected[index],
      })),
    );
  }

  return {
    ...inner,
    create(call, records) {
      if (!isLogged(call)) return inner.create(call, records);
      expectFew(records.length);
      return inner.create(call, records).then(async created => {
        // The layers above may change the records that they are given.
        await log(
          call,
          created.map(after => ({ collection, before: null, after: { ...after } })),
        );
        return created;
      });
    },
    async update(call, filter, patch) {
      if (!isLogged(call) || Object.keys(patch).length === 0) return inner.update(call, filter, patch);
      const held = await hold(call, filter);
      if (held.length === 0) return { affected: 0, applied: patch };
      const result = await inner.update(call, byKeys(held), patch);
      await logUpdates(call, held, () => patch);
      return result;
    },
    async updateEach(call, patches) {
      if (!isLogged(call)) return inner.updateEach(call, patches);
      const held = await hold(call, {
        conditionTree: matchKeys(
          primaryKey,
          patches.map(({ key }) => key),
        ),
      });
      await inner.updateEach(call, patches);
      const byKey = new Map(patches.map(({ key, patch }) => [keyText(key), patch]));
      await logUpdates(call, held, record => byKey.get(idOf(record)));
    },
    async delete(call, filter) {
      if (!isLogged(call)) return inner.delete(call, filter);
      const held = await hold(call, filter);
      if (held.length === 0) return 0;
      const count = await inner.delete(call, byKeys(held));
      // A trigger may have kept some of them.
      const kept = new Set(
        count < held.length ? (await inner.list(call, byKeys(held), primaryKey)).map(idOf) : [],
      );
      await log(
        call,
        held.filter(before => !kept.has(idOf(before))).map(before => ({ collection, before, after: null })),
      );
      return count;
    },
  };
};
