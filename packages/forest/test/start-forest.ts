import { type Engine, onCleanup, openDatabase, SHOP } from '@coppice/testkit';
import {
  type Agent,
  type AgentOptions,
  createAgent,
  createSqlDataSource,
  type SqlDatasourceOptions,
} from 'coppice/forest';
import Fastify from 'fastify';

interface Setup {
  engine: Engine;
  schema?: string;
  options?: AgentOptions;
  sourceOptions?: SqlDatasourceOptions;
  customize?(agent: Agent, db: Awaited<ReturnType<typeof openDatabase>>): unknown;
}

/** As the test kit's `startAgent`, through `coppice/forest`. */
export async function startForest({ engine, schema = SHOP, options, sourceOptions, customize }: Setup) {
  const db = await openDatabase(engine, schema);
  const app = Fastify();
  const agent = createAgent({ auth: false, logger: false, ...options });
  onCleanup(() => agent.stop());
  onCleanup(() => app.close());
  agent.addDataSource(
    createSqlDataSource({ uri: db.url, schema: undefined, sslMode: undefined }, sourceOptions),
  );
  customize?.(agent, db);
  await agent.mountOnFastify(app).start();

  async function request(method, url, payload?, headers?) {
    const { statusCode: status, body } = await app.inject({
      method,
      url: `/forest/api${url}`,
      payload,
      headers,
    });
    return { status, ...(body && JSON.parse(body)) };
  }
  return { agent, db, request, collection: (name: string) => agent.dataSource.getCollection(name) };
}
