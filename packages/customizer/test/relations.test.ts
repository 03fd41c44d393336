import { describeEngines, openDatabase } from '@coppice/testkit';
import { byId, pluck, startAgent, where } from '@coppice/testkit/agent';
import { createCustomDataSource, createSqlDataSource } from 'coppice';
import { failure, id, number, on, sortBy, text } from './shop';

const CRM = `create table score (id AUTO_ID, email varchar(80) unique, points integer, check (points >= 0));
  create table ticket (id AUTO_ID, customer_ref varchar(9), hours integer);
  create table club (id AUTO_ID, name varchar(9));
  create table member (id AUTO_ID, customer_no integer, club_no integer);
  insert into score values (1, 'bo@example.com', 9), (2, 'ana@example.com', 4), (3, 'nobody@example.com', null);
  insert into ticket values (1, '2', 3), (2, '2', 4), (3, 'junk', 1);
  insert into club values (1, 'chess'), (2, 'choir');
  insert into member values (1, 1, 2), (2, 1, 1), (3, 4, 2), (4, 4, 99)`;

const relate = customer =>
  customer
    .addManyToOneRelation('lead', 'lead', { foreignKey: 'email', foreignKeyTarget: 'email' })
    .addOneToManyRelation('tickets', 'ticket', { originKey: 'customer_ref' })
    .addManyToManyRelation('clubs', 'club', 'member', { originKey: 'customer_no', foreignKey: 'club_no' })
    .addRollup('hours', { relation: 'tickets', operation: 'Sum', field: 'hours' })
    .importField('points', { path: 'lead:points' });

describeEngines('relations across two databases', engine => {
  async function start() {
    const crm = await openDatabase(engine, CRM);
    const sent = [];
    const source = createSqlDataSource(crm.url, { onQuery: ({ sql }) => sent.push(sql) });
    const shop = await startAgent({
      engine,
      customize: agent =>
        agent.customizeCollection('customer', relate).addDataSource(source, { rename: { score: 'lead' } }),
    });
    sent.length = 0;
    return { ...shop, crm, sent, customers: shop.collection('customer') };
  }

  it('reads each relation with one statement, whatever the types of its keys', async () => {
    const { customers, sent } = await start();
    expect(await customers.list(byId, ['lead:points', 'hours', 'clubs:name'])).toEqual([
      { lead: { points: 4 }, hours: 0, clubs: [{ name: 'chess' }, { name: 'choir' }] },
      { lead: { points: 9 }, hours: 7, clubs: [] },
      { lead: null, hours: 0, clubs: [] },
      { lead: null, hours: 0, clubs: [{ name: 'choir' }] },
    ]);
    expect(sent).toHaveLength(3);
  });

  it('filters, sorts and groups through them, with a missing record as null', async () => {
    const { customers, collection } = await start();
    expect(await pluck(customers, 'id', where('lead:points', 'GreaterThan', 5))).toEqual([2]);
    expect(await pluck(customers, 'id', where('points', 'NotEqual', 9))).toEqual([1, 3, 4]);
    expect(await pluck(customers, 'id', where('lead:points', 'Missing'))).toEqual([3, 4]);
    expect(await pluck(collection('purchase'), 'id', sortBy('customer:points', false))).toEqual([3, 4, 1, 2]);
    expect(
      await collection('purchase').aggregate(
        {},
        { operation: 'Sum', field: 'amount', groups: [{ field: 'customer:lead:points' }] },
        1,
      ),
    ).toEqual([{ value: 85, group: { 'customer:lead:points': 9 } }]);
  });

  it('writes through them, and rolls both databases back when either refuses', async () => {
    const { customers, crm, db } = await start();
    await customers.update(where('id', 'In', [1, 4]), { points: 7 });
    expect(await crm.column('select email from score where points = 7 order by id')).toEqual([
      'ana@example.com',
      'dev@example.com',
    ]);
    await failure(customers.update(id(2), { note: 'x', points: -1 }));
    await failure(customers.create([{ lead: { email: 'new' }, portfolio_id: 99 }]));
    expect([await db.count("customer where note = 'x'"), await crm.count('score')]).toEqual([0, 4]);
  });

  it('takes only the collections that are chosen, and refuses two of one name', async () => {
    const crm = await openDatabase(engine, CRM);
    const add = (...optionsList) =>
      startAgent({
        engine,
        customize: agent =>
          optionsList.forEach(options => agent.addDataSource(createSqlDataSource(crm.url), options)),
      });
    const { agent } = await add({
      include: ['club', 'score'],
      exclude: ['score'],
      rename: name => `crm_${name}`,
    });
    expect(
      agent.dataSource.collections.map(({ name }) => name).filter(name => /club|score|ticket/.test(name)),
    ).toEqual(['crm_club']);
    await expect(add({}, {})).rejects.toThrow(/Two collections are named.*rename/);
    await expect(add({ exclude: ['scores'] })).rejects.toThrow(/"scores".*"score"/);
  });
});

