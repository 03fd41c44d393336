import { describeEngines, onCleanup, openDatabase, SHOP } from '@coppice/testkit';

describeEngines('a scratch database', engine => {
  it('generates ids after rows with explicit ones', async () => {
    const db = await openDatabase(engine, SHOP);
    await db.script(`insert into "tag" ("name") values ('a\\b')`);

    expect(await db.column('select name from tag order by id')).toEqual(['vip', 'trade', 'unused', 'a\\b']);
  });

  it('shares no table with an earlier one, nor with one that is still open', async () => {
    const first = await openDatabase(engine, SHOP);
    const second = await openDatabase(engine, 'create table tag (id AUTO_ID)');

    expect([await first.count('tag'), await second.count('tag')]).toEqual([3, 0]);
  });

  it('reads numbers alike on every engine, and loses no digit', async () => {
    const db = await openDatabase(engine, SHOP);

    expect(await db.query('select price, 9007199254740993 as big from product where id = 1')).toStrictEqual([
      { price: 2.5, big: '9007199254740993' },
    ]);
  });

  it('is still there for the clean-ups, which run last first', async () => {
    const counts = [];
    onCleanup(() => expect(counts).toEqual([4]));
    onCleanup(async () => counts.push(await db.count('customer')));
    const db = await openDatabase(engine, SHOP);
  });
});
