import { describeEngines } from '@coppice/testkit';
import { pluck, startAgent } from '@coppice/testkit/agent';
import { failure, id, leaf, on } from './shop';

describeEngines('hooks', engine => {
  const start = customize => startAgent({ engine, customize: on('tag', customize), http: false });

  it('run in order around each operation, and see its arguments and its result', async () => {
    const seen = [];
    const keys = [
      'filter',
      'projection',
      'data',
      'patch',
      'aggregation',
      'limit',
      'records',
      'aggregateResult',
    ];
    const { collection } = await start(t => {
      for (const type of ['List', 'Create', 'Update', 'Delete', 'Aggregate']) {
        for (const position of ['After', 'Before'])
          t.addHook(position, type, context =>
            seen.push(`${position} ${type}: ${keys.filter(key => context[key] !== undefined)}`),
          );
      }
    });
    const tags = collection('tag');
    await tags.list({}, ['id']);
    await tags.create([{ name: 'a' }]);
    await tags.update(id(3), { name: 'b' });
    await tags.delete(id(3));
    await tags.aggregate({}, { operation: 'Count' }, 1);
    expect(seen).toEqual([
      'Before List: filter,projection',
      'After List: filter,projection,records',
      'Before Create: data',
      'After Create: data,records',
      'Before Update: filter,patch',
      'After Update: filter,patch',
      'Before Delete: filter',
      'After Delete: filter',
      'Before Aggregate: filter,aggregation,limit',
      'After Aggregate: filter,aggregation,limit,aggregateResult',
    ]);
  });

  it('may change the arguments, which are checked again, and the result', async () => {
    const { collection } = await start(t =>
      t
        .addHook('Before', 'Create', context => (context.data[0].name += '!'))
        .addHook('Before', 'Update', context => (context._patch.name = 5))
        .addHook(
          'Before',
          'List',
          context => (context._filter = { conditionTree: leaf('id', 'GreaterThan', 2) }),
        )
        .addHook('After', 'List', context => context.records.reverse()),
    );
    const record = { name: 'a' };
    await collection('tag').create([record]);
    expect([await pluck(collection('tag'), 'name'), record]).toEqual([['a!', 'unused'], { name: 'a' }]);
    await expect(collection('tag').update(id(1), { name: 'b' })).rejects.toThrow(/"name" must be text/);
  });

  it.each([
    ['throwValidationError', 422],
    ['throwError', 422],
    ['throwForbiddenError', 403],
  ])('undo the write with %s', async (refuse, status) => {
    const { collection, db } = await start(t =>
      t.addHook('After', 'Delete', context => context[refuse]('Not today.')),
    );
    expect(await failure(collection('tag').delete(id(3)))).toMatchObject({ status, message: 'Not today.' });
    expect(await db.count('tag')).toBe(3);
  });

  it('are not set off by what a context does', async () => {
    const hook = jest.fn(context =>
      context.collection.update(context.filter, { name: `${context.patch.name}!` }),
    );
    const { collection } = await start(t => t.addHook('After', 'Update', hook));
    await collection('tag').update(id(1), { name: 'a' });
    expect([await pluck(collection('tag'), 'name', id(1)), hook.mock.calls.length]).toEqual([['a!'], 1]);
  });

  it('are stopped when they set themselves off through agent.dataSource', async () => {
    const shop = await start(t =>
      t.addHook('After', 'Update', () => shop.collection('tag').update(id(1), { name: 'again' })),
    );
    await expect(shop.collection('tag').update(id(1), { name: 'a' })).rejects.toThrow(/cycle/);
    expect(await shop.db.column('select name from tag where id = 1')).toEqual(['vip']);
  });
});

describeEngines('overrides', engine => {
  it('take the place of the source, below the hooks, and can reach the source themselves', async () => {
    const hook = jest.fn();
    const { collection, db } = await startAgent({
      engine,
      customize: on('purchase', p =>
        p
          .overrideCreate(({ collection: own, data }) =>
            own.create(data.map(record => ({ ...record, status: 'new' }))),
          )
          .overrideUpdate(({ collection: own, filter, patch }) =>
            own.update(filter, { ...patch, status: 'edited' }),
          )
          .overrideDelete(({ collection: own, filter }) => own.update(filter, { status: 'deleted' }))
          .addHook('After', 'Delete', hook),
      ),
    });
    await collection('purchase').create([{ customer_id: 1, amount: 1 }]);
    await collection('purchase').update(id(1), { amount: 2 });
    await collection('purchase').delete({ search: 'open' });
    expect(await db.column('select status from purchase order by id')).toEqual([
      'edited',
      'deleted',
      'paid',
      null,
      'new',
    ]);
    expect(hook).toHaveBeenCalledTimes(1);
  });

  it('must return what they created', async () => {
    const { collection, db } = await startAgent({
      engine,
      customize: on('tag', t =>
        t.overrideCreate(async ({ collection: own, data }) => void (await own.create(data))),
      ),
    });
    await expect(collection('tag').create([{ name: 'a' }])).rejects.toThrow(
      /Create override of "tag" must return the 1 records/,
    );
    expect(await db.count('tag')).toBe(3);
  });
});
