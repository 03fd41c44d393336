import { inspect } from 'node:util';
import { onCleanup } from '@coppice/testkit';
import { createAgent, ForbiddenError } from 'coppice';
import * as forest from 'coppice/forest';
import { expectRefusal, serve } from './helpers';
import { HOSTS } from './hosts';
import {
  ANA,
  CLIENT,
  createBrowser,
  SECRET,
  startMockProvider,
  startProxy,
  strangersKey,
} from './oidc-helpers';

const CALLBACK = '/api/-/oidc/callback';
const DISCOVERY = '/.well-known/openid-configuration';
const roles = { staff: { tag: { allow: ['read'] } } };
const role = ({ groups }) => groups[0];

afterEach(() => jest.restoreAllMocks());
const later = ms => jest.spyOn(Date, 'now').mockReturnValue(Date.now() + ms);

/** An agent at `base`, below a prefix, with a provider and a browser. Its test fails if a secret is logged. */
async function start({ oidc = {}, auth = {}, options = {}, client = CLIENT, ...settings } = {}) {
  const provider = settings.provider ?? (await startMockProvider(settings));
  const log = [];
  const started = await serve({
    engine: 'sqlite',
    http: { prefix: '/admin' },
    options: {
      auth: { secret: SECRET, oidc: { issuer: provider.issuer, ...client, role, ...oidc }, ...auth },
      roles,
      logger: (...entry) => log.push(entry),
      requestLog: entry => log.push([entry]),
      ...options,
    },
  });
  onCleanup(() =>
    expect(provider.secrets.filter(secret => inspect(log, { depth: 9 }).includes(secret))).toEqual([]),
  );
  const base = `${await started.app.listen({ host: '127.0.0.1', port: 0 })}/admin`;
  const browser = createBrowser();
  return {
    ...started,
    provider,
    base,
    browser,
    signIn: query => browser.signIn(base, query),
    logged: () => log.flatMap(([level, message]) => (message ? `${level} ${message}` : [])).join('\n'),
    whoIs: async cookie =>
      (await started.request('GET', '/admin/api/-/session', { headers: { cookie } })).body.data.caller,
  };
}

async function expectRefused({ signIn, logged }, shown, cause = /(?:)/) {
  expect(await signIn()).toMatchObject({
    caller: null,
    page: expect.stringMatching(/\/admin\/\?sso=failed$/),
    error: expect.stringMatching(shown),
  });
  expect(logged()).toMatch(cause);
}

