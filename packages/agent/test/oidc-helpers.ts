import { createHmac, generateKeyPairSync, hash, randomUUID, sign } from 'node:crypto';
import { createServer, request as httpRequest } from 'node:http';
import { text } from 'node:stream/consumers';
import { originOf } from './helpers';

export const SECRET = 'a secret of some length';
export const CLIENT = { clientId: 'coppice', clientSecret: 'client secret' };
export const ANA = { sub: 'u1', email: 'ana@example.com', email_verified: true, groups: ['staff'] };

const newKeys = () => generateKeyPairSync('rsa', { modulusLength: 2048 });
const KEYS = newKeys();
export const strangersKey = () => newKeys().privateKey;

function signJwt(claims, { alg, signingKey }) {
  const body = [{ alg }, claims]
    .map(part => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
  const signature =
    alg === 'HS256'
      ? createHmac('sha256', CLIENT.clientSecret).update(body).digest()
      : sign('sha256', Buffer.from(body), signingKey);
  return `${body}.${signature.toString('base64url')}`;
}

/**
 * A small OpenID Connect provider that signs everyone in at once. A test changes its members to make it misbehave.
 * `replies` replaces the `[status, body]` of a path, and `secrets` collects what must never be logged.
 */
export async function startMockProvider(settings = {}) {
  const grants = new Map();
  const provider = {
    idToken: ANA,
    userInfo: {},
    metadata: {},
    replies: {},
    authorizationError: undefined,
    alg: 'RS256',
    signingKey: KEYS.privateKey,
    requests: [],
    secrets: [CLIENT.clientSecret],
    ...settings,
  };
  const newSecret = () => provider.secrets[provider.secrets.push(randomUUID()) - 1];

  const endpoints = {
    '/.well-known/openid-configuration': () => [
      200,
      {
        issuer,
        authorization_endpoint: `${issuer}/authorize`,
        token_endpoint: `${issuer}/token`,
        userinfo_endpoint: `${issuer}/userinfo`,
        jwks_uri: `${issuer}/jwks`,
        ...provider.metadata,
      },
    ],
    '/jwks': () => [200, { keys: [KEYS.publicKey.export({ format: 'jwk' })] }],
    '/authorize'(query) {
      const code = newSecret();
      grants.set(code, query);
      const answer = new URLSearchParams({
        state: query.state,
        ...(provider.authorizationError ?? { code }),
      });
      return [302, '', { location: `${query.redirect_uri}?${answer}` }];
    },
    '/token'({ code, code_verifier, redirect_uri }) {
      const grant = grants.get(code);
      grants.delete(code);
      if (
        grant?.code_challenge !== hash('sha256', code_verifier, 'base64url') ||
        grant.redirect_uri !== redirect_uri
      )
        return [400, { error: 'invalid_grant', error_description: `Unknown code ${code}` }];
      const iat = Math.floor(Date.now() / 1000);
      const claims = {
        iss: issuer,
        aud: grant.client_id,
        nonce: grant.nonce,
        iat,
        exp: iat + 60,
        ...provider.idToken,
      };
      const id_token = signJwt(claims, provider);
      provider.secrets.push(id_token, code_verifier);
      return [200, { token_type: 'Bearer', access_token: newSecret(), id_token }];
    },
    '/userinfo': () => [200, { sub: provider.idToken.sub, ...provider.userInfo }],
  };

  const server = createServer(async (request, response) => {
    const { pathname, search } = new URL(request.url, issuer);
    const parameters = Object.fromEntries(new URLSearchParams(search || (await text(request))));
    provider.requests.push({ path: pathname, parameters, authorization: request.headers.authorization });
    if (provider.replies[pathname] === 'hang up') return request.socket.destroy();
    const [status, body, headers] = provider.replies[pathname] ?? endpoints[pathname](parameters);
    response.writeHead(status, { 'content-type': 'application/json', ...headers });
    return response.end(typeof body === 'string' ? body : JSON.stringify(body));
  });
  const issuer = await originOf(server.listen(0, '127.0.0.1'));
  return Object.assign(provider, {
    issuer,
    sent: path => provider.requests.filter(each => each.path === path),
  });
}

/** A client that keeps cookies by name and path, as a browser does, and follows redirects on request. */
export function createBrowser() {
  const jar = new Map();
  const cookiesFor = url =>
    [...jar.values()]
      .filter(({ path }) => `${new URL(url).pathname}/`.startsWith(path.replace(/\/?$/, '/')))
      .map(({ pair }) => pair)
      .join('; ');

  async function open(url, method = 'GET') {
    const response = await fetch(url, { method, redirect: 'manual', headers: { cookie: cookiesFor(url) } });
    const cookies = response.headers.getSetCookie();
    for (const cookie of cookies) {
      const [pair, path] = [cookie.split(';')[0], /Path=([^;]+)/.exec(cookie)[1]];
      const key = `${pair.split('=')[0]} ${path}`;
      if (cookie.includes('Max-Age=0')) jar.delete(key);
      else jar.set(key, { pair, path });
    }
    const location = response.headers.get('location');
    return { cookies, text: await response.text(), next: location && new URL(location, url).href };
  }

  const session = async base => JSON.parse((await open(`${base}/api/-/session`)).text).data;

  /** Goes as far as the provider's answer, and gives the callback's URL. */
  const authorize = async (base, query = '') =>
    (await open((await open(`${base}/api/-/oidc/start${query}`)).next)).next;

  async function signIn(base, query?) {
    const { next: page, cookies } = await open(await authorize(base, query));
    const { caller, oidc } = await session(base);
    return { page, cookies, caller, error: oidc.error };
  }

  return { jar, cookiesFor, open, session, authorize, signIn };
}

/** A reverse proxy that serves `targets`, in turn, below `path`, which it takes off. */
export async function startProxy(path = '') {
  const targets = [];
  let count = 0;
  const server = createServer((request, response) => {
    if (!request.url.startsWith(`${path}/`)) return void response.writeHead(404).end();
    const { host, ...others } = request.headers;
    const options = {
      method: request.method,
      headers: { ...others, 'x-forwarded-host': host },
      agent: false,
    };
    const url = targets[count++ % targets.length] + request.url.slice(path.length);
    const forwarded = httpRequest(url, options, reply =>
      reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
    );
    request.pipe(forwarded.on('error', () => response.destroy()));
  });
  return { targets, address: (await originOf(server.listen(0, '127.0.0.1'))) + path };
}
