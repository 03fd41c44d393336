// A real OpenID Connect provider on loopback, in a process of its own, since Jest cannot load this ES module.
// Its argument is a JSON list of clients, and it sends its issuer to its parent.
import { once } from 'node:events';
import { createServer } from 'node:http';
import Provider from 'oidc-provider';

const ACCOUNTS = {
  ana: { email: 'ana@example.com', email_verified: true, groups: ['staff'] },
  bo: { email: 'bo@example.com', email_verified: true, groups: [] },
  unverified: { email: 'ana@example.com', email_verified: false },
};

const server = createServer().listen(0, '127.0.0.1');
await once(server, 'listening');
// To a browser, localhost is another site than the agent's 127.0.0.1, so SameSite applies.
const issuer = `http://localhost:${server.address().port}`;

const provider = new Provider(issuer, {
  clients: JSON.parse(process.argv[2]),
  claims: { email: ['email', 'email_verified'], profile: ['groups'] },
  pkce: { required: () => true },
  findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...ACCOUNTS[sub] }) }),
  // The pages that come with it load fonts from the internet.
  features: { devInteractions: { enabled: false } },
  renderError: (context, details) => void (context.body = details),
});

async function resultOf(accountId, { params }) {
  if (!ACCOUNTS[accountId]) return { error: 'access_denied', error_description: '<b>Cancelled</b>' };
  const grant = new provider.Grant({ accountId, clientId: params.client_id });
  grant.addOIDCScope(params.scope);
  return { login: { accountId }, consent: { grantId: await grant.save() } };
}

/** The provider's sign-in page, which has a link for each account. */
async function interact(request, response) {
  const choice = new URL(request.url, issuer).searchParams.get('as');
  if (choice) {
    const result = await resultOf(choice, await provider.interactionDetails(request, response));
    return provider.interactionFinished(request, response, result);
  }
  const links = [...Object.keys(ACCOUNTS), 'cancel'].map(name => `<a href="?as=${name}">${name}</a>`);
  return response.writeHead(200, { 'content-type': 'text/html' }).end(links.join(' '));
}

const handle = provider.callback();
server.on('request', (request, response) =>
  (request.url.startsWith('/interaction/') ? interact : handle)(request, response),
);
process.on('disconnect', () => process.exit());
process.send(issuer);
