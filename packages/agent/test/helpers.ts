import { onCleanup, SHOP } from '@coppice/testkit';
import { startAgent } from '@coppice/testkit/agent';

export const JSON_TYPE = { 'content-type': 'application/json' };

/** An agent on a scratch database, with shorthands for requests below `/api`. */
export async function serve(setup) {
  const started = await startAgent(setup);
  const send = (method, path, body?, headers?) =>
    started.request(method, `/api${path}`, {
      body,
      headers: { ...(body !== undefined && JSON_TYPE), ...headers },
    });
  const get = async path => {
    const reply = await send('GET', path);
    expect(reply.status === 200 ? 200 : reply.text).toBe(200);
    return reply.body;
  };
  return {
    ...started,
    send,
    get,
    ids: async path => (await get(path)).data.map(record => record.id),
  };
}

/** Sends requests over a real socket, to a server that the test has started. */
export function clientOf(origin) {
  return async (method, path, body?, headers?) => {
    const response = await fetch(origin + path, {
      method,
      headers: { ...(body !== undefined && JSON_TYPE), ...headers },
      body: typeof body === 'object' ? JSON.stringify(body) : body,
    });
    const text = await response.text();
    const isJson = text && /json/.test(response.headers.get('content-type') ?? '');
    return {
      status: response.status,
      headers: Object.fromEntries(response.headers),
      text,
      body: isJson ? JSON.parse(text) : undefined,
    };
  };
}

/** Waits until a Node server listens, closes it after the test, and gives its origin. */
export async function originOf(server) {
  onCleanup(() => new Promise(resolve => server.close(resolve).closeAllConnections()));
  if (!server.listening) await new Promise(resolve => server.once('listening', resolve));
  return `http://127.0.0.1:${server.address().port}`;
}

export function expectRefusal(reply, status, code, cause = /./) {
  expect({ status: reply.status, ...reply.body }).toMatchObject({
    status,
    code,
    message: expect.stringMatching(cause),
  });
}

export const textField = (dependencies, compute) => ({
  columnType: 'String',
  dependencies,
  getValues: records => records.map(compute),
});

export const on = (name, customize) => agent => agent.customizeCollection(name, customize);

export const blobType = engine => ({ sqlite: 'blob', postgres: 'bytea', mysql: 'varbinary(40)' })[engine];

const SHOP_TABLES = [...SHOP.matchAll(/create table (\w+)/g)].map(([, name]) => name);

/** Every row of the shop, and of any other tables named. */
export async function dump(db, ...others) {
  const tables = {};
  for (const name of [...SHOP_TABLES, ...others])
    tables[name] = await db.query(`select * from ${name} order by 1, 2`);
  return tables;
}
