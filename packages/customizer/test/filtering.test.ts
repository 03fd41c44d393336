import { describeEngines } from '@coppice/testkit';
import { pluck, startAgent, where } from '@coppice/testkit/agent';
import { failure, field, fullName, id, leaf, number, on, sortBy, text } from './shop';

const surname = c =>
  c.addField(
    'surname',
    text(['last_name'], r => r.last_name),
  );
const handOn = (operator, target) => value => leaf(target, operator, value);

describeEngines('replaced operators and sorts', engine => {
  const start = customize => startAgent({ engine, customize: on('customer', customize), http: false });

  it('derives the operators that follow from replaced ones, and stays in SQL', async () => {
    const { collection, statements } = await start(c =>
      surname(c)
        .replaceFieldOperator('surname', 'Equal', handOn('Equal', 'last_name'))
        .replaceFieldOperator('surname', 'Like', handOn('Like', 'last_name')),
    );
    const cases = [
      ['In', ['Lund', 'Shah'], [2, 4]],
      ['NotEqual', 'Reed', [2, 4]],
      ['NotIn', ['Reed', 'Lund'], [4]],
      ['Present', undefined, [1, 2, 3, 4]],
      ['StartsWith', 'Re', [1, 3]],
      ['Contains', '_', []],
      ['NotContains', 'e', [2, 4]],
    ];
    for (const [operator, value, ids] of cases)
      expect([
        operator,
        await pluck(collection('customer'), 'id', where('surname', operator, value)),
      ]).toEqual([operator, ids]);
    expect(statements).toHaveLength(cases.length);
    expect(collection('customer').schema.fields.surname.filterOperators.has('IContains')).toBe(false);
  });

  it('derives periods from Before and After', async () => {
    const { collection } = await startAgent({
      engine,
      schema: 'create table visit (id integer primary key, seen date)',
      customize: on('visit', v =>
        v
          .addField(
            'day',
            field('Dateonly', ['seen'], r => r.seen),
          )
          .replaceFieldOperator('day', 'Before', handOn('Before', 'seen'))
          .replaceFieldOperator('day', 'After', handOn('After', 'seen')),
      ),
    });
    await collection('visit').create(
      ['2024-02-29', '2024-03-01', '2024-03-02'].map((seen, n) => ({ id: n + 1, seen })),
    );
    expect(await pluck(collection('visit'), 'id', where('day', 'GreaterThanOrEqual', '2024-03-01'))).toEqual([
      2, 3,
    ]);
    expect(await pluck(collection('visit'), 'id', where('day', 'LessThanOrEqual', '2024-03-01'))).toEqual([
      1, 2,
    ]);
    expect(await pluck(collection('visit'), 'id', where('day', 'PreviousXDays', 100_000))).toEqual([1, 2, 3]);
  });

  it('does not let a missing relation match a replaced condition', async () => {
    const { collection } = await startAgent({
      engine,
      customize: on('address', a =>
        a
          .addField(
            'bare',
            field('Boolean', ['zip'], r => r.zip === null),
          )
          .replaceFieldOperator('bare', 'Equal', bare => leaf('zip', bare ? 'Missing' : 'Present')),
      ),
    });
    expect(await pluck(collection('customer'), 'id', where('address:bare', 'Equal', true))).toEqual([2]);
    expect(await pluck(collection('customer'), 'id', where('address:bare', 'NotEqual', true))).toEqual([
      1, 3, 4,
    ]);
  });

  it('lets a stored field hand its own operator on, and emulates where a handler returns nothing', async () => {
    const { collection } = await start(c =>
      surname(c)
        .replaceFieldOperator('email', 'Equal', email => leaf('email', 'Equal', email.toLowerCase()))
        .replaceFieldOperator('surname', 'Equal', () => null),
    );
    expect(await pluck(collection('customer'), 'id', where('email', 'Equal', 'BO@example.com'))).toEqual([2]);
    expect(await pluck(collection('customer'), 'id', where('surname', 'Equal', 'Reed'))).toEqual([1, 3]);
  });

  it('keeps a replaced operator on a key from redirecting a write', async () => {
    const { collection, db } = await start(c =>
      fullName(c).replaceFieldOperator('id', 'Equal', value => leaf('id', 'In', [value + 1])),
    );
    await collection('customer').update(id(1), { fullName: 'Ida Vale' });
    expect(await db.column("select id from customer where first_name = 'Ida'")).toEqual([2]);
  });

  it('refuses an operator that leads back to itself', async () => {
    const { collection } = await start(c =>
      surname(c).replaceFieldOperator('surname', 'Equal', value => leaf('surname', 'In', [value])),
    );
    await expect(collection('customer').list(where('surname', 'Equal', 'x'), ['id'])).rejects.toThrow(
      /cycle/,
    );
  });

  it('sorts by the replacement, either way round and through a relation', async () => {
    const sort = [
      { field: 'last_name', ascending: true },
      { field: 'first_name', ascending: false },
    ];
    const { collection, statements } = await start(c =>
      fullName(c).replaceFieldSorting('fullName', sort).disableFieldSorting('job'),
    );
    expect(await pluck(collection('customer'), 'id', sortBy('fullName'))).toEqual([2, 3, 1, 4]);
    expect(await pluck(collection('customer'), 'id', sortBy('fullName', false))).toEqual([4, 1, 3, 2]);
    expect(await pluck(collection('purchase'), 'id', sortBy('customer:fullName'))).toEqual([3, 4, 1, 2]);
    expect(statements).toHaveLength(3);
    await expect(collection('customer').list(sortBy('job'), ['id'])).rejects.toThrow(
      /"job" cannot be sorted/,
    );
  });
});

