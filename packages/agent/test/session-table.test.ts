import { describeEngines, onCleanup, openDatabase, SHOP } from '@coppice/testkit';
import { createAgent, createSqlDataSource } from 'coppice';
import Fastify from 'fastify';
import { hashPassword } from '../src/sign-in/passwords';

const secret = 'a secret of some length';
const token = 'a-token-that-nobody-can-guess';
const ana = { email: 'ana@example.com', password: 'her password' };
const wrong = { ...ana, password: 'wrong' };
const NOW = Date.parse('2030-01-01T00:00:00Z');

/** What version 0.1.0 gives for `token` and `secret` at `NOW`. */
const RELEASED_COOKIE =
  'coppice_session=VcZBG_BMUidSO5R9.1893456000000.vEmps7th52kfHdm4tbbD_B-V_U3RcM3hzz67X8D6psE';

let users;
beforeAll(async () => {
  users = [{ email: ana.email, passwordHash: await hashPassword(ana.password, { logN: 4, r: 2, p: 1 }) }];
});
afterEach(() => jest.restoreAllMocks());

const setTime = time => jest.spyOn(Date, 'now').mockReturnValue(time);
const times = (count, make) => Promise.all(Array.from({ length: count }, (_, index) => make(index)));
const countOf = (statuses, status) => statuses.filter(each => each === status).length;

async function startOn(db, { auth = {}, limits = {}, replicas = undefined } = {}) {
  const statements = [];
  const app = Fastify();
  const agent = createAgent({
    auth: { users, tokens: [{ token }], secret, sessionTable: true, ...auth },
    limits: { signInTries: 3, ...limits },
    logger: false,
  });
  onCleanup(() => agent.stop());
  agent.addDataSource(createSqlDataSource(db.url, { replicas, onQuery: ({ sql }) => statements.push(sql) }));
  await agent.mountOnFastify(app).start();
  const send = (method, path, options) =>
    app.inject({ method, url: `/api${path}`, remoteAddress: '192.0.2.1', ...options });
  statements.length = 0;
  return {
    send,
    tableStatements: () => statements.splice(0).filter(sql => sql.includes('coppice_sessions')),
    cookieOf: async payload =>
      (await send('POST', '/-/session', { payload })).headers['set-cookie'].split(';')[0],
    signOut: async cookie => (await send('DELETE', '/-/session', { headers: { cookie } })).statusCode,
    withCookie: async cookie => (await send('GET', '/tag', { headers: { cookie } })).statusCode,
    withToken: async text =>
      (await send('GET', '/tag', { headers: { authorization: `Bearer ${text}` } })).statusCode,
    tryFrom: async (remoteAddress, payload) =>
      (await send('POST', '/-/session', { remoteAddress, payload })).statusCode,
  };
}

