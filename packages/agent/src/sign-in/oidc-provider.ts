import { hash } from 'node:crypto';
import { messageOf, quote, type Row } from '@coppice/core';
import type * as OpenIdClient from 'openid-client' with { 'resolution-mode': 'import' };
import type { Flow } from './oidc-cookies';
import { OidcRefusal } from './oidc-refusal';
import { isSecureUrl, parseUrl } from './origins';
import type { Oidc } from './read-oidc';

const TIMEOUT_SECONDS = 10;
const DISCOVERY_LIFETIME_MS = 3_600_000;
const ENDPOINTS = ['authorization_endpoint', 'token_endpoint', 'userinfo_endpoint', 'jwks_uri'] as const;

/** The library's errors whose messages name the check that failed, and hold no value. */
const CHECK_ERRORS: readonly unknown[] = ['OperationProcessingError', 'UnsupportedOperationError'];

/** The claims of a verified ID token, and those of the userinfo endpoint about the same subject. */
export interface ClaimSources {
  readonly idToken: Row & { readonly iss: string; readonly sub: string };
  readonly userInfo?: Row;
}

/** The agent's dealings with the OpenID Connect provider. Each method rejects only with an `OidcRefusal`. */
export interface OidcProvider {
  /** With `asksAgain`, the provider asks who the person is even if they are signed in there. */
  authorizationUrl(flow: Flow, asksAgain: boolean): Promise<string>;
  /** Exchanges the code in the callback's query. */
  fetchClaims(flow: Flow, query: URLSearchParams): Promise<ClaimSources>;
}

/** Loaded at the first sign-in. It is an ES module, which `require` takes from Node 20.19 on. */
// eslint-disable-next-line @typescript-eslint/no-require-imports
const loadClient = (): typeof OpenIdClient => require('openid-client');

/**
 * The library's own words and the protocol's error code. The rest of its errors holds the provider's replies, with
 * tokens, and a provider's description of an error may quote the code.
 */
function describeFailure(thrown: unknown): string {
  const { error: inBody, status, cause } = thrown as Row;
  // A wrong client secret may be reported in WWW-Authenticate, whose challenges are then the cause.
  const error: unknown = Array.isArray(cause) ? cause[0]?.parameters?.error : inBody;
  const inner = (cause ?? {}) as Row & { body?: Row };
  const httpStatus = status ?? inner.status;
  const details = [
    typeof error === 'string' && quote(error),
    typeof httpStatus === 'number' && `status ${httpStatus}`,
    // Which check failed, or else a code such as ECONNREFUSED.
    CHECK_ERRORS.includes(inner.name) ? inner.message : inner.stack && inner.code,
    inner.attribute === 'issuer' && `the provider's is ${quote(String(inner.body?.issuer))}`,
  ].filter(detail => typeof detail === 'string');
  return messageOf(thrown) + (details.length > 0 ? ` (${details.join(', ')})` : '');
}

async function attempt<T>(step: string, message: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw new OidcRefusal(`${message} The server's log has the cause.`, [
      'Error',
      `${step}: ${describeFailure(error)}.`,
    ]);
  }
}

function clientAuthOf({ clientSecret, clientAuthMethod }: Oidc): OpenIdClient.ClientAuth {
  const client = loadClient();
  if (clientSecret === undefined) return client.None();
  return (server, ...request) => {
    const offered = clientAuthMethod ? [clientAuthMethod] : server.token_endpoint_auth_methods_supported;
    const method = offered?.includes('client_secret_post')
      ? client.ClientSecretPost
      : client.ClientSecretBasic;
    return method(clientSecret)(server, ...request);
  };
}

async function discover(oidc: Oidc): Promise<OpenIdClient.Configuration> {
  const client = loadClient();
  const config = await client.discovery(oidc.issuer, oidc.clientId, undefined, clientAuthOf(oidc), {
    timeout: TIMEOUT_SECONDS,
    // The first makes the library check the ID token's signature, and not rely on TLS alone.
    execute: [
      client.enableNonRepudiationChecks,
      ...(oidc.issuer.protocol === 'http:' ? [client.allowInsecureRequests] : []),
    ],
  });
  const metadata = config.serverMetadata();
  for (const name of ENDPOINTS) {
    const url = parseUrl(metadata[name]);
    if (url && !isSecureUrl(url)) throw new Error(`its ${name} is neither HTTPS nor on loopback`);
  }
  return config;
}

export function createOidcProvider(oidc: Oidc): OidcProvider {
  let discovery: { readonly config: Promise<OpenIdClient.Configuration>; readonly until: number } | undefined;

  /** Sign-ins at the same time share one discovery. A failure is not kept, so the next sign-in tries again. */
  function configure(): Promise<OpenIdClient.Configuration> {
    if (!discovery || discovery.until <= Date.now()) {
      const config = discover(oidc);
      discovery = { config, until: Date.now() + DISCOVERY_LIFETIME_MS };
      config.catch(() => (discovery = undefined));
    }
    return discovery.config;
  }

  const askProvider = <T>(work: (config: OpenIdClient.Configuration) => T): Promise<T> =>
    attempt(
      `Discovery at ${oidc.issuer.href} failed`,
      'The sign-in provider is not available. Try again shortly.',
      () => configure().then(work),
    );

  return {
    authorizationUrl: ({ state, nonce, verifier, redirectUri }, asksAgain) =>
      askProvider(
        config =>
          loadClient().buildAuthorizationUrl(config, {
            redirect_uri: redirectUri,
            scope: oidc.scope,
            state,
            nonce,
            code_challenge: hash('sha256', verifier, 'base64url'),
            code_challenge_method: 'S256',
            ...(asksAgain && { prompt: 'login' }),
          }).href,
      ),

    async fetchClaims({ state, nonce, verifier, redirectUri }, query) {
      const config = await askProvider(found => found);
      const client = loadClient();
      const failure = 'The sign-in provider did not confirm who you are. Try again.';
      const tokens = await attempt('The exchange of the code failed', failure, () =>
        client.authorizationCodeGrant(config, new URL(`${redirectUri}?${query}`), {
          expectedState: state,
          expectedNonce: nonce,
          pkceCodeVerifier: verifier,
          idTokenExpected: true,
        }),
      );
      const idToken = tokens.claims() as OpenIdClient.IDToken;
      if (!oidc.userInfo || !config.serverMetadata().userinfo_endpoint) return { idToken };
      const userInfo = await attempt(
        'The userinfo endpoint, which auth.oidc.userInfo: false turns off, failed',
        failure,
        () => client.fetchUserInfo(config, tokens.access_token, idToken.sub),
      );
      return { idToken, userInfo };
    },
  };
}
