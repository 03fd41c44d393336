import { createAgent, ForbiddenError } from 'coppice';
import Fastify from 'fastify';
import { ROUTES } from '../src/routes/routes';
import { expectRefusal, on, serve, textField } from './helpers';

const bearer = token => ({ authorization: `Bearer ${token}` });
const start = (auth, logger = false) =>
  serve({
    engine: 'sqlite',
    options: { auth, logger },
    customize: on('tag', tag =>
      tag.addField('viewer', {
        ...textField(['id']),
        getValues: (records, { caller }) => records.map(() => caller.email),
      }),
    ),
  });

describe('sign-in', () => {
  it('closes every route but health and those of signing in, before it looks at names, parameters or the body', async () => {
    const { send, statements } = await start({ tokens: [{ token: 'right' }] });
    const closed = ROUTES.filter(
      route => !['/-/health', '/-/session', '/-/oidc/start', '/-/oidc/callback'].includes(route.path),
    );
    for (const { method, path } of closed) {
      const reply = await send(
        method,
        `${path.replace(/:\w+/g, 'x')}?nope=1`,
        method === 'GET' ? undefined : '{',
      );
      expectRefusal(reply, 401, 'unauthenticated');
      expect(reply.headers['www-authenticate']).toBe('Bearer');
    }
    expect(statements).toEqual([]);
    expect((await send('GET', '/-/health')).body).toEqual({ data: { status: 'ok' } });
  });

  it('takes only a whole token, and tells handlers whose it is', async () => {
    const { send } = await start({
      tokens: [{ token: 'first' }, { token: 'second', email: 'bo@example.com' }],
    });
    for (const authorization of [
      'Bearer',
      'Bearer ',
      'Bearer firs',
      'Bearer FIRST',
      'first',
      'Basic first',
      'Bearer undefined',
    ]) {
      expect((await send('GET', '/tag', undefined, { authorization })).status).toBe(401);
    }
    const reply = await send('GET', '/tag/1', undefined, { authorization: 'bearer second' });
    expect(reply.body.data.viewer).toBe('bo@example.com');
  });

  it('asks the application about a request without one of the tokens', async () => {
    const user = { id: 7, email: 'ana@example.com', timezone: 'Asia/Tokyo', passwordHash: 'secret' };
    const authenticate = async request => (request.headers.authorization === 'Bearer session' ? user : null);
    const { send } = await start({ tokens: [{ token: 'right', role: 'robot' }], authenticate });
    const callerOf = async (token, query = '') =>
      (await send('GET', `/-/schema${query}`, undefined, bearer(token))).body.data?.caller;
    expect(await callerOf('session')).toEqual({
      id: 7,
      email: 'ana@example.com',
      timezone: 'Asia/Tokyo',
      tags: {},
    });
    expect(await callerOf('right', '?timezone=Europe/Oslo')).toEqual({
      role: 'robot',
      timezone: 'Europe/Oslo',
      tags: {},
    });
    expect(await callerOf('other')).toBeUndefined();
  });

  it.each([
    ['returns nothing', () => undefined, 401],
    ['returns false', () => false, 401],
    ['returns true', () => true, 500],
    ['returns an empty list', () => [], 500],
    ['returns an error', () => new Error('secret'), 500],
    ['gives a wrong time zone', () => ({ timezone: 'Mars' }), 500],
    ['fails', () => Promise.reject(new Error('secret')), 500],
    ['refuses', () => Promise.reject(new ForbiddenError('Suspended.')), 403],
  ])('stays closed when authenticate %s', async (_, authenticate, status) => {
    const { send } = await start({ authenticate });
    expect(await send('GET', '/tag')).toMatchObject({ status, text: expect.not.stringContaining('secret') });
  });
});

describe('options', () => {
  it("binds a token's caller by its role", async () => {
    const auth = { tokens: [{ token: 'right', role: 'reader' }] };
    const { send } = await serve({
      engine: 'sqlite',
      options: { auth, roles: { reader: { tag: { allow: ['read'] } } } },
    });
    const statusOf = async (method, path) => (await send(method, path, undefined, bearer('right'))).status;
    expect([
      await statusOf('GET', '/tag/3'),
      await statusOf('DELETE', '/tag/3'),
      await statusOf('GET', '/tag?explain=true'),
    ]).toEqual([200, 403, 403]);
  });

  it.each([
    [true, 'coppice_history'],
    [{ table: 'log' }, 'log'],
  ])('keeps the history that audit: %j asks for', async (audit, table) => {
    const { send, db } = await serve({ engine: 'sqlite', options: { audit } });
    await send('DELETE', '/tag/3');
    expect(await db.count(table)).toBe(1);
  });

  it.each([
    [null, /must be an object/],
    [{ loger: false }, /Did you mean "logger"/],
    [{ auth: false, roles: {} }, /roles need sign-in/],
    [{ roles: null }, /roles must be an object/],
    [{ audit: 'yes' }, /true or false/],
    [{ audit: { tabel: 'log' } }, /Did you mean "table"/],
    [{ audit: { table: '' } }, /audit.table/],
    [{ logger: console }, /logger must be false or a function/],
    [{ limits: { pagesize: 1 } }, /Did you mean "pageSize"/],
    [{ limits: { pageSize: 0 } }, /limits.pageSize/],
    [{ auth: true }, /auth must be an object/],
    [{ auth: null }, /auth must be an object/],
    [{ auth: {} }, /lets nobody in/],
    [{ auth: { token: 'a' } }, /Did you mean "tokens"/],
    [{ auth: { tokens: 'a' } }, /must be a list/],
    [{ auth: { tokens: ['a'] } }, /tokens\[0\] must be an object/],
    [{ auth: { tokens: [{ token: 'a' }, { token: undefined }] } }, /tokens\[1\].token is missing or empty/],
    [{ auth: { tokens: [{ token: '' }] } }, /missing or empty/],
    [{ auth: { tokens: [{ token: 'a\n' }] } }, /line break/],
    [{ auth: { tokens: [{ token: 'a' }, { token: 'a' }] } }, /repeats/],
    [{ auth: { tokens: [{ token: 'a', role: 1 }] } }, /role must be text/],
    [{ auth: { authenticate: 'a' } }, /must be a function/],
  ])('refuses %j', (options, cause) => {
    expect(() => createAgent(options)).toThrow(cause);
  });

  it('mounts nowhere until auth is chosen', () => {
    expect(() => createAgent().mountOnFastify(Fastify())).toThrow(/needs auth/);
    expect(() => createAgent().mountOnStandaloneServer(0)).toThrow(/needs auth/);
  });

  it('refuses a prefix, a port or a host that cannot be meant', () => {
    const agent = createAgent({ auth: false });
    expect(() => agent.mountOnFastify(Fastify(), { prefx: '/a' })).toThrow(/Did you mean "prefix"/);
    expect(() => agent.mountOnFastify(Fastify(), { prefix: '/:a' })).toThrow(/prefix must be a path/);
    expect(() => agent.mountOnStandaloneServer(NaN)).toThrow(/port/);
    expect(() => agent.mountOnStandaloneServer(0, '')).toThrow(/host/);
  });
});
