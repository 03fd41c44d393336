import { describeEngines, SHOP } from '@coppice/testkit';
import { pluck, where } from '@coppice/testkit/agent';
import { startForest } from './start-forest';

const id = value => where('id', 'Equal', value);

describeEngines('loose handlers', engine => {
  const start = (name, customize, more = {}) =>
    startForest({ engine, ...more, customize: agent => agent.customizeCollection(name, customize) });

  it('gives computed values as they were returned to code, and in canonical form over HTTP and to emulation', async () => {
    const { collection, request } = await start('tag', tag =>
      tag
        .addField('since', {
          columnType: 'Date',
          dependencies: ['id'],
          getValues: records => records.slice(0, 2).map(({ id }) => new Date(id)),
        })
        .emulateFieldSorting('since')
        .emulateFieldFiltering('since'),
    );

    expect(await pluck(collection('tag'), 'since')).toEqual([new Date(1), new Date(2), undefined]);
    expect((await request('GET', '/tag?fields=since')).data).toEqual([
      { since: '1970-01-01T00:00:00.001Z' },
      { since: '1970-01-01T00:00:00.002Z' },
      { since: null },
    ]);
    expect(await pluck(collection('tag'), 'id', where('since', 'Equal', new Date(2)))).toEqual([2]);
  });

  it('casts what an action creates, and compares documents', async () => {
    const schema = `create table item (id AUTO_ID, stock integer, is_new boolean, made date, details json)`;
    let found;
    const { collection } = await start(
      'item',
      item =>
        item.addAction('Fill', {
          scope: 'Global',
          async execute(context) {
            await context.collection.create([
              { stock: 1.6, is_new: 'true', made: 0, details: { a: 1 } },
              { details: { a: 2 } },
            ]);
            const conditions = [
              { field: 'details', operator: 'Equal', value: { a: 1 } },
              { field: 'stock', operator: 'Equal', value: 9 },
            ];
            found = await context.collection.list({ conditionTree: { aggregator: 'or', conditions } }, [
              'stock',
              'is_new',
              'made',
            ]);
          },
        }),
      { schema },
    );
    await collection('item').execute('Fill');

    expect(found).toEqual([{ stock: 2, is_new: true, made: '1970-01-01' }]);
  });

  it('keeps rules and hooks for what a caller sends, nested or not', async () => {
    const { request } = await startForest({
      engine,
      customize: agent =>
        agent
          .customizeCollection('customer', customer =>
            customer
              .addFieldValidation('note', 'LongerThan', 3)
              .replaceFieldWriting('job', job => ({ job, note: job }))
              .importField('city', { path: 'address:city' }),
          )
          .customizeCollection('address', address =>
            address.addHook('Before', 'Update', ({ throwForbiddenError }) => throwForbiddenError('Fixed')),
          ),
    });
    const statuses = [];
    for (const patch of [
      { job: 'x' },
      { city: 'Bath' },
      { note: 'x' },
      { job: 'pilot', note: 'x' },
      { address: { city: 'York' } },
    ])
      statuses.push((await request('PATCH', '/customer/1', patch)).status);

    expect(statuses).toEqual([200, 200, 422, 422, 403]);
  });

  it("writes to-many lists, with each child's hooks run once and outside the transaction", async () => {
    const ran = [];
    const { request, db } = await startForest({
      engine,
      customize: agent => {
        for (const name of ['purchase', 'purchase_line', 'customer_tag'])
          agent.customizeCollection(name, collection => {
            for (const write of ['Create', 'Update', 'Delete'])
              collection.addHook('Before', write, async () => {
                ran.push(`${write} ${name}`);
                await db.query('update purchase set status = status');
              });
          });
      },
    });
    const { status } = await request('PATCH', '/customer/1', {
      job: 'pilot',
      purchases: {
        update: [{ id: 1, amount: 21, purchase_lines: { delete: [1] } }],
        create: [{ amount: 7 }],
      },
      tags: { link: [3] },
    });

    expect(status).toBe(200);
    expect(ran.sort()).toEqual([
      'Create customer_tag',
      'Create purchase',
      'Delete purchase_line',
      'Update purchase',
    ]);
    expect(await db.column('select amount from purchase where customer_id = 1 order by id')).toEqual([
      21, 45, 7,
    ]);
    expect(await db.column('select tag_id from customer_tag where customer_id = 1 order by tag_id')).toEqual([
      1, 2, 3,
    ]);
  });

  it('takes definitions that say more than is known, and any result', async () => {
    const { request } = await start('customer', customer =>
      customer
        .addManyToOneRelation('address', 'portfolio', { foreignKey: 'portfolio_id', label: 'Works' })
        .addField('papers', {
          columnType: 'Json',
          dependencies: ['id'],
          getValues: records => records.map(() => ({})),
          enumValue: [],
        })
        .emulateFieldSorting('papers')
        .addChart('Raw', () => ({ any: 1 }))
        .addChart('Text', (_, result) => result.value('12 €'))
        .addAction('Old', {
          scope: 'Global',
          execute: () => ({ type: 'Success', message: 'Done', invalidated: new Set(['x']) }),
        }),
    );

    expect((await request('GET', '/customer/1?fields=address:title')).data).toEqual({
      address: { title: 'Sketches' },
    });
    expect((await request('GET', '/-/charts/customer/Raw/1')).data).toEqual({
      type: 'Smart',
      data: { any: 1 },
    });
    expect((await request('GET', '/-/charts/customer/Text/1')).data).toEqual({
      type: 'Value',
      value: '12 €',
    });
    expect((await request('POST', '/-/actions/customer/Old', {})).data).toEqual({
      type: 'Success',
      message: 'Done',
      invalidated: ['x'],
    });
  });
});

