import { describeEngines, SHOP } from '@coppice/testkit';
import { where } from '@coppice/testkit/agent';
import { expectRefusal, on } from '../helpers';
import { ALL, changeIdOf, numbersOf, range, serveHistory } from './serve-history';

const refund = (more = {}) => ({
  scope: 'Single',
  ...more,
  async execute({ collection, filter, dataSource }) {
    await collection.update(filter, { status: 'asked' });
    await collection.update(filter, { status: 'back' });
    await dataSource.getCollection('tag').create([{ name: 'refunded' }]);
  },
});
const REFUND = { type: 'action', collection: 'purchase', name: 'Refund' };

describeEngines('what is behind an entry', engine => {
  it.each([true, false])(
    'is the action, in the feed and on the record (transaction: %s)',
    async transaction => {
      const customize = on('purchase', purchase => purchase.addAction('Refund', refund({ transaction })));
      const { change, list, get, db } = await serveHistory(engine, { customize });
      const changeId = await change('POST', '/-/actions/purchase/Refund', { ids: [1] });
      const undo = await change('POST', `/-/history/revert/${changeId}`);

      const revert = { type: 'revert', changeIds: [changeId] };
      expect(await list()).toMatchObject([
        { changeId: undo, via: revert },
        {
          changeId,
          via: REFUND,
          count: 2,
          collections: ['purchase', 'tag'],
          sample: [{ collection: 'purchase', id: 1, action: 'update' }, { action: 'create' }],
        },
      ]);
      const { data } = await get('/-/history/purchase/1');
      expect([data[0].via, data.at(-1).via, data.at(-1).action]).toEqual([revert, REFUND, 'update']);
      expect(data.at(-1).caller).toEqual({ role: 'admin' });
      // The release starts only on format 1.
      expect(await db.column('select distinct format from coppice_history')).toEqual([1]);
    },
  );

  it.each([true, false])(
    'is the import, also when it commits in batches (transaction: %s)',
    async transaction => {
      const customize = on('tag', tag => tag.addHook('Before', 'Create', () => {}));
      const { as, list } = await serveHistory(engine, {
        customize,
        options: { handlersInTransaction: transaction },
      });
      await as('admin')('POST', '/-/import/tag', 'name\na\nb\nc\n');
      expect(await list()).toMatchObject([{ via: { type: 'import', collection: 'tag' }, count: 3 }]);
    },
  );

  it('is an action that code runs, but not one that a hook runs for a plain write', async () => {
    const run = dataSource =>
      dataSource.getCollection('purchase').execute('Refund', {}, where('id', 'Equal', 1));
    const customize = agent =>
      agent
        .customizeCollection('purchase', purchase => purchase.addAction('Refund', refund()))
        .customizeCollection('address', address =>
          address.addHook('Before', 'Update', () => run(agent.dataSource)),
        );
    const { agent, change, list, db } = await serveHistory(engine, { customize });
    await run(agent.dataSource);
    await db.script("delete from tag where name = 'refunded'");
    await change('PATCH', '/address/1', { city: 'Bern' });
    expect((await list()).map(({ via, caller }) => [via, caller])).toEqual([
      [undefined, { role: 'admin' }],
      [REFUND, {}],
    ]);
  });
});

