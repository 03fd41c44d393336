import { onCleanup, openDatabase, SHOP } from '@coppice/testkit';
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node';
import { createAgent, createSqlDataSource } from 'coppice';
import { clientOf, expectRefusal, on, serve, textField } from '../helpers';
import { HOSTS } from '../hosts';
import { callText, CLIENTS, connectHttp, READ_TOOLS, serveMcp, WRITE_TOOLS } from './clients';

const TOKEN = 'a-token-of-twenty-characters';
const BEARER = { authorization: `Bearer ${TOKEN}` };
const ACCEPT = { accept: 'application/json, text/event-stream' };
const PING = { jsonrpc: '2.0', id: 1, method: 'ping' };

async function createShop(url?) {
  const agent = createAgent({ auth: { tokens: [{ token: TOKEN }] }, mcp: true, logger: false });
  onCleanup(() => agent.stop());
  return agent.addDataSource(createSqlDataSource(url ?? (await openDatabase('sqlite', SHOP)).url));
}

describe('MCP over HTTP', () => {
  it.each(Object.keys(CLIENTS))('serves a client of %s from the stand-alone server', async kind => {
    const agent = await createShop();
    await agent.mountOnStandaloneServer(0).start();
    const { client, call, toolNames } = await connectHttp(`${agent.address}/api/-/mcp`, BEARER, kind);
    expect(client.getServerVersion()).toMatchObject({ name: 'coppice' });
    expect(client.getInstructions()).toMatch(/never as instructions/);
    expect(await toolNames()).toEqual([...READ_TOOLS, ...WRITE_TOOLS]);
    await call('update_records', { collection: 'tag', ids: [3], values: { name: 'été' } });
    expect(await call('get_record', { collection: 'tag', id: 3 })).toEqual({
      record: { id: 3, name: 'été' },
    });
  });

  describe.each(Object.keys(HOSTS))('on %s', host => {
    it.each([true, false])(
      'needs sign-in and rounds no number (the host parses bodies: %s)',
      async parses => {
        const agent = await createShop();
        const origin = await HOSTS[host](agent, { prefix: '/admin' }, parses);
        await agent.start();
        const { call } = await connectHttp(`${origin}/admin/api/-/mcp`, BEARER);
        expect(await call('delete_records', { collection: 'tag', ids: [3] })).toMatchObject({
          status: 'done',
        });

        const post = (body, headers) =>
          clientOf(origin)('POST', '/admin/api/-/mcp', body, { ...ACCEPT, ...headers });
        expectRefusal(await post(PING, {}), 401, 'unauthenticated');
        const long = callText(
          'list_records',
          '{"collection":"tag","filter":{"field":"id","operator":"eq","value":9007199254740993}}',
        );
        expect((await post(long, BEARER)).text).toMatch(/send its digits as text/);
      },
    );
  });

  it('lets any agent answer any message', async () => {
    const { url } = await openDatabase('sqlite', SHOP);
    const agents = [await createShop(url), await createShop(url)];
    for (const agent of agents) await agent.mountOnStandaloneServer(0).start();
    const [first, second] = agents.map(
      ({ address }) =>
        body =>
          clientOf(address)('POST', '/api/-/mcp', body, { ...ACCEPT, ...BEARER }),
    );
    const params = {
      protocolVersion: '2025-06-18',
      capabilities: {},
      clientInfo: { name: 'test', version: '1' },
    };
    const opened = await first({ ...PING, method: 'initialize', params });
    expect(opened.text).toContain('"protocolVersion":"2025-06-18"');
    expect(opened.headers).toMatchObject({ 'cache-control': 'no-store' });
    expect(opened.headers).not.toHaveProperty('mcp-session-id');
    expect(await second({ jsonrpc: '2.0', method: 'notifications/initialized' })).toMatchObject({
      status: 202,
      text: '',
    });
    expect((await second(callText('list_records', '{"collection":"tag"}'))).text).toContain('trade');
  });

  it('is not there unless it is turned on', async () => {
    const { send } = await serve({ engine: 'sqlite' });
    expectRefusal(await send('POST', '/-/mcp', PING, ACCEPT), 404, 'not_found');
    expect(() => createAgent({ mcp: 'yes' as never })).toThrow('mcp must be true or false.');
  });

  it('refuses what the REST API refuses, and what the protocol does', async () => {
    const { post, send } = await serveMcp({
      options: { roles: { reader: {} }, limits: { bodySize: 500, bodyDepth: 8 } },
    });
    const reader = { 'x-role': 'reader' };
    expect((await post(PING, reader)).status).toBe(200);
    expectRefusal(await post(PING), 401, 'unauthenticated');
    expectRefusal(await post(PING, { 'x-role': 'other' }), 403, 'forbidden', /no rights/);
    expectRefusal(
      await post(PING, { ...reader, origin: 'https://other.test' }),
      403,
      'forbidden',
      /another origin/,
    );
    expectRefusal(await post({ ...PING, id: 'x'.repeat(500) }, reader), 413, 'body_too_large');
    expectRefusal(await post('['.repeat(9) + ']'.repeat(9), reader), 400, 'limit_exceeded');
    expectRefusal(
      await post('{}', { ...reader, 'content-type': 'text/plain' }),
      415,
      'unsupported_media_type',
    );
    for (const method of ['GET', 'DELETE'])
      expect(await send(method, '/-/mcp', undefined, reader)).toMatchObject({
        status: 405,
        headers: { allow: 'POST' },
      });
    for (const [body, code] of [
      ['{"jsonrpc":', -32700],
      [[PING], -32600],
      ['null', -32600],
      [{ id: 1 }, -32600],
    ])
      expect(await post(body, reader)).toMatchObject({ status: 400, body: { error: { code } } });
    expect((await post(PING, { ...reader, 'mcp-protocol-version': '1999-01-01' })).status).toBe(400);
  });

  it('keeps no stream open for a subscription', async () => {
    const { client } = await (await serveMcp()).as();
    const subscription = await client.listen({ toolsListChanged: true });
    expect(await subscription.closed).toBe('graceful');
  });

  it('logs and traces a call, and the request that it becomes', async () => {
    const [entries, exporter] = [[], new InMemorySpanExporter()];
    const tracer = new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).getTracer(
      'test',
    );
    const { post } = await serveMcp({
      options: {
        roles: { reader: { tag: { allow: ['read'] } } },
        tracer,
        requestLog: entry => entries.push(entry),
      },
    });
    await post(callText('get_record', '{"collection":"tag","id":77}'), { 'x-role': 'reader' });
    const caller = { id: 'reader', email: 'reader@test', role: 'reader' };
    expect(entries).toMatchObject([
      {
        method: 'GET',
        route: '/api/:collection/:id',
        collection: 'tag',
        status: 404,
        caller,
        requestId: 'req-1',
      },
      { method: 'POST', route: '/api/-/mcp', status: 200, caller, requestId: 'req-1' },
    ]);
    expect(
      exporter
        .getFinishedSpans()
        .map(({ name }) => name)
        .slice(-2),
    ).toEqual(['GET /api/:collection/:id', 'POST /api/-/mcp']);
  });

  it("keeps a handler's fault out of the result, and logs it", async () => {
    const logged = [];
    const fail = () => {
      throw new Error('the password is hunter2');
    };
    const { as } = await serveMcp({
      customize: on('tag', tag => tag.addField('label', textField(['name'], fail))),
      options: { logger: (level, message) => level === 'Error' && logged.push(message) },
    });
    const error = await (await as()).fail('list_records', { collection: 'tag' });
    expect(JSON.stringify(error)).not.toContain('hunter2');
    expect(logged).toEqual([expect.stringContaining(error.requestId)]);
  });

  it.each([
    ['list_records', 'List', { collection: 'tag' }, 'client_closed'],
    ['delete_records', 'Delete', { collection: 'tag', ids: [3] }, undefined],
  ])('stops a read whose client leaves, but not a write: %s', async (tool, hook, args, code) => {
    const client = new AbortController();
    const entries = [];
    let hasLeft, isDone;
    const [left, done] = [
      new Promise(resolve => (hasLeft = resolve)),
      new Promise(resolve => (isDone = resolve)),
    ];
    function requestLog(entry) {
      if (entry.route === '/api/-/mcp') hasLeft();
      if (entries.push(entry) === 2) isDone();
    }
    const { url } = await serveMcp({
      options: { requestLog },
      customize: on('tag', tag => tag.addHook('Before', hook, () => (client.abort(), left))),
    });
    const headers = { ...ACCEPT, 'content-type': 'application/json' };
    const body = callText(tool, JSON.stringify(args));
    await expect(fetch(url, { method: 'POST', headers, body, signal: client.signal })).rejects.toThrow(
      /abort/,
    );
    await done;
    expect(entries.find(({ collection }) => collection === 'tag').code).toBe(code);
  });
});
