import { describeEngines, onCleanup } from '@coppice/testkit';
import { context, SpanKind, SpanStatusCode, trace } from '@opentelemetry/api';
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node';
import { createAgent } from 'coppice';
import { on, serve, textField } from './helpers';

describe('the request log', () => {
  const auth = { tokens: [{ token: 'a-token-that-is-long-enough', email: 'ana@example.com' }] };
  const signedIn = { authorization: `Bearer ${auth.tokens[0].token}` };

  it('has the caller, route, status and time of each request, and no id or value', async () => {
    const entries = [];
    const { send } = await serve({
      engine: 'sqlite',
      options: { auth, requestLog: entry => entries.push(entry) },
    });
    await send('PATCH', '/tag/1', { name: 'secret' }, signedIn);
    await send('GET', '/tag/987654?fields=name', undefined, signedIn);
    await send('GET', '/tag?format=csv&search=secret', undefined, signedIn);
    await send('GET', '/tag');
    await send('GET', '/a/b/c/d/987654');

    const caller = { email: 'ana@example.com' };
    expect(entries).toMatchObject([
      { caller, method: 'PATCH', route: '/api/:collection/:id', collection: 'tag', status: 200 },
      { caller, method: 'GET', route: '/api/:collection/:id', status: 404, code: 'not_found' },
      { caller, route: '/api/:collection', status: 200 },
      { caller: undefined, route: '/api/:collection', status: 401 },
      { route: undefined, status: 404 },
    ]);
    expect(entries[0]).toMatchObject({
      durationMs: expect.any(Number),
      time: expect.stringMatching(/^\d{4}-.*Z$/),
    });
    expect(JSON.stringify(entries)).not.toMatch(/secret|987654|a-token/);
  });

  it('has 499 for an export whose client left', async () => {
    let requestLog;
    const logged = new Promise(resolve => (requestLog = resolve));
    const { app } = await serve({
      engine: 'sqlite',
      schema: `create table doc (id integer primary key, body text);
        insert into doc with recursive n(i) as (select 1 union all select i + 1 from n where i < 300) select i, hex(zeroblob(50000)) from n`,
      options: { requestLog },
    });
    const response = await fetch(`${await app.listen({ port: 0, host: '127.0.0.1' })}/api/doc?format=csv`);
    await response.body.cancel();
    expect(await logged).toMatchObject({ status: 499, code: 'client_closed' });
    app.server.closeAllConnections();
  });

  it('prints lines of JSON, and never fails a request', async () => {
    const printing = await serve({ engine: 'sqlite', options: { requestLog: true } });
    const write = jest.spyOn(process.stdout, 'write').mockReturnValue(true);
    await printing.get('/-/health').finally(() => onCleanup(() => write.mockRestore()));
    expect(JSON.parse(write.mock.calls[0][0])).toMatchObject({ route: '/api/-/health', status: 200 });

    const requestLog = () => Promise.reject(new Error('The disk is full.'));
    const failing = await serve({ engine: 'sqlite', options: { requestLog } });
    expect(await failing.ids('/tag')).toEqual([1, 2, 3]);
  });

  it.each(['requestLog', 'tracer'])('refuses a %s of another kind', name => {
    expect(() => createAgent({ [name]: 'on' })).toThrow(`${name} must be`);
  });
});

describeEngines('a tracer', engine => {
  async function traced() {
    const exporter = new InMemorySpanExporter();
    const provider = new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] });
    provider.register({ propagator: null });
    onCleanup(() => (trace.disable(), context.disable()));
    const customize = on('tag', tag =>
      tag
        .addField(
          'loud',
          textField(['name'], record => record.name.toUpperCase()),
        )
        .addHook('Before', 'Create', async ({ collection }) => {
          await collection.list({}, ['id']);
          throw new Error('secret');
        }),
    );
    const started = await serve({ engine, customize, options: { tracer: trace.getTracer('coppice') } });
    exporter.reset();
    const spans = () => exporter.getFinishedSpans();
    const childrenOf = parent =>
      spans().filter(span => span.parentSpanContext?.spanId === parent.spanContext().spanId);
    return { ...started, spans, childrenOf };
  }

  it('gets a span for the request, with one for each statement and handler', async () => {
    const { get, spans, childrenOf } = await traced();
    await get('/tag?fields=loud&filter=name.eq.vip');
    const request = spans().at(-1);
    expect(request).toMatchObject({
      name: 'GET /api/:collection',
      kind: SpanKind.SERVER,
      attributes: { 'http.response.status_code': 200, 'coppice.collection': 'tag' },
    });
    expect(childrenOf(request)).toMatchObject([
      {
        name: 'SELECT',
        kind: SpanKind.CLIENT,
        attributes: { 'db.query.text': expect.stringContaining('tag') },
      },
      { name: 'The computed field "tag.loud"' },
    ]);
    expect(JSON.stringify(spans().map(span => span.attributes))).not.toContain('vip');
  });

  it("marks what failed with its code, and nests a handler's statements under it", async () => {
    const { send, spans, childrenOf } = await traced();
    await send('POST', '/tag', { name: 'new' });
    const hook = spans().find(({ name }) => name.includes('hook'));
    for (const span of [hook, spans().at(-1)])
      expect(span).toMatchObject({
        status: { code: SpanStatusCode.ERROR },
        attributes: { 'error.type': 'handler_failed' },
      });
    expect(childrenOf(hook).map(({ name }) => name)).toEqual(['SELECT']);
    expect(
      JSON.stringify(spans().map(({ status, attributes, events }) => [status, attributes, events])),
    ).not.toContain('secret');
  });
});

describe('the default logger', () => {
  it('prints a timeout without a stack', async () => {
    const print = jest.spyOn(console, 'error').mockImplementation(() => {});
    onCleanup(() => print.mockRestore());
    const { send } = await serve({
      engine: 'sqlite',
      customize: on('tag', tag => tag.addHook('Before', 'List', () => new Promise(() => {}))),
      options: { limits: { handlerTimeMs: 10 }, logger: undefined },
    });
    await send('GET', '/tag');
    expect(print.mock.calls).toEqual([['%s', expect.stringContaining('limits.handlerTimeMs')]]);
  });
});
