import { onCleanup, openDatabase } from '@coppice/testkit';
import { createAgent, createSqlDataSource } from 'coppice';
import Fastify from 'fastify';
import { customizeShop } from '../src/customize-shop';
import { prepareDatabase } from '../src/database/prepare-database';
import { startMailChecker } from '../src/mail-checker';
import { ROLES } from '../src/roles';

describe("the demo's roles", () => {
  const app = Fastify();
  const send = (token, method, path, body?) =>
    app.inject({ method, url: `/api${path}`, body, headers: { authorization: `Bearer ${token}` } });
  let db;

  beforeAll(async () => {
    db = await openDatabase('sqlite');
    await prepareDatabase(db.url);
    const mailChecker = await startMailChecker();
    onCleanup(mailChecker.close);
    const tokens = Object.keys(ROLES).map(role => ({ token: role, role }));
    const agent = createAgent({ auth: { tokens }, roles: ROLES, approvals: true, safeToPreview: true });
    onCleanup(() => agent.stop());
    customizeShop(agent.addDataSource(createSqlDataSource(db.url)), mailChecker);
    await agent.mountOnFastify(app).start();
  });

  it("hold support's refund until the owner approves it", async () => {
    const [id] = await db.column(`select min(id) from "order" where status = 'paid'`);
    const status = () => db.column(`select status from "order" where id = ${id}`);
    const reply = await send('support', 'POST', '/-/actions/order/Refund', {
      ids: [id],
      values: { Reason: 'Damaged' },
    });
    expect(reply.json().data.changes).toMatchObject([{ id, after: { status: 'refunded' } }]);
    expect(await status()).toEqual(['paid']);
    await send('admin', 'POST', `/-/approvals/${reply.json().data.id}/approve`);
    expect(await status()).toEqual(['refunded']);
  });

  it('let the assistant change five products, and not six', async () => {
    const restock = last => send('assistant', 'PATCH', `/product?filter=id.lte.${last}`, { stock: 999 });
    expect((await restock(6)).json().code).toBe('too_many_changes');
    expect((await restock(5)).json().meta.affected).toBe(5);
  });
});
