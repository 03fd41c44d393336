import { describeEngines } from '@coppice/testkit';
import { pluck, startAgent, where } from '@coppice/testkit/agent';
import { failure, id, number, on, sortBy } from './shop';

const manyPurchases = (count, customerOf) =>
  Array.from({ length: count }, (_, index) => ({ customer_id: customerOf(index), amount: 1 }));

describeEngines('the work of one call', engine => {
  it('is refused where a path comes back to the same records again and again', async () => {
    const { collection } = await startAgent({ engine, options: { limits: { relatedRows: 100 } } });
    await collection('purchase').create(manyPurchases(20, () => 3));
    const customers = collection('customer');
    const [{ purchases }] = await customers.list(id(3), ['purchases:customer:purchases:id']);
    expect(purchases[19].customer.purchases).toHaveLength(20);
    await expect(
      customers.list(id(3), ['purchases:customer:purchases:customer:purchases:id']),
    ).rejects.toThrow(/"purchases:customer:purchases:customer:purchases".*relatedRows/);
  });

  it('is bounded for a to-one relation whose key many records share', async () => {
    const { collection } = await startAgent({
      engine,
      options: { limits: { relatedRows: 5 } },
      customize: on('customer', c =>
        c.addOneToOneRelation('first', 'purchase', { originKey: 'customer_id' }),
      ),
    });
    expect(await pluck(collection('customer'), 'first:amount')).toEqual([20, 80, null, null]);
    await collection('purchase').create(manyPurchases(20, () => 3));
    await expect(collection('customer').list({}, ['first:amount'])).rejects.toThrow(/relatedRows/);
  });

  it('is emulated in smaller batches where their related records are too many for one', async () => {
    const { collection } = await startAgent({
      engine,
      options: { limits: { relatedRows: 8 } },
      customize: on('customer', c =>
        c
          .addField(
            'bought',
            number(['purchases:id'], r => r.purchases.length),
          )
          .emulateFieldFiltering('bought')
          .emulateFieldSorting('bought'),
      ),
    });
    const customers = collection('customer');
    await collection('purchase').create(manyPurchases(21, index => 1 + (index % 4)));
    expect(await pluck(customers, 'id', where('bought', 'LessThan', 6))).toEqual([3, 4]);
    expect(await pluck(customers, 'id', sortBy('bought'))).toEqual([3, 4, 2, 1]);
    await collection('purchase').create(manyPurchases(1, () => 1));
    await expect(pluck(customers, 'id', sortBy('bought'))).rejects.toThrow(/relatedRows/);
  });

  it('stops at the first hundred problems of a record', async () => {
    const { collection } = await startAgent({ engine });
    const record = Object.fromEntries(Array.from({ length: 5000 }, (_, index) => [`key${index}`, 1]));
    expect(Object.keys((await failure(collection('tag').create([record]))).errors)).toHaveLength(100);
  });
});

describe('calls through agent.dataSource', () => {
  const start = customize => startAgent({ engine: 'sqlite', customize });

  it('are stopped when a hook sets itself off through them', async () => {
    const { collection } = await start(agent =>
      agent.customizeCollection('tag', c =>
        c.addHook('After', 'List', () => agent.dataSource.getCollection('tag').list({}, ['id'])),
      ),
    );
    await expect(collection('tag').list({}, ['id'])).rejects.toThrow(/cycle, through agent.dataSource/);
  });

  it('may be under way in any number', async () => {
    const { collection } = await start(undefined);
    const names = await Promise.all(
      Array.from({ length: 1200 }, () => pluck(collection('tag'), 'name', id(1))),
    );
    expect(new Set(names.flat())).toEqual(new Set(['vip']));
  });
});