describeEngines('emulation', engine => {
  const rows = [...Array(5000).keys()].map(n => `(${n + 1}, ${n % 2})`).join();
  const schema = `create table item (id integer primary key, side integer); insert into item values ${rows}`;

  async function start(options?) {
    const seen = { records: 0 };
    const rest = number(['id'], r => (seen.records++, r.id % 7));
    const shop = await startAgent({
      engine,
      schema,
      options,
      customize: on('item', i =>
        i.addField('rest', rest).emulateFieldFiltering('rest').emulateFieldSorting('rest'),
      ),
    });
    return { ...shop, seen, items: shop.collection('item') };
  }

  it('stops reading once the page is full', async () => {
    const { items, seen } = await start();
    expect(
      await pluck(items, 'id', {
        ...where('rest', 'Equal', 0),
        ...sortBy('id', false),
        page: { skip: 2, limit: 2 },
      }),
    ).toEqual([4984, 4977]);
    expect(seen.records).toBeLessThanOrEqual(100);
  });

  it('lets the database apply its own conditions first', async () => {
    const { items, seen } = await start();
    const conditionTree = {
      aggregator: 'And',
      conditions: [leaf('rest', 'Equal', 0), leaf('id', 'LessThan', 20)],
    };
    expect(await pluck(items, 'id', { conditionTree })).toEqual([7, 14]);
    expect(seen.records).toBe(19);
  });

  it('sorts across batches, with the key to break ties', async () => {
    const { items } = await start();
    expect(await pluck(items, 'id', { ...sortBy('rest', false), page: { skip: 713, limit: 3 } })).toEqual([
      4997, 5, 12,
    ]);
  });

  it('counts, aggregates, updates and deletes', async () => {
    const { items, db } = await start();
    expect(await items.aggregate(where('rest', 'Equal', 0), { operation: 'Count' })).toEqual([
      { value: 714, group: {} },
    ]);
    expect(
      await items.aggregate({}, { operation: 'Max', field: 'id', groups: [{ field: 'rest' }] }, 1),
    ).toEqual([{ value: 5000, group: { rest: 2 } }]);
    await items.update(where('rest', 'Equal', 0), { side: 9 });
    await items.delete(where('rest', 'GreaterThan', 0));
    expect([await db.count('item'), await db.count('item where side = 9')]).toEqual([714, 714]);
  });

  it('refuses past the limit, with the field and the remedy, unless the page is full before it', async () => {
    const { items, db } = await start({ limits: { emulatedRows: 50 } });
    expect(await pluck(items, 'id', { ...where('rest', 'Equal', 0), page: { limit: 2 } })).toEqual([7, 14]);
    expect(await failure(items.list(sortBy('rest'), ['id']))).toMatchObject({
      code: 'limit_exceeded',
      message: expect.stringMatching(/"rest".*50 records.*replaceFieldSorting/),
    });
    await expect(items.delete(where('rest', 'Equal', 0))).rejects.toThrow(/replaceFieldOperator/);
    expect(await db.count('item')).toBe(5000);
    expect(
      await pluck(items, 'id', {
        ...where('id', 'LessThanOrEqual', 50),
        ...sortBy('rest'),
        page: { limit: 1 },
      }),
    ).toEqual([7]);
  });

  it('works on a table without a key', async () => {
    const { collection } = await startAgent({
      engine,
      schema: 'create table ping (ms integer); insert into ping values (5), (9), (5), (2)',
      customize: on('ping', p =>
        p
          .addField(
            'twice',
            number(['ms'], r => r.ms * 2),
          )
          .emulateFieldFiltering('twice')
          .emulateFieldSorting('twice'),
      ),
    });
    expect(
      await collection('ping').list({ ...where('twice', 'GreaterThan', 4), ...sortBy('twice') }, ['ms']),
    ).toEqual([{ ms: 5 }, { ms: 5 }, { ms: 9 }]);
  });

  it('offers only the operator that was emulated, and what follows from it', async () => {
    const { collection } = await startAgent({
      engine,
      customize: on('customer', c => surname(c).emulateFieldOperator('surname', 'Contains')),
    });
    expect(await pluck(collection('purchase'), 'id', where('customer:surname', 'NotContains', 'ee'))).toEqual(
      [3, 4],
    );
    await expect(collection('customer').list(where('surname', 'Equal', 'x'), ['id'])).rejects.toThrow(
      /cannot be filtered with Equal/,
    );
  });
});

