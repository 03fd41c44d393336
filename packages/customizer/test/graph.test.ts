import { describeEngines } from '@coppice/testkit';
import { byId, pluck, startAgent, where } from '@coppice/testkit/agent';
import { failure, field, fullName, id, leaf, number, on, sortBy, text } from './shop';

const sum = values => values.reduce((total, value) => total + value, 0);

describeEngines('to-many paths', engine => {
  const start = (customize?, options?) => startAgent({ engine, customize, options, http: false });

  it('takes one more statement for each to-many relation, and joins the to-one ones', async () => {
    const value = number(['purchases:purchase_lines:quantity', 'purchases:purchase_lines:product:price'], r =>
      sum(r.purchases.flatMap(p => p.purchase_lines).map(line => line.quantity * (line.product?.price ?? 0))),
    );
    const { collection, statements } = await start(on('customer', c => c.addField('value', value)));
    expect(await pluck(collection('customer'), 'value')).toEqual([65, 80, 0, 0]);
    expect(statements).toHaveLength(3);
  });

  it('projects through a many-to-many with one more statement, from both ends', async () => {
    const { collection, statements } = await start(
      on('tag', t =>
        t.addField(
          'loud',
          text(['name'], r => r.name.toUpperCase()),
        ),
      ),
    );
    expect(await collection('customer').list(byId, ['tags:loud'])).toEqual([
      { tags: [{ loud: 'VIP' }, { loud: 'TRADE' }] },
      { tags: [{ loud: 'TRADE' }] },
      { tags: [] },
      { tags: [] },
    ]);
    expect(statements).toHaveLength(2);
    expect(await collection('tag').list(id(2), ['customers:address:city'])).toEqual([
      { customers: [{ address: { city: 'Oslo' } }, { address: { city: 'Porto' } }] },
    ]);
  });

  it('follows a to-many path behind a to-one relation, and shares no object between records', async () => {
    const { collection } = await start();
    const records = await collection('customer').list(byId, ['address:customers:id']);
    const neighbours = { address: { customers: [{ id: 1 }, { id: 4 }] } };
    expect(records).toEqual([
      neighbours,
      { address: { customers: [{ id: 2 }] } },
      { address: null },
      neighbours,
    ]);
    expect(records[0].address.customers[0]).not.toBe(records[3].address.customers[0]);
  });

  it('follows a composite key', async () => {
    const schema = `create table bin (site integer, code varchar(9), primary key (site, code));
      create table box (id integer primary key, site integer, code varchar(9), foreign key (site, code) references bin (site, code));
      insert into bin values (1, 'A'), (1, 'B'), (2, 'A'); insert into box values (1, 1, 'B'), (2, 2, 'A'), (3, 1, 'B'), (4, 1, null)`;
    const { collection } = await startAgent({ engine, schema });
    expect(await collection('bin').list({}, ['boxes:id'])).toEqual([
      { boxes: [] },
      { boxes: [{ id: 1 }, { id: 3 }] },
      { boxes: [{ id: 2 }] },
    ]);
  });

  it('refuses to load more related records than the limit', async () => {
    const { collection } = await start(undefined, { limits: { relatedRows: 3 } });
    expect(await failure(collection('customer').list({}, ['purchases:id']))).toMatchObject({
      code: 'limit_exceeded',
      message: expect.stringMatching(/"purchases".*3 records.*rollup/),
    });
    expect(await collection('customer').list(id(1), ['purchases:id'])).toEqual([
      { purchases: [{ id: 1 }, { id: 2 }] },
    ]);
  });

  it('refuses a to-many path in a sort', async () => {
    const { collection } = await start();
    await expect(collection('customer').list(sortBy('tags:name'), ['id'])).rejects.toThrow(/many values/);
  });
});

