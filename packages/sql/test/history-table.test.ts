import { OWN_TABLES } from '@coppice/core';
import { describeEngines, openDatabase, SHOP } from '@coppice/testkit';
import { call, connect, openSource } from './open-source';

const historyTable = OWN_TABLES.history.defaultName;

describeEngines('the history table', engine => {
  it('is made once, by agents that start together, and is never a collection', async () => {
    const db = await openDatabase(engine, SHOP);
    const [first] = await Promise.all([1, 2, 3].map(() => connect(db.url, { historyTable })));
    const entry = {
      format: 1,
      change_id: 'c',
      changed_at: 'now',
      caller: '{}',
      collection: 'tag',
      record_hash: 'h',
      action: 'create',
      record_before: null,
      record_after: '😀'.repeat(20_000),
    };
    await first.source.ownTables.history.create(call, [entry]);
    expect(await first.source.ownTables.history.list(call, {}, ['id', ...Object.keys(entry)])).toEqual([
      { id: 1, ...entry },
    ]);
    expect(first.catalog.has(historyTable)).toBe(false);
    expect((await connect(db.url, { historyTable })).startup.join()).not.toContain('create table');
    expect((await connect(db.url)).catalog.has(historyTable)).toBe(false);
  });

  it("is never taken to be one of the application's tables", async () => {
    await expect(openSource(engine, SHOP, { historyTable: 'tag' })).rejects.toThrow(
      '"tag" has no column "format"',
    );
  });
});
