import { startAgent } from '@coppice/testkit/agent';
import express from 'express';
import Fastify from 'fastify';
import { clientOf, expectRefusal, on, originOf } from './helpers';
import { createNest, HOSTS, listenFastify, LOOPBACK } from './hosts';

async function startShop(options?) {
  const customize = on('tag', tag =>
    tag.addAction('export', {
      scope: 'Global',
      execute: (_, result) => result.file('a,b', 'tags.csv', 'text/csv'),
    }),
  );
  return startAgent({ engine: 'sqlite', http: false, customize, options });
}

describe.each(Object.entries(HOSTS))('mounted on %s', (_, mount) => {
  describe.each([
    ['with', true],
    ['without', false],
  ])("%s the host's body parser", (_, parses) => {
    let send;
    let db;
    beforeAll(async () => {
      const shop = await startShop();
      db = shop.db;
      send = clientOf(await mount(shop.agent, { prefix: 'back/office/' }, parses));
    });
    const API = '/back/office/api';

    it('reads and writes records', async () => {
      const { status, headers } = await send('POST', `${API}/tag`, { name: 'é😀' });
      expect([status, headers.location]).toEqual([201, `${API}/tag/4`]);
      expect((await send('PATCH', headers.location, { name: 'new' })).body).toEqual({
        data: { id: 4, name: 'new' },
      });
      const list = await send('GET', `${API}/tag?fields=id&filter=id.gt.2&filter=name.neq.unused`);
      expect([list.body.data, list.headers['content-type']]).toEqual([
        [{ id: 4 }],
        'application/json; charset=utf-8',
      ]);
      expect(await send('DELETE', headers.location, '')).toMatchObject({ status: 204, text: '' });
    });

    it('answers HEAD with the headers of GET', async () => {
      const { text } = await send('GET', `${API}/tag/1`);
      expect(await send('HEAD', `${API}/tag/1`)).toMatchObject({
        status: 200,
        text: '',
        headers: { 'content-length': String(text.length) },
      });
    });

    it('refuses bad input, and changes nothing', async () => {
      const patch = (body, headers?) => send('PATCH', `${API}/purchase/1`, body, headers);
      expectRefusal(await patch('{"amount":9007199254740993}'), 422, 'invalid_record', /"amount".*as text/);
      expectRefusal(await patch(''), 400, 'invalid_json', /empty/);
      expectRefusal(
        await patch('amount=1', { 'content-type': 'application/x-www-form-urlencoded' }),
        415,
        'unsupported_media_type',
      );
      expectRefusal(await send('GET', `${API}/nope`), 404, 'unknown_collection');
      expectRefusal(await send('GET', `${API}/tag/${'x'.repeat(500)}%2F`), 404, 'not_found', /no record/);
      expect((await patch('{"amount":')).status).toBe(400);
      expect(await db.column('select amount from purchase where id = 1')).toEqual([20]);
    });

    it('streams a file', async () => {
      expect(await send('POST', `${API}/-/actions/tag/export`, {})).toMatchObject({
        text: 'a,b',
        headers: { 'content-type': 'text/csv', 'content-disposition': expect.stringContaining('tags.csv') },
      });
    });

    it('leaves other paths to the host', async () => {
      expect((await send('GET', '/api/own')).text).toBe('own');
      for (const path of ['/api/tag', `${API}x/tag`]) {
        expect(await send('GET', path)).toMatchObject({
          status: 404,
          text: expect.not.stringContaining('"code"'),
        });
      }
    });
  });

  it("shares /api with the host's own routes when it has no prefix", async () => {
    const { agent } = await startShop({
      auth: { authenticate: request => (request.headers['x-user'] ? {} : null) },
    });
    const send = clientOf(await mount(agent, undefined, true));
    expect((await send('GET', '/api/own')).text).toBe('own');
    expect((await send('GET', '/api/tag')).status).toBe(401);
    expect((await send('GET', '/api/tag/1', undefined, { 'x-user': 'ana' })).body.data.name).toBe('vip');
    expect((await send('GET', '/api/-/health')).status).toBe(200);
  });
});

