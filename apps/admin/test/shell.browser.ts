import { hashPassword } from '@coppice/agent';
import { startAgent } from '@coppice/testkit/agent';
import { customizeShop, eventually, openPage, openUi, PHONE } from './browser';

const ROLES = {
  admin: { '*': { allow: ['read', 'create', 'update', 'delete'] } },
  viewer: { customer: { allow: ['read'], hiddenFields: ['email'] }, tag: { allow: ['read', 'update'] } },
};
const withToken = role => ({ options: { auth: { tokens: [{ token: 'a+b/c token', role }] }, roles: ROLES } });
const SIGNED_IN = `token=${encodeURIComponent('a+b/c token')}`;

describe('signing in', () => {
  it('takes a password, refuses a wrong one, and signs out', async () => {
    const users = [{ email: 'ida@example.com', passwordHash: await hashPassword('correct horse battery') }];
    const { page, address, role, field, press, sees, expectColumn, expectAccessible } = await openUi(
      '/c/tag',
      {
        options: { auth: { users, secret: 's'.repeat(40) } },
      },
    );
    await field('Email').fill('ida@example.com');
    await field('Password').fill('wrong');
    await press('Sign in');
    await role('alert').waitFor();
    await expectAccessible();
    await field('Password').fill('correct horse battery');
    await press('Sign in');
    await expectColumn('Name', ['vip', 'trade', 'unused']);

    await press(/ida@example.com/);
    await expectAccessible();
    await role('menuitem', 'Sign out').click();
    await sees('Sign in to Coppice');
    expect((await page.request.get(`${address}/api/tag`)).status()).toBe(401);
  });

  it('exchanges a token in the URL for a cookie, at the stand-alone server', async () => {
    const customize = agent => agent.mountOnStandaloneServer(0);
    const { agent } = await startAgent({ engine: 'sqlite', http: false, customize, ...withToken('admin') });
    const { page, role } = await openPage(`${agent.address}/#${SIGNED_IN}`);
    await role('link', 'Customer 4').waitFor();

    expect(page.url()).toBe(`${agent.address}/#/`);
    expect(await page.evaluate('document.cookie + JSON.stringify(localStorage)')).toBe('{}');
    expect((await fetch(`${agent.address}/api/tag`, { method: 'HEAD' })).status).toBe(401);
  });

  it('says so when that token is wrong, and takes a right one in the same tab', async () => {
    const { page, role, go } = await openUi('token=stale', withToken('admin'));
    await role('alert').waitFor();
    expect(page.url()).not.toContain('stale');
    await go(SIGNED_IN);
    await role('heading', 'Dashboard').waitFor();
    expect(page.url()).not.toContain('token');
  });

  it('keeps a form through the end of a session', async () => {
    const { page, db, role, field, press, go, confirm } = await openUi(SIGNED_IN, withToken('admin'));
    await role('heading', 'Dashboard').waitFor();
    await go('/c/tag/r/1/edit');
    await field('Name').fill('kept');
    await page.context().clearCookies();
    await press('Review changes');
    await field('Token').fill('a+b/c token');
    await press('Sign in');
    await role('dialog').waitFor({ state: 'detached' });
    await press('Review changes');
    await confirm('Save');
    expect(await db.column('select name from tag where id = 1')).toEqual(['kept']);
  });

  it('shows only what the role may do', async () => {
    const { role, press, follow, expectColumn } = await openUi(SIGNED_IN, withToken('viewer'));
    await follow('Customer');
    await expectColumn('First name', ['Ana', 'Bo', 'Cleo', 'Dev']);
    expect(await role('navigation', 'Collections').getByRole('link').allTextContents()).toEqual([
      'Dashboard',
      'Customer',
      'Tag',
    ]);
    expect(await role('columnheader', 'Email').or(role('checkbox')).or(role('link', /^New/)).count()).toBe(0);
    await follow('Open Ana Reed');
    await role('heading', 'Ana Reed').waitFor();
    expect(await role('link', 'Edit').or(role('button', 'Delete')).count()).toBe(0);

    await follow('Tag');
    await role('checkbox', 'Select vip').check();
    expect(await role('region', 'Selection').getByRole('button').allTextContents()).toEqual([' Edit', '']);
    await press('More');
    await role('menuitem', 'Export this view as CSV').waitFor();
    expect(await role('menuitem', /Import|plan/).count()).toBe(0);
  });
});

