import { onCleanup } from '@coppice/testkit';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { Client as Client1 } from '@modelcontextprotocol/sdk/client/index.js';
import { StreamableHTTPClientTransport as HttpTransport1 } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { originOf, serve } from '../helpers';
import { LOOPBACK } from '../hosts';

const INFO = { name: 'test', version: '1' };

export const ALL = ['read', 'create', 'update', 'delete'];
export const READ_TOOLS = ['describe', 'list_records', 'get_record', 'aggregate_records'];
export const WRITE_TOOLS = ['create_records', 'update_records', 'delete_records'];

/** Both generations of the SDK's client, and both eras of the protocol. */
export const CLIENTS = {
  'SDK 1': () => new Client1(INFO),
  'SDK 2': () => new Client(INFO),
  'SDK 2 at 2026-07-28': () => new Client(INFO, { versionNegotiation: { mode: { pin: '2026-07-28' } } }),
};

/** Connects a client, with shorthands that parse a tool's result. */
export async function connect(client, transport) {
  onCleanup(() => client.close());
  await client.connect(transport);
  async function attempt(name, args = {}) {
    const { content, isError = false } = await client.callTool({ name, arguments: args });
    expect(Buffer.byteLength(content[0].text)).toBeLessThanOrEqual(40_000);
    return { isError, text: content[0].text, result: JSON.parse(content[0].text) };
  }
  const expecting = isError => async (name, args?) => {
    const outcome = await attempt(name, args);
    expect(outcome.isError === isError || outcome.text).toBe(true);
    return outcome.result;
  };
  const toolNames = async () => (await client.listTools()).tools.map(({ name }) => name);
  return { client, attempt, call: expecting(false), fail: expecting(true), toolNames };
}

export function connectHttp(url, headers = {}, kind = 'SDK 2 at 2026-07-28') {
  const Transport = kind === 'SDK 1' ? HttpTransport1 : StreamableHTTPClientTransport;
  return connect(CLIENTS[kind](), new Transport(new URL(url), { requestInit: { headers } }));
}

/** An agent with MCP on a socket. `as` connects in a role, and `post` sends JSON text as it is. */
export async function serveMcp({
  engine = 'sqlite',
  options = {},
  ...setup
}: Record<string, object | string> = {}) {
  const authenticate = ({ headers: { 'x-role': role } }) => role && { id: role, email: `${role}@test`, role };
  const auth = 'roles' in (options as object) && { authenticate };
  const started = await serve({ engine, ...setup, options: { mcp: true, auth, ...(options as object) } });
  await started.app.listen({ host: LOOPBACK, port: 0 });
  // After an abort, fetch opens a connection that it never uses, for which Fastify's own close would wait.
  const url = `${await originOf(started.app.server)}/api/-/mcp`;
  const as = (role?) => connectHttp(url, role && { 'x-role': role });
  const post = (body, headers?) =>
    started.send('POST', '/-/mcp', body, { accept: 'application/json, text/event-stream', ...headers });
  return { ...started, url, as, post };
}

/** The text of a tool call, with its arguments as they are written. */
export const callText = (name, args, id = 1) =>
  `{"jsonrpc":"2.0","id":${id},"method":"tools/call","params":{"name":"${name}","arguments":${args}}}`;