describeEngines('the session table', engine => {
  async function startAgents(count, setup?) {
    const db = await openDatabase(engine, SHOP);
    return { db, agents: await times(count, () => startOn(db, setup)) };
  }

  it('revokes a cookie on every agent, and no other session of that account', async () => {
    const { db, agents } = await startAgents(2);
    setTime(NOW);
    for (const credentials of [ana, { token }]) {
      const [cookie, other] = [await agents[0].cookieOf(credentials), await agents[0].cookieOf(credentials)];
      expect(await agents[1].withCookie(cookie)).toBe(200);
      expect(await times(6, n => agents[n % 2].signOut(cookie))).toEqual(Array(6).fill(204));
      for (const { withCookie } of [...agents, await startOn(db)])
        expect(await Promise.all([cookie, cookie.replace('.', '%2E'), other].map(withCookie))).toEqual([
          401, 401, 200,
        ]);
    }
    for (const cookie of ['', 'coppice_session=made-up']) expect(await agents[0].signOut(cookie)).toBe(204);
    expect(await db.count("coppice_sessions where kind = 'revoked'")).toBe(2);
  });

  it('counts passwords exactly, when they come to three agents at once', async () => {
    const { agents } = await startAgents(3);
    const fromOne = await times(24, n => agents[n % 3].tryFrom('192.0.2.1', wrong));
    expect([countOf(fromOne, 401), countOf(fromOne, 429)]).toEqual([3, 21]);
    const fromMany = await times(45, n => agents[n % 3].tryFrom(`198.51.100.${n}`, wrong));
    expect([countOf(fromMany, 401), countOf(fromMany, 429)]).toEqual([27, 18]);
  });

  it('lets a user in from an address that any agent knows, and as often as they like', async () => {
    const { agents } = await startAgents(2, { limits: { signInTries: 4 } });
    expect(await times(12, n => agents[n % 2].tryFrom('192.0.2.2', ana))).toEqual(Array(12).fill(200));
    await agents[0].tryFrom('192.0.2.1', ana);
    await times(40, n => agents[0].tryFrom(`198.51.100.${n}`, wrong));
    expect([await agents[1].tryFrom('192.0.2.1', ana), await agents[1].tryFrom('192.0.2.3', ana)]).toEqual([
      200, 429,
    ]);
  });

  it('counts tokens across agents, and lets no right guess overtake the wrong ones', async () => {
    const { agents } = await startAgents(2, { auth: { tokens: [{ token }, { token: 'short' }] } });
    expect(await times(40, n => agents[n % 2].withToken('short'))).toEqual(Array(40).fill(200));
    const statuses = await times(61, n => agents[n % 2].withToken(n < 60 ? 'guess' : 'short'));
    expect([countOf(statuses, 401), countOf(statuses, 429), await agents[1].withToken(token)]).toEqual([
      30, 31, 200,
    ]);
  });

  it("costs a valid long token and the application's own nothing, and a cookie or a short token one read", async () => {
    const authenticate = ({ headers }) => (headers.authorization === 'Bearer own' ? {} : null);
    const { db, agents } = await startAgents(1, { auth: { authenticate } });
    const [{ withToken, withCookie, cookieOf, tableStatements }] = agents;
    expect([await withToken(token), await withToken('own'), tableStatements()]).toEqual([200, 200, []]);
    const oneRead = [200, [expect.stringMatching(/^select/)]];
    expect([await withCookie(await cookieOf({ token })), tableStatements()]).toEqual(oneRead);
    const short = await startOn(db, { auth: { tokens: [{ token: 'short' }] } });
    expect([await short.withToken('short'), short.tableStatements()]).toEqual(oneRead);
    expect(countOf(await times(31, () => withToken('guess')), 429)).toBe(1);
  });

  it('writes format 1, with nothing in clear', async () => {
    const { db, agents } = await startAgents(1);
    const [{ cookieOf, tryFrom, withToken, signOut }] = agents;
    setTime(NOW);
    await cookieOf(ana);
    await times(2, () => tryFrom('192.0.2.1', wrong));
    await withToken('guess');
    await signOut(RELEASED_COOKIE);
    const rows = await db.query('select * from coppice_sessions order by kind, tries, id');
    expect(Object.keys(rows[0])).toEqual(['id', 'format', 'kind', 'tries', 'expires_at']);
    expect(rows.map(row => Object.values(row).join(' '))).toEqual([
      'c06353214182f26b609806e28459c4eb689cc9905193985f271a2bbd3aec257a 1 known 0 2030-01-31T00:00:00.000Z',
      'f30a16ea5a519d175b2a9ac6d5711410d88dc05f93a40d1a13fb9ac77fdae70e 1 revoked 0 2030-01-01T12:00:00.000Z',
      '7a562e475900bceab9d638b0acd8f444b96f9d00cf64f5249c631e8dece04f7d 1 tries 1 2030-01-01T00:15:00.000Z',
      'fa0d1e4722a23c466eef195cbd21c8df0e6c5a248d82d10c881328de237f32a7 1 tries 2 2030-01-01T00:15:00.000Z',
      'fef51b83213f022081535993ece655c11b3cf42fa7eba5962765d7de4dd64bf3 1 tries 2 2030-01-01T00:15:00.000Z',
    ]);
  });

  it('clears rows that have expired, and a longer session time brings no cookie back', async () => {
    const { db, agents } = await startAgents(1);
    const [{ cookieOf, tryFrom, signOut, withCookie }] = agents;
    setTime(NOW);
    const cookie = await cookieOf({ token });
    await signOut(cookie);
    await times(5, n => tryFrom('192.0.2.1', { ...wrong, email: `${n}@example.com` }));
    const kindsAfter = async hours => {
      setTime(NOW + hours * 3_600_000);
      await tryFrom('192.0.2.1', { token: 'guess' });
      return db.column('select kind from coppice_sessions order by kind');
    };
    expect(await db.count('coppice_sessions')).toBe(11);
    expect([await kindsAfter(1), await withCookie(cookie)]).toEqual([['revoked', 'tries'], 401]);
    expect(await kindsAfter(13)).toEqual(['tries']);
    expect(await (await startOn(db, { limits: { sessionTimeMs: 86_400_000 } })).withCookie(cookie)).toBe(401);
  });

  it('lets nobody in unchecked while it cannot be read', async () => {
    const { db, agents } = await startAgents(1);
    const [{ cookieOf, withCookie, tryFrom, signOut }] = agents;
    const cookie = await cookieOf(ana);
    await db.script('alter table coppice_sessions rename column tries to other');
    for (const status of [await withCookie(cookie), await tryFrom('192.0.2.1', ana), await signOut(cookie)])
      expect(status).toBeGreaterThanOrEqual(500);
  });
});

