import { describeEngines } from '@coppice/testkit';
import { byId, pluck, startAgent, where } from '@coppice/testkit/agent';
import { failure, fullName, id, jobTitlesPortfolio, on } from './shop';

function deepFreeze(value) {
  if (typeof value === 'object' && value) Object.values(value).forEach(deepFreeze);
  return Object.freeze(value);
}

describeEngines('the query interface', engine => {
  it('describes relations in Forest Admin’s terms', async () => {
    const { collection } = await startAgent({ engine });
    const { address, purchases, tags } = collection('customer').schema.fields;
    expect([address, purchases, tags, collection('portfolio').schema.fields.format]).toEqual([
      { type: 'ManyToOne', foreignCollection: 'address', foreignKey: 'address_id', foreignKeyTarget: 'id' },
      { type: 'OneToMany', foreignCollection: 'purchase', originKey: 'customer_id', originKeyTarget: 'id' },
      {
        type: 'ManyToMany',
        foreignCollection: 'tag',
        throughCollection: 'customer_tag',
        originKey: 'customer_id',
        originKeyTarget: 'id',
        foreignKey: 'tag_id',
        foreignKeyTarget: 'id',
      },
      { type: 'OneToOne', foreignCollection: 'format', originKey: 'portfolio_id', originKeyTarget: 'id' },
    ]);
  });

  it('never modifies its arguments', async () => {
    const { collection } = await startAgent({
      engine,
      customize: on('customer', c => jobTitlesPortfolio(fullName(c))),
    });
    const customers = collection('customer');
    await customers.create(
      deepFreeze([{ fullName: 'Eli Moss', job: 'smith', portfolio: { format: { name: 'svg' } } }]),
    );
    await customers.update(
      deepFreeze(where('id', 'In', ['2'])),
      deepFreeze({ job: 'smith', address: { zip: '4000' } }),
    );
    expect(
      await customers.list(
        deepFreeze({ ...where('job', 'Equal', 'smith'), ...byId }),
        deepFreeze(['fullName']),
      ),
    ).toEqual([{ fullName: 'Bo Lund' }, { fullName: 'Eli Moss' }]);
  });

  it('gives empty records for an empty projection', async () => {
    const { collection } = await startAgent({ engine });
    expect(await collection('tag').list({}, [])).toEqual([{}, {}, {}]);
  });

  it('refuses a query that it cannot read, and names the cause', async () => {
    const { collection, statements } = await startAgent({ engine });
    const customers = collection('customer');
    const mistakes = [
      [() => customers.list({}, ['emial']), /"emial".*"email"/],
      [() => customers.list({}, ['__proto__']), /no field "__proto__"/],
      [() => customers.list({}, 'id'), /projection must be a list/],
      [() => customers.list(where('id', 'Equals', 1), ['id']), /"Equals".*"Equal"/],
      [() => customers.list(where('id', 'Equal', 'abc'), ['id']), /"abc" for "id" Equal must be a number/],
      [() => customers.list(where('id', 'Equal'), ['id']), /is missing/],
      [() => customers.list(where('id', 'Equal', 2 ** 53 + 2), ['id']), /too large for a JavaScript number/],
      [() => customers.list(where('id', 'Contains', '1'), ['id']), /of type Number/],
      [() => customers.list(where('id', 'In', 1), ['id']), /must be a list/],
      [() => customers.list(where('job', 'Match', '^a'), ['id']), /RegExp/],
      [
        () => customers.list({ conditionTree: { aggregator: 'Not', conditions: [] } }, ['id']),
        /aggregator "Not"/,
      ],
      [() => customers.list({ page: { limit: -1 } }, ['id']), /limit must be a whole number/],
      [() => customers.list({ segment: 'vip' }, ['id']), /no segment "vip"/],
      [() => customers.aggregate({}, { operation: 'Sum', field: 'job' }), /Sum does not apply/],
      [
        () => customers.aggregate({}, { operation: 'Count', groups: [{ field: 'job', operation: 'Month' }] }),
        /not a date/,
      ],
      [() => customers.delete({ conditionTre: id(1).conditionTree }), /"conditionTre".*"conditionTree"/],
      [() => customers.delete(id(1).conditionTree), /no key "field"/],
      [() => customers.delete({ conditionTree: {} }), /field must be text/],
      [() => customers.delete(undefined), /must be an object/],
      [() => customers.delete({ page: { limit: 1 } }), /no key "page"/],
    ];
    for (const [query, message] of mistakes)
      expect(await failure(query())).toMatchObject({ status: 400, message: expect.stringMatching(message) });
    expect(statements).toEqual([]);
  });

  it('refuses a bad record field by field, and stores none of its batch', async () => {
    const { collection, db } = await startAgent({ engine });
    const bad = { job: 5, nmae: 'x', address: { zip: false }, purchases: 1, constructor: 1 };
    const error = await failure(collection('customer').create([{ job: 'fine' }, bad]));
    expect(error).toMatchObject({
      code: 'invalid_record',
      index: 1,
      message: expect.stringMatching(/record 2 of the batch/),
    });
    expect(Object.keys(error.errors)).toEqual(['job', 'nmae', 'address:zip', 'purchases', 'constructor']);
    expect(await db.count('customer')).toBe(4);
  });

  it('refuses a value that its column cannot hold exactly', async () => {
    const { collection, db } = await startAgent({ engine });
    for (const amount of [1.5, '9223372036854775808', 2 ** 53 + 2, NaN, '', null]) {
      expect(await failure(collection('purchase').update(id(1), { amount }))).toMatchObject({
        status: 422,
        errors: { amount: expect.any(String) },
      });
    }
    expect(await db.column('select amount from purchase where id = 1')).toEqual([20]);
  });

  it('names every required field that a record lacks', async () => {
    const { collection } = await startAgent({ engine });
    expect((await failure(collection('purchase').create([{ status: 'open' }]))).errors).toEqual({
      customer_id: 'is required',
      amount: 'is required',
    });
  });

  it('leaves a null key, and an undefined value, to the database', async () => {
    const { collection } = await startAgent({ engine });
    const [line] = await collection('purchase_line').create([
      { id: null, purchase_id: 1, quantity: undefined },
    ]);
    expect(line).toEqual({ id: expect.any(Number), purchase_id: 1, product_id: null, quantity: 1 });
  });

  it('runs the application’s own SQL with bound values', async () => {
    const { collection } = await startAgent({ engine });
    expect(
      await collection('tag').nativeDriver.rawQuery('select id from tag where name = :name', {
        name: 'trade',
      }),
    ).toEqual([{ id: 2 }]);
  });

  it('finishes the calls under way before it stops, and refuses later ones', async () => {
    const { agent, collection } = await startAgent({ engine });
    const tags = collection('tag');
    const [names] = await Promise.all([pluck(tags, 'name'), agent.stop()]);
    expect(names).toHaveLength(3);
    await expect(tags.list({}, ['id'])).rejects.toThrow(/stopped/);
  });
});
