import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Server } from '../contenders/serve-hand-written';
import { loadPeer } from '../peers';

interface Instance {
  createServ(adaptor: unknown): { createHandler(): RequestListener };
  getSchema(): Promise<unknown>;
  release(): Promise<void>;
}

/** PostGraphile 5 in production mode, with its standard preset and the plugin that filters across relations. */
export async function servePostGraphile(url: string, token: string): Promise<Server> {
  // It is read when the modules are loaded.
  process.env.GRAPHILE_ENV = 'production';
  const { postgraphile } = loadPeer<{ postgraphile(preset: object): Instance }>('postgraphile');
  const { makePgService } = loadPeer<{ makePgService(options: object): unknown }>('postgraphile/adaptors/pg');
  const exportOf = (name: string, member: string): unknown => loadPeer<Record<string, unknown>>(name)[member];

  const instance = postgraphile({
    extends: [
      exportOf('postgraphile/presets/amber', 'PostGraphileAmberPreset'),
      exportOf('postgraphile-plugin-connection-filter', 'PostGraphileConnectionFilterPreset'),
    ],
    pgServices: [makePgService({ connectionString: url, schemas: ['public'], pubsub: false })],
    schema: { connectionFilterRelations: true },
    grafserv: { graphiql: false },
  });
  const answer = instance.createServ(exportOf('postgraphile/grafserv/node', 'grafserv')).createHandler();
  await instance.getSchema();

  const server = createServer((request, response) => {
    if (request.headers.authorization === `Bearer ${token}`) answer(request, response);
    else response.writeHead(401).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async close() {
      server.close().closeAllConnections();
      await instance.release();
    },
  };
}
