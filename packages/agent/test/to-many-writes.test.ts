import { describeEngines, openDatabase, SHOP } from '@coppice/testkit';
import { where } from '@coppice/testkit/agent';
import { createSqlDataSource } from 'coppice';
import { dump, expectRefusal, on, serve } from './helpers';

const ALL = ['read', 'create', 'update', 'delete'];
const pathsOf = ({ status, body }) => [status, ...Object.keys(body.errors ?? {})];

describeEngines('writes to a to-many relation', engine => {
  async function start(customize?, options?, schema?) {
    const started = await serve({ engine, customize, options, schema });
    const before = await dump(started.db);
    return {
      ...started,
      read: async (path, fields) => (await started.get(`${path}?fields=${fields}`)).data,
      expectUnchanged: async () => expect(await dump(started.db)).toEqual(before),
    };
  }

  it('creates records with their children, to any depth, and links others', async () => {
    const { send } = await start();
    const purchases = [
      { amount: 1, purchase_lines: [{ quantity: 3, product: { name: 'Chalk' } }] },
      { amount: 2 },
    ];
    const fields = 'purchases:amount,purchases:purchase_lines:product:name,tags:name';

    const reply = await send('POST', `/customer?fields=${fields}`, {
      purchases,
      tags: { link: [3], create: [{ name: 'new' }] },
    });

    expect(reply.body.data).toEqual({
      purchases: [
        { amount: 1, purchase_lines: [{ product: { name: 'Chalk' } }] },
        { amount: 2, purchase_lines: [] },
      ],
      tags: [{ name: 'unused' }, { name: 'new' }],
    });
  });

  it('creates, updates, deletes, links and unlinks in one patch', async () => {
    const { send, read, ids } = await start();
    const purchase_lines = {
      create: [{ quantity: 7 }],
      update: [{ id: 2, quantity: 9 }],
      delete: [3],
      link: [{ id: 5 }],
    };
    expect((await send('PATCH', '/purchase/2', { amount: 46, purchase_lines })).status).toBe(200);
    expect(await read('/purchase/2', 'amount,purchase_lines:id,purchase_lines:quantity')).toEqual({
      amount: 46,
      purchase_lines: [
        { id: 2, quantity: 9 },
        { id: 5, quantity: 1 },
        { id: expect.any(Number), quantity: 7 },
      ],
    });

    // To link what is linked, or to unlink what is not, changes nothing.
    expect(
      (await send('PATCH', '/address/1', { customers: { unlink: [4, 2, 99], link: [1, 3, 3] } })).status,
    ).toBe(200);
    expect(await ids('/customer?filter=address_id.eq.1')).toEqual([1, 3]);
    expect(await ids('/customer?filter=address_id.eq.2')).toEqual([2]);

    const tags = { delete: [1], unlink: [3], update: [{ id: 2, name: 'vip' }], link: [2, 3, 3] };
    expect((await send('PATCH', '/customer/1', { tags })).status).toBe(200);
    expect((await read('/customer/1', 'tags:*')).tags).toEqual([
      { id: 2, name: 'vip' },
      { id: 3, name: 'unused' },
    ]);
    expect((await send('PATCH', '/customer/1', { tags: { unlink: [2] } })).status).toBe(200);
    expect(await ids('/customer?filter=tags:id.eq.2')).toEqual([2]);
  });

  it('takes a composite key as an id, a list or an object', async () => {
    const { send, read } = await start(
      on('customer', customer =>
        customer.addOneToManyRelation('customer_tags', 'customer_tag', { originKey: 'customer_id' }),
      ),
    );
    const patch = (id, key) => send('PATCH', `/customer/${id}`, { customer_tags: { delete: [key] } });

    for (const [id, key] of [
      [1, '1,1'],
      [1, [1, 2]],
      [2, { tag_id: 2, customer_id: 2 }],
    ])
      expect((await patch(id, key)).status).toBe(200);

    expect(await read('/customer_tag', '*')).toEqual([]);
    expectRefusal(
      await patch(1, 1),
      422,
      'invalid_record',
      /must be a key, with the "customer_id" and "tag_id"/,
    );
  });

  it.each([
    [{ purchases: [{ amount: 1 }] }, 'purchases', /bare list.*create, update, delete, link, unlink/],
    [{ purchases: null }, 'purchases', /takes \{ create.*not null/],
    [{ purchases: { craete: [] } }, 'purchases', /not "craete". Did you mean "create"/],
    [{ purchases: { delete: 1 } }, 'purchases', /a list for delete, not a number/],
    [{ purchases: { create: [{ amount: 1 }, 5] } }, 'purchases:create:1', /must be an object/],
    [{ purchases: { create: [{ amount: 1, customer_id: 2 }] } }, 'purchases:create:0', /another parent/],
    [{ purchases: { update: [{ amount: 1 }] } }, 'purchases:update:0', /needs its "id"/],
    [
      {
        purchases: {
          update: [
            { id: 1, amount: 1 },
            { id: 1, status: 'x' },
          ],
        },
      },
      'purchases:update:1',
      /second patch/,
    ],
    [
      {
        purchases: {
          update: [
            { id: 1, amount: 1 },
            { id: 2, amount: null },
          ],
        },
      },
      'purchases:update:1:amount',
      /is required/,
    ],
    [
      {
        purchases: {
          update: [
            { id: 1, amount: 1 },
            { id: 3, amount: 1 },
          ],
        },
      },
      'purchases:update:1',
      /not one of the records/,
    ],
    [
      { purchases: { link: [4], update: [{ id: 4, amount: 1 }] } },
      'purchases:update:0',
      /not one of the records/,
    ],
    [{ purchases: { delete: [4] } }, 'purchases:delete:0', /not one of the records/],
    [{ purchases: { delete: [99] } }, 'purchases:delete:0', /not one of the records/],
    [{ purchases: { delete: ['x'] } }, 'purchases:delete:0', /is not a key: "id" must be/],
    [{ purchases: { unlink: [1] } }, 'purchases:unlink:0:customer_id', /is required/],
    [{ tags: { update: [{ id: 3, name: 'mine' }] } }, 'tags:update:0', /not one of the records/],
    [{ tags: { delete: [3] } }, 'tags:delete:0', /not one of the records/],
    [{ tags: { link: [3, 99] } }, 'tags:link:1', /does not exist/],
  ])('refuses %j', async (patch, path, message) => {
    const { send, expectUnchanged } = await start();
    const reply = await send('PATCH', '/customer/1', { job: 'pilot', ...patch });
    expect(pathsOf(reply)).toEqual([422, path]);
    expect(reply.body.message).toMatch(message);
    await expectUnchanged();
  });

  it('says which child failed, also where only the database knows, and runs no hook twice', async () => {
    const hook = jest.fn();
    const { send, expectUnchanged } = await start(on('tag', tag => tag.addHook('Before', 'Create', hook)));
    const withLines = purchase_lines => ({
      purchases: [
        { amount: 1, purchase_lines: [{}] },
        { amount: 2, purchase_lines },
      ],
    });

    const batch = await send('POST', '/customer', [withLines([{}]), withLines([{}, {}, { quantity: null }])]);
    expect(pathsOf(batch)).toEqual([422, 'purchases:1:purchase_lines:2:quantity']);
    expect(batch.body.message).toMatch(/record 2 of the batch/);
    expect(pathsOf(await send('POST', '/customer', withLines([{ quantity: 'x' }])))).toEqual([
      422,
      'purchases:1:purchase_lines:0:quantity',
    ]);
    expect(pathsOf(await send('POST', '/customer', { purchases: [{ amount: 1 }, {}] }))).toEqual([
      422,
      'purchases:1:amount',
    ]);
    const tags = ['a', 'b', 'c', 'vip', 'd'].map(name => ({ name }));
    expect(pathsOf(await send('POST', '/customer', { tags }))).toEqual([409, 'tags:3:name']);
    const update = [
      { id: 1, name: 'a' },
      { id: 2, name: 'unused' },
    ];
    expect(pathsOf(await send('PATCH', '/customer/1', { tags: { update } }))).toEqual([
      409,
      'tags:update:1:name',
    ]);

    expect(hook).toHaveBeenCalledTimes(1);
    await expectUnchanged();
  });

  it('runs the handlers, rules and hooks of the children, and reports them under public names', async () => {
    const deleted = [];
    const { send, read } = await start(agent =>
      agent
        .customizeCollection('purchase', purchase => purchase.renameField('purchase_lines', 'lines'))
        .customizeCollection('purchase_line', line =>
          line
            .addField('dozens', {
              columnType: 'Number',
              dependencies: ['quantity'],
              getValues: lines => lines.map(({ quantity }) => quantity / 12),
            })
            .replaceFieldWriting('dozens', (dozens, context) =>
              dozens === 13 ? context.throwValidationError('Unlucky.') : { quantity: dozens * 12 },
            )
            .addFieldValidation('quantity', 'GreaterThan', 0)
            .renameField('quantity', 'count')
            .addHook(
              'Before',
              'Delete',
              async ({ collection, filter }) => void deleted.push(...(await collection.list(filter, ['id']))),
            ),
        ),
    );

    expect(
      pathsOf(
        await send('POST', '/purchase', { customer_id: 1, amount: 1, lines: [{ count: 1 }, { count: 0 }] }),
      ),
    ).toEqual([422, 'lines:1:count']);
    const unlucky = await send('PATCH', '/purchase/2', {
      lines: {
        update: [
          { id: 2, count: 1 },
          { id: 3, dozens: 13 },
        ],
      },
    });
    expect(unlucky.body).toMatchObject({ message: 'Unlucky.', errors: { 'lines:update:1': 'Unlucky.' } });
    await send('PATCH', '/purchase/2', {
      lines: { create: [{ dozens: 2 }], update: [{ id: 2, dozens: 1 }], delete: [3] },
    });

    expect(await read('/purchase/2', 'lines:count')).toEqual({ lines: [{ count: 12 }, { count: 24 }] });
    expect(deleted).toEqual([{ id: 3 }]);
  });

  it('takes children back as they were read, but no change to a read-only field', async () => {
    const { send, read } = await start(
      on('purchase', purchase =>
        purchase.addRollup('size', { relation: 'purchase_lines', operation: 'Count' }),
      ),
    );
    const [first, second] = (await read('/customer/1', 'purchases:*')).purchases;
    const patch = (...update) => send('PATCH', '/customer/1?fields=purchases:*', { purchases: { update } });

    expect(pathsOf(await patch(first, { ...second, size: 1 }))).toEqual([422, 'purchases:update:1:size']);
    expect((await patch({ ...second, amount: 1 }, first)).body.data.purchases).toEqual([
      first,
      { ...second, amount: 1 },
    ]);
  });

  it('joins the lists of a write handler to those of the caller', async () => {
    const fee = job => ({ job, purchases: { create: [{ amount: 9 }] } });
    const { collection, read } = await start(
      on('customer', customer => customer.replaceFieldWriting('job', fee)),
    );

    const [{ id }] = await collection('customer').create([{ job: 'judge', purchases: [{ amount: 1 }] }]);

    expect(await read(`/customer/${id}`, 'purchases:amount')).toEqual({
      purchases: [{ amount: 1 }, { amount: 9 }],
    });
  });

  it('counts nested records and keys towards limits.bodyRecords', async () => {
    const { send } = await start(undefined, { limits: { bodyRecords: 3 } });

    expectRefusal(
      await send('POST', '/customer', [{ tags: [{ name: 'a' }] }, { address: { city: 'Bath' } }]),
      413,
      'body_too_large',
      /bodyRecords/,
    );
    expectRefusal(await send('PATCH', '/customer/1', { tags: { link: [1, 2, 3] } }), 413, 'body_too_large');
    expect((await send('PATCH', '/customer/1', { tags: { link: [1, 2] } })).status).toBe(200);
  });

  it('names the child that is still referred to, or has changed', async () => {
    const { send } = await start(
      on('purchase', purchase => purchase.setLockVersion('version')),
      undefined,
      `${SHOP} alter table purchase add version integer not null default 5`,
    );
    const update = [
      { id: 1, version: 5 },
      { id: 2, version: 1 },
    ];

    expect(pathsOf(await send('PATCH', '/customer/1', { purchases: { delete: [1] } }))).toEqual([
      409,
      'purchases:delete:0',
    ]);
    expect(pathsOf(await send('PATCH', '/customer/1', { purchases: { update } }))).toEqual([
      412,
      'purchases:update:1',
    ]);
  });

  it('reverts a new tree of records in one table', async () => {
    const { send, db } = await start(
      undefined,
      { audit: true },
      `${SHOP} create table node (id AUTO_ID, parent_id integer, foreign key (parent_id) references node (id))`,
    );
    const { changeId } = (await send('POST', '/node?changes=true', { nodes: [{ nodes: [{}] }, {}] })).body
      .meta;

    expect((await send('POST', `/-/history/revert/${changeId}`)).status).toBe(200);
    expect(await db.count('node')).toBe(0);
  });

  it('applies a patch to every record of a filter, within a limit', async () => {
    const { send, ids, expectUnchanged } = await start(undefined, { limits: { bodyRecords: 4 } });
    const reeds = '/customer?filter=last_name.eq.Reed';

    expectRefusal(
      await send('PATCH', reeds, { purchases: { link: [3] } }),
      422,
      'conflicting_write',
      /to several/,
    );
    expectRefusal(
      await send('PATCH', '/customer?all=true', { purchases: { create: [{ amount: 1 }, { amount: 2 }] } }),
      400,
      'limit_exceeded',
      /bodyRecords/,
    );
    await expectUnchanged();
    await send('PATCH', reeds, {
      purchases: { create: [{ amount: 77 }] },
      tags: { create: [{ name: 'reed' }], link: [1] },
    });

    expect(
      await ids('/customer?filter=purchases:amount.eq.77&filter=tags:name.eq.reed&filter=tags:id.eq.1'),
    ).toEqual([1, 3]);
  });

  it('takes as many statements for many children as for few', async () => {
    const { collection, statements } = await start();
    async function count(size) {
      const purchase = {
        amount: 1,
        purchase_lines: Array.from({ length: 5 }, (_, quantity) => ({ quantity })),
      };
      statements.length = 0;
      const [{ id }] = await collection('customer').create([{ purchases: Array(size).fill(purchase) }]);
      const toCreate = statements.length;
      const made = await collection('purchase').list(where('customer_id', 'Equal', id), [
        'id',
        'purchase_lines:id',
      ]);
      const update = made.map(({ id, purchase_lines: [first, second] }, amount) => ({
        id,
        amount,
        purchase_lines: { update: [{ id: first.id, quantity: amount }], delete: [second.id], create: [{}] },
      }));
      statements.length = 0;
      await collection('customer').update(where('id', 'Equal', id), { purchases: { update } });
      return [made.length, toCreate, statements.length];
    }

    const [, toCreate, toUpdate] = await count(3);
    expect(await count(200)).toEqual([200, toCreate, toUpdate]);
  });

  it('shows it all in a dry run, and reverts it as one change', async () => {
    const { send, expectUnchanged } = await start(undefined, { audit: true });
    const update = [{ id: 2, amount: 1, purchase_lines: { delete: [2], create: [{ quantity: 4 }] } }];
    const patch = { job: 'pilot', purchases: { update, link: [4] }, tags: { delete: [1], link: [3] } };

    const { changes } = (await send('PATCH', '/customer/1?dryRun=true', patch)).body.meta;
    expect(changes.map(({ collection, action }) => `${action} ${collection}`).sort()).toEqual([
      'create customer_tag',
      'create purchase_line',
      'delete customer_tag',
      'delete purchase_line',
      'delete tag',
      'update customer',
      'update purchase',
      'update purchase',
    ]);
    await expectUnchanged();
    const { changeId } = (await send('PATCH', '/customer/1?changes=true', patch)).body.meta;
    expect((await send('POST', `/-/history/revert/${changeId}`)).status).toBe(200);
    await expectUnchanged();
  });

  it('follows a polymorphic relation, and one into another database', async () => {
    const other = await openDatabase(
      engine,
      'create table visit (id AUTO_ID, customer_no varchar(9), minutes integer not null)',
    );
    const { send, read, expectUnchanged } = await start(
      agent =>
        agent
          .addDataSource(createSqlDataSource(other.url))
          .customizeCollection('customer', customer =>
            customer.addOneToManyRelation('visits', 'visit', { originKey: 'customer_no' }),
          )
          .customizeCollection('memo', memo =>
            memo.addPolymorphicRelation('subject', {
              typeField: 'kind',
              foreignKey: 'subject_id',
              targets: { customer: 'Customer', tag: 'Tag' },
              inverse: 'memos',
            }),
          ),
      undefined,
      `${SHOP} create table memo (id AUTO_ID, kind varchar(9), subject_id integer); insert into memo values (1, 'Tag', 1)`,
    );

    expect(
      pathsOf(await send('PATCH', '/customer/1', { job: 'pilot', visits: { create: [{ minutes: 1 }, {}] } })),
    ).toEqual([422, 'visits:create:1:minutes']);
    expect(pathsOf(await send('PATCH', '/customer/1', { memos: { delete: [1] } }))).toEqual([
      422,
      'memos:delete:0',
    ]);
    await expectUnchanged();
    await send('PATCH', '/customer/1', { visits: { create: [{ minutes: 5 }] }, memos: { create: [{}] } });
    const [{ id }] = await read('/visit', 'id');
    await send('PATCH', '/customer/1', { visits: { update: [{ id, minutes: 6 }] }, memos: { link: [1] } });

    expect(await read('/customer/1', 'visits:minutes,memos:kind')).toEqual({
      visits: [{ minutes: 6 }],
      memos: [{ kind: 'Customer' }, { kind: 'Customer' }],
    });
  });

  it('obeys the rights, scopes and fields of a role', async () => {
    const scope = (field, operator, value) => () => ({ field, operator, value });
    const customer = { allow: ALL };
    const roles = {
      clerk: {
        customer,
        purchase: {
          allow: ['read', 'create', 'update'],
          readOnlyFields: ['status'],
          scope: scope('amount', 'LessThan', 40),
        },
        purchase_line: { allow: ALL, hiddenFields: ['quantity'] },
        product: { allow: ['read'], scope: scope('id', 'NotEqual', 2) },
        tag: { allow: ['read'], scope: scope('name', 'NotEqual', 'unused') },
        customer_tag: { allow: ['read', 'create'] },
      },
      pinned: { customer, purchase: { allow: ALL, readOnlyFields: ['customer'] } },
      blind: { customer },
      scribe: { customer: { allow: ['update'] }, purchase: { allow: ['create', 'update'] } },
    };
    const auth = { authenticate: request => ({ id: 1, role: request.headers.role }) };
    const { send, expectUnchanged } = await start(undefined, { auth, roles });
    const patch = async (body, role = 'clerk') => pathsOf(await send('PATCH', '/customer/1', body, { role }));
    const lines = purchase_lines => ({ purchases: { update: [{ id: 1, purchase_lines }] } });

    expect(await patch({ purchases: { delete: [1] } })).toEqual([403]);
    expect(await patch({ purchases: { update: [{ id: 2, amount: 1 }] } })).toEqual([
      422,
      'purchases:update:0',
    ]);
    expect(await patch({ purchases: { link: [3] } })).toEqual([422, 'purchases:link:0']);
    expect(await patch({ purchases: { update: [{ id: 1, amount: 50 }] } })).toEqual([403]);
    expect(await patch({ purchases: { create: [{ amount: 50 }] } })).toEqual([403]);
    expect(await patch({ purchases: { update: [{ id: 1, status: 'x' }] } })).toEqual([
      422,
      'purchases:update:0:status',
    ]);
    expect(await patch(lines({ create: [{ quantity: 1 }] }))).toEqual([
      422,
      'purchases:update:0:purchase_lines:create:0:quantity',
    ]);
    expect(await patch(lines({ update: [{ id: 1, product_id: 2 }] }))).toEqual([
      422,
      'purchases:update:0:purchase_lines:update:0:product_id',
    ]);
    expect(await patch(lines({ update: [{ id: 1, product: { name: 'x' } }] }))).toEqual([
      403,
      'purchases:update:0:purchase_lines:update:0',
    ]);
    expect(await patch({ tags: { link: [3] } })).toEqual([422, 'tags:link:0']);
    expect(await patch({ tags: { unlink: [99] } })).toEqual([403]);
    expect(await patch({ tags: { create: [{ name: 'x' }] } })).toEqual([403]);
    expect(await patch({ purchases: { link: [4] } }, 'pinned')).toEqual([422, 'purchases:link:0']);
    expect(await patch({ purchases: { create: [{ amount: 1 }] } }, 'blind')).toEqual([422, 'purchases']);
    expect(await patch({ purchases: { link: [4] } }, 'scribe')).toEqual([403]);
    expect(await patch(lines({ create: [{ product_id: 1 }, { product_id: 2 }] }))).toEqual([
      422,
      'purchases:update:0:purchase_lines:create:1:product_id',
    ]);
    await expectUnchanged();

    const purchases = {
      create: [{ amount: 1 }],
      update: [{ id: 1, amount: 2, purchase_lines: { delete: [1] } }],
      link: [4],
    };
    expect(await patch({ purchases, tags: { link: [1] } })).toEqual([200]);
  });
});
