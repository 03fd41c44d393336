import { SHOP } from '@coppice/testkit';
import { customizeShop, eventually, manyTags, openUi } from './browser';

const openCustomers = () => openUi('/c/customer', { customize: customizeShop });

describe('a list', () => {
  it('fetches only the beginning of long text and documents', async () => {
    const schema = `create table doc (id integer primary key, body text, data json);
      insert into doc values (1, '${'x'.repeat(50_000)}', '{"key":"${'y'.repeat(50_000)}"}')`;
    const { page, expectColumn } = await openUi('/c/doc', { schema });
    await expectColumn('Body', [`${'x'.repeat(200)}…`]);
    const reply = page.waitForResponse(/api\/doc\?/);
    await page.reload();
    expect((await (await reply).body()).length).toBeLessThan(1000);
  });

  it('abandons a search when its text changes', async () => {
    const customize = agent =>
      agent.customizeCollection('tag', tag =>
        tag.addHook('Before', 'List', ({ filter }) => (filter.search === 'v' ? gone : undefined)),
      );
    let release;
    const gone = new Promise(resolve => (release = resolve));
    const { page, role, expectColumn } = await openUi('/c/tag', { customize });
    await expectColumn('Name', ['vip', 'trade', 'unused']);
    const [sent, failed] = ['request', 'requestfailed'].map(event =>
      page.waitForEvent(event, request => /search=v(&|$)/.test(request.url())),
    );
    await role('searchbox').fill('v');
    await sent;
    await role('searchbox').fill('vip');
    expect((await failed).failure().errorText).toBe('net::ERR_ABORTED');
    release();
    await expectColumn('Name', ['vip']);
  });

  it('searches, sorts and takes a segment, and keeps all three in the URL', async () => {
    const { page, role, press, expectColumn, expectAccessible } = await openCustomers();
    await expectColumn('First name', ['Ana', 'Bo', 'Cleo', 'Dev']);
    await expectAccessible();

    await page.keyboard.press('/');
    await page.keyboard.type('reed');
    await expectColumn('First name', ['Ana', 'Cleo']);
    await press('First name');
    await role('columnheader', 'First name').and(page.locator('[aria-sort=ascending]')).waitFor();
    await press('First name');
    await expectColumn('First name', ['Cleo', 'Ana']);
    await press('Joiners');
    await expectColumn('First name', ['Cleo']);

    await page.reload();
    await expectColumn('First name', ['Cleo']);
    expect(await role('searchbox').inputValue()).toBe('reed');
    await page.goBack();
    await expectColumn('First name', ['Cleo', 'Ana']);

    await role('link', 'Open Ana Reed').click();
    await role('navigation', 'Breadcrumb').getByRole('link').click();
    await expectColumn('First name', ['Cleo', 'Ana']);
  });

  it('shows foreign keys as linked names, and offers no sort or filter that a computed field lacks', async () => {
    const { page, role, press, follow, expectColumn, sees } = await openCustomers();
    await expectColumn('Portfolio', ['Sketches', 'null', 'null', 'Maps']);
    const computed = role('columnheader', /Shout.*computed/);
    await computed.waitFor();
    expect(await computed.getByRole('button').count()).toBe(0);
    await press('Filter');
    await press('Choose a field');
    await page.keyboard.type('shout');
    await sees('Nothing matches.');
    await page.keyboard.press('Escape');

    await follow('Maps');
    await role('heading', 'Maps').waitFor();
  });

  it('filters with And, Or and a related field', async () => {
    const { page, field, press, pick, expectColumn, sees, expectAccessible } = await openUi('/c/purchase');
    await press('Filter');
    await press('Choose a field');
    await expectAccessible();
    await pick('Amount');
    await field('Operator').selectOption('is at least');
    await press('Apply');
    await sees('Amount needs a value.');
    await field('Value').fill('20');
    await press('Add a group');
    await press('Choose a field');
    await pick('Address › City');
    await field('Value').last().fill('PORTO');
    await page.getByRole('button', { name: 'Add a condition' }).first().click();
    await press('Choose a field');
    await pick('Status');
    await field('Value').last().fill('open');
    await expectAccessible();
    await press('Apply');
    await expectColumn('ID', ['2', '3']);

    await page.reload();
    await sees('Customer › Address › City contains PORTO or Status contains open');
    await page.getByRole('button', { name: 'Remove this filter' }).first().click();
    await expectColumn('ID', ['2', '3', '4']);
  });

  it('filters by a relative date', async () => {
    const schema = `create table visit (id AUTO_ID, seen_at datetime);
      insert into visit values (1, datetime('now', '-3 days')), (2, datetime('now', '-30 days')), (3, null);`;
    const { field, press, pick, expectColumn } = await openUi('/c/visit', { schema });
    await press('Filter');
    await press('Choose a field');
    await pick('Seen at');
    await field('Operator').selectOption('PreviousXDays');
    await field('Value').fill('7');
    await field('Value').press('Enter');
    await expectColumn('ID', ['1']);
  });

  it('remembers the chosen columns', async () => {
    const { page, role, press, go, expectColumn } = await openCustomers();
    await press('Columns');
    await role('checkbox', 'Email').click();
    await role('columnheader', 'Email').waitFor({ state: 'detached' });
    expect(page.url()).toContain('columns=first_name');

    await go('/c/customer');
    await page.reload();
    await expectColumn('First name', ['Ana', 'Bo', 'Cleo', 'Dev']);
    expect(await role('columnheader', 'Email').count()).toBe(0);
  });

  it('shows rows before the count, and turns pages', async () => {
    const { page, press, go, sees, expectColumn } = await openUi('/c/address', {
      schema: SHOP + manyTags(24),
    });
    let release;
    const held = new Promise(resolve => (release = resolve));
    await page.route(/count=estimate/, route => held.then(() => route.continue()));
    await go('/c/tag');
    await sees(/^1–25$/);
    release();
    await sees('1–25 of 27');

    await press('Next page');
    await expectColumn('Name', ['t23', 't24']);
    expect(page.url()).toContain('cursor=');
  });

  it('says when it is empty, when nothing matches and when it has failed', async () => {
    const { page, db, role, press, go, sees, expectColumn, expectAccessible } =
      await openUi('/c/tag?search=nope');
    await sees('Nothing matches');
    await expectAccessible();
    await go('/c/tag?filter=nope.eq.1');
    await role('alert').getByText('nope').waitFor();
    await expectAccessible();
    await press('Show all records');
    await expectColumn('Name', ['vip', 'trade', 'unused']);

    await db.script('delete from format');
    await page.route(/api\/format/, route => route.abort(), { times: 1 });
    await go('/c/format');
    await sees('The server did not answer');
    await press('Try again');
    await sees('No records yet');
    await go('/c/nope');
    await sees('There is no such page');
  });

  it('is worked by the keyboard, among 400 collections and 100 columns', async () => {
    const tables = Array.from({ length: 400 }, (_, index) => `create table t_${index} (id AUTO_ID);`);
    const columns = Array.from({ length: 100 }, (_, index) => `c_${index} integer default ${index}`);
    const schema = `${tables.join('')} create table wide (id AUTO_ID, ${columns}); insert into wide (id) values (1), (2);`;
    const { page, role, press, pick, sees, expectColumn } = await openUi('/', { schema });
    await role('heading', 'Dashboard').waitFor();
    await page.keyboard.press('Control+k');
    await pick('Wide');
    await press('Columns');
    await press('Show all');
    await expectColumn('C 99', ['99', '99']);
    await page.keyboard.press('Escape');

    await role('link', 'Open Wide 1').focus();
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await eventually(() => expect(page.url()).toMatch(/wide\/r\/2$/));
    await press('Show all 101 fields');
    await sees('C 99');
  });
});