describe('single sign-on', () => {
  it('uses the code flow with PKCE, state and nonce, and binds the caller by their role', async () => {
    const { browser, base, provider, signIn } = await start({
      oidc: { scope: 'email  groups', label: 'Acme' },
    });
    expect(await browser.session(base)).toEqual({ caller: null, methods: ['oidc'], oidc: { label: 'Acme' } });
    expect(provider.requests).toEqual([]);

    const { page, caller, cookies } = await signIn();
    expect([page, caller]).toEqual([
      `${base}/`,
      { id: 'u1', email: ANA.email, role: 'staff', tags: {}, timezone: 'UTC' },
    ]);
    expect(cookies[0]).toMatch(
      /^coppice_session=[\w.-]+; Max-Age=43200; Path=\/admin; HttpOnly; SameSite=Strict$/,
    );
    expect([...browser.jar.keys()]).toEqual(['coppice_session /admin']);
    expect(JSON.parse((await browser.open(`${base}/api/tag`)).text).data).toHaveLength(3);
    expect(JSON.parse((await browser.open(`${base}/api/customer`)).text).code).toBe('forbidden');

    await signIn('?prompt=login');
    const [first, second] = provider.sent('/authorize').map(({ parameters }) => parameters);
    const random = expect.stringMatching(/^[\w-]{22,}$/);
    expect(first).toEqual({
      client_id: 'coppice',
      response_type: 'code',
      redirect_uri: base + CALLBACK,
      scope: 'openid email groups',
      state: random,
      nonce: random,
      code_challenge: random,
      code_challenge_method: 'S256',
    });
    expect(
      Object.keys(second)
        .filter(name => second[name] !== first[name])
        .sort(),
    ).toEqual(['code_challenge', 'nonce', 'prompt', 'state']);
    expect(provider.sent(DISCOVERY)).toHaveLength(1);
  });

  it('answers 404 while it is off', async () => {
    const { send } = await serve({ engine: 'sqlite' });
    for (const step of ['start', 'callback'])
      expectRefusal(await send('GET', `/-/oidc/${step}`), 404, 'not_found', /auth.oidc/);
  });

  const basic = `Basic ${btoa('coppice:client+secret')}`;
  const both = ['client_secret_basic', 'client_secret_post'];
  it.each([
    ['in a header by default', CLIENT, undefined, [basic, undefined]],
    ['in the body where that is offered', CLIENT, both, [undefined, CLIENT.clientSecret]],
    ['as the option says', { ...CLIENT, clientAuthMethod: both[0] }, both, [basic, undefined]],
    ['nowhere for a public client', { clientId: 'coppice' }, both, [undefined, undefined]],
  ])('sends the secret %s', async (_, client, methods, expected) => {
    const { signIn, provider } = await start({
      client,
      metadata: { token_endpoint_auth_methods_supported: methods },
    });
    expect((await signIn()).caller.id).toBe('u1');
    const [{ authorization, parameters }] = provider.sent('/token');
    expect([authorization, parameters.client_secret]).toEqual(expected);
  });

  it('keeps a session on every agent with the same secret, issuer and client, until it expires', async () => {
    const { provider, signIn, whoIs } = await start();
    const cookie = (await signIn()).cookies[0].split(';')[0];
    const seenBy = async setup => (await (await start({ provider, ...setup })).whoIs(cookie))?.id;
    expect(await seenBy({})).toBe('u1');
    expect(await seenBy({ auth: { secret: `${SECRET}!` } })).toBeUndefined();
    expect(await seenBy({ oidc: { clientId: 'other' } })).toBeUndefined();
    expect(await seenBy({ oidc: { issuer: `${provider.issuer}/other` } })).toBeUndefined();
    for (let at = 0; at < cookie.length; at++)
      expect(
        await whoIs(cookie.slice(0, at) + (cookie[at] === '9' ? '8' : '9') + cookie.slice(at + 1)),
      ).toBeNull();
    later(43_200_000);
    expect(await whoIs(cookie)).toBeNull();
  });

  it('revokes a copied cookie at sign-out, with the session table', async () => {
    const { signIn, browser, base, whoIs } = await start({ auth: { sessionTable: true } });
    const copy = (await signIn()).cookies[0].split(';')[0];
    expect((await whoIs(copy)).id).toBe('u1');
    await browser.open(`${base}/api/-/session`, 'DELETE');
    expect(await whoIs(copy)).toBeNull();
  });
});