describeEngines('relations added within one database', engine => {
  it('are joins', async () => {
    const { collection, statements } = await startAgent({
      engine,
      schema: CRM,
      customize: on('member', m => m.addManyToOneRelation('club', 'club', { foreignKey: 'club_no' })),
    });
    expect(
      await collection('member').list({ ...where('club:name', 'Present'), ...sortBy('club:name') }, [
        'id',
        'club:name',
      ]),
    ).toEqual([
      { id: 2, club: { name: 'chess' } },
      { id: 1, club: { name: 'choir' } },
      { id: 3, club: { name: 'choir' } },
    ]);
    expect(statements).toHaveLength(1);
  });

  it('never repeat a record when the target is not unique', async () => {
    const { collection } = await startAgent({
      engine,
      customize: on('customer', c =>
        c.addOneToOneRelation('first', 'purchase', { originKey: 'customer_id' }),
      ),
    });
    expect(await pluck(collection('customer'), 'first:amount')).toEqual([20, 80, null, null]);
  });

  it('may be keyed on computed fields, at either end, and carry further fields', async () => {
    const { collection, db } = await startAgent({
      engine,
      customize: agent =>
        agent
          .customizeCollection('customer', c =>
            c
              .addField(
                'shout',
                text(['mirror:name'], r => r.mirror?.name.toUpperCase()),
              )
              .addManyToOneRelation('mirror', 'tag', { foreignKey: 'flipped' })
              .addField(
                'flipped',
                number(['id'], r => 4 - r.id),
              ),
          )
          .customizeCollection('tag', t =>
            t.addOneToManyRelation('mirrored', 'customer', { originKey: 'flipped' }),
          ),
    });
    expect(await pluck(collection('customer'), 'shout')).toEqual(['UNUSED', 'TRADE', 'VIP', null]);
    expect(await pluck(collection('customer'), 'id', where('mirror:name', 'Equal', 'vip'))).toEqual([3]);
    expect(await collection('tag').list(id(3), ['mirrored:first_name'])).toEqual([
      { mirrored: [{ first_name: 'Ana' }] },
    ]);
    await collection('customer').update(id(1), { mirror: { name: 'used' } });
    expect(await db.column('select name from tag where id = 3')).toEqual(['used']);
  });

  it('list outside records', async () => {
    const listRecords = async ({ id: key }, context) => [{ code: `${context.collection.name} ${key}` }];
    const { collection } = await startAgent({
      engine,
      customize: on('tag', t => t.addExternalRelation('posts', { schema: { code: 'String' }, listRecords })),
    });
    expect(await pluck(collection('tag'), 'posts', id(2))).toEqual([[{ code: 'tag 2' }]]);
  });
});

describe('a data source that is not SQL', () => {
  async function start() {
    const trades = new Map([
      ['joiner', { name: 'joiner', pay: 30 }],
      ['mason', { name: 'mason', pay: 25 }],
    ]);
    const source = createCustomDataSource({
      trade: {
        fields: {
          name: { columnType: 'String', isPrimaryKey: true },
          pay: { columnType: 'Number', allowNull: false },
        },
        list: () => [...trades.values()],
        create: record => (trades.set(record.name, record), record),
        update: ({ name }, patch) => Object.assign(trades.get(name), patch),
      },
    });
    const customize = agent =>
      agent
        .addDataSource(source)
        .customizeCollection('customer', c =>
          c.addManyToOneRelation('trade', 'trade', { foreignKey: 'job' }),
        );
    return { ...(await startAgent({ engine: 'sqlite', customize })), trades };
  }

  it('is filtered, sorted, paged, aggregated and related to like any other', async () => {
    const { collection } = await start();
    expect(
      await collection('trade').list({ ...sortBy('pay'), page: { skip: 1, limit: 5 }, search: 'O' }, [
        'name',
      ]),
    ).toEqual([{ name: 'joiner' }]);
    expect(await collection('trade').aggregate({}, { operation: 'Avg', field: 'pay' })).toEqual([
      { value: 27.5, group: {} },
    ]);
    expect(await pluck(collection('customer'), 'id', where('trade:pay', 'Equal', 30))).toEqual([2, 3]);
  });

  it('takes the writes that it has functions for', async () => {
    const { collection, trades } = await start();
    await collection('customer').update(where('id', 'In', [1, 2]), { trade: { pay: 40 } });
    expect([...trades.values()]).toEqual([
      { name: 'joiner', pay: 40 },
      { name: 'mason', pay: 25 },
      { name: 'painter', pay: 40 },
    ]);
    await expect(collection('trade').create([{ name: 'smith' }])).rejects.toThrow(/"pay" is required/);
    await expect(collection('trade').delete({})).rejects.toThrow(/cannot delete/);
  });
});