describeEngines(
  'a replica that lags',
  engine => {
    it('is not asked about cookies or tries', async () => {
      const [db, stale] = [await openDatabase(engine, SHOP), await openDatabase(engine, SHOP)];
      await startOn(stale);
      await stale.script("update tag set name = 'stale' where id = 1");
      const agent = await startOn(db, { replicas: [stale.url], auth: { tokens: [{ token: 'short' }] } });
      const cookie = await agent.cookieOf(ana);
      expect((await agent.send('GET', '/tag/1', { headers: { cookie } })).json().data.name).toBe('stale');
      await agent.signOut(cookie);
      await times(30, () => agent.withToken('guess'));
      expect([await agent.withCookie(cookie), await agent.withToken('short')]).toEqual([401, 429]);
    });
  },
  ['postgres'],
);

describe('the option sessionTable', () => {
  it("leaves the release's cookies as they are while it is off, and can revoke them once it is on", async () => {
    const db = await openDatabase('sqlite', SHOP);
    const off = await startOn(db, { auth: { sessionTable: undefined } });
    setTime(NOW);
    expect([await off.cookieOf({ token }), await off.withCookie(RELEASED_COOKIE)]).toEqual([
      RELEASED_COOKIE,
      200,
    ]);
    expect(await db.count("sqlite_master where name = 'coppice_sessions'")).toBe(0);
    const on = await startOn(db, { auth: { sessionTable: { table: 'logins' } } });
    expect([
      await on.withCookie(RELEASED_COOKIE),
      await off.withCookie(await on.cookieOf({ token })),
    ]).toEqual([200, 200]);
    await on.signOut(RELEASED_COOKIE);
    expect([await on.withCookie(RELEASED_COOKIE), await db.count('logins')]).toEqual([401, 1]);
    expect(
      (await on.send('GET', '/logins', { headers: { authorization: `Bearer ${token}` } })).statusCode,
    ).toBe(404);
  });

  it.each([
    [{ sessionTable: 'yes' }, /auth.sessionTable, unless it is true or false/],
    [{ sessionTable: { table: '' } }, /auth.sessionTable.table/],
    [{ sessionTable: { table: 'coppice_history' } }, /cannot have the same table/],
    [{ sessionTable: true, secret: undefined }, /auth.secret.*sessionTable/],
  ])('refuses %j', (auth, cause) => {
    expect(() => createAgent({ audit: true, auth: { tokens: [{ token }], secret, ...auth } })).toThrow(cause);
  });

  it('needs an SQL data source', async () => {
    const agent = createAgent({ auth: { tokens: [{ token }], secret, sessionTable: true } });
    await expect(agent.start()).rejects.toThrow(/auth.sessionTable needs an SQL data source/);
  });
});