describeEngines('tables', engine => {
  const moment = { sqlite: 'datetime', postgres: 'timestamptz', mysql: 'datetime' }[engine];

  it('deletes softly only where both timestamps are there, and shows deleted records on request', async () => {
    const table = (name, ...columns) =>
      `create table ${name} (id integer primary key, ${columns.join(', ')}); insert into ${name} (id) values (1);`;
    const stamps = [`created_at ${moment}`, `"updatedAt" ${moment}`];
    const { collection, db } = await startForest({
      engine,
      schema: [
        table('soft', ...stamps, `deleted_at ${moment}`),
        table('worded', ...stamps, '"deletedAt" varchar(40)'),
        table('shown', ...stamps, `deleted_at ${moment}`),
        table('hard', stamps[1], `deleted_at ${moment}`),
        table('odd', ...stamps, 'deleted_at integer'),
      ].join(''),
      sourceOptions: { displaySoftDeleted: ['shown'] },
    });
    const outcomes = {};
    for (const name of ['soft', 'worded', 'shown', 'hard']) {
      await collection(name).delete({});
      outcomes[name] = [
        await db.count(`${name} where "updatedAt" is null`),
        await pluck(collection(name), 'id'),
      ];
    }

    expect(outcomes).toEqual({ soft: [1, []], worded: [1, []], shown: [1, [1]], hard: [0, []] });
    await expect(collection('odd').delete({})).rejects.toThrow('cannot hold the time of a delete');
  });

  it('takes id as the key of a table that declares none', async () => {
    const { collection, db } = await startForest({
      engine,
      schema: "create table note (id integer, body varchar(9)); insert into note values (1, 'a')",
    });
    await collection('note').update(id(1), { body: 'b' });

    expect(await db.column('select body from note')).toEqual(['b']);
  });

  it('gives decimals as text, and still pages, scopes, writes back and reverts by their value', async () => {
    const token = 'k'.repeat(32);
    const headers = { authorization: `Bearer ${token}` };
    const all = { allow: ['read', 'create', 'update', 'delete'] };
    const { request, db } = await startForest({
      engine,
      schema: SHOP,
      options: {
        audit: true,
        auth: { tokens: [{ token, role: 'clerk' }] },
        roles: {
          clerk: {
            '*': all,
            product: {
              ...all,
              readOnlyFields: ['price'],
              scope: () => ({ field: 'price', operator: 'NotEqual', value: 40 }),
            },
          },
        },
      },
    });
    const lines = await request(
      'GET',
      '/purchase_line?fields=product:price&filter=id.in.(2,3)',
      undefined,
      headers,
    );
    const page = await request('GET', '/product?fields=price&sort=price&limit=1', undefined, headers);
    const next = await request(
      'GET',
      `/product?fields=price&sort=price&limit=1&cursor=${page.meta.nextCursor}`,
      undefined,
      headers,
    );
    const { meta } = await request('PATCH', '/product/1?changes=true', { name: 'Mop', price: 2.5 }, headers);
    await request('POST', `/-/history/revert/${meta.changeId}`, undefined, headers);

    expect(lines.data).toEqual([{ product: { price: '2.50' } }, { product: null }]);
    expect([...page.data, ...next.data].map(({ price }) => price).sort()).toEqual(['2.50', null]);
    expect([meta.changes.length, await db.column('select name from product where id = 1')]).toEqual([
      1,
      ['Brush'],
    ]);
  });
});