describeEngines('loaders', engine => {
  const start = customize => startAgent({ engine, customize, http: false });
  const jobs = load => ({ dependencies: ['job'], key: r => r.job, load });

  it('loads each key once, with the selectors of the fields that need it now, and stays hidden', async () => {
    const load = jest.fn(keys =>
      Object.fromEntries(keys.filter(key => key !== 'painter').map(key => [key, { pay: 9, risk: 'high' }])),
    );
    const { collection } = await start(
      on('customer', c =>
        c
          .addField(
            'pay',
            number([{ trade: 'pay' }], r => r.trade?.pay),
          )
          .addField(
            'risk',
            text([{ trade: ['risk', 'pay'] }], r => r.trade?.risk),
          )
          .addLoader('trade', jobs(load)),
      ),
    );
    expect(await pluck(collection('customer'), 'pay')).toEqual([null, 9, 9, null]);
    await collection('customer').list(byId, ['pay', 'risk']);
    expect(load.mock.calls.map(([keys, context]) => [keys, context.subfields])).toEqual([
      [['painter', 'joiner'], ['pay']],
      [
        ['painter', 'joiner'],
        ['pay', 'risk'],
      ],
    ]);
    expect('trade' in collection('customer').schema.fields).toBe(false);
    await expect(collection('customer').list({}, ['trade'])).rejects.toThrow(/no field "trade"/);
  });

  it('switches a dependency on by the selectors that a field receives', async () => {
    const load = jest.fn(keys => new Map(keys.map(key => [key, key.length])));
    const card = {
      columnType: 'String',
      dependencies: ['first_name', { trade: subfields => subfields.includes('long') }],
      getValues: (records, { subfields }) =>
        records.map(r => (subfields.includes('long') ? `${r.first_name} ${r.trade}` : r.first_name)),
    };
    const { collection, statements } = await start(
      on('customer', c =>
        c
          .addLoader('trade', jobs(load))
          .addField('card', card)
          .addField(
            'long',
            text([{ card: 'long' }], r => r.card),
          ),
      ),
    );
    expect(await pluck(collection('customer'), 'card', id(1))).toEqual(['Ana']);
    expect([load.mock.calls.length, /job/.test(statements[0])]).toEqual([0, false]);
    expect(await pluck(collection('customer'), 'long', id(1))).toEqual(['Ana 7']);
  });

  it('can be depended on through a relation', async () => {
    const { collection } = await start(agent => {
      on('customer', c =>
        c.addLoader(
          'trade',
          jobs(keys => new Map(keys.map(key => [key, key.length]))),
        ),
      )(agent);
      on('purchase', p =>
        p.addField(
          'size',
          number(['customer:trade'], r => r.customer.trade),
        ),
      )(agent);
    });
    expect(await pluck(collection('purchase'), 'size')).toEqual([7, 7, 6, 6]);
  });

  it.each([
    ['a list', keys => keys, /"customer.trade" failed: load must return a Map/],
    [
      'an error for a key',
      keys => new Map(keys.map(key => [key, new Error('no such trade')])),
      /"customer.trade" failed: no such trade/,
    ],
  ])('fails with the loader’s name when it gives %s', async (_, load, message) => {
    const { collection } = await start(
      on('customer', c => c.addLoader('trade', jobs(load)).addField('x', text(['trade'], String))),
    );
    await expect(collection('customer').list({}, ['x'])).rejects.toThrow(message);
  });
});

