import { createHash } from 'node:crypto';
import { describeEngines } from '@coppice/testkit';
import { where } from '@coppice/testkit/agent';
import { EVERYTHING, serveShop } from './serve-shop';
import { failure, id, jobTitlesPortfolio, leaf, on } from './shop';

describeEngines('history', engine => {
  async function start(options = {}) {
    const shop = await serveShop({
      engine,
      audit: true,
      customize: options.schema ? undefined : on('customer', jobTitlesPortfolio),
      ...options,
    });
    const admin = shop.as('admin');
    const lastChange = async (name, ...key) => (await admin.history(name, key)).entries[0].changeId;
    const dump = (...tables) =>
      Promise.all(tables.map(table => shop.db.query(`select * from ${table} order by 1`)));
    return { ...shop, ...admin, lastChange, dump };
  }

  it('tells who changed what, newest first and by pages, for related and bulk writes too', async () => {
    const { collection, history, dataSource, served } = await start();
    await collection('customer').update(where('id', 'In', [1, 4]), { job: 'smith' });
    await failure(collection('customer').update(id(1), { job: 'forbidden' }));
    await collection('portfolio').update(id(1), { title: 'smith' });
    await dataSource.getCollection('portfolio').update(id(1), { title: 'last' });
    const first = await history('portfolio', [1], { limit: 1 });
    const second = await history('portfolio', [1], { limit: 1, cursor: first.nextCursor });
    expect(first.entries).toMatchObject([{ action: 'update', caller: {}, after: { title: 'last' } }]);
    expect(second).toEqual({
      entries: [
        {
          changeId: (await history('customer', [4])).entries[0].changeId,
          at: expect.stringMatching(/^\d{4}-.*Z$/),
          caller: { id: 7, email: 'admin@example.com', role: 'admin' },
          collection: 'portfolio',
          key: [1],
          action: 'update',
          before: { id: 1, title: 'Sketches' },
          after: { id: 1, title: 'smith' },
        },
      ],
    });
    expect([
      (await history('tag', [1])).entries,
      (await failure(history('tag', [99]))).status,
      served.collections.has('coppice_history'),
    ]).toEqual([[], 404, false]);
  });

  it('reverts a whole request, and then the revert', async () => {
    const { collection, revert, lastChange, dump } = await start();
    const before = await dump('customer', 'portfolio');
    await collection('customer').update({}, { job: 'smith' });
    const after = await dump('customer', 'portfolio');
    const { changeId, affected } = await revert(await lastChange('customer', 2));
    expect([affected, await dump('customer', 'portfolio')]).toEqual([8, before]);
    await revert(changeId);
    expect(await dump('customer', 'portfolio')).toEqual(after);
  });

  it('reverts a create to which only a view refers', async () => {
    const { collection, revert, lastChange, db } = await start({
      schema:
        'create table actor (id AUTO_ID, name text); create view actor_info as select id as actor_id from actor',
      customize: on('actor', actor =>
        actor.addOneToManyRelation('infos', 'actor_info', { originKey: 'actor_id' }),
      ),
    });
    const [{ id: key }] = await collection('actor').create([{ name: 'Ada' }]);
    await revert(await lastChange('actor', key));
    expect(await db.count('actor')).toBe(0);
  });

  it('refuses to revert once a record has changed, or others refer to one that would go', async () => {
    const { collection, revert, lastChange, db } = await start();
    await collection('customer').update(id(2), { job: 'smith' });
    const changeId = await lastChange('customer', 2);
    await db.query("update customer set note = 'by hand' where id = 2");
    expect(await failure(revert(changeId))).toMatchObject({
      status: 409,
      message: expect.stringMatching(/changed since/),
    });
    await db.query("update customer set note = 'Calls on Mondays' where id = 2");
    await db.query("update format set portfolio_id = (select id from portfolio where title = 'smith')");
    await expect(revert(changeId)).rejects.toThrow(/now refer/);
    expect([
      await db.count("customer where job = 'smith'"),
      (await failure(revert('nothing'))).status,
    ]).toEqual([1, 404]);
  });

  it('lets one of several racing reverts through', async () => {
    const { collection, revert, lastChange } = await start();
    await collection('tag').update(id(1), { name: 'gold' });
    const changeId = await lastChange('tag', 1);
    const results = await Promise.allSettled([1, 2, 3].map(() => revert(changeId)));
    expect(results.map(result => result.status).sort()).toEqual(['fulfilled', 'rejected', 'rejected']);
  });

  it('puts back a deleted record and a changed key exactly', async () => {
    const bytes = { sqlite: 'blob', postgres: 'bytea', mysql: 'blob' }[engine];
    const schema = `create table item (id bigint primary key, body ${bytes}, doc json, size integer, twice integer generated always as (size * 2) stored)`;
    const { collection, revert, lastChange } = await start({ schema });
    const items = collection('item');
    const [stored] = await items.create([
      { id: '9007199254740993', body: Buffer.from([0, 255]), doc: { a: ['🌳'] }, size: 2 },
    ]);
    await items.update({}, { id: 5, size: 3 });
    const moved = await lastChange('item', 5);
    await items.delete({});
    await revert(await lastChange('item', 5));
    await revert(moved);
    expect(await items.list({}, Object.keys(stored))).toEqual([stored]);
  });

  it('shows a role only what it may see, and lets it revert only what it could write', async () => {
    const support = {
      customer: {
        allow: EVERYTHING,
        hiddenFields: ['email'],
        scope: () => leaf('last_name', 'Equal', 'Reed'),
      },
    };
    const { collection, as, lastChange } = await start({ roles: { support } });
    const { history, revert } = as('support');
    const changes = [];
    for (const [key, patch] of [
      [1, { job: 'smith' }],
      [1, { email: 'x' }],
      [2, { note: 'x' }],
      [4, { last_name: 'Reed' }],
      [3, { note: 'x' }],
    ]) {
      await collection('customer').update(id(key), patch);
      changes.push(await lastChange('customer', key));
    }
    const { entries } = await history('customer', [1]);
    expect([entries.length, 'email' in entries[0].after, (await history('customer', [4])).entries]).toEqual([
      1,
      false,
      [],
    ]);
    for (const [name, key] of [
      ['customer', 2],
      ['portfolio', 1],
    ])
      expect((await failure(history(name, [key]))).status).toBe(404);
    for (const changeId of changes.slice(0, 4)) expect((await failure(revert(changeId))).status).toBe(403);
    expect((await revert(changes[4])).affected).toBe(1);
    await collection('customer').delete(where('id', 'In', [3]));
    expect((await history('customer', [3])).entries[0].action).toBe('delete');
  });

  it('stores format 1 as documented, and will not start on a later one', async () => {
    const { collection, db } = await start();
    await collection('tag').update(id(1), { name: 'gold' });
    expect(
      await db.query(
        'select format, caller, collection, record_hash, action, record_before, record_after from coppice_history',
      ),
    ).toEqual([
      {
        format: 1,
        caller: '{"id":7,"email":"admin@example.com","role":"admin"}',
        collection: 'tag',
        record_hash: createHash('sha256').update('["tag","1"]').digest('hex'),
        action: 'update',
        record_before: '{"id":1,"name":"vip"}',
        record_after: '{"id":1,"name":"gold"}',
      },
    ]);
    expect((await (await start({ db })).history('tag', [1])).entries).toHaveLength(1);
    await db.query('update coppice_history set format = 4');
    await expect(start({ db })).rejects.toThrow(/format 4/);
  });
});
