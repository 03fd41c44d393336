import { once } from 'node:events';
import http from 'node:http';
import { onCleanup } from '@coppice/testkit';
import { eventually, openUi, PHONE } from './browser';

const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
);
const PNG_URI = `data:image/png;base64,${PNG.toString('base64')}`;
const COLORS = ['gray', 'blue', 'green', 'yellow', 'orange', 'red', 'purple'];

const spaced = texts => texts.map(text => text.replace(/\s/g, ' ').trim());
const valueOf = (page, name) => page.locator(`dt[title="${name}"] + dd`);
const formats = byName =>
  Object.fromEntries(
    Object.entries(byName).map(([name, type]) => [
      name,
      { format: typeof type === 'string' ? { type } : type },
    ]),
  );
const withDisplay = (name, display) => agent =>
  agent.customizeCollection(name, each => each.setDisplay(display));
const isLoaded = image =>
  eventually(async () => expect(await image.evaluate(each => each.naturalWidth)).toBe(1));

/** Another site, which answers every request with an image. */
async function startSite() {
  const requests = [];
  const server = http.createServer((request, response) => {
    requests.push([request.url, request.headers.referer]);
    response.writeHead(200, { 'content-type': 'image/png', connection: 'close' }).end(PNG);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onCleanup(() => void server.close());
  return { origin: `http://127.0.0.1:${server.address().port}`, requests };
}

describe('formats', () => {
  const sales = {
    schema: `create table sale (id integer primary key, total decimal(12,4), fee integer, code text, rate real,
        units integer, made_on date, seen_at datetime, email text, phone text, site text);
      insert into sale values (12345, 3904.2, 1990, 'usd', 0.07, 1234567, '2024-03-01', '2024-03-01T13:05:00Z',
        'not an address', '+47 22 00 00 00', 'example.com/a');`,
    customize: withDisplay('sale', {
      columns: ['id', 'total', 'fee', 'rate', 'units', 'made_on', 'seen_at'],
      fields: formats({
        total: { type: 'money', currency: 'EUR' },
        fee: { type: 'money', currencyField: 'code', cents: true },
        rate: 'percent',
        email: 'email',
        phone: 'phone',
        site: 'url',
      }),
    }),
  };

  it.each([
    ['en-US', ['12345', '€3,904.20', '$19.90', '7%', '1,234,567', 'Mar 1, 2024', 'Mar 1, 2024, 2:05 PM']],
    ['de-DE', ['12345', '3.904,20 €', '19,90 $', '7 %', '1.234.567', '1. März 2024', '1. März 2024, 14:05']],
  ])('show numbers and dates in %s', async (locale, cells) => {
    const { page } = await openUi('/c/sale', { ...sales, browserOptions: { locale } });
    await eventually(async () =>
      expect(spaced(await page.locator('tbody td').allTextContents()).filter(Boolean)).toEqual(cells),
    );
  });

  it('edit the stored value, explain it, and show the change formatted', async () => {
    const { page, field, sees, press, confirm, dialog, db, expectAccessible } = await openUi(
      '/c/sale/r/12345/edit',
      { ...sales, browserOptions: { locale: 'en-US' } },
    );
    expect(await field('Fee').inputValue()).toBe('1990');
    await sees('As a fraction: 0.07 is 7%.');
    await field('Fee').fill('250');
    await sees('smallest unit: 250 is $2.50.');
    await field('Code').fill('JPY');
    await sees('smallest unit: 250 is ¥250.');
    const modes = ['Email', 'Phone', 'Site'].map(label => field(label).getAttribute('inputmode'));
    expect(await Promise.all(modes)).toEqual(['email', 'tel', 'url']);
    await expectAccessible();

    await press('Review changes');
    await dialog.locator('del', { hasText: '$19.90' }).waitFor();
    await dialog.locator('ins', { hasText: '¥250' }).waitFor();
    await confirm('Save');
    expect(await db.column("select fee || ' ' || email from sale")).toEqual(['250 not an address']);

    await valueOf(page, 'site').waitFor();
    const links = await page.locator('dd a').evaluateAll(all => all.map(({ href, rel }) => [href, rel]));
    expect(links).toEqual([
      ['tel:+4722000000', 'noopener noreferrer'],
      ['https://example.com/a', 'noopener noreferrer'],
    ]);
  });

  it('show Markdown, JSON, badges and relative times, and keep markup as text', async () => {
    const body = [
      '# Plan',
      '**Bold** &amp; <b>raw</b> [safe](https://example.com/?a=1&b=2) [unsafe](javascript:void(0))',
      '<script>void 0</script>',
      '- [x] one\n- two',
      '| a |\n|--:|\n| `<i>` |',
    ].join('\n\n');
    const { page, go, expectColumn, expectAccessible } = await openUi('/c/post', {
      schema: `create table post (id integer primary key, body text, data text, state text, site text, seen_at datetime);
        insert into post (state) values ${COLORS.map(color => `('is ${color}')`)};
        update post set body = '${body}', data = '{"n":12345678901234567890.10}', seen_at = datetime('now', '-190 minutes'),
          site = 'https://example.com/${'a'.repeat(300)}' where id = 1;`,
      customize: withDisplay('post', {
        columns: ['body', 'state', 'site', 'seen_at'],
        fields: formats({
          body: 'markdown',
          data: 'json',
          site: 'url',
          seen_at: 'relativeTime',
          state: { type: 'badge', colors: Object.fromEntries(COLORS.map(color => [`is ${color}`, color])) },
        }),
      }),
    });
    const nulls = Array(6).fill('null');
    await expectColumn('Body', [
      'Plan Bold & <b>raw</b> safe unsafe <script>void 0</script> one two a <i>',
      ...nulls,
    ]);
    await expectColumn('Seen at', ['3 hours ago', ...nulls]);
    const fills = await page
      .locator('.badge')
      .evaluateAll(all => all.map(each => getComputedStyle(each).backgroundColor));
    expect(new Set(fills).size).toBe(COLORS.length);
    // The list has only the start of the address.
    expect(await page.locator('tbody a[href^=http]').count()).toBe(0);
    await expectAccessible();

    await go('/c/post/r/1');
    const markdown = valueOf(page, 'body');
    await markdown.getByRole('heading', { name: 'Plan' }).waitFor();
    expect(await markdown.locator('strong, li, code').allTextContents()).toEqual([
      'Bold',
      '☑ one',
      'two',
      '<i>',
    ]);
    expect(await markdown.locator('b, i, script').count()).toBe(0);
    expect(await markdown.locator('a').getAttribute('href')).toBe('https://example.com/?a=1&b=2');
    expect(await valueOf(page, 'data').textContent()).toBe('{\n  "n": 12345678901234567890.10\n}');
    expect(await valueOf(page, 'seen_at').locator('time').getAttribute('title')).toMatch(/\d:\d\d:\d\d$/);
    await expectAccessible();
  });

  it('show Markdown that would be too slow or too deep as text', async () => {
    const bodies = ['_a*'.repeat(16_000), `${'>'.repeat(100)} deep`];
    const { page, go } = await openUi('/c/post/r/3', {
      schema: `create table post (id integer primary key, body text);
        insert into post (body) values ${[...bodies, '*fine*'].map(body => `('${body}')`)};`,
      customize: withDisplay('post', { fields: formats({ body: 'markdown' }) }),
    });
    await valueOf(page, 'body').locator('em').waitFor();
    for (const [index, body] of bodies.entries()) {
      await go(`/c/post/r/${index + 1}`);
      await eventually(async () => expect(await valueOf(page, 'body').textContent()).toBe(body));
    }
  });

  it('load images only from the listed sites, and whole values only for the rows in view', async () => {
    const [listed, other] = [await startSite(), await startSite()];
    const longUri = PNG_URI.replace(';', `;name=${'a'.repeat(200)};`);
    const { page, go, role, pageErrors, expectAccessible } = await openUi('/c/photo', {
      browserOptions: { viewport: PHONE },
      schema: `create table photo (id integer primary key, url text, bytes blob, body text);
        insert into photo (url) values ('${listed.origin}/a.png'), ('${other.origin}/b.png'), ('${longUri}');
        with recursive n(i) as (select 1 union all select i + 1 from n where i < 22) insert into photo (url) select null from n;
        update photo set bytes = x'${PNG.toString('hex')}', body = '![Cat](${other.origin}/c.png) ![Dog](${PNG_URI})';`,
      customize(agent) {
        agent.setDisplay({ imageOrigins: [listed.origin] });
        withDisplay('photo', {
          columns: ['bytes', 'url'],
          fields: formats({ url: 'image', bytes: 'image', body: 'markdown' }),
        })(agent);
      },
    });
    const imagesIn = row => page.locator('tbody tr').nth(row).locator('img');
    await isLoaded(imagesIn(0).nth(1));
    await isLoaded(imagesIn(2).nth(1));
    await role('link', `${other.origin}/b.png`).waitFor();
    expect(await imagesIn(24).count()).toBe(0);
    await page.locator('tbody tr').nth(24).scrollIntoViewIfNeeded();
    await isLoaded(imagesIn(24));
    await expectAccessible();

    await go('/c/photo/r/2');
    await isLoaded(role('img', 'Bytes'));
    await isLoaded(role('img', 'Dog'));
    await role('link', 'Cat').waitFor();
    expect([listed.requests, other.requests]).toEqual([[['/a.png', undefined]], []]);
    expect(pageErrors.splice(0)).toEqual([`${listed.origin}/a.png`]);
  });
});

describe('layout', () => {
  it('groups, orders and hides collections in the menu and on the dashboard', async () => {
    const { page, role, pick, expectAccessible } = await openUi('/', {
      schema: ['apple', 'basket', 'cart', 'dock', 'egg', 'fig']
        .map(name => `create table ${name} (id integer primary key);`)
        .join(''),
      customize(agent) {
        withDisplay('fig', { group: 'Stock', order: 1 })(agent);
        withDisplay('basket', { group: 'Stock', label: 'Hampers' })(agent);
        withDisplay('cart', { group: 'Sales', order: 2 })(agent);
        withDisplay('dock', { group: 'Depot' })(agent);
        withDisplay('egg', { hidden: true, label: 'Eggs' })(agent);
      },
    });
    await role('heading', 'Stock').waitFor();
    const outline = ['Stock', 'Fig', 'Hampers', 'Sales', 'Cart', 'Depot', 'Dock', 'Collections', 'Apple'];
    expect(await page.locator('.sidebar nav :is(p, p ~ a)').allTextContents()).toEqual(outline);
    expect(await page.locator('main :is(h2, li strong)').allTextContents()).toEqual(outline);
    await expectAccessible();

    await page.keyboard.press('Control+k');
    await pick('Eggs');
    await role('heading', 'Eggs').waitFor();
  });

  it('puts fields in sections with their help, and lists only the named relations', async () => {
    const { page, role, follow, field, sees, expectAccessible } = await openUi('/c/member/r/1', {
      browserOptions: { viewport: PHONE },
      schema: `create table club (id integer primary key, name text);
        create table member (id integer primary key, name text, badge integer, email text, club_id integer references club);
        ${['fee', 'loan', 'visit'].map(name => `create table ${name} (id integer primary key, member_id integer references member);`).join('')}
        insert into club values (1, 'Rowers'); insert into member values (1, 'Ann', 10042, null, 1);`,
      customize: withDisplay('member', {
        recordName: ['badge', 'name'],
        sections: [
          { title: 'Contact', fields: ['email', 'name'] },
          { title: 'Membership', fields: ['club'] },
        ],
        related: ['visits', 'fees'],
        fields: {
          club: { label: 'Team', help: 'Where they train' },
          visits: { label: 'Check-ins', help: 'From the gate' },
        },
      }),
    });
    await role('heading', '10042, Ann').waitFor();
    expect(await page.locator('.record-fields :is(h2, dt)').allTextContents()).toEqual([
      'Contact',
      'Email',
      'Name',
      'Membership',
      'Team',
      'Other',
      'ID',
      'Badge',
    ]);
    expect(await role('tab').allTextContents()).toEqual(['Check-ins', 'Fees']);
    await sees('Where they train');
    await sees('From the gate');
    await expectAccessible();

    await follow('Edit');
    await role('group', 'Contact').waitFor();
    expect(await page.locator('.form-section :is(h2, label)').allTextContents()).toEqual([
      'Contact',
      'Email',
      'Name',
      'Membership',
      'Team',
      'Other',
      'Badge',
    ]);
    const notes = await field('Team').getAttribute('aria-describedby');
    expect(await page.locator(`[id="${notes}"]`).textContent()).toBe('Where they train');
    await expectAccessible();
  });

  it('has the title, logo and colour of the application, from the sign-in page on', async () => {
    const token = 'a-token-for-this-test-0123456789abcdef';
    const { page, role, field, press, expectAccessible } = await openUi('/c/customer', {
      options: { auth: { tokens: [{ token }] } },
      customize: agent => agent.setDisplay({ title: 'Acme <b>', logo: PNG_URI, accentColor: '#fd0' }),
    });
    await role('heading', 'Sign in to Acme <b>').waitFor();
    expect(await page.title()).toBe('Sign in · Acme <b>');
    await isLoaded(page.locator('img.logo'));
    await expectAccessible();

    await field('Token').fill(token);
    await press('Sign in');
    await role('link', 'Acme <b>').waitFor();
    await page.locator('tbody input').first().check();
    expect(await page.title()).toBe('Customer · Acme <b>');
    await expectAccessible();
    const fill = await page
      .locator('.button.primary')
      .first()
      .evaluate(each => getComputedStyle(each).backgroundColor);
    expect(fill).toMatch(/^rgb\(2\d\d, 2\d\d, 0\)$/);
  });
});
