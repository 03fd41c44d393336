import { setTimeout as sleep } from 'node:timers/promises';
import { describeEngines } from '@coppice/testkit';
import { pluck, startAgent, where } from '@coppice/testkit/agent';
import { serveShop } from './serve-shop';
import { failure, fullName, id, leaf, on, sortBy, text } from './shop';

/** Gives the collection as a handler has it. */
async function asHandler(setup, name, customize = c => c) {
  let own;
  const execute = context => void (own = context.collection);
  const started = await startAgent({
    ...setup,
    customize: on(name, c => customize(c).addAction('Lend', { scope: 'Global', execute })),
  });
  await started.collection(name).execute('Lend');
  return { ...started, own };
}

describeEngines('a handler’s queries', engine => {
  it('match nothing with a value that is not there', async () => {
    const { own, collection } = await asHandler({ engine }, 'customer');
    expect(await pluck(own, 'id', where('address_id', 'Equal', undefined))).toEqual([]);
    expect(await pluck(own, 'id', where('address_id', 'GreaterThan', null))).toEqual([]);
    expect(await pluck(own, 'id', where('address_id', 'In', [undefined, 2]))).toEqual([2]);
    expect(await pluck(collection('customer'), 'id', where('address_id', 'In', [undefined]))).toEqual([]);
    await expect(own.delete(where('address_id', 'NotEqual', undefined))).rejects.toThrow(/is missing/);
  });

  it('may spell a value in another way that has one meaning', async () => {
    const schema = `create table item (id integer primary key, code varchar(9), flag boolean, seen ${engine === 'postgres' ? 'timestamptz' : 'datetime'})`;
    const { own, collection } = await asHandler({ engine, schema }, 'item');
    await own.create([
      { id: 1, code: '75', flag: true, seen: new Date(Date.now() - 600_000) },
      { id: 2, code: 'a', flag: false, seen: new Date(Date.now() - 3_000_000) },
    ]);
    const filters = [
      where('code', 'In', [75]),
      where('code', 'Contains', 7),
      where('flag', 'Equal', 'true'),
      where('seen', 'After', Date.now() - 1_800_000),
      where('seen', 'AfterXHoursAgo', 0.5),
    ];
    for (const filter of filters) {
      expect(await pluck(own, 'id', filter)).toEqual([1]);
      expect(await failure(collection('item').list(filter, ['id']))).toMatchObject({ status: 400 });
    }
    expect(await pluck(own, 'id', where('seen', 'BeforeXHoursAgo', -1))).toEqual([1, 2]);
  });

  it('may use a sort and a search that callers are denied', async () => {
    const { own } = await asHandler({ engine }, 'customer', c =>
      c.disableFieldSorting('first_name').disableSearch(),
    );
    expect(await pluck(own, 'id', { ...sortBy('first_name', false), search: 'reed' })).toEqual([3, 1]);
  });

  it('may create a record from the columns behind a required field', async () => {
    const { own, collection } = await asHandler({ engine }, 'customer', c =>
      fullName(c).addFieldValidation('fullName', 'Present'),
    );
    expect(await own.create([{ first_name: 'Eve', last_name: 'Moss' }])).toMatchObject([
      { first_name: 'Eve' },
    ]);
    await expect(collection('customer').create([{ job: 'cook' }])).rejects.toThrow(/"fullName" is required/);
  });

  it('finish when nobody waits for them and the write ends', async () => {
    let read;
    const getValues = async records =>
      sleep(
        20,
        records.map(({ id }) => id),
      );
    const { collection } = await startAgent({
      engine,
      customize: on('customer', c =>
        c
          .addField('late_id', { columnType: 'Number', dependencies: ['id'], getValues })
          .addManyToOneRelation('late', 'address', { foreignKey: 'late_id' })
          .addHook(
            'After',
            'Update',
            context => void (read = context.collection.list(id(1), ['job', 'late:city'])),
          ),
      ),
    });
    await collection('customer').update(id(1), { job: 'cook' });
    expect(await read).toEqual([{ job: 'cook', late: { city: 'Oslo' } }]);
  });
});

describeEngines('a handler’s own SQL', engine => {
  it('may fail and be caught without ending the write', async () => {
    const { collection } = await startAgent({
      engine,
      customize: on('customer', c =>
        c.addHook('After', 'Update', context =>
          context.collection.nativeDriver.rawQuery('select * from nowhere').catch(() => {}),
        ),
      ),
    });
    await collection('customer').update(id(1), { job: 'cook' });
    expect(await pluck(collection('customer'), 'job', id(1))).toEqual(['cook']);
  });

  it('is seen by the related write that follows it', async () => {
    const { collection } = await startAgent({
      engine,
      customize: on('customer', c =>
        c.replaceFieldWriting('note', async (zip, context) => {
          await context.collection.nativeDriver.rawQuery('update customer set address_id = 3 where id = 1');
          return { address: { zip } };
        }),
      ),
    });
    await collection('customer').update(id(1), { note: '9001' });
    expect(await pluck(collection('address'), 'zip')).toEqual(['0150', null, '9001']);
  });
});

describeEngines('a hook', engine => {
  it('passes on the sorts and groups that a role’s scope guards', async () => {
    const support = {
      purchase: { allow: ['read'] },
      customer: { allow: ['read'], scope: () => leaf('id', 'Equal', 1) },
    };
    const customize = on('purchase', c =>
      c.addHook('Before', 'List', () => {}).addHook('Before', 'Aggregate', () => {}),
    );
    const purchases = (await serveShop({ engine, customize, roles: { support } }))
      .as('support')
      .collection('purchase');
    const field = 'customer:first_name';
    expect(await pluck(purchases, 'id', sortBy(field))).toEqual(
      engine === 'postgres' ? [1, 2, 3, 4] : [3, 4, 1, 2],
    );
    expect(await purchases.aggregate({}, { operation: 'Max', field, groups: [{ field }] })).toEqual([
      { value: 'Ana', group: { [field]: 'Ana' } },
      { value: null, group: { [field]: null } },
    ]);
  });

  it('may blank out a relation of a collection with renamed fields', async () => {
    const blank = ({ records }) => void (records[0].address = undefined);
    const customize = on('customer', c => c.renameField('job', 'trade').addHook('After', 'List', blank));
    const { collection } = await startAgent({ engine, customize });
    expect(await collection('customer').list(id(1), ['trade', 'address:city'])).toEqual([
      { trade: 'painter' },
    ]);
  });
});

describeEngines('a condition that a handler returns', engine => {
  it('is the caller’s fault only where a value does not fit', async () => {
    const { collection } = await startAgent({
      engine,
      customize: on('customer', c =>
        c
          .addField(
            'plain',
            text(['job'], r => r.job),
          )
          .addSegment('Misspelt', () => leaf('job', 'Equals', 'a'))
          .addSegment('Unfilterable', () => leaf('plain', 'Equal', 'a'))
          .addSegment('Mine', ({ caller }) => leaf('email', 'Equal', caller.email))
          .replaceSearch(value => leaf('id', 'Equal', value)),
      ),
    });
    const list = filter => collection('customer').list(filter, ['id']);
    for (const segment of ['Misspelt', 'Unfilterable'])
      expect(await failure(list({ segment }))).toMatchObject({
        status: 500,
        message: expect.stringContaining(segment),
      });
    expect(await list({ segment: 'Mine' })).toEqual([]);
    expect(await failure(list({ search: 'one' }))).toMatchObject({ status: 400 });
  });
});
