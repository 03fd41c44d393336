import { openDatabase, SHOP } from '@coppice/testkit';
import { CLIENT, createBrowser, SECRET, startMockProvider } from '../../../agent/test/oidc-helpers';
import { builtCli, writeFiles } from './built-cli';

const cli = builtCli();

/** Serves an agent whose `authenticate` reports, to a request that asks, whether Node has loaded openid-client. */
async function serveWith(auth) {
  const config = writeFiles({
    'coppice.config.ts': `
      import { createRequire } from 'node:module';
      const isLoaded = () => Object.keys(createRequire(process.execPath).cache).some(file => file.includes('openid-client'));
      const authenticate = ({ headers }) => headers.authorization && { id: String(isLoaded()) };
      export const options = { auth: { authenticate, ${auth} } };`,
  });
  const { url } = await openDatabase('sqlite', SHOP);
  const server = await cli.serve([url, '--config', config]);
  return { ...server, isLoaded: async () => (await server.get('-/session', 'ask')).body.data.caller.id };
}

describe('coppice serve --config', () => {
  it('does not load openid-client without auth.oidc', async () => {
    const { get, isLoaded } = await serveWith('');
    expect([(await get('-/oidc/start')).status, await isLoaded()]).toEqual([404, 'false']);
  });

  it('signs in at a provider, and loads openid-client only then', async () => {
    const { issuer } = await startMockProvider();
    const oidc = `{ ...${JSON.stringify({ issuer, ...CLIENT })}, role: claims => claims.groups[0] }`;
    const { origin, isLoaded } = await serveWith(`secret: '${SECRET}', sessionTable: true, oidc: ${oidc}`);
    expect(await isLoaded()).toBe('false');
    expect((await createBrowser().signIn(origin)).caller).toMatchObject({ id: 'u1', role: 'staff' });
    expect(await isLoaded()).toBe('true');
  });
});