describe('in a Fastify host with its own ways', () => {
  it('is unmoved by its router options, parsers and serializer, and leaves them as they were', async () => {
    const { agent } = await startShop();
    const app = Fastify({
      bodyLimit: 10,
      routerOptions: {
        maxParamLength: 5,
        caseSensitive: false,
        ignoreTrailingSlash: true,
        ignoreDuplicateSlashes: true,
        querystringParser: () => ({}),
      },
    });
    app.addContentTypeParser('application/json', { parseAs: 'string' }, async (_, text) => `parsed ${text}`);
    app.setReplySerializer(() => 'serialized');
    app.post('/own', request => request.body);
    app.register(async scope => void agent.mountOnFastify(scope, { prefix: '/admin' }), {
      prefix: '/:tenant',
    });
    const send = clientOf(await listenFastify(app));
    const created = await send('POST', '//acme/ADMIN/api/tag?fields=name', {
      id: 1234567,
      name: 'Long enough',
    });
    expect([created.body, created.headers.location]).toEqual([
      { data: { name: 'Long enough' } },
      '/acme/ADMIN/api/tag/1234567',
    ]);
    expect((await send('GET', created.headers.location)).status).toBe(200);
    expect((await send('DELETE', '/acme/admin/api/tag/')).status).toBe(404);
    expect((await send('POST', '/own', '1')).text).toBe('parsed 1');
  });

  it('runs its hooks, and gives its error handler only what they throw', async () => {
    const { agent } = await startShop({ auth: { authenticate: request => request.user } });
    const app = Fastify();
    app.setErrorHandler((error, _, reply) => reply.code(418).send(error.message));
    app.setNotFoundHandler((_, reply) => reply.code(404).send('lost'));
    app.addHook('preHandler', async request => {
      if (request.headers['x-banned']) throw new Error('banned');
      request.user = { email: 'ana@example.com' };
    });
    agent.mountOnFastify(app, { prefix: '/admin' });
    const send = clientOf(await listenFastify(app));
    expect((await send('GET', '/admin/api/-/schema')).body.data.caller.email).toBe('ana@example.com');
    expect(await send('GET', '/admin/api/tag', undefined, { 'x-banned': '1' })).toMatchObject({
      status: 418,
      text: 'banned',
    });
    expectRefusal(await send('POST', '/admin/api/tag', '{'), 400, 'invalid_json');
    expect((await send('GET', '/admin/other')).text).toBe('lost');
  });
});

describe('in other hosts', () => {
  it("mounts on an Express router, and words its parser's refusals as the API does", async () => {
    const { agent } = await startShop();
    const router = express.Router();
    agent.mountOnExpress(router);
    const send = clientOf(
      await originOf(
        express()
          .use(express.json({ limit: 30 }))
          .use('/v1', router)
          .listen(0, LOOPBACK),
      ),
    );
    expect((await send('POST', '/v1/api/tag', { name: 'a' })).headers.location).toBe('/v1/api/tag/4');
    const app = express().use(express.json({ limit: 30 }));
    agent.mountOnExpress(app);
    const direct = clientOf(await originOf(app.listen(0, LOOPBACK)));
    expectRefusal(await direct('POST', '/api/tag', '{'), 400, 'invalid_json');
    expectRefusal(
      await direct('POST', '/api/tag', { name: 'a'.repeat(30) }),
      413,
      'body_too_large',
      /30 bytes/,
    );
  });

  it('reports a body that the host has thrown away, and does not hang', async () => {
    const { agent } = await startShop();
    const app = express().use((request, _, next) => request.resume().on('end', next));
    agent.mountOnExpress(app);
    const send = clientOf(await originOf(app.listen(0, LOOPBACK)));
    expectRefusal(
      await send('POST', '/api/tag', { name: 'a' }),
      500,
      'invalid_setup',
      /Mount the agent before/,
    );
  });

  it('refuses a NestJS application that is already running', async () => {
    const { agent } = await startShop();
    const app = await (await createNest()).init();
    expect(() => agent.mountOnNestJs(app)).toThrow(/before the application's init/);
  });
});
