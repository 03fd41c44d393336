import { request as httpRequest } from 'node:http';
import { describeEngines, onCleanup } from '@coppice/testkit';
import { createAgent } from 'coppice';
import express from 'express';
import Koa from 'koa';
import * as passwords from '../src/sign-in/passwords';
import { FairQueue } from '../src/sign-in/fair-queue';
import { clientOf, expectRefusal, originOf, serve } from './helpers';

const { hashPassword, parsePasswordHash, verifyPassword } = passwords;
const CHEAP = { logN: 4, r: 2, p: 1 };
const secret = 'a secret of some length';
const token = 'a-token-that-nobody-can-guess';
const ana = { email: 'ana@example.com', password: 'crème brûlée' };
const bo = { email: 'bo@example.com', password: 'another one' };
let users;

beforeAll(async () => {
  users = await Promise.all(
    [ana, bo].map(async ({ email, password }) => ({
      email,
      passwordHash: await hashPassword(password, CHEAP),
    })),
  );
});
afterEach(() => jest.restoreAllMocks());

async function start(auth = {}, options = {}, http = true, engine = 'sqlite') {
  const started = await serve({
    engine,
    options: { auth: auth && { users, secret, tokens: [{ token, email: 'robot' }], ...auth }, ...options },
    http,
  });
  const { send, app } = started;
  return {
    ...started,
    cookieOf: async body => (await send('POST', '/-/session', body)).headers['set-cookie'].split(';')[0],
    whoIs: async cookie => (await send('GET', '/-/schema', undefined, { cookie })).body.data?.caller.email,
    tryFrom: async (remoteAddress, payload) =>
      (await app.inject({ method: 'POST', url: '/api/-/session', remoteAddress, payload })).statusCode,
  };
}

const later = ms => jest.spyOn(Date, 'now').mockReturnValue(Date.now() + ms);
const times = (count, make) => Promise.all(Array.from({ length: count }, (_, index) => make(index)));

describe('a password hash', () => {
  it('is salted, and takes its password in any Unicode form and no other', async () => {
    const text = await hashPassword(ana.password);
    expect(text).toMatch(/^scrypt:15:8:3:[\w:-]+$/);
    expect(await hashPassword('a', CHEAP)).not.toBe(await hashPassword('a', CHEAP));
    expect(await verifyPassword(ana.password.normalize('NFD'), parsePasswordHash(text))).toBe(true);
    expect(await verifyPassword('creme brulee', parsePasswordHash(text))).toBe(false);
  });

  it('is refused when it is cut short, or would take too much memory', () => {
    const { passwordHash } = users[0];
    expect(parsePasswordHash(passwordHash.slice(0, -1))).toBeUndefined();
    expect(parsePasswordHash(passwordHash.replace(':4:', ':30:'))).toBeUndefined();
  });
});

