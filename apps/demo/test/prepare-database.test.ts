import { describeEngines, openDatabase } from '@coppice/testkit';
import { prepareDatabase } from '../src/database/prepare-database';

describeEngines("the demo's database", engine => {
  it('is filled with the same shop on every engine', async () => {
    const db = await openDatabase(engine);
    await prepareDatabase(db.url);

    expect([await db.count('customer'), await db.count('"order"')]).toEqual([240, 1500]);
    expect(await db.column('select email from customer where id = 1')).toEqual(['oliver.oneill@example.com']);
    expect(await db.column('select distinct status from "order"')).toHaveLength(6);
    expect(await db.count('"order" where id not in (select order_id from order_line)')).toBe(0);
    expect(
      await db.count(`"order" o join customer c on c.id = o.customer_id
        where o.placed_at < c.created_at or o.shipped_at < o.placed_at`),
    ).toBe(0);
  });

  it('keeps every change across a restart, and goes on generating ids', async () => {
    const db = await openDatabase(engine);
    await prepareDatabase(db.url);
    await db.script(`delete from order_line; insert into customer (first_name) values ('Added')`);
    await prepareDatabase(db.url);

    expect(await db.count('order_line')).toBe(0);
    expect(await db.column(`select id from customer where first_name = 'Added'`)).toEqual([241]);
  });

  it("leaves alone another application's tables of the same names", async () => {
    const db = await openDatabase(
      engine,
      'create table customer (id integer); insert into customer values (7)',
    );

    await expect(prepareDatabase(db.url)).rejects.toThrow(/same names \(customer\)/);
    expect(await db.column('select id from customer')).toEqual([7]);
    await expect(db.count('address')).rejects.toMatchObject({ message: expect.stringContaining('address') });
  });
});

it('names the kinds of URL that the demo knows', async () => {
  await expect(prepareDatabase('shop.db')).rejects.toThrow(/sqlite:, postgres:\/\/ or mysql:\/\//);
});
