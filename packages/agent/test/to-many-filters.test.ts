import { describeEngines, SHOP } from '@coppice/testkit';
import { pluck, where } from '@coppice/testkit/agent';
import { expectRefusal, on, serve, textField } from './helpers';

const paid = { field: 'status', operator: 'Equal', value: 'paid' };

describeEngines('a filter on a to-many relation', engine => {
  it('has a spelling in the grammar, and is one statement that repeats no record', async () => {
    const { ids, statements } = await serve({
      engine,
      customize: on('purchase', purchase => purchase.renameField('status', 'state')),
    });
    const expected = {
      'purchases.some': [1, 2],
      'purchases.none': [3, 4],
      'purchases.some(state.eq.open)': [1],
      'purchases.some(state.eq.paid,amount.gt.50)': [2],
      'purchases.none(amount.gt.50)': [1, 3, 4],
      'purchases.every(state.present)': [1, 3, 4],
      'purchases:amount.gt.1': [1, 2],
      'and(purchases:state.eq.paid,purchases:amount.eq.45)': [1],
      'purchases:state.neq.paid': [1, 2],
      'purchases:purchase_lines.some(product_id.missing)': [2],
      'purchases.some(purchase_lines.every(product:name.eq.Brush))': [1, 2],
      'address:customers.some(tags:name.eq.vip)': [1, 4],
      'or(tags.none,tags.every(name.eq.trade))': [2, 3, 4],
    };

    for (const [filter, found] of Object.entries(expected)) {
      statements.length = 0;
      expect([filter, await ids(`/customer?filter=${filter}`), statements.length]).toEqual([
        filter,
        found,
        1,
      ]);
    }
  });

  it('says what is wrong with one', async () => {
    const { send } = await serve({ engine, options: { limits: { filterDepth: 2, pathDepth: 3 } } });
    const ask = filter => send('GET', `/customer?filter=${filter}`);

    expectRefusal(
      await ask('address.some'),
      400,
      'invalid_query',
      /to-many relation, and "address" of "customer" is not one/,
    );
    expectRefusal(await ask('purchases.any'), 400, 'invalid_query', /Did you mean "Some"/);
    expectRefusal(await ask('purchases.status.eq.paid'), 400, 'invalid_parameter', /":" between/);
    expectRefusal(await ask('purchases.every'), 400, 'invalid_query', /Every needs the condition/);
    expectRefusal(await ask('purchases.some.paid'), 400, 'invalid_parameter', /in brackets/);
    expectRefusal(await ask('purchases.present'), 400, 'invalid_query', /Some/);
    expectRefusal(await ask('purchases.some(statsu.eq.paid)'), 400, 'unknown_field', /Did you mean "status"/);
    expectRefusal(await ask('purchases.some(or(and(id.eq.1)))'), 400, 'limit_exceeded', /filterDepth/);
    expectRefusal(
      await ask('purchases.some(customer:purchases.some(customer:id.eq.1))'),
      400,
      'limit_exceeded',
      /pathDepth/,
    );
  });

  it('works wherever a condition does', async () => {
    const hasEasel = { field: 'purchase_lines:product:name', operator: 'Equal', value: 'Easel' };
    const { ids, get, send, collection } = await serve({
      engine,
      customize: on('customer', customer =>
        customer
          .addSegment('Paying', { field: 'purchases', operator: 'Some', value: paid })
          .addRollup('easels', {
            relation: 'purchases',
            operation: 'Sum',
            field: 'amount',
            conditionTree: hasEasel,
          })
          .addField(
            'tagged',
            textField(['tags:name'], ({ tags }) => tags.map(({ name }) => name).join()),
          )
          .replaceFieldOperator('tagged', 'Equal', value => ({
            field: 'tags:name',
            operator: 'Equal',
            value,
          }))
          .replaceSearch((text, _, context) =>
            context.generateSearchFilter(text, { includeFields: ['tags:name'] }),
          ),
      ),
    });

    expect(await ids('/customer?segment=Paying')).toEqual([1, 2]);
    expect(await pluck(collection('customer'), 'easels')).toEqual([45, 80, 0, 0]);
    expect(await pluck(collection('address'), 'id', where('customers:tagged', 'Equal', 'vip'))).toEqual([1]);
    expect(await ids('/customer?search=trade')).toEqual([1, 2]);
    expect(
      (await get('/-/aggregate/customer?aggregate=count()&filter=purchases:amount.gt.1')).data[0].value,
    ).toBe(2);
    expect((await send('GET', '/customer?format=csv&fields=id&filter=tags.none')).text).toMatch(
      /id\s+3\s+4\s*$/,
    );
    expect(JSON.stringify(await get('/customer?fields=id&filter=tags.none&explain=true'))).toMatch(
      /not exists/,
    );

    // A write may filter on the table that it changes.
    expect(
      (await send('PATCH', '/purchase?filter=customer:purchases.some(status.eq.open)', { status: 'held' }))
        .body.meta,
    ).toEqual({ affected: 2 });
    expect(
      (
        await send(
          'DELETE',
          '/purchase?filter=customer:purchases.none(status.eq.held)&filter=purchase_lines.none',
        )
      ).body.meta,
    ).toEqual({ affected: 1 });
    expectRefusal(await send('DELETE', '/tag?filter=customers.none(id.in.())'), 400, 'unguarded_write');
  });

  it('can be a scope, and reveals nothing of what a role cannot see', async () => {
    const read = { allow: ['read'] };
    const roles = {
      clerk: {
        address: read,
        customer: { ...read, scope: () => ({ field: 'tags:name', operator: 'Equal', value: 'vip' }) },
        purchase: { ...read, hiddenFields: ['amount'] },
      },
    };
    const { ids, get, send } = await serve({
      engine,
      options: { roles, auth: { authenticate: () => ({ id: 1, role: 'clerk' }) } },
    });

    expect(await ids('/customer')).toEqual([1]);
    expect(await ids('/address?filter=customers.none')).toEqual([2, 3]);
    expect((await get('/address/1?fields=customers:id')).data).toEqual({ customers: [{ id: 1 }] });
    expectRefusal(await send('GET', '/customer?filter=purchases:amount.gt.1'), 400, 'unknown_field');
    expectRefusal(await send('GET', '/customer?filter=tags.some'), 400, 'unknown_field');
  });

  it('computes an emulated field once for each record, however many ways lead to it', async () => {
    const getValues = jest.fn(records => records.map(({ job }) => job));
    const { ids, statements } = await serve({
      engine,
      customize: on('customer', customer =>
        customer
          .addField('trade', { columnType: 'String', dependencies: ['job'], getValues })
          .emulateFieldFiltering('trade'),
      ),
    });

    expect(await ids('/customer?fields=id&filter=tags.some(customers.none(trade.eq.joiner))')).toEqual([1]);
    expect(statements.at(-1)).toMatch(/exists/);
    expect(getValues).toHaveBeenCalledTimes(1);
  });

  it('leaves out soft-deleted records', async () => {
    const { ids } = await serve({
      engine,
      schema: `${SHOP} alter table purchase add is_deleted boolean; update purchase set is_deleted = true where customer_id = 2`,
      customize: on('purchase', purchase => purchase.setSoftDelete('is_deleted')),
    });

    expect(await ids('/customer?filter=purchases.some')).toEqual([1]);
  });
});

