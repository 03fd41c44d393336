import { fork } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { onCleanup, openDatabase, SHOP } from '@coppice/testkit';
import { createAgent, createSqlDataSource } from 'coppice';
import { HOSTS } from '../../../packages/agent/test/hosts';
import { CLIENT, SECRET, startProxy } from '../../../packages/agent/test/oidc-helpers';
import { openPage, PHONE } from './browser';

const LABEL = 'Sign in with Acme';

async function startProvider(client) {
  const child = fork(path.join(__dirname, 'oidc-provider.mjs'), [JSON.stringify([client])], {
    stdio: 'ignore',
  });
  const ended = once(child, 'exit');
  const stop = () => child.kill() && ended;
  onCleanup(stop);
  const [issuer] = await once(child, 'message');
  return { issuer, stop };
}

/** Opens the UI of two agents, below a prefix and behind a proxy that takes `/tools` off the path. */
async function open(route, { host = 'Fastify', isPublic = false, auth = {}, browserOptions = {} } = {}) {
  const [{ url }, proxy] = [await openDatabase('sqlite', SHOP), await startProxy('/tools')];
  const base = proxy.address + (HOSTS[host] ? '/admin' : '');
  const redirectUri = `${base}/api/-/oidc/callback`;
  const provider = await startProvider({
    client_id: CLIENT.clientId,
    redirect_uris: [redirectUri],
    ...(isPublic ? { token_endpoint_auth_method: 'none' } : { client_secret: CLIENT.clientSecret }),
  });
  const oidc = {
    issuer: provider.issuer,
    ...(isPublic ? { clientId: CLIENT.clientId } : CLIENT),
    redirectUri,
    label: LABEL,
    role: ({ email, groups }) => email === 'ana@example.com' && groups[0],
  };
  for (let count = 0; count < 2; count++) {
    const roles = { staff: { '*': { allow: ['read', 'create'] } } };
    const agent = createAgent({
      auth: { secret: SECRET, oidc, sessionTable: true, ...auth },
      roles,
      logger: false,
    });
    onCleanup(() => agent.stop());
    agent.addDataSource(createSqlDataSource(url));
    const origin = await HOSTS[host]?.(agent, { prefix: '/admin' }, true);
    await (origin ? agent : agent.mountOnStandaloneServer(0)).start();
    proxy.targets.push(origin ?? agent.address);
  }
  const ui = await openPage(`${base}/#${route}`, browserOptions);
  // The provider is the one other origin that the page may go to.
  onCleanup(
    () =>
      void ui.pageErrors.push(...ui.pageErrors.splice(0).filter(each => !each.startsWith(provider.issuer))),
  );
  return { ...ui, base, provider };
}

it.each([...Object.keys(HOSTS), 'the stand-alone server'])(
  'signs in on %s, and returns to the page that was wanted',
  async host => {
    const ui = await open('/c/tag?sort=-id', { host, isPublic: host === 'Koa' });
    await ui.follow(LABEL);
    await ui.follow('ana');
    await ui.sees('trade');
    expect(ui.page.url()).toBe(`${ui.base}/#/c/tag?sort=-id`);

    const [{ name, value }] = await ui.page.context().cookies(`${ui.base}/`);
    const statusOfCopy = async () =>
      (await fetch(`${ui.base}/api/tag`, { headers: { cookie: `${name}=${value}` } })).status;
    expect(await statusOfCopy()).toBe(200);
    await ui.press(/ana@example.com/);
    await ui.role('menuitem', 'Sign out').click();
    await ui.role('link', LABEL).waitFor();
    expect([
      await statusOfCopy(),
      await statusOfCopy(),
      await ui.page.context().cookies(`${ui.base}/`),
    ]).toEqual([401, 401, []]);
  },
);

it('shows each refusal as text, and lets the person try another account', async () => {
  const ui = await open('/c/tag', {
    auth: { tokens: [{ token: 'key', role: 'staff' }] },
    browserOptions: { viewport: PHONE },
  });
  await ui.field('Token').waitFor();
  await ui.expectAccessible();
  await ui.follow(LABEL);
  for (const [account, message] of [
    ['cancel', 'The sign-in provider refused: <b>Cancelled</b> (access_denied)'],
    ['bo', 'bo@example.com has no access here.'],
    ['unverified', 'Your account has no access here. The provider has not verified its email.'],
  ]) {
    await ui.follow(account);
    expect([await ui.role('alert').textContent(), ui.page.url()]).toEqual([message, `${ui.base}/#/c/tag`]);
    await ui.expectAccessible();
    await ui.follow('Use another account');
  }
  await ui.follow('ana');
  await ui.sees('trade');
});

it('says when the provider is down, and still takes a token', async () => {
  const ui = await open('/c/tag', { auth: { tokens: [{ token: 'key', role: 'staff' }] } });
  await ui.provider.stop();
  await ui.follow(LABEL);
  await ui.sees('The sign-in provider is not available');
  await ui.field('Token').fill('key');
  await ui.press('Sign in');
  await ui.sees('trade');
});

it('keeps a half-filled form while the person signs in again in another tab', async () => {
  const ui = await open('/c/tag/new');
  await ui.follow(LABEL);
  await ui.follow('ana');
  const name = ui.page.getByLabel(/^Name/);
  await name.fill('half-filled');
  await ui.page.context().clearCookies({ name: 'coppice_session' });
  await ui.page.keyboard.press('Enter');
  const dialog = ui.role('dialog', 'Your session has ended');
  await dialog.waitFor();
  await ui.expectAccessible();
  await Promise.all([ui.page.context().waitForEvent('page'), ui.follow(LABEL)]);
  await dialog.waitFor({ state: 'detached' });
  expect(await name.inputValue()).toBe('half-filled');
});