describe('the role function', () => {
  it.each([
    [undefined],
    [() => null],
    [() => ''],
    [() => false],
    [async () => undefined],
    [() => ({ tags: { a: 'b' } })],
  ])('refuses unless it gives a role, even on an agent without roles (%#)', async role => {
    const started = await start({ oidc: { role }, options: { roles: undefined } });
    await expectRefused(
      started,
      /^ana@example.com has no access here.$/,
      role ? /gave no role.*"groups"/ : /Warn .*refuses everyone/,
    );
  });

  it.each(['staf', 'constructor'])('cannot give %s, which roles lacks', async name => {
    await expectRefused(
      await start({ oidc: { role: () => name } }),
      /role is not set up/,
      /Warn .*not among roles/,
    );
  });

  it('may give the whole caller, which handlers then see', async () => {
    const given = { role: 'staff', id: 7, team: 'Nørd', tags: { region: 'north' }, timezone: 'Europe/Oslo' };
    const scope = jest.fn(() => ({ field: 'id', operator: 'Equal', value: 1 }));
    const { signIn, browser, base } = await start({
      idToken: { ...ANA, given_name: 'Ana', family_name: 5 },
      oidc: { role: async () => ({ ...given, email: undefined }) },
      options: { roles: { staff: { tag: { allow: ['read'], scope } } } },
    });
    await signIn();
    await browser.open(`${base}/api/tag`);
    expect(scope.mock.calls[0][0]).toEqual({ ...given, email: ANA.email, firstName: 'Ana' });
  });

  it.each([
    [() => true, /must return a role/],
    [() => ['staff'], /must return a role/],
    [() => ({ rol: 'staff' }), /Did you mean "role"/],
    [() => ({ role: ['staff'] }), /role must be text/],
    [() => ({ role: 'staff', tags: { a: 1 } }), /tags must be/],
    [() => ({ role: 'staff', timezone: 'Mars' }), /IANA/],
    [() => ({ role: 'staff', tags: { a: 'é'.repeat(1400) } }), /Return fewer tags/],
    [() => Promise.reject(new Error('directory down')), /Error .*auth.oidc.role failed: directory down/],
  ])('has its fault logged and not shown (%#)', async (role, cause) => {
    await expectRefused(
      await start({ oidc: { role } }),
      /^Signing in failed because of a fault in the application.$/,
      cause,
    );
  });

  it('may refuse in words of its own', async () => {
    const role = () => Promise.reject(new ForbiddenError('Ask Bo for access.'));
    await expectRefused(await start({ oidc: { role } }), /^Ask Bo for access.$/);
  });

  it('keeps the cookie within what browsers take, whatever the number of groups', async () => {
    const groups = Array.from({ length: 2000 }, (_, index) => `group-${index}`);
    const role = () => ({ role: 'staff', tags: { a: 'x'.repeat(2700) } });
    const { caller, cookies } = await (await start({ idToken: { ...ANA, groups }, oidc: { role } })).signIn();
    expect(caller.tags.a).toHaveLength(2700);
    expect(cookies[0].length).toBeLessThan(4096);
  });
});

describe('the claims', () => {
  const { email } = ANA;

  async function claimsOf(idToken, userInfo, oidc?) {
    const role = jest.fn(() => 'staff');
    const { signIn } = await start({ idToken: { sub: 'u1', ...idToken }, userInfo, oidc: { role, ...oidc } });
    const { caller } = await signIn();
    expect(caller.email).toBe(role.mock.calls[0][0].email);
    return role.mock.calls[0][0];
  }

  it('come from the ID token first, and then from the userinfo endpoint', async () => {
    expect(await claimsOf({ groups: ['a'], x: 1 }, { groups: ['b'], y: 2 })).toMatchObject({
      groups: ['a'],
      x: 1,
      y: 2,
    });
    expect(await claimsOf({}, { groups: 'not-admin' })).toMatchObject({ groups: ['not-admin'] });
    expect(await claimsOf({}, { groups: ['b'] }, { userInfo: false })).toMatchObject({ groups: [] });
  });

  it('need no userinfo endpoint', async () => {
    expect((await (await start({ metadata: { userinfo_endpoint: undefined } })).signIn()).caller.email).toBe(
      email,
    );
  });

  it.each([
    [{}, { email, email_verified: true }, false, email],
    [{ email }, { email, email_verified: 'true' }, false, email],
    [{ email }, {}, true, email],
    [{ email }, {}, false, undefined],
    [{ email, email_verified: false }, {}, true, undefined],
    [{ email, email_verified: 'false' }, {}, true, undefined],
    [{ email, email_verified: true }, { email, email_verified: false }, true, undefined],
    [{ email }, { email: 'other@example.com', email_verified: true }, false, undefined],
    [{ email: [email], email_verified: true }, {}, true, undefined],
  ])(
    'hold only a verified email: %j and %j, trustEmail %s',
    async (idToken, userInfo, trustEmail, expected) => {
      const claims = await claimsOf(idToken, userInfo, { trustEmail });
      expect([claims.email, claims.email_verified]).toEqual([expected, expected !== undefined]);
    },
  );

  it('explain a refusal that an unverified email may have caused', async () => {
    const role = claims => claims.email === email && 'staff';
    await expectRefused(
      await start({ idToken: { ...ANA, email_verified: false }, oidc: { role } }),
      /^Your account.*not verified its email/,
    );
  });
});