it('scans an unindexed foreign key only once on SQLite', async () => {
  const { ids, db, statements } = await serve({ engine: 'sqlite' });
  await ids('/customer?fields=id&filter=purchases.none');

  const plan = await db.query(`explain query plan ${statements[0].replaceAll('?', '1')}`);
  const scan = plan.find(({ detail }) => detail === 'SCAN t1');
  expect(plan.find(({ id }) => id === scan.parent).detail).toMatch(/^LIST SUBQUERY/);
});

describeEngines('the default fields', engine => {
  it('are what a star, or a bare to-one relation, stands for', async () => {
    const { get, send } = await serve({ engine });
    const address = { id: 1, city: 'Oslo', zip: '0150' };

    expect((await get('/customer/1?fields=*,address:*')).data).toEqual({
      ...(await get('/customer/1')).data,
      address,
    });
    expect((await get('/purchase/1?fields=customer:address,customer:tags:*')).data).toEqual({
      customer: {
        address,
        tags: [
          { id: 1, name: 'vip' },
          { id: 2, name: 'trade' },
        ],
      },
    });
    expect((await send('GET', '/customer?format=csv&fields=address:*&limit=1')).text).toMatch(
      /address:id,address:city,address:zip/,
    );
    expect((await send('GET', '/customer?fields=job:*')).status).toBe(400);
    expect((await send('GET', '/customer?fields=tags')).status).toBe(400);
  });
});

describeEngines('a search', engine => {
  it('ignores accents, and the text operators do not', async () => {
    const { ids } = await serve({
      engine,
      schema:
        "create table guest (id integer primary key, name varchar(20)); insert into guest values (1, 'Renée'), (2, 'Muller'), (3, 'Renee')",
    });

    expect(await ids('/guest?search=renee')).toEqual([1, 3]);
    expect(await ids(`/guest?search=${encodeURIComponent('MÜLL')}`)).toEqual([2]);
    expect(await ids('/guest?filter=name.icontains.renee')).toEqual([3]);
  });
});
