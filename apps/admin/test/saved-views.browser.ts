import { eventually, openPage, openUi, PHONE } from './browser';

function viewsOf(ui) {
  const open = () => ui.role('button', /^Views/).click();
  async function choose(name, kind = 'menuitem') {
    await open();
    await ui.role(kind, name).click();
  }
  async function submit(name, audience?) {
    await ui.field('Name').fill(name);
    if (audience) await ui.field('Who sees it').selectOption(audience);
    await ui.field('Name').press('Enter');
    await ui.role('button', `Views: ${name}`).waitFor();
  }
  return { open, choose, submit };
}

const LIST = '/c/customer?filter=job.present&sort=-first_name&columns=first_name&columns=job';

describe('a saved view', () => {
  it('is saved, shared, applied, updated and deleted', async () => {
    const reads = { '*': { allow: ['read'] } };
    const tokens = [1, 2].map(id => ({ token: `t${id}`, id, role: 'clerk' }));
    const ui = await openUi('token=t1', {
      options: { auth: { tokens }, roles: { clerk: reads }, savedViews: true },
    });
    const { page, db, role, go, press, sees, expectColumn, expectAccessible } = ui;
    const { choose, submit } = viewsOf(ui);
    const names = await db.column('select first_name from customer where job is not null order by 1 desc');
    await role('heading', 'Dashboard').waitFor();
    await go(LIST);
    await choose('Save as a new view…');
    await expectAccessible();
    await submit('<b>Working</b>');
    await choose('Rename or share…');
    await submit('Working', 'The role clerk');

    const other = await openPage(`${ui.address}#token=t2`, { viewport: PHONE });
    await other.role('heading', 'Dashboard').waitFor();
    await other.go('/c/customer');
    await viewsOf(other).choose('Working The role clerk', 'menuitemradio');
    await other.expectColumn('First name', names);
    await viewsOf(other).open();
    expect(await other.role('menuitem').allTextContents()).toEqual([
      ' Save as a new view…',
      ' Leave this view',
    ]);
    await other.expectAccessible();

    await role('searchbox', 'Search').fill('Ana');
    await role('button', 'Views: Working, edited').waitFor();
    await choose('Update this view');
    await role('button', 'Views: Working').waitFor();
    await choose('Leave this view');
    await sees('Dev');
    await role('button', 'Views').focus();
    await page.keyboard.press('ArrowDown');
    await page.locator('[role=menuitemradio]:focus').waitFor();
    await page.keyboard.press('Enter');
    await expectColumn('First name', ['Ana']);

    await choose('Delete this view…');
    await press('Delete');
    await role('button', 'Views').waitFor();
    await eventually(async () => expect(await db.count('coppice_saved_views')).toBe(0));
  });

  it('keeps the totals and the chart', async () => {
    const schema = 'create table sale (id integer primary key, amount integer, sold_on date)';
    const ui = await openUi('/c/sale?totals=true&chart=sold_on&measure=avg:amount&period=Year', {
      schema,
      options: { savedViews: true },
    });
    const { choose, submit } = viewsOf(ui);
    await choose('Save as a new view…');
    await submit('Yearly', 'Everyone');
    await choose('Leave this view');
    await ui.role('region', 'Chart').waitFor({ state: 'detached' });
    await choose(/^Yearly/, 'menuitemradio');
    expect([await ui.field('Measure').inputValue(), await ui.field('Period').inputValue()]).toEqual([
      'avg:amount',
      'Year',
    ]);
    await ui.press('Totals');
    await ui.role('button', 'Views: Yearly, edited').waitFor();
  });

  it('is kept in the browser without the option, and says when it no longer fits', async () => {
    const ui = await openUi(LIST);
    const { page, db, agent, role, sees, writes } = ui;
    const { choose, submit } = viewsOf(ui);
    await choose('Save as a new view…');
    await submit('Working');
    await choose('Leave this view');
    await db.script('alter table customer drop column job');
    await agent.reload();
    await page.reload();
    await choose('Working No longer fits', 'menuitemradio');
    await sees(/needs a field or a segment that is gone/);
    await sees('Cleo');
    await choose('Update this view');
    await role('button', 'Views: Working').waitFor();
    expect(writes).toEqual([]);
  });

  it('lasts until a reload if storage is blocked, and moves to the server when a nameless caller shares it', async () => {
    const ui = await openUi(LIST, { options: { savedViews: true } });
    const { page, db, sees } = ui;
    const { choose, submit } = viewsOf(ui);
    await page.evaluate(
      "Object.defineProperty(window, 'localStorage', { get() { throw new Error('blocked'); } }), 0",
    );
    await choose('Save as a new view…');
    await submit('Mine');
    await sees(/lasts until the page is reloaded/);
    expect(await db.count('coppice_saved_views')).toBe(0);
    await choose('Rename or share…');
    await submit('Ours', 'Everyone');
    expect(await db.column('select name from coppice_saved_views')).toEqual(['Ours']);
    await viewsOf(ui).open();
    expect(await ui.role('menuitemradio').count()).toBe(1);
  });
});
