import Fastify from 'fastify';
import { createShopAgent } from '../shop/create-shop-agent';
import type { Server } from './serve-hand-written';

/** The agent on Fastify, with a token whose role may use only part of the schema. */
export async function serveCoppice(url: string, token: string, onQuery?: () => void): Promise<Server> {
  const app = Fastify();
  const clerk = {
    customer: { allow: ['read'], hiddenFields: ['job'] },
    address: { allow: ['read', 'create', 'update'] },
    '*': { allow: ['read'] },
  } as const;
  const agent = createShopAgent(
    url,
    { auth: { tokens: [{ token, role: 'clerk' }] }, roles: { clerk } },
    onQuery,
  );
  await agent.mountOnFastify(app).start();
  const origin = await app.listen({ host: '127.0.0.1', port: 0 });
  return { origin, close: () => app.close().then(() => agent.stop()) };
}