describe('a session', () => {
  it('starts with a password or a token, and ends', async () => {
    const { send, cookieOf, whoIs } = await start();
    const methods = ['password', 'token'];
    expect((await send('GET', '/-/session')).body).toEqual({ data: { caller: null, methods } });
    const reply = await send('POST', '/-/session', { ...ana, email: ' ANA@example.com' });
    const session = { data: { caller: { email: ana.email, tags: {}, timezone: 'UTC' }, methods } };
    expect(reply.body).toEqual(session);
    expect(reply.headers['set-cookie']).toMatch(
      /^coppice_session=[\w.-]+; Max-Age=43200; Path=\/; HttpOnly; SameSite=Strict$/,
    );
    const cookie = `other=1; ${await cookieOf(ana)}`;
    expect((await send('GET', '/-/session', undefined, { cookie })).body).toEqual(session);
    expect(await whoIs(await cookieOf({ token }))).toBe('robot');
    expect(await cookieOf({ token })).not.toContain(token);
    expect(await send('DELETE', '/-/session')).toMatchObject({
      status: 204,
      headers: { 'set-cookie': expect.stringMatching(/^coppice_session=; Max-Age=0; Path=\/;/) },
    });
  });

  it('does the same work and gives the same answer for a wrong password and an unknown email', async () => {
    const { send } = await start();
    const verify = jest.spyOn(passwords, 'verifyPassword');
    const known = await send('POST', '/-/session', { ...ana, password: bo.password });
    expectRefusal(known, 401, 'unauthenticated');
    for (const { password } of [ana, bo]) {
      const unknown = await send('POST', '/-/session', { email: 'nobody@example.com', password });
      expect([unknown.text, unknown.headers['set-cookie']]).toEqual([known.text, undefined]);
    }
    expect(verify.mock.calls.map(([, hash]) => hash)).toMatchObject([CHEAP, CHEAP, CHEAP]);
  });

  it.each([
    [{}, 400],
    [[token], 400],
    [{ token: 1 }, 400],
    [{ email: 'a' }, 400],
    [{ ...ana, token }, 400],
    [{ token: '' }, 401],
    [{ token: 'x'.repeat(9000) }, 413],
  ])('does not start from a wrong body (%#)', async (body, status) => {
    expect((await (await start()).send('POST', '/-/session', body)).status).toBe(status);
  });

  it('holds on another agent until its credential or the secret changes', async () => {
    const first = await start();
    const cookies = await Promise.all([ana, bo, { token }].map(first.cookieOf));
    const seenBy = async auth => Promise.all(cookies.map((await start(auth)).whoIs));
    const changed = { ...users[0], passwordHash: await hashPassword(ana.password, CHEAP) };
    expect(await seenBy({ users: users.toReversed() })).toEqual([ana.email, bo.email, 'robot']);
    expect(await seenBy({ users: [changed, users[1]] })).toEqual([undefined, bo.email, 'robot']);
    expect(await seenBy({ users: [users[0]], tokens: [{ token: 'new', email: 'robot' }] })).toEqual([
      ana.email,
      undefined,
      undefined,
    ]);
    expect(await seenBy({ secret: `${secret}!` })).toEqual([undefined, undefined, undefined]);
  });

  it('needs no secret for a token, and expires', async () => {
    const auth = { users: undefined, secret: undefined };
    const cookie = await (await start(auth)).cookieOf({ token });
    const { whoIs, send } = await start(auth, { limits: { sessionTimeMs: 3_600_000 } });
    expect(await whoIs(cookie)).toBe('robot');
    expectRefusal(await send('POST', '/-/session', ana), 401, 'unauthenticated', /no users/);
    later(3_600_000);
    expect(await whoIs(cookie)).toBeUndefined();
  });

  it('is refused when any character of its cookie is changed', async () => {
    const { cookieOf, whoIs } = await start();
    const cookie = await cookieOf(ana);
    const altered = [...cookie].map(
      (mark, at) => cookie.slice(0, at) + (mark === '9' ? '8' : '9') + cookie.slice(at + 1),
    );
    for (const each of [...altered, 'coppice_session=%', `${cookie}x`])
      expect(await whoIs(each)).toBeUndefined();
  });

  it('keeps its cookie to the prefix, and to https when it came that way, in every host', async () => {
    const { agent, app } = await start({}, {}, { prefix: '/admin' });
    const [viaExpress, viaKoa] = [express(), new Koa()];
    agent.mountOnExpress(viaExpress, { prefix: '/admin' }).mountOnKoa(viaKoa, { prefix: '/admin' });
    const origins = [await app.listen({ port: 0, host: '127.0.0.1' })];
    for (const host of [viaExpress, viaKoa]) origins.push(await originOf(host.listen(0, '127.0.0.1')));
    for (const client of origins.map(clientOf)) {
      const { headers } = await client('POST', '/admin/api/-/session', ana, { 'x-forwarded-proto': 'https' });
      expect(headers['set-cookie']).toMatch(/; Path=\/admin; HttpOnly; Secure; SameSite=Strict$/);
      const cookie = headers['set-cookie'].split(';')[0];
      expect((await client('GET', '/admin/api/tag', undefined, { cookie })).status).toBe(200);
    }
  });
});

describe('tries in memory', () => testTries(start));
describeEngines('tries in the session table', engine =>
  testTries((auth, options) => start({ ...auth, sessionTable: true }, options, true, engine)),
);

