import { createAgent, createSqlDataSource } from 'coppice';
import Fastify from 'fastify';
import type { Server } from '../contenders/serve-hand-written';

export async function servePlainAgent(url: string, token: string): Promise<Server> {
  const app = Fastify();
  const agent = createAgent({ auth: { tokens: [{ token }] } }).addDataSource(createSqlDataSource(url));
  await agent.mountOnFastify(app).start();
  const origin = await app.listen({ host: '127.0.0.1', port: 0 });
  return { origin, close: () => app.close().then(() => agent.stop()) };
}
