import { describeEngines } from '@coppice/testkit';
import { pluck, startAgent, where } from '@coppice/testkit/agent';
import { failure, fullName, id, on, sortBy, text } from './shop';

describeEngines('imported fields', engine => {
  const start = customize => startAgent({ engine, customize, http: false });

  it('are read, filtered, sorted and grouped in one statement each, an import of an import too', async () => {
    const { collection, statements } = await start(agent => {
      on('purchase', p => p.importField('city', { path: 'customer:city' }))(agent);
      on('customer', c => c.importField('city', { path: 'address:city' }))(agent);
    });
    expect(
      await pluck(collection('customer'), 'city', { ...where('city', 'Present'), ...sortBy('city', false) }),
    ).toEqual(['Porto', 'Oslo', 'Oslo']);
    expect(await pluck(collection('customer'), 'id', where('city', 'NotEqual', 'Oslo'))).toEqual([2, 3]);
    expect(
      await collection('purchase').aggregate(where('city', 'IContains', 'O'), {
        operation: 'Sum',
        field: 'amount',
        groups: [{ field: 'city' }],
      }),
    ).toEqual([
      { value: 85, group: { city: 'Porto' } },
      { value: 65, group: { city: 'Oslo' } },
    ]);
    expect(statements).toHaveLength(3);
    expect(statements[2]).toMatch(/group by/i);
  });

  it('write to the related record, and create none just to hold a null', async () => {
    const { collection, db } = await start(
      on('customer', c =>
        c
          .importField('city', { path: 'address:city' })
          .importField('zip', { path: 'address:zip', readonly: true }),
      ),
    );
    await collection('customer').update(id(3), { city: 'Bern' });
    await collection('customer').create([{ city: null }]);
    expect(await db.column('select city from address where id > 3')).toEqual(['Bern']);
    await expect(collection('customer').update(id(1), { zip: '1' })).rejects.toThrow(/"zip" is read-only/);
  });
});

describeEngines('renamed and removed fields', engine => {
  const start = customize => startAgent({ engine, customize, http: false });
  const renamed = agent =>
    agent
      .customizeCollection('customer', c =>
        fullName(c)
          .renameField('email', 'mail')
          .renameField('address', 'home')
          .renameField('address_id', 'home_id')
          .removeField('last_name'),
      )
      .customizeCollection('address', a => a.renameField('city', 'town').renameField('id', 'key'));

  it('reach paths, groups, nested patches, replies and the keys of relations', async () => {
    const { collection } = await start(renamed);
    const customers = collection('customer');
    const [created] = await customers.create([{ fullName: 'Eli Moss', mail: 'e', home: { town: 'Bern' } }]);
    expect(Object.keys(created)).toEqual([
      'id',
      'first_name',
      'mail',
      'job',
      'note',
      'home_id',
      'portfolio_id',
    ]);
    expect(
      await collection('address').list({ ...where('town', 'Equal', 'Bern'), ...sortBy('key') }, [
        'customers:mail',
        'customers:home:town',
        'customers:fullName',
      ]),
    ).toEqual([{ customers: [{ mail: 'e', home: { town: 'Bern' }, fullName: 'Eli Moss' }] }]);
    expect(
      await customers.aggregate(
        {},
        { operation: 'Count', field: 'mail', groups: [{ field: 'home:town' }] },
        1,
      ),
    ).toEqual([{ value: 2, group: { 'home:town': 'Oslo' } }]);
    expect(customers.schema.fields.home).toMatchObject({ foreignKey: 'home_id', foreignKeyTarget: 'key' });
  });

  it('reach errors, and the old names are gone', async () => {
    const { collection } = await start(renamed);
    const customers = collection('customer');
    expect(Object.keys((await failure(customers.update(id(2), { mail: 'ana@example.com' }))).errors)).toEqual(
      ['mail'],
    );
    await expect(customers.create([{ home: { zip: '1' } }])).rejects.toThrow(/"home:town" is required/);
    for (const path of ['email', 'last_name', 'home:city'])
      await expect(customers.list({}, [path])).rejects.toThrow(/has no field/);
  });

  it('do not name a removed field in an error', async () => {
    const { collection } = await start(on('address', a => a.removeField('city')));
    expect((await failure(collection('address').create([{ zip: '1' }]))).message).toBe(
      'Cannot write to "address": a field that is not shown is required.',
    );
  });

  it('can swap names, and rename a field twice', async () => {
    const { collection } = await start(
      on('customer', c =>
        c
          .renameField('job', 'note')
          .renameField('note', 'job')
          .renameField('email', 'a')
          .renameField('a', 'b'),
      ),
    );
    expect(await collection('customer').list(id(1), ['note', 'job', 'b'])).toEqual([
      { note: 'painter', job: null, b: 'ana@example.com' },
    ]);
  });

  it('take with them the relations that need a removed key or collection, which customizations keep', async () => {
    const { agent, collection } = await start(agent =>
      agent.removeCollection('customer_tag').customizeCollection('customer', c =>
        c.removeField('address_id').addField(
          'first_tag',
          text(['tags:name'], r => r.tags[0]?.name),
        ),
      ),
    );
    expect(
      ['address', 'tags', 'customer_tags'].filter(name => name in collection('customer').schema.fields),
    ).toEqual([]);
    expect('customers' in collection('address').schema.fields).toBe(false);
    expect(agent.dataSource.collections.map(({ name }) => name)).not.toContain('customer_tag');
    expect(await pluck(collection('customer'), 'first_tag')).toEqual(['vip', 'trade', null, null]);
  });
});