function testTries(start) {
  const limits = { signInTries: 3 };
  const wrong = { ...ana, password: 'wrong' };

  it.each([ana.email, 'nobody@example.com'])(
    'for %s are counted even when they come at once',
    async email => {
      const { tryFrom } = await start({}, { limits });
      const statuses = await times(8, n =>
        tryFrom('192.0.2.1', { email: n % 2 ? email : email.toUpperCase(), password: 'x' }),
      );
      expect(statuses.sort()).toEqual([401, 401, 401, 429, 429, 429, 429, 429]);
    },
  );

  it('stop one email at one address for the window, and nobody else', async () => {
    const { send, tryFrom, cookieOf, whoIs } = await start({}, { limits });
    const cookie = await cookieOf(ana);
    await times(3, () => send('POST', '/-/session', wrong));
    const refusal = await send('POST', '/-/session', ana, { 'x-forwarded-for': '192.0.2.9' });
    expectRefusal(refusal, 429, 'too_many_tries', /limits.signInTries.*15 minutes/);
    expect(Number(refusal.headers['retry-after'])).toBeGreaterThan(850);
    expect([await tryFrom('127.0.0.1', bo), await tryFrom('192.0.2.1', ana), await whoIs(cookie)]).toEqual([
      200,
      200,
      ana.email,
    ]);
    later(900_000);
    for (let count = 0; count < 5; count++) expect(await tryFrom('127.0.0.1', ana)).toBe(200);
  });

  it('from many addresses stop an email, except where its user has signed in before', async () => {
    const { tryFrom } = await start({}, { limits });
    await tryFrom('198.51.100.1', ana);
    await times(30, n => tryFrom(`192.0.2.${n}`, wrong));
    expect([await tryFrom('198.51.100.2', ana), await tryFrom('198.51.100.1', ana)]).toEqual([429, 200]);
  });

  it('at tokens stop the short ones, which could be guessed, and never a long one', async () => {
    const authenticate = ({ headers }) => (headers.authorization === 'Bearer own' ? {} : null);
    const { send } = await start({ tokens: [{ token }, { token: 'short' }], authenticate }, { limits });
    const statusOf = async text =>
      (await send('GET', '/tag', undefined, { authorization: `Bearer ${text}` })).status;
    await times(40, () => statusOf('own'));
    expect(await times(29, () => statusOf('guess'))).toEqual(Array(29).fill(401));
    expect(await statusOf('short')).toBe(200);
    expect((await send('POST', '/-/session', { token: 'guess' })).status).toBe(401);
    expect(await Promise.all(['guess', 'short', token, 'own'].map(statusOf))).toEqual([429, 429, 200, 200]);
  });
}

describe('passwords', () => {
  it('are checked one at a time, with the addresses taking turns in queues of bounded length', async () => {
    const queue = new FairQueue();
    const order = [];
    const run = client => queue.run(client, async () => order.push(client));
    const flood = times(32, () => run('flood'));
    expect([queue.hasRoomFor('flood'), queue.hasRoomFor('other')]).toEqual([false, true]);
    await Promise.all([
      flood,
      run('other'),
      expect(queue.run('third', () => Promise.reject(new Error('no')))).rejects.toThrow('no'),
    ]);
    expect([order.indexOf('other'), order.length, queue.hasRoomFor('flood')]).toEqual([1, 33, true]);
  });
});