describe('a provider', () => {
  it.each([['hang up'], [[503, 'down']], [[200, '<html>']]])(
    'that is down (%j) stops nothing else, and is tried again',
    async reply => {
      const auth = { tokens: [{ token: 'key', role: 'staff' }] };
      const { browser, base, provider, request, signIn, logged } = await start({
        auth,
        replies: { [DISCOVERY]: reply },
      });
      expect((await browser.open(`${base}/api/-/oidc/start?returnTo=%23/tag`)).next).toBe(
        `${base}/?sso=failed#/tag`,
      );
      expect((await browser.session(base)).oidc.error).toMatch(/not available/);
      expect(logged()).toMatch(/^Error Single sign-on: Discovery at http.* failed/);
      expect((await request('POST', '/admin/api/-/session', { body: { token: 'key' } })).status).toBe(200);
      provider.replies = {};
      expect((await signIn()).caller.id).toBe('u1');
    },
  );

  it('is discovered again after an hour', async () => {
    const { signIn, provider } = await start();
    await signIn();
    later(3_600_000);
    expect([(await signIn()).caller.id, provider.sent(DISCOVERY).length]).toEqual(['u1', 2]);
  });

  it.each([
    [{ issuer: 'https://other.example.com' }, /the provider's is "https:\/\/other.example.com"/],
    [
      { authorization_endpoint: 'http://other.example.com/authorize' },
      /authorization_endpoint is neither HTTPS/,
    ],
    [{ authorization_endpoint: undefined }, /authorization_endpoint/],
  ])('is not used if its metadata has %j', async (metadata, cause) => {
    const { browser, base, logged } = await start({ metadata });
    expect((await browser.open(`${base}/api/-/oidc/start`)).next).toBe(`${base}/?sso=failed`);
    expect(logged()).toMatch(cause);
  });

  it.each([
    ['another nonce', () => ({ idToken: { ...ANA, nonce: 'other' } }), /"nonce"/],
    ['no nonce', () => ({ idToken: { ...ANA, nonce: undefined } }), /"nonce"/],
    ['another audience', () => ({ idToken: { ...ANA, aud: 'other' } }), /"aud"/],
    ['another issuer', () => ({ idToken: { ...ANA, iss: 'https://other.example.com' } }), /"iss"/],
    ['an expired token', () => ({ idToken: { ...ANA, exp: 1 } }), /"exp"/],
    ['a wrong signature', () => ({ signingKey: strangersKey() }), /signature/],
    [
      'no ID token',
      () => ({ replies: { '/token': [200, { token_type: 'Bearer', access_token: 'a' }] } }),
      /id_token/,
    ],
    ['broken JSON', () => ({ replies: { '/token': [200, 'hush'] }, secrets: ['hush'] }), /JSON/],
    [
      'a refusal of the client',
      () => ({ replies: { '/token': [400, { error: 'invalid_client' }] } }),
      /"invalid_client", status 400/,
    ],
    [
      'a challenge to the client',
      () => ({ replies: { '/token': [401, {}, { 'www-authenticate': 'Basic error="invalid_client"' }] } }),
      /"invalid_client", status 401/,
    ],
    [
      'HS256',
      () => ({ alg: 'HS256', metadata: { id_token_signing_alg_values_supported: ['HS256'] } }),
      /unsupported.*alg/,
    ],
    ["someone else's userinfo", () => ({ userInfo: { sub: 'u2' } }), /userinfo.*"sub"/],
    ['a failure of userinfo', () => ({ replies: { '/userinfo': [500, ''] } }), /userInfo: false.*status 500/],
  ])('signs nobody in with %s', async (_, settings, cause) => {
    await expectRefused(await start(settings()), /did not confirm who you are/, cause);
  });

  it('has its refusal shown for a minute, as one short line', async () => {
    const started = await start({
      authorizationError: { error: 'access_denied', error_description: 'Not\r\nyou <b>' },
    });
    await expectRefused(started, /^The sign-in provider refused: Not you <b> \(access_denied\)$/);
    started.provider.authorizationError = { error: '€'.repeat(1000) };
    expect((await started.signIn()).error).toHaveLength(400);
    later(60_000);
    expect((await started.browser.session(started.base)).oidc.error).toBeUndefined();
  });
});

describe('the callback', () => {
  async function expectUnknown({ base }, browser, url) {
    expect((await browser.open(url)).next).toBe(`${base}/api/-/ui/?sso=failed`);
    expect(await browser.session(base)).toMatchObject({
      caller: null,
      oidc: { error: expect.stringMatching(/^This sign-in has expired/) },
    });
  }

  it('is refused in another browser, with another state, and after 15 minutes', async () => {
    const started = await start();
    const { browser, base, provider } = started;
    const url = await browser.authorize(base);
    await expectUnknown(started, createBrowser(), url);
    for (const query of [
      '',
      '?state=x&code=y',
      '?state=%&error=x&error_description=Call+us',
      '?state=__proto__',
    ])
      await expectUnknown(started, browser, base + CALLBACK + query);
    later(15 * 60_000);
    await expectUnknown(started, browser, url);
    expect(provider.sent('/token')).toEqual([]);
  });

  it("takes no code of another flow's, and no flow twice", async () => {
    const started = await start();
    const { browser, base, logged } = started;
    const [own, other] = [
      new URL(await browser.authorize(base)),
      new URL(await createBrowser().authorize(base)),
    ];
    const mixed = `${base}${CALLBACK}?state=${own.searchParams.get('state')}&code=${other.searchParams.get('code')}`;
    expect((await browser.open(mixed)).next).toBe(`${base}/?sso=failed`);
    expect(logged()).toMatch(/invalid_grant/);
    await expectUnknown(started, browser, own.href);
  });

  it('serves two tabs at once, each to its own page', async () => {
    const { browser, base } = await start();
    const urls = [
      await browser.authorize(base, '?returnTo=%23/a'),
      await browser.authorize(base, '?returnTo=%23/b'),
    ];
    for (const [index, route] of ['a', 'b'].entries())
      expect((await browser.open(urls[index])).next).toBe(`${base}/#/${route}`);
  });

  it('is not buried under the cookies of abandoned flows', async () => {
    const { browser, base, signIn } = await start();
    for (let count = 0; count < 30; count++) {
      const { cookies } = await browser.open(
        `${base}/api/-/oidc/start?returnTo=%23/${'x'.repeat(count % 2 ? 2000 : 1)}`,
      );
      expect(cookies[0]).toMatch(/; Max-Age=900; Path=\/admin\/api\/-\/oidc; HttpOnly; SameSite=Lax$/);
      expect(browser.cookiesFor(base + CALLBACK).length).toBeLessThan(4096);
    }
    expect((await signIn()).caller.id).toBe('u1');
  });

  it('returns only to the admin UI', async () => {
    const { signIn, base } = await start();
    for (const [wanted, page] of [
      ['/admin/#/tag?filter=name.eq.a%20b', '/#/tag?filter=name.eq.a%20b'],
      ['/admin/api/-/ui/#/tag/1', '/api/-/ui/#/tag/1'],
      ['https://other.example.com/#/tag', '/#/tag'],
      ['//other.example.com', '/'],
      ['/\\other.example.com', '/'],
      ['javascript:alert(1)', '/'],
      ['/admin/api/tag', '/'],
      ['#token=theirs', '/'],
      ['#/a\r\nset-cookie: b=c', '/'],
      [`#/${'x'.repeat(2001)}`, '/'],
    ])
      expect((await signIn(`?returnTo=${encodeURIComponent(wanted)}`)).page).toBe(base + page);
  });
});

describe('the redirect URI', () => {
  const trustedOrigins = ['https://admin.example.com', 'http://plain.example.com'];
  const redirectUri = `https://example.com/tools${CALLBACK}`;

  it.each([
    [{ host: 'localhost:3000' }, {}, `http://localhost:3000/admin${CALLBACK}`],
    [{ host: '[::1]', 'x-forwarded-proto': 'https' }, {}, `https://[::1]/admin${CALLBACK}`],
    [{ host: 'admin.example.com' }, {}, `https://admin.example.com/admin${CALLBACK}`],
    [
      { 'x-forwarded-host': 'admin.example.com:443, inner' },
      {},
      `https://admin.example.com/admin${CALLBACK}`,
    ],
    [{ host: 'other.example.com' }, { redirectUri }, redirectUri],
    [{ host: 'other.example.com' }, {}, null],
    [{ host: 'plain.example.com' }, {}, null],
    [{ 'x-forwarded-host': 'localhost.example.com' }, {}, null],
    [{ 'x-forwarded-host': 'localhost@other.example.com' }, {}, null],
    [{ 'x-forwarded-host': '[' }, {}, null],
  ])('for %j and %j is %s', async (headers, oidc, expected) => {
    const { request, base, logged } = await start({ oidc, options: { trustedOrigins } });
    const reply = await request('GET', '/admin/api/-/oidc/start', { headers });
    expect(new URL(reply.headers.location, base).searchParams.get('redirect_uri')).toBe(expected);
    expect(String(reply.headers['set-cookie']).includes('Secure')).toBe(/^https/.test(expected));
    expect(logged().includes('Set auth.oidc.redirectUri')).toBe(expected === null);
  });
});

describe.each([...Object.keys(HOSTS), 'the stand-alone server'])('two agents on %s', host => {
  it.each(['', '/tools'])('share a sign-in behind a proxy that takes %j off the path', async path => {
    const [{ issuer }, proxy] = [await startMockProvider(), await startProxy(path)];
    const base = proxy.address + (HOSTS[host] ? '/back/office' : '');
    const oidc = { issuer, ...CLIENT, role, redirectUri: path ? base + CALLBACK : undefined };
    for (let count = 0; count < 2; count++) {
      const agent = createAgent({ auth: { secret: SECRET, oidc }, logger: false });
      onCleanup(() => agent.stop());
      const origin = await HOSTS[host]?.(agent, { prefix: '/back/office' }, true);
      await (origin ? agent : agent.mountOnStandaloneServer(0)).start();
      proxy.targets.push(origin ?? agent.address);
    }
    const browser = createBrowser();
    expect(await browser.signIn(base, '?returnTo=%23/tag')).toMatchObject({
      page: `${base}/#/tag`,
      caller: { id: 'u1' },
    });
    await browser.open(`${base}/api/-/session`, 'DELETE');
    expect([...browser.jar.keys()]).toEqual([]);
  });
});

describe('the set-up of single sign-on', () => {
  const oidc = { issuer: 'https://login.example.com', ...CLIENT, role };

  it.each([
    [{ issuer: undefined }, /issuer is missing or empty/],
    [{ issuer: 'login.example.com' }, /starts with https/],
    [{ issuer: 'http://login.example.com' }, /only for loopback/],
    [{ issuer: 'http://127.0.0.1.example.com' }, /only for loopback/],
    [{ issuer: 'https://a:b@login.example.com' }, /no user name/],
    [{ issuer: `https://login.example.com${DISCOVERY}` }, /the issuer itself/],
    [{ clientId: '' }, /clientId is missing/],
    [{ clientSecret: undefined }, /clientSecret is missing.*environment variable/],
    [{ clientAuthMethod: 'basic' }, /client_secret_basic or/],
    [{ role: 'admin' }, /role must be a function/],
    [{ scope: ['openid'] }, /scope must be text/],
    [{ label: 1 }, /label must be text/],
    [{ trustEmail: 'yes' }, /true or false/],
    [{ redirectUri: 'https://example.com/callback' }, /followed by \/api\/-\/oidc\/callback/],
    [{ redirectUri: `http://example.com${CALLBACK}` }, /only for loopback/],
    [{ redirectUri: `https://example.com${CALLBACK}?` }, /query/],
    [{ redirectUrl: '' }, /Did you mean "redirectUri"/],
  ])('refuses %j', (change, cause) => {
    expect(() => createAgent({ auth: { secret: SECRET, oidc: { ...oidc, ...change } } })).toThrow(cause);
  });

  it('needs a secret', () => {
    expect(() => createAgent({ auth: { oidc } })).toThrow(/auth.secret/);
  });

  it("takes coppice/forest's authSecret for the secret", async () => {
    const { issuer } = await startMockProvider();
    const agent = forest.createAgent({ authSecret: SECRET, auth: { oidc: { ...oidc, issuer } } });
    onCleanup(() => agent.stop());
    await agent.mountOnStandaloneServer(0).start();
    expect((await createBrowser().signIn(agent.address)).caller.email).toBe(ANA.email);
  });
});