describeEngines('rollups and SQL fields', engine => {
  const start = customize => startAgent({ engine, customize, http: false });
  const spent = { relation: 'purchases', operation: 'Sum', field: 'amount' };

  it('computes, filters, sorts and groups several at once in one statement each, also through a relation', async () => {
    const { collection, statements } = await start(
      on('customer', c =>
        c
          .addRollup('spent', spent)
          .addRollup('paid', {
            relation: 'purchases',
            operation: 'Count',
            conditionTree: leaf('status', 'Equal', 'paid'),
          })
          .addRollup('first_tag', { relation: 'tags', operation: 'Min', field: 'name' })
          .addRollup('mean', { ...spent, operation: 'Avg' }),
      ),
    );
    expect(
      await collection('customer').list({ ...where('id', 'LessThan', 4), ...sortBy('spent', false) }, [
        'spent',
        'paid',
        'first_tag',
        'mean',
      ]),
    ).toEqual([
      { spent: 85, paid: 1, first_tag: 'trade', mean: 42.5 },
      { spent: 65, paid: 1, first_tag: 'trade', mean: 32.5 },
      { spent: 0, paid: 0, first_tag: null, mean: null },
    ]);
    expect(await pluck(collection('purchase'), 'id', where('customer:spent', 'GreaterThan', 70))).toEqual([
      3, 4,
    ]);
    expect(
      await collection('customer').aggregate(
        {},
        { operation: 'Sum', field: 'spent', groups: [{ field: 'paid' }] },
      ),
    ).toEqual([
      { value: 150, group: { paid: 1 } },
      { value: 0, group: { paid: 0 } },
    ]);
    expect(statements).toHaveLength(3);
  });

  it('builds fields on one another in any order of declaration', async () => {
    const { collection, statements } = await start(agent => {
      on('customer', c =>
        c
          .addField(
            'badge',
            text(['half'], r => `~${r.half}`),
          )
          .addSqlField('half', { columnType: 'Number', sql: (sql, ref) => sql`${ref('doubled')} / ${2}` })
          .addRollup('doubled', { ...spent, field: 'twice' }),
      )(agent);
      on('purchase', p =>
        p.addSqlField('twice', { columnType: 'Number', sql: (sql, ref) => sql`${ref('amount')} * 2` }),
      )(agent);
    });
    expect(await pluck(collection('customer'), 'badge')).toEqual(['~65', '~85', '~0', '~0']);
    expect(statements).toHaveLength(1);
  });

  it('is still right, filtered and sorted where its field or its condition has a handler', async () => {
    const { collection } = await start(agent => {
      on('purchase', p =>
        p
          .addField(
            'fee',
            number(['amount'], r => r.amount / 10 + 0.1),
          )
          .addField(
            'big',
            field('Boolean', ['amount'], r => r.amount > 30),
          ),
      )(agent);
      on('customer', c =>
        c
          .addRollup('fees', { ...spent, field: 'fee' })
          .addRollup('bigs', { ...spent, conditionTree: leaf('big', 'Equal', true) }),
      )(agent);
    });
    expect(await pluck(collection('customer'), 'fees')).toEqual([6.7, 8.7, 0, 0]);
    expect(
      await pluck(collection('customer'), 'bigs', {
        ...where('bigs', 'GreaterThan', 0),
        ...sortBy('bigs', false),
      }),
    ).toEqual([80, 45]);
  });

  it('guards a bulk write', async () => {
    const { collection, db } = await start(on('customer', c => c.addRollup('spent', spent)));
    await collection('customer').update(where('spent', 'Equal', 0), { note: 'idle' });
    expect(await db.column("select id from customer where note = 'idle' order by id")).toEqual([3, 4]);
  });

  it('binds the values of an SQL field', async () => {
    const value = "'; drop table tag; -- ?";
    const { collection } = await start(
      on('tag', t =>
        t.addSqlField('odd', {
          columnType: 'String',
          sql: (sql, ref) => sql`replace(${ref('name')}, ${'vip'}, ${value})`,
        }),
      ),
    );
    expect(await pluck(collection('tag'), 'odd')).toEqual([value, 'trade', 'unused']);
  });
});

describeEngines('explain', engine => {
  it('lists statements, handler batches and emulation in order, and runs none of them', async () => {
    const fail = () => {
      throw new Error('It ran.');
    };
    const { collection, statements } = await startAgent({
      engine,
      customize: on('customer', c =>
        fullName(c)
          .addLoader('check', { dependencies: ['email'], key: fail, load: fail })
          .addField('label', text(['fullName', 'check', 'purchases:amount'], fail))
          .emulateFieldSorting('fullName')
          .addHook('Before', 'List', fail),
      ),
    });
    const { steps } = await collection('customer').explain(id(1), ['label']);
    expect(steps.map(step => [step.kind, step.field ?? step.relation ?? step.collection])).toEqual([
      ['statement', 'customer'],
      ['handler', 'fullName'],
      ['loader', 'check'],
      ['statement', 'purchases'],
      ['handler', 'label'],
    ]);
    expect(steps[3].sql).toMatch(/select .*amount.* where .*customer_id/is);
    expect((await collection('customer').explain(sortBy('fullName'), ['id'])).steps[0]).toEqual({
      kind: 'emulation',
      collection: 'customer',
      operation: 'sort',
      fields: ['fullName'],
    });
    expect(statements).toEqual([]);
  });
});
