import { describeEngines } from '@coppice/testkit';
import { byId, pluck, startAgent } from '@coppice/testkit/agent';
import { ForbiddenDependencyError } from 'coppice';
import { failure, field, fullName, gate, id, number, on, text } from './shop';

describeEngines('computed fields', engine => {
  const start = (customize, options?) => startAgent({ engine, customize, options, http: false });

  it('fetches only the dependencies, in one statement, and returns only what was asked for', async () => {
    const label = text(['fullName', 'address:city'], r => `${r.fullName}/${r.address?.city ?? '-'}`);
    const { collection, statements } = await start(on('customer', c => fullName(c.addField('label', label))));
    expect(await collection('customer').list(byId, ['label'])).toStrictEqual([
      { label: 'Ana Reed/Oslo' },
      { label: 'Bo Lund/Porto' },
      { label: 'Cleo Reed/-' },
      { label: 'Dev Shah/Oslo' },
    ]);
    expect(statements).toHaveLength(1);
    expect(statements[0]).not.toMatch(/email|job|zip|\*/);
  });

  it('keeps the order of the projection, and drops a dependency from beside a related field', async () => {
    const { collection } = await start(
      on('customer', c =>
        c.addField(
          'city',
          text(['address:city'], r => r.address.city),
        ),
      ),
    );
    const [record] = await collection('customer').list(id(2), ['city', 'address:zip', 'id']);
    expect(JSON.stringify(record)).toBe('{"city":"Porto","address":{"zip":null},"id":2}');
  });

  it('runs a handler once, on distinct records, however many fields need it', async () => {
    const batches = [];
    const getValues = records => (batches.push(records), records.map(async r => r.last_name.length));
    const { collection } = await start(
      on('customer', c =>
        c
          .addField('size', { columnType: 'Number', dependencies: ['last_name'], getValues })
          .addField(
            'twice',
            number(['size'], r => r.size * 2),
          )
          .addField(
            'thrice',
            number(['size'], r => r.size * 3),
          ),
      ),
    );
    expect(await collection('customer').list(id(1), ['twice', 'thrice'])).toEqual([{ twice: 8, thrice: 12 }]);
    await collection('customer').list(byId, ['size', 'twice']);
    expect(batches).toEqual([
      [{ last_name: 'Reed' }],
      [{ last_name: 'Reed' }, { last_name: 'Lund' }, { last_name: 'Shah' }],
    ]);
  });

  it('tells a missing relation from a null in it when it removes duplicates', async () => {
    const { collection } = await start(
      on('customer', c =>
        c.addField(
          'kind',
          text(['address:zip'], r => (r.address ? `zip ${r.address.zip}` : 'none')),
        ),
      ),
    );
    expect(await pluck(collection('customer'), 'kind')).toEqual(['zip 0150', 'zip null', 'none', 'zip 0150']);
  });

  it('compares stored JSON by content, and never with text that looks the same', async () => {
    const { collection } = await startAgent({
      engine,
      schema: 'create table doc (id integer primary key, body json)',
      customize: on('doc', d =>
        d.addField('place', {
          columnType: 'Number',
          dependencies: ['body'],
          getValues: records => records.map((_, index) => index),
        }),
      ),
    });
    await collection('doc').create(
      [{ a: 1 }, { a: 1 }, '{"a":1}', []].map((body, index) => ({ id: index + 1, body })),
    );
    expect(await pluck(collection('doc'), 'place')).toEqual([0, 0, 1, 2]);
  });

  it('runs no handler that is not needed, for an empty page, or for a missing record', async () => {
    const getValues = jest.fn(records => records.map(() => 'x'));
    const { collection } = await start(
      on('address', a => a.addField('x', { columnType: 'String', dependencies: [], getValues })),
    );
    await collection('address').list({}, ['id']);
    await collection('address').list(id(99), ['x']);
    expect(await collection('customer').list(id(3), ['address:x'])).toEqual([{ address: null }]);
    expect(getValues).not.toHaveBeenCalled();
    expect(await pluck(collection('customer'), 'address:x')).toEqual(['x', 'x', null, 'x']);
    expect(await pluck(collection('address'), 'x')).toEqual(['x', 'x', 'x']);
  });

  it('runs independent handlers at the same time', async () => {
    const [left, right] = [gate(), gate()];
    const meeting = (own, other) => ({
      columnType: 'Boolean',
      dependencies: ['id'],
      getValues: async records => (own.open(), await other.opened, records.map(() => true)),
    });
    const { collection } = await start(agent => {
      on('customer', c => c.addField('left', meeting(left, right)))(agent);
      on('address', a => a.addField('right', meeting(right, left)))(agent);
    });
    expect(await collection('customer').list(id(1), ['left', 'address:right'])).toEqual([
      { left: true, address: { right: true } },
    ]);
  });

  it('lets fields depend on each other back and forth across a relation', async () => {
    const { collection } = await start(agent => {
      on('portfolio', p =>
        p
          .addField(
            'a',
            text(['format:b'], r => `a(${r.format?.b})`),
          )
          .addField(
            'c',
            text(['title'], r => r.title),
          ),
      )(agent);
      on('format', f =>
        f.addField(
          'b',
          text(['portfolio:c'], r => `b(${r.portfolio.c})`),
        ),
      )(agent);
    });
    expect(await pluck(collection('portfolio'), 'a')).toEqual(['a(b(Sketches))', 'a(undefined)']);
  });

  it('gives a handler the caller, its own collection and the query interface', async () => {
    const getValues = async (records, { caller, collection, dataSource }) => {
      const [{ value }] = await dataSource.getCollection('purchase').aggregate({}, { operation: 'Count' });
      return records.map(() => `${caller.timezone} ${collection.name} ${value}`);
    };
    const { collection } = await start(
      on('address', a => a.addField('seen', { columnType: 'String', dependencies: ['id'], getValues })),
    );
    expect(await pluck(collection('purchase'), 'customer:address:seen', id(1))).toEqual(['UTC address 4']);
  });

  it('brings values to their canonical form', async () => {
    const given = [
      ['Date', new Date(0), '1970-01-01T00:00:00.000Z'],
      ['Dateonly', new Date('2024-02-29'), '2024-02-29'],
      ['Number', 2n ** 60n, '1152921504606846976'],
      ['Number', '2.50', 2.5],
      ['Number', 0 / 0, null],
      ['String', undefined, null],
      [{ tags: ['String'] }, { tags: ['a'] }, { tags: ['a'] }],
    ];
    const { collection } = await start(
      on('tag', t =>
        given.forEach(([type, value], n) =>
          t.addField(
            `f${n}`,
            field(type, [], () => value),
          ),
        ),
      ),
    );
    const [record] = await collection('tag').list(
      id(1),
      given.map((_, n) => `f${n}`),
    );
    expect(Object.values(record)).toEqual(given.map(([, , wanted]) => wanted));
  });

  it('refuses a read of a field that was not declared, even one that is loaded', async () => {
    const { collection } = await start(
      on('customer', c =>
        c
          .addField(
            'a',
            text(['id'], r => r.job),
          )
          .addField(
            'b',
            text(['address:city'], r => r.address?.zip),
          ),
      ),
    );
    const error = await failure(collection('customer').list({}, ['a', 'job']));
    expect(error.message).toMatch(/"customer.a" read "job"/);
    expect(error.cause).toBeInstanceOf(ForbiddenDependencyError);
    expect(error.name).toBe('ForbiddenDependencyError');
    await expect(collection('customer').list({}, ['b'])).rejects.toThrow(/"address:zip"/);
  });

  it('keeps one handler from changing what another sees, or what is returned', async () => {
    const vandal = text(['address:city'], r => (r.address.city = 'Nowhere'));
    const { collection } = await start(
      on('customer', c =>
        c.addField('x', vandal).addField(
          'y',
          text(['x', 'address:city'], r => r.address.city),
        ),
      ),
    );
    expect(await collection('customer').list(id(1), ['y', 'address:city'])).toEqual([
      { y: 'Oslo', address: { city: 'Oslo' } },
    ]);
  });

  it.each([
    [
      'too few values',
      records => records.slice(1),
      /"customer.x" must return one value for each record.*3 values for 4/,
    ],
    ['no list', async () => 'text', /"customer.x" must return one value.*returned text/],
    [
      'a rejected value',
      records => records.map(() => Promise.reject(new Error('down'))),
      /"customer.x" failed: down/,
    ],
    ['a wrong query', (_, context) => context.collection.list({}, ['nmae']), /"customer.x" failed.*nmae/],
    [
      'a query for itself',
      (_, context) => context.collection.list({}, ['x']),
      /cycle: customer.x -> customer.x/,
    ],
  ])('fails with the field’s name on %s', async (_, getValues, message) => {
    const { collection } = await start(
      on('customer', c => c.addField('x', { columnType: 'String', dependencies: ['id'], getValues })),
    );
    expect(await failure(collection('customer').list({}, ['x']))).toMatchObject({
      code: 'handler_failed',
      message: expect.stringMatching(message),
    });
  });

  it('attaches what a handler threw, and keeps it from HTTP clients', async () => {
    const cause = new Error('key sk-123 was refused');
    const { collection } = await start(
      on('customer', c =>
        c.addField(
          'x',
          text(['id'], () => {
            throw cause;
          }),
        ),
      ),
    );
    const error = await failure(collection('customer').list({}, ['x']));
    expect(error.cause).toBe(cause);
    expect(error.publicMessage).toMatch(/"customer.x" failed/);
    expect(error.publicMessage).not.toMatch(/sk-123/);
  });

  it('gives up on a handler that outlasts the time limit', async () => {
    const stuck = { columnType: 'String', dependencies: ['id'], getValues: () => new Promise(() => {}) };
    const { collection } = await start(
      on('customer', c => c.addField('x', stuck)),
      { limits: { handlerTimeMs: 20 } },
    );
    expect(await failure(collection('customer').list({}, ['x']))).toMatchObject({
      code: 'handler_timeout',
      message: expect.stringMatching(/"customer.x".*20 ms/),
    });
  });

  it('is neither filtered, sorted nor written until the application says how', async () => {
    const { collection } = await start(on('customer', c => c.addField('x', text(['id'], String))));
    const customers = collection('customer');
    expect(customers.schema.fields.x).toMatchObject({
      type: 'Column',
      isReadOnly: true,
      isSortable: false,
      filterOperators: new Set(),
    });
    await expect(
      customers.list({ conditionTree: { field: 'x', operator: 'Present' } }, ['id']),
    ).rejects.toThrow(/"x".*emulateFieldFiltering/);
    await expect(customers.list({ sort: [{ field: 'x', ascending: true }] }, ['id'])).rejects.toThrow(
      /"x".*emulateFieldSorting/,
    );
    await expect(customers.update(id(1), { x: 'a' })).rejects.toThrow(/"x" is read-only/);
  });
});
