import { describeEngines } from '@coppice/testkit';
import { expectRefusal, on, serve, textField } from './helpers';

async function walk(get, path) {
  const pages = [];
  let cursor = '';
  while (cursor !== undefined) {
    const { data, meta } = await get(`${path}&cursor=${cursor}`);
    pages.push(data);
    cursor = meta.nextCursor;
  }
  return pages;
}

describeEngines('lists', engine => {
  let api;
  beforeAll(async () => {
    api = await serve({
      engine,
      customize: on('customer', customer =>
        customer
          .addField(
            'label',
            textField(['first_name', 'address:city'], r => `${r.address?.city ?? '-'} ${r.first_name}`),
          )
          .emulateFieldSorting('label')
          .addField(
            'name',
            textField(['first_name'], r => r.first_name),
          )
          .replaceFieldSorting('name', [{ field: 'last_name', ascending: false }])
          .addSegment('joiners', () => ({ field: 'job', operator: 'Equal', value: 'joiner' })),
      ),
    });
  });

  it('gives every column and computed field by default', async () => {
    expect(await api.get('/address?limit=1&offset=2')).toEqual({
      data: [{ id: 3, city: 'Ghent', zip: '9000' }],
      meta: {},
    });
    expect((await api.get('/customer/1')).data).toMatchObject({ id: 1, label: 'Oslo Ana', note: null });
  });

  it('filters, sorts, projects and counts', async () => {
    const path = '/purchase?fields=amount,customer:address:city&filter=amount.gte.20&filter=status.eq.paid';
    expect(await api.get(`${path}&sort=-amount&count=true`)).toEqual({
      data: [
        { amount: 80, customer: { address: { city: 'Porto' } } },
        { amount: 20, customer: { address: { city: 'Oslo' } } },
      ],
      meta: { total: 2 },
    });
    expect(await api.get('/purchase?limit=0&count=true')).toEqual({ data: [], meta: { total: 4 } });
  });

  it('reads one record or one page with one statement', async () => {
    api.statements.length = 0;
    await api.get('/customer/1');
    await api.get('/customer?limit=2');
    expect(api.statements).toHaveLength(2);
  });

  it('searches, and applies a segment', async () => {
    expect(await api.ids('/customer?search=ana+reed')).toEqual([1]);
    expect(await api.ids('/customer?search=porto&searchExtended=true')).toEqual([2]);
    expect(await api.ids('/customer?segment=joiners&search=reed')).toEqual([3]);
    expect(await api.ids('/customer?segment=&search=&filter=&sort=')).toEqual([1, 2, 3, 4]);
  });

  it('projects through to-many paths', async () => {
    expect((await api.get('/customer/1?fields=purchases:amount,tags:name')).data).toEqual({
      purchases: [{ amount: 20 }, { amount: 45 }],
      tags: [{ name: 'vip' }, { name: 'trade' }],
    });
  });

  it.each(['', '-id', 'last_name', 'job', '-job,-email', 'address:city', '-address:zip', 'label', '-name'])(
    'pages by cursor through the sort "%s", showing only the fields asked for',
    async sort => {
      for (const fields of ['first_name', 'first_name,address:id']) {
        const path = `/customer?fields=${fields}&sort=${sort}`;
        const { data } = await api.get(path);
        expect(await walk(api.get, `${path}&limit=1`)).toEqual(data.map(record => [record]));
        expect(Object.keys(data[0]).length).toBe(fields.split(',').length);
        expect(JSON.stringify(data)).not.toMatch(/city|zip/);
      }
    },
  );

  it('pages a composite key, and counts the whole list on any page', async () => {
    expect((await walk(api.get, '/customer_tag?limit=2')).map(page => page.length)).toEqual([2, 1]);
    const { nextCursor } = (await api.get('/customer?limit=1&offset=1')).meta;
    expect(await api.get(`/customer?fields=id&count=true&cursor=${nextCursor}`)).toEqual({
      data: [{ id: 3 }, { id: 4 }],
      meta: { total: 4 },
    });
  });

  it('refuses a cursor from another sort or collection, and one that was altered', async () => {
    const { nextCursor } = (await api.get('/customer?limit=1')).meta;
    const [order] = JSON.parse(Buffer.from(nextCursor, 'base64url').toString());
    const forged = [[order, -1], [order, 1, ['x']], [order, 1, [1, 2]], [order, 1, [{}]], {}].map(parts =>
      Buffer.from(JSON.stringify(parts)).toString('base64url'),
    );
    for (const path of [
      `/customer?sort=-id&cursor=${nextCursor}`,
      `/purchase?cursor=${nextCursor}`,
      `/customer?offset=1&cursor=${nextCursor}`,
      ...['nonsense', ...forged].map(cursor => `/customer?cursor=${cursor}`),
    ]) {
      expectRefusal(await api.send('GET', path), 400, 'invalid_parameter', /cursor/);
    }
  });

  it('lists related records with the list parameters', async () => {
    expect(await api.ids('/customer/1/purchases?sort=-amount')).toEqual([2, 1]);
    expect(await api.ids('/customer/3/purchases')).toEqual([]);
    expect(await api.get('/tag/2/customers?fields=id&filter=job.eq.joiner&count=true')).toEqual({
      data: [{ id: 2 }],
      meta: { total: 1 },
    });
    expect(await api.ids('/tag/3/customers')).toEqual([]);
    expect((await walk(api.get, '/customer/1/tags?limit=1&fields=name&sort=name')).flat()).toEqual([
      { name: 'trade' },
      { name: 'vip' },
    ]);
  });

  it('takes the parameters as a JSON body', async () => {
    const value = Array.from({ length: 40_000 }, (_, index) => index + 2);
    const reply = await api.send('POST', '/-/query/purchase?limit=2', {
      fields: ['id'],
      filter: [{ field: 'id', operator: 'In', value }, 'amount.gt.1'],
      sort: [{ field: 'amount', ascending: false }],
      count: true,
      cursor: null,
    });
    expect(reply.body).toMatchObject({ data: [{ id: 3 }, { id: 2 }], meta: { total: 3 } });
  });

  it.each([
    [[], /object of parameters/],
    [{ fitler: '' }, /"filter"/],
    [{ fields: [] }, /fields/],
    [{ fields: [1] }, /fields/],
    [{ sort: [{ field: 'id', when: {} }] }, /sort/],
    [{ limit: 1.5 }, /limit/],
    [{ search: 1 }, /search must be text/],
    ['{"__proto__":{"limit":1}}', /__proto__/],
    ['{"filter":{"field":"id","operator":"Equal","value":9007199254740993}}', /"id".*as text/],
  ])('refuses the query body %j', async (body, cause) => {
    expectRefusal(await api.send('POST', '/-/query/purchase', body), 400, expect.any(String), cause);
  });

  it('aggregates, and says when groups were left out', async () => {
    expect(await api.get('/-/aggregate/purchase')).toEqual({ data: [{ value: 4, group: {} }] });
    const path = '/-/aggregate/purchase?aggregate=sum(amount)&group=customer:first_name&filter=amount.gt.5';
    const rows = [
      { value: 80, group: { 'customer:first_name': 'Bo' } },
      { value: 65, group: { 'customer:first_name': 'Ana' } },
    ];
    expect(await api.get(path)).toEqual({ data: rows });
    expect(await api.get(`${path}&limit=1`)).toEqual({ data: [rows[0]], meta: { hasMore: true } });
  });

  it('explains a read with its timings', async () => {
    const { data, meta } = await api.get('/customer?fields=label&explain=true');
    expect(data).toHaveLength(4);
    expect(meta.plan).toMatchObject([
      { kind: 'statement', sql: expect.stringMatching(/select/i), rows: 4, durationMs: expect.any(Number) },
      { kind: 'handler', field: 'label' },
    ]);
    expect((await api.get('/customer/1?explain=true')).meta.durationMs).toBeGreaterThan(0);
  });

  it.each([
    ['/custmer', 404, /Did you mean "customer"/],
    ['/constructor', 404, /constructor/],
    ['/__proto__/1', 404, /__proto__/],
    ['/customer/abc', 404, /"abc"/],
    ['/customer/1.5', 404, /"1.5"/],
    ['/customer/99999999999999999999', 404, /9999/],
    ['/customer/', 404, /last slash/],
    ['/customer_tag/1', 404, /"customer_id", "tag_id"/],
    ['/customer/99/purchases', 404, /"99"/],
    ['/customer/1/purchase', 404, /Did you mean "purchases"/],
    ['/customer/1/constructor', 404, /no relation/],
    ['/customer/1/address', 400, /fields=address:/],
    ['/-/nothing', 404, /no route/],
    ['/customer?fields=emial', 400, /Did you mean "email"/],
    ['/customer?fields=__proto__', 400, /__proto__/],
    ['/customer?fields=purchases', 400, /is a relation/],
    ['/customer?fields=', 400, /fields/],
    [`/customer?fields=${'address:customers:'.repeat(4)}id`, 400, /pathDepth/],
    ['/customer?sort=constructor', 400, /constructor/],
    ['/customer?sort=id,-id', 400, /twice/],
    ['/customer?sort=purchases:amount', 400, /many values/],
    ['/customer?filter=id.eq.99999999999999999999', 400, /at most/],
    ['/customer?filter=label.eq.x', 400, /label/],
    ['/customer?filter=id.contains.1', 400, /Contains/],
    ['/customer?filter=job.like.50%', 400, /%25/],
    ['/customer?limit=1001', 400, /at most 1000/],
    ['/customer?limit=1&limit=2', 400, /more than once/],
    ['/customer?offset=99999999999999999999', 400, /offset/],
    ['/customer?count=yes', 400, /true or false/],
    ['/customer?segment=joiner', 400, /joiner/],
    ['/customer?timezone=Mars', 400, /timezone/],
    ['/customer?__proto__=1', 400, /no parameter "__proto__"/],
    ['/customer?layout=csv', 400, /no parameter "layout"/],
    ['/customer/1?limit=1', 400, /no parameter "limit"/],
    ['/-/aggregate/customer?aggregate=sum(job)', 400, /job/],
    ['/-/aggregate/customer?aggregate=sum', 400, /sum\(amount\)/],
    ['/-/aggregate/customer?group=month(job)', 400, /job/],
  ])('answers %s with %i and the cause', async (path, status, cause) => {
    expectRefusal(await api.send('GET', path), status, expect.any(String), cause);
  });
});