describeEngines('the activity feed', engine => {
  it('filters by person, collection and action, and tells callers without an id apart', async () => {
    const customize = on('purchase', purchase => purchase.addAction('Refund', refund()));
    const { change, list } = await serveHistory(engine, { customize });
    const ids = [
      await change('PATCH', '/tag/1', { name: 'a' }, { id: 7, email: 'o"x_%@example.com', role: 'bot' }),
      await change('DELETE', '/tag/3', undefined, { firstName: 'Nightly', lastName: 'sync', role: 'bot' }),
      await change('POST', '/-/actions/purchase/Refund', { ids: [1] }, { role: 'bot' }),
      await change('POST', '/-/import/tag', 'name\nimport\n', { id: 77 }),
    ];
    ids.push(await change('POST', `/-/history/revert/${ids[0]}`, undefined, { team: 'Ops' }));

    for (const [query, expected] of Object.entries({
      'person=7': [0],
      'person=o%22x_%25@example.com': [0],
      'person=Nightly sync': [1],
      'person=bot': [2],
      'person=Ops': [4],
      'person=%00': [],
      'collection=purchase': [2],
      'collection=tag&action=update': [4, 0],
      'action=Refund': [2],
      'action=refund': [],
      'action=import': [3],
      'action=revert': [4],
      'action=delete': [1],
      'action=create&person=77': [3],
    }))
      expect([query, (await list(query)).map(({ changeId }) => ids.indexOf(changeId))]).toEqual([
        query,
        expected,
      ]);
  });

  it('lists each of interleaved requests once, whatever the size of the page', async () => {
    const { store, list } = await serveHistory(engine);
    await store([1, 2, 1, 3, 4, 2, 5, 3, 1, 6, 5].map((request, index) => ({ id: index + 1, request })));
    for (const limit of [1, 2, 4, 25]) {
      const requests = await list(`limit=${limit}`);
      expect(numbersOf(requests)).toEqual([5, 6, 1, 3, 2, 4]);
      expect(requests.map(({ count }) => count)).toEqual([2, 1, 3, 2, 2, 1]);
    }
  });

  it('reads a bounded part of a large request, and pages through all of its changes', async () => {
    const { store, list, pages, statements } = await serveHistory(engine);
    await store(range(3000, id => ({ id, request: id === 1500 ? 2 : 1 })));
    const [large, small] = await list();
    expect(large).toMatchObject({ count: 1000, isLowerBound: true, sample: range(5, id => ({ id })) });
    expect([small.count, small.isLowerBound]).toEqual([1, undefined]);
    expect(statements.length).toBeLessThan(15);

    const found = await pages(`/-/history/${large.changeId}?limit=1000`);
    expect(found.map(page => page.length)).toEqual([1000, 1000, 999]);
    expect(new Set(found.flat().map(({ id }) => id)).size).toBe(2999);
  });

  it('gives short pages over a long history, and goes straight to a range of time', async () => {
    const { store, pages } = await serveHistory(engine);
    const day = number => `2020-01-${String(number).padStart(2, '0')}T00:00:00.000Z`;
    await store(
      range(20, n => ({ id: n * 30_000, request: n, at: day(n), collection: n === 2 ? 'address' : 'tag' })),
    );

    const rare = await pages('/-/history?collection=address');
    expect([rare.length > 5, numbersOf(rare.flat())]).toEqual([true, [2]]);
    const ranged = await pages(`/-/history?since=${day(9)}&until=2020-01-11T01:00:00%2B01:00`);
    expect([ranged.length < 4, numbersOf(ranged.flat())]).toEqual([true, [10, 9]]);
  });

  it('lists entries that would not fit in memory together', async () => {
    const schema = 'create table page (id integer primary key, body text)';
    const { change, list } = await serveHistory(engine, {
      schema,
      options: { limits: { readSize: 200_000 } },
    });
    for (let id = 1; id <= 8; id++) await change('POST', '/page', { id, body: 'x'.repeat(40_000) });
    expect((await list()).map(({ sample }) => sample[0].id)).toEqual([8, 7, 6, 5, 4, 3, 2, 1]);
  });

  it('lists entries of formats 2 and 3, and says which request cannot be undone', async () => {
    const { store, list, db, send, get } = await serveHistory(engine);
    await store([1, 2, 2].map((request, index) => ({ id: index + 1, request })));
    await db.script(`update coppice_history set format = 3, record_after = '{"id":1,"name":"x","":{"name":"tx"}}' where id = 1;
      update coppice_history set format = 2, action = 'gap', collection = null, record_after = '{"reason":"trigger"}' where id = 2`);

    expect(await list('action=create')).toMatchObject([
      { count: 1, irreversible: expect.stringMatching(/trigger/) },
      { count: 1 },
    ]);
    expect((await get(`/-/history/${changeIdOf(1)}`)).data[0].after).toEqual({ id: 1, name: 'x' });
    expectRefusal(
      await send('POST', '/-/history/revert', { changeIds: [changeIdOf(2)] }),
      409,
      'cannot_revert',
      /trigger/,
    );
  });

  it('refuses bad input, and names it', async () => {
    const { send } = await serveHistory(engine);
    for (const query of [
      'since=yesterday',
      'until=2024-02-30T00:00:00Z',
      'since=2024-01-01T00:00',
      'cursor=1.x',
      'limit=0',
    ])
      expectRefusal(
        await send('GET', `/-/history?${query}`),
        400,
        'invalid_parameter',
        new RegExp(query.split('=')[0]),
      );
    expectRefusal(await send('GET', '/-/history?collection=tags'), 404, 'unknown_collection', /"tag"/);
    for (const id of ['tag', changeIdOf(1)])
      expectRefusal(await send('GET', `/-/history/${id}`), 404, 'not_found');
  });
});