describe('a write from a page', () => {
  const trustedOrigins = ['https://app.example.com'];
  const host = 'admin.example.com';

  it.each([
    ['a cookie', {}],
    ['authenticate', { authenticate: () => ({}) }],
    ['nothing', false],
  ])('that is signed in by %s must come from the same origin, or a trusted one', async (how, auth) => {
    const { send, cookieOf } = await start(auth, { trustedOrigins });
    const cookie = how === 'a cookie' ? await cookieOf(ana) : '';
    const statusOf = async (headers, method = 'PUT', path = '/customer/3/tags/1') =>
      (await send(method, path, undefined, { cookie, host, ...headers })).status;
    for (const headers of [
      { 'sec-fetch-site': 'cross-site' },
      { 'sec-fetch-site': 'same-site', origin: 'https://blog.example.com' },
      { 'sec-fetch-site': 'cross-site', authorization: 'Bearer wrong' },
      { origin: `http://${host}:8080` },
      { origin: `http://${host}.example.org` },
      { origin: 'null' },
    ]) {
      expect([await statusOf(headers), await statusOf(headers, 'DELETE', '/-/session')]).toEqual([403, 403]);
      expectRefusal(
        await send('POST', '/-/session', ana, { host, ...headers }),
        403,
        'forbidden',
        /trustedOrigins/,
      );
      expect(await statusOf(headers, 'GET', '/customer/3/tags')).toBe(200);
    }
    expect((await send('GET', '/customer/3/tags', undefined, { cookie })).body.data).toEqual([]);
    for (const headers of [
      {},
      { 'sec-fetch-site': 'same-origin', origin: 'https://proxy.example.com' },
      { origin: `http://${host}`, host: `${host}:80` },
      { origin: 'http://proxy.example.com', 'x-forwarded-host': 'proxy.example.com' },
      { 'sec-fetch-site': 'same-site', origin: trustedOrigins[0] },
    ]) {
      expect(await statusOf(headers)).toBe(204);
    }
  });

  it('may come from anywhere with a token, which a browser never adds by itself', async () => {
    const headers = { authorization: `Bearer ${token}`, 'sec-fetch-site': 'cross-site' };
    expect((await (await start()).send('DELETE', '/tag/3', undefined, headers)).status).toBe(204);
  });

  it('cannot reach an open agent on loopback under a name of its own', async () => {
    const agent = createAgent({ auth: false, trustedOrigins }).mountOnStandaloneServer(0);
    onCleanup(() => agent.stop());
    await agent.start();
    const statusAs = name =>
      new Promise((resolve, reject) => {
        const options = { headers: { host: name }, agent: false };
        httpRequest(`${agent.address}/api/-/schema`, options, reply => resolve(reply.resume().statusCode))
          .on('error', reject)
          .end();
      });
    const names = [
      'localhost:1',
      '127.0.0.1',
      '[::1]:1',
      'a.localhost',
      'app.example.com',
      'example.org',
      'localhost.example.org',
    ];
    expect(await Promise.all(names.map(statusAs))).toEqual([200, 200, 200, 200, 200, 403, 403]);
  });
});

describe('the set-up of sign-in', () => {
  it.each([
    [() => ({ users }), /auth.secret/],
    [() => ({ users, secret: 'short' }), /16 characters/],
    [() => ({ users: {}, secret }), /must be a list/],
    [() => ({ users: [ana], secret }), /cannot have "password"/],
    [() => ({ users: [{ email: 'a' }], secret }), /passwordHash is missing/],
    [() => ({ users: [{ email: 'a', passwordHash: 'hunter2' }], secret }), /^[^2]*hash-password/],
    [
      () => ({ users: [users[0], { ...users[1], email: 'ANA@example.com' }], secret }),
      /users\[1\].email repeats/,
    ],
  ])('refuses a mistake (%#)', (auth, cause) => {
    expect(() => createAgent({ auth: auth() })).toThrow(cause);
  });

  it.each([['https://a.example.com'], [['https://a.example.com/']], [['*']]])(
    'refuses the trustedOrigins %j',
    trustedOrigins => {
      expect(() => createAgent({ trustedOrigins })).toThrow(/trustedOrigins must/);
    },
  );

  it('warns of a role that is missing or does not exist', async () => {
    const logger = jest.fn();
    const options = { roles: { admin: {} }, logger };
    await start({ tokens: [{ token, role: 'admn' }], users: [{ ...users[0], role: 'toString' }] }, options);
    await start({ users: [] }, options);
    expect(logger.mock.calls).toEqual([
      ['Warn', expect.stringMatching(/tokens\[0\].role.*no rights.*Did you mean "admin"/)],
      ['Warn', expect.stringMatching(/users\[0\].role/)],
      ['Warn', 'auth.tokens[0] has no role, and so no rights.'],
    ]);
  });

  it('marks every reply as data that no page may run, frame or cache', async () => {
    const { send } = await start(false);
    for (const [method, path] of [
      ['GET', '/tag'],
      ['GET', '/tag?format=csv'],
      ['GET', '/nope'],
      ['DELETE', '/tag/3'],
    ]) {
      expect((await send(method, path)).headers).toMatchObject({
        'cache-control': 'no-store',
        'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
        'cross-origin-resource-policy': 'same-origin',
        'x-content-type-options': 'nosniff',
      });
    }
  });
});