describe('the UI', () => {
  it('is at /api/-/ui for a mount without a prefix', async () => {
    const { app } = await startAgent({ engine: 'sqlite' });
    const { expectColumn } = await openPage(
      `${await app.listen({ host: '127.0.0.1', port: 0 })}/api/-/ui#/c/tag`,
    );
    await expectColumn('Name', ['vip', 'trade', 'unused']);
  });

  it('draws every kind of chart, and lets one fail alone', async () => {
    const days = ['2024-01-15', '2024-03-02'];
    const customize = agent =>
      agent
        .addChart('Takings', (_, chart) => chart.value('9007199254740993', '9007199254740993'))
        .addChart('Goal', (_, chart) => chart.objective(30, 1200))
        .addChart('Share', (_, chart) => chart.percentage(42))
        .addChart('Kinds', (_, chart) => chart.distribution({ paid: 3, open: 1 }))
        .addChart('Trend', (_, chart) =>
          chart.multipleTimeBased('Month', days, [
            { label: 'In', values: [5, 8] },
            { label: 'Out', values: [1, 2] },
          ]),
        )
        .addChart('Broken', () => Promise.reject(new Error('Oops')))
        .customizeCollection('tag', tag =>
          tag.addChart('Own id', ({ recordId }, chart) => chart.value(recordId * 1000)),
        );
    const { role, go, expectAccessible } = await openUi('/', { customize });
    const shows = (chart, text) => role('region', chart).getByText(text).first().waitFor();
    await shows('Takings', '9,007,199,254,740,993');
    await shows('Goal', '30 of 1,200');
    await shows('Share', '42%');
    await shows('Kinds', '75%');
    await shows('Broken', 'Try again');
    await shows('Trend', 'In 8');
    await role('img', /^Trend/).press('ArrowLeft');
    await shows('Trend', 'In 0');
    await expectAccessible();

    await go('/c/tag/r/2');
    await shows('Own id', '2,000');
  });

  it("shows an administrator a collection's dependencies and plan", async () => {
    const { role, press, sees, expectAccessible } = await openUi('/c/customer', { customize: customizeShop });
    await press('More');
    await role('menuitem', 'Dependencies and plan').click();
    await sees(/^select .* from "customer"/);
    expect(await role('list', 'Fields').getByRole('listitem').allTextContents()).toEqual([
      'first_name from the database',
      'address:city from the database',
      'shout computed from first_name, address:city',
    ]);
    await expectAccessible();
  });

  it("fits a phone's width", async () => {
    const { page, role, field, press, follow, expectAccessible } = await openUi('/', {
      customize: customizeShop,
      browserOptions: { viewport: PHONE },
    });
    const fits = async () =>
      expect(await page.locator('main').evaluate(main => main.scrollWidth)).toBe(PHONE.width);
    await press('Menu');
    await role('link', 'Customer').click();
    await role('table').waitFor();
    await fits();
    await follow('Open Ana Reed');
    await role('tab', 'Tags').waitFor();
    await fits();
    await follow('Edit');
    await field('Job').fill('potter');
    await fits();
    await press('Review changes');
    expect((await role('dialog').boundingBox()).width).toBeLessThan(PHONE.width);
    await expectAccessible();
  });

  it('remembers a chosen theme', async () => {
    const { page, role, press } = await openUi('/');
    const background = () => page.evaluate('getComputedStyle(document.body).backgroundColor');
    await press(/Settings/);
    const light = await background();
    await role('menuitemradio', 'Dark theme').click();
    await page.reload();
    await eventually(async () => expect(await background()).not.toBe(light));
  });
});
