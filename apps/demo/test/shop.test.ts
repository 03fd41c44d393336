import { describeEngines, onCleanup, openDatabase } from '@coppice/testkit';
import { byId, pluck, where } from '@coppice/testkit/agent';
import { createAgent, createSqlDataSource } from 'coppice';
import Fastify from 'fastify';
import { customizeShop } from '../src/customize-shop';
import { prepareDatabase } from '../src/database/prepare-database';
import { startMailChecker } from '../src/mail-checker';

const SOLD = `status in ('paid', 'shipped', 'delivered')`;
const SOLD_LINES = `order_line l join "order" o on o.id = l.order_id where ${SOLD}`;

const id = value => where('id', 'Equal', value);
const sum = values => values.reduce((total, value) => total + Number(value), 0);

describeEngines('the demo shop', engine => {
  const app = Fastify();
  let db, mailChecker, customers, orders, products;

  beforeAll(async () => {
    db = await openDatabase(engine);
    await prepareDatabase(db.url);
    mailChecker = await startMailChecker();
    onCleanup(mailChecker.close);
    jest.spyOn(mailChecker, 'check');

    const agent = createAgent({ auth: false, logger: false }).addDataSource(createSqlDataSource(db.url));
    onCleanup(() => agent.stop());
    customizeShop(agent, mailChecker);
    await agent.mountOnFastify(app).start();
    [customers, orders, products] = ['customer', 'order', 'product'].map(name =>
      agent.dataSource.getCollection(name),
    );
  });

  const value = async sql => (await db.column(sql))[0];
  const chart = async name => (await app.inject(`/api/-/charts/${encodeURIComponent(name)}`)).json().data;

  async function placeOrder(status) {
    const [order] = await orders.create([{ customer_id: 1, status, note: 'Gift' }]);
    await db.script(
      `insert into order_line (order_id, product_id, quantity, unit_price) values (${order.id}, 1, 3, 1.1)`,
    );
    return order.id;
  }

  it('splits a full name on write, and builds other fields on it', async () => {
    const [created] = await customers.create([{ full_name: ' Éva  de Wit', address: { city: 'Delft' } }]);

    expect(await customers.list(id(created.id), ['last_name', 'initials', 'label'])).toEqual([
      { last_name: 'de Wit', initials: 'ÉdW', label: 'Éva de Wit, Delft' },
    ]);
    expect(await pluck(customers, 'id', where('full_name', 'IContains', 'éva de'))).toEqual([created.id]);
  });

  it('writes tags as a list of names', async () => {
    const [first, second] = await customers.create([
      { full_name: 'Ida', tag_names: ['Trade', 'Framer'] },
      { full_name: 'Jo', tag_names: ['Framer'] },
    ]);
    await customers.update(id(first.id), { tag_names: ['Press', 'Trade ', ''] });

    expect(await pluck(customers, 'tag_names', where('id', 'In', [first.id, second.id]))).toEqual([
      ['Trade', 'Press'],
      ['Framer'],
    ]);
  });

  it('ranks customers by what they have spent, as SQL does', async () => {
    const [best] = await db.query(`select customer_id, sum(quantity * unit_price) as spent
      from ${SOLD_LINES} group by customer_id order by spent desc limit 1`);
    const reply = await app.inject({
      url: '/api/customer',
      query: { sort: '-spent', segment: 'Big spenders' },
    });
    const { data } = reply.json();

    expect(data[0]).toMatchObject({ id: best.customer_id, spent: expect.closeTo(best.spent) });
    expect(data.at(-1).spent).toBeGreaterThan(1000);
  });

  it("sums this year's orders through the query interface", async () => {
    const thisYear = `placed_at >= '${new Date().getUTCFullYear()}-01-01'`;
    const expected = await value(`select sum(quantity * unit_price) from ${SOLD_LINES} and ${thisYear}`);

    expect(sum(await pluck(customers, 'spent_this_year'))).toBeCloseTo(expected ?? 0);
  });

  it('counts the units sold of a product', async () => {
    const expected = await value(`select sum(quantity) from ${SOLD_LINES} and product_id = 2`);

    expect(await pluck(products, 'units_sold', id(2))).toEqual([expected]);
  });

  it('checks all e-mail addresses in one call for two fields', async () => {
    mailChecker.check.mockClear();
    const records = await customers.list(byId, ['email', 'email_is_deliverable', 'email_provider']);

    expect(mailChecker.check).toHaveBeenCalledTimes(1);
    expect(records).toEqual(
      expect.arrayContaining([
        { email: expect.any(String), email_is_deliverable: true, email_provider: 'example.com' },
        { email: expect.any(String), email_is_deliverable: false, email_provider: 'closed.invalid' },
        { email: null, email_is_deliverable: null, email_provider: null },
      ]),
    );
  });

  it('dates a change of price, and not the first price', async () => {
    const [created] = await products.create([{ name: 'Palette', sku: 'NEW-1', price: 4.5 }]);
    expect(created.price_changed_at).toBeNull();

    await products.update(id(created.id), { price: 5 });
    expect(
      await db.count(`product where id = ${created.id} and price = 5 and price_changed_at is not null`),
    ).toBe(1);
  });

  it.each(['is null', 'is not null'])('carries a job into the format where the portfolio %s', async state => {
    const customer = await value(`select max(id) from customer where portfolio_id ${state}`);
    const job = `Potter ${state}`;
    await customers.update(id(customer), { job });

    expect(
      await db.query(`select job, title, file_name from customer c join portfolio p on p.id = c.portfolio_id
        join format f on f.portfolio_id = p.id where c.id = ${customer}`),
    ).toEqual([
      { job, title: `${job} portfolio`, file_name: `potter-${state.replaceAll(' ', '-')}-portfolio.pdf` },
    ]);
  });

  it('deletes a paid order only once it is refunded', async () => {
    const order = await placeOrder('paid');
    await expect(orders.delete(id(order))).rejects.toThrow(/refund it first/);

    expect(
      await orders.execute('Refund', { Reason: 'Damaged', Comment: 'Wet box' }, id(order)),
    ).toMatchObject({
      type: 'Success',
      message: 'Refunded €3.30.',
    });
    expect(await db.query(`select status, note from "order" where id = ${order}`)).toEqual([
      { status: 'refunded', note: 'Gift\nRefunded: Damaged\nWet box' },
    ]);

    await orders.delete(id(order));
    expect(await db.count(`"order" where id = ${order}`)).toBe(0);
  });

  it('does not refund an order that was never paid', async () => {
    const order = await placeOrder('pending');

    expect(await orders.execute('Refund', { Reason: 'Damaged' }, id(order))).toMatchObject({ type: 'Error' });
    expect(await value(`select status from "order" where id = ${order}`)).toBe('pending');
  });

  it('adds a delivery to the stock', async () => {
    const stock = () => value('select stock from product where id = 2');
    const before = await stock();
    expect(await products.execute('Receive a delivery', { Product: 2, Units: -1 }, {})).toMatchObject({
      type: 'Error',
    });
    await products.execute('Receive a delivery', { Product: 2, Units: 3 }, {});
    expect(await stock()).toBe(before + 3);
  });

  it('ships only the chosen orders that are paid', async () => {
    const [paid, pending] = [await placeOrder('paid'), await placeOrder('pending')];
    const chosen = { conditionTree: { field: 'id', operator: 'In', value: [paid, pending] } };

    expect(await orders.execute('Mark as shipped', {}, chosen)).toMatchObject({
      message: 'Shipped 1 order.',
    });
    expect(
      await db.column(`select status from "order" where id in (${paid}, ${pending}) order by id`),
    ).toEqual(['shipped', 'pending']);
    expect(await orders.execute('Mark as shipped', {}, chosen)).toMatchObject({ type: 'Error' });
  });

  it('gives figures for the dashboard', async () => {
    const share = (await db.count('customer where wants_newsletter')) / (await db.count('customer'));
    expect((await chart('Customers who take the newsletter')).value).toBe(Math.round(100 * share));
    expect((await chart('Orders in the last 30 days')).previous).toBeGreaterThan(0);
    expect((await chart('Revenue in the last 90 days')).value).toBeGreaterThan(0);
  });

  it('draws three charts that agree with SQL', async () => {
    const revenue = await chart('Revenue by month');
    expect(revenue.periods.length).toBeGreaterThan(20);
    expect(sum(revenue.series[0].values)).toBeCloseTo(
      await value(`select sum(quantity * unit_price) from ${SOLD_LINES}`),
    );

    const statuses = await chart('Orders by status');
    expect(statuses.points).toContainEqual({
      label: 'paid',
      value: await db.count(`"order" where status = 'paid'`),
    });

    const sellers = await chart('Best sellers');
    const best = await value(
      `select sum(quantity * unit_price) from ${SOLD_LINES} group by product_id order by 1 desc`,
    );
    expect(sellers.points).toHaveLength(8);
    expect(sellers.points[0].value).toBeCloseTo(best);
  });
});