describeEngines('search and segments', engine => {
  const start = (customize?) => startAgent({ engine, customize, http: false });

  it('finds a boolean by its word', async () => {
    const schema =
      'create table item (id integer primary key, flag boolean); insert into item values (1, true), (2, false), (3, null)';
    const { collection } = await startAgent({ engine, schema, http: false });
    expect(await pluck(collection('item'), 'id', { search: 'true' })).toEqual([1]);
    expect(await pluck(collection('item'), 'id', { search: 'False' })).toEqual([2]);
  });

  it('extends a generated search only when it is told to', async () => {
    const search = (text, _, context) =>
      context.generateSearchFilter(text, text === 'oslo' ? { extended: true } : undefined);
    const { collection } = await start(on('customer', c => c.replaceSearch(search)));
    expect(await pluck(collection('customer'), 'id', { search: 'oslo' })).toEqual([1, 4]);
    expect(await pluck(collection('customer'), 'id', { search: 'porto', searchExtended: true })).toEqual([]);
  });

  it('finds every word in some column that can hold it', async () => {
    const { collection } = await start(on('customer', c => c.removeField('email')));
    const found = (search, searchExtended?) =>
      pluck(collection('customer'), 'id', { search, searchExtended });
    expect(await found('REED join')).toEqual([3]);
    expect(await found('4')).toEqual([4]);
    expect(await found('"on mondays"')).toEqual([2]);
    expect(await found('"mondays on"')).toEqual([]);
    expect(await found('  ')).toEqual([1, 2, 3, 4]);
    expect([
      await found('%'),
      await found('99999999999999999999'),
      await found('example.com'),
      await found('oslo'),
    ]).toEqual([[], [], [], []]);
    expect(await found('oslo shah', true)).toEqual([4]);
  });

  it('can be replaced, built on, or disabled', async () => {
    const { collection } = await start(agent =>
      agent
        .customizeCollection('customer', c =>
          c.replaceSearch((value, _, context) =>
            context.generateSearchFilter(value, { excludeFields: ['job'], includeFields: ['address:zip'] }),
          ),
        )
        .customizeCollection('tag', t => t.disableSearch()),
    );
    expect([
      await pluck(collection('customer'), 'id', { search: 'joiner' }),
      await pluck(collection('customer'), 'id', { search: '015' }),
    ]).toEqual([[], [1, 4]]);
    await expect(collection('tag').delete({ search: 'vip' })).rejects.toThrow(/"tag" cannot be searched/);
  });

  it('narrows reads and writes by a segment, and never takes a missing condition for every record', async () => {
    const { collection, db } = await start(
      on('customer', c =>
        c
          .addSegment('joiners', leaf('job', 'Equal', 'joiner'))
          .addSegment('buyers', async ({ dataSource }) =>
            leaf('id', 'In', await pluck(dataSource.getCollection('purchase'), 'customer_id')),
          )
          .addSegment('broken', () => {}),
      ),
    );
    expect(await pluck(collection('customer'), 'id', { segment: 'buyers', search: 'reed' })).toEqual([1]);
    await collection('customer').update({ segment: 'joiners', ...id(3) }, { note: 'x' });
    await expect(collection('customer').update({ segment: 'broken' }, { note: 'x' })).rejects.toThrow(
      /"customer.broken" must return a condition/,
    );
    expect(await db.column("select id from customer where note = 'x'")).toEqual([3]);
  });
});