describeEngines('the activity feed, for a role', engine => {
  const scope = (field, value) => () => ({ field, operator: 'Equal', value });
  const roles = {
    admin: { '*': { allow: ALL } },
    clerk: {
      customer: { allow: ['read'], hiddenFields: ['note'], scope: scope('last_name', 'Reed') },
      purchase: { allow: ['read'], actions: [], scope: scope('customer:last_name', 'Reed') },
    },
  };

  it("holds just what the records' own histories show", async () => {
    const customize = agent =>
      agent
        .customizeCollection('purchase', purchase => purchase.addAction('Refund', refund()))
        .customizeCollection('customer', customer => customer.setFieldSecret('email'));
    const { change, list, pages, as } = await serveHistory(engine, {
      schema: SHOP,
      customize,
      options: { roles },
    });
    await change('PATCH', '/customer/1', { note: 'hidden' });
    await change('PATCH', '/purchase/3', { status: 'of another' });
    await change('POST', '/purchase', { id: 50, amount: 1, customer_id: 1 });
    await change('DELETE', '/purchase/50');
    const all = await change('PATCH', '/customer?all=true', { job: 'x' });
    await change('PATCH', '/customer/3', { last_name: 'Gone' });
    const refunded = await change('POST', '/-/actions/purchase/Refund', { ids: [1] });

    const origin = { at: expect.any(String), caller: { role: 'admin' }, count: 1 };
    const only = collection => ({
      collections: [collection],
      sample: [{ collection, id: 1, action: 'update' }],
    });
    expect(await pages('/-/history?limit=2', 'clerk')).toEqual([
      [
        { changeId: refunded, ...origin, ...only('purchase') },
        { changeId: all, ...origin, ...only('customer') },
      ],
    ]);
    for (const query of ['action=Refund', 'action=create', 'action=delete'])
      expect(await list(query, 'clerk')).toEqual([]);

    const changes = await pages(`/-/history/${all}?limit=1`, 'clerk');
    const [own] = (await as('clerk')('GET', '/-/history/customer/1')).body.data;
    expect(changes).toEqual([[{ ...own, collection: 'customer', id: 1 }]]);
    expect(JSON.stringify([changes, (await as('clerk')('GET', '/-/history/purchase/1')).body])).not.toMatch(
      /hidden|@example|Refund/,
    );
  });

  it('finds the one visible entry of a large request, and does not tell of the others', async () => {
    const tags = { tag: { allow: ['read'], scope: scope('id', 5400) } };
    const { store, list, pages } = await serveHistory(engine, { options: { roles: { tags } } });
    await store(range(10_800, id => ({ id, request: 1 })));
    expect((await list('', 'tags')).map(({ count, isLowerBound }) => [count, isLowerBound])).toEqual([
      [1, undefined],
    ]);
    expect((await pages(`/-/history/${changeIdOf(1)}`, 'tags')).flat()).toMatchObject([{ id: 5400 }]);
  });
});