describeEngines('validation', engine => {
  const start = customize => startAgent({ engine, customize, http: false });

  it('holds for callers, for handlers and through relations, and lets null by unless it must be present', async () => {
    const { collection } = await start(agent =>
      agent
        .customizeCollection('address', a => a.addFieldValidation('zip', 'Match', /^\d{4}$/g))
        .customizeCollection('customer', c =>
          fullName(c)
            .addFieldValidation('last_name', 'Present')
            .addFieldValidation('fullName', 'Contains', ' '),
        ),
    );
    const customers = collection('customer');
    expect((await failure(customers.update(id(1), { address: { zip: 'x' } }))).errors).toEqual({
      'address:zip': 'must match /^\\d{4}$/g',
    });
    expect((await failure(customers.update(id(1), { fullName: 'Ida' }))).errors).toEqual({
      fullName: 'must contain " "',
    });
    expect((await failure(customers.update(id(1), { fullName: 'Ida ' }))).errors).toEqual({
      last_name: 'is required',
    });
    expect((await failure(customers.create([{ job: 'smith' }]))).errors).toEqual({
      last_name: 'is required',
    });
    expect(
      await collection('address').create([
        { city: 'a', zip: null },
        { city: 'b', zip: '1234' },
        { city: 'c', zip: '1234' },
      ]),
    ).toHaveLength(3);
  });

  it('is about the value that a write handler is given, not the one it stores', async () => {
    const { collection } = await start(
      on('customer', c =>
        c
          .addFieldValidation('note', 'LongerThan', 7)
          .replaceFieldWriting('note', secret => ({ note: `#${secret.length}` })),
      ),
    );
    await expect(collection('customer').update(id(1), { note: 'short' })).rejects.toThrow(/longer than 7/);
    await collection('customer').update(id(1), { note: 'long enough' });
    expect(await pluck(collection('customer'), 'note', id(1))).toEqual(['#11']);
  });

  it('leaves a field that was made nullable for a handler to fill', async () => {
    const { collection } = await start(
      on('address', a =>
        a.setFieldNullable('city').replaceFieldWriting('city', city => ({ city: city ?? 'Unknown' })),
      ),
    );
    expect(collection('address').schema.fields.city.allowNull).toBe(true);
    expect(await collection('address').create([{ city: null }])).toMatchObject([{ city: 'Unknown' }]);
  });
});

describeEngines('binary modes', engine => {
  it('show bytes as hexadecimal or as a data URI, at both ends of a key', async () => {
    const bytes = engine === 'postgres' ? 'bytea' : engine === 'mysql' ? 'varbinary(20)' : 'blob';
    const { collection } = await startAgent({
      engine,
      schema: `create table file (hash ${bytes} primary key, body ${bytes});
        create table link (id integer primary key, file_id ${bytes}, foreign key (file_id) references file (hash))`,
      customize: on('file', f =>
        f.replaceFieldBinaryMode('hash', 'hex').replaceFieldBinaryMode('body', 'datauri'),
      ),
    });
    const png = 'data:image/png;base64,iVBORw0KGgo=';
    expect(await collection('link').create([{ id: 1, file: { hash: '00FF', body: png } }])).toEqual([
      { id: 1, file_id: '00ff' },
    ]);
    expect(await collection('link').list(where('file:hash', 'In', ['00ff']), ['file:body'])).toEqual([
      { file: { body: png } },
    ]);
    expect(await failure(collection('file').create([{ hash: 'xyz' }]))).toMatchObject({
      status: 422,
      errors: { hash: expect.stringMatching(/hexadecimal/) },
    });
    expect(await failure(collection('file').list(where('hash', 'Equal', 'xyz'), ['hash']))).toMatchObject({
      status: 400,
    });
  });
});
