import Fastify from 'fastify';
import { Pool } from 'pg';
import { selectOn } from '../contenders/open-pg';
import type { Server } from '../contenders/serve-hand-written';

interface JoinedRow {
  readonly id: number;
  readonly amount: number;
  readonly first_name: string;
  readonly city: string;
}

type Route = { Params: { value: string }; Body: { job: string } };

const CUSTOMER =
  'select c.id, c.first_name, a.city from customer c left join address a on a.id = c.address_id where c.id = $1';

const WITH_PURCHASES = `select c.id, c.first_name, coalesce((select json_agg(p order by p.id)
    from (select id, amount from purchase where customer_id = c.id) p), '[]') as purchases
  from customer c where c.id > $1 order by c.id limit 25`;

/** The page is taken before the joins. */
const purchasesWhere = (condition: string): string => `select p.id, p.amount, c.first_name, a.city
  from (select id, amount, customer_id from purchase where ${condition} order by id limit 50) p
  join customer c on c.id = p.customer_id left join address a on a.id = c.address_id order by p.id`;

const PURCHASE_ROUTES = {
  '/purchases': purchasesWhere('true'),
  '/purchases/after/:value': purchasesWhere('id > $1'),
  '/purchases/of/:value': purchasesWhere('customer_id in (select id from customer where first_name = $1)'),
};

/** The least that gives the same records: a token check, and one prepared statement for each request. */
export async function serveSql(url: string, token: string): Promise<Server> {
  const pool = new Pool({ connectionString: url });
  const select = selectOn(pool);
  const app = Fastify();

  app.addHook('onRequest', (request, reply, done) => {
    if (request.headers.authorization === `Bearer ${token}`) done();
    else void reply.code(401).send();
  });
  app.get<Route>('/customers/:value', async ({ params }) => {
    const [{ id, first_name, city }] = await select<JoinedRow>('customer', CUSTOMER, [params.value]);
    return { data: { id, first_name, address: { city } } };
  });
  app.get<Route>('/customers/after/:value', async ({ params }) => ({
    data: await select('withPurchases', WITH_PURCHASES, [params.value]),
  }));
  app.patch<Route>('/customers/:value', async ({ params, body }) => {
    const update = 'update customer set job = $2 where id = $1 returning id, job';
    return { data: (await select('setJob', update, [params.value, body.job]))[0] };
  });
  for (const [path, sql] of Object.entries(PURCHASE_ROUTES)) {
    app.get<Route>(path, async ({ params }) => {
      const rows = await select<JoinedRow>(path, sql, Object.values(params));
      return {
        data: rows.map(({ id, amount, first_name, city }) => ({
          id,
          amount,
          customer: { first_name, address: { city } },
        })),
      };
    });
  }

  const origin = await app.listen({ host: '127.0.0.1', port: 0 });
  return { origin, close: () => app.close().then(() => pool.end()) };
}