describeEngines('lists of other shapes', engine => {
  it('skips no record when earlier ones are deleted between pages', async () => {
    const { get, ids, db } = await serve({ engine });
    const { nextCursor } = (await get('/purchase_line?limit=2')).meta;
    await db.script('delete from purchase_line where id <= 2');
    expect(await ids(`/purchase_line?cursor=${nextCursor}`)).toEqual([3, 4, 5]);
  });

  it('pages without a key, and past sort values too long for a URL', async () => {
    const rows = [1, 2, 3].map(n => `(${n}, '${n}${'x'.repeat(20_000)}')`);
    const { get, send } = await serve({
      engine,
      schema: `create table essay (id integer primary key, body text); insert into essay values ${rows};
        create view titles as select id from essay`,
    });
    expect((await get('/essay?sort=body&limit=1')).meta.nextCursor.length).toBeLessThan(100);
    for (const path of ['/essay?sort=-body', '/titles?sort=-id']) {
      expect((await walk(get, `${path}&fields=id&limit=2`)).flat()).toEqual([
        { id: 3 },
        { id: 2 },
        { id: 1 },
      ]);
    }
    expectRefusal(await send('GET', '/titles/1'), 404, 'not_found', /no primary key/);
  });

  it('groups dates in the zone of the request', async () => {
    const { get } = await serve({
      engine,
      schema: `create table visit (id integer primary key, seen timestamp); insert into visit values (1, '2024-03-31 23:30:00')`,
    });
    const month = async zone =>
      (await get(`/-/aggregate/visit?group=month(seen)&timezone=${zone}`)).data[0].group.seen;
    expect([await month('UTC'), await month('Asia/Tokyo')]).toEqual(['2024-03-01', '2024-04-01']);
  });

  it('follows the configured limits, and gives no total where counting is off', async () => {
    const { get, send } = await serve({
      engine,
      options: { limits: { pageSize: 2, relatedRows: 1, pathRelations: 2 } },
      customize: on('purchase', purchase => purchase.disableCount()),
    });
    const { data, meta } = await get('/purchase?count=true');
    expect([data.length, meta.total]).toEqual([2, undefined]);
    expectRefusal(await send('GET', '/customer/1/tags'), 400, 'limit_exceeded', /relatedRows/);
    const [two, third] = [['customer:job', 'customer:address:city'], 'customer:portfolio:title'];
    for (const query of [
      paths => `/purchase?fields=${paths}`,
      paths => `/purchase?sort=${paths}`,
      paths => `/purchase?filter=or(${paths.map(path => `${path}.present`)})`,
      paths => `/-/aggregate/purchase?group=${paths}`,
    ]) {
      await get(query(two));
      expectRefusal(await send('GET', query([...two, third])), 400, 'limit_exceeded', /pathRelations/);
    }
  });

  it('describes the schema for a client that builds itself from it', async () => {
    const { get } = await serve({
      engine,
      customize: on('customer', customer =>
        customer.addField(
          'label',
          textField(['job'], r => r.job),
        ),
      ),
    });
    const { collections, limits, caller, charts } = (await get('/-/schema')).data;
    const named = name => collections.find(collection => collection.name === name);
    expect(named('customer')).toMatchObject({
      primaryKey: ['id'],
      segments: [],
      fields: {
        job: {
          columnType: 'String',
          allowNull: true,
          isComputed: false,
          filterOperators: expect.arrayContaining(['Like']),
        },
        label: { isComputed: true, isReadOnly: true, isSortable: false, filterOperators: [] },
        address: {
          type: 'ManyToOne',
          foreignCollection: 'address',
          localFields: ['address_id'],
          foreignFields: ['id'],
        },
        tags: { type: 'ManyToMany', through: { collection: 'customer_tag' } },
      },
    });
    expect(named('customer').fields.job.filterOperators).not.toContain('Match');
    expect(named('purchase_line').fields.quantity).toMatchObject({
      defaultValue: 1,
      bounds: { integer: true },
    });
    expect([limits.pageSize, caller, charts]).toEqual([1000, { tags: {}, timezone: 'UTC' }, []]);
  });
});
