import { eventually, openUi, PHONE } from './browser';

const tokens = [
  { token: 'owner', email: 'ana@example.com' },
  { token: 'bot', firstName: 'Sync' },
];
const customize = agent =>
  agent.customizeCollection('purchase', purchase =>
    purchase.addAction('Refund', {
      scope: 'Single',
      execute: ({ collection, filter }) => collection.update(filter, { status: 'back' }),
    }),
  );

/** Ana refunds a purchase, and then the token Sync renames one tag `renames` times. */
async function start(renames, browserOptions = {}) {
  const ui = await openUi('token=owner', {
    customize,
    browserOptions,
    options: { audit: true, auth: { tokens } },
  });
  const send = (token, method, path, body) =>
    ui.request(method, `/back/office/api${path}`, { body, headers: { authorization: `Bearer ${token}` } });
  await send('owner', 'POST', '/-/actions/purchase/Refund', { ids: [1] });
  for (let count = 1; count <= renames; count++) await send('bot', 'PATCH', '/tag/1', { name: `v${count}` });
  await ui.role('heading', 'Dashboard').waitFor();
  const expectTitles = titles =>
    eventually(async () =>
      expect((await ui.page.locator('.request-title').allTextContents()).map(text => text.trim())).toEqual(
        titles,
      ),
    );
  return { ...ui, expectTitles };
}

describe('the activity page', () => {
  it("undoes all of one token's last hour after a preview, beyond the first page", async () => {
    const { db, page, role, field, follow, press, confirm, sees, expectTitles, expectAccessible } =
      await start(27);
    await follow('Activity');
    await press('Sync');
    await eventually(async () => expect(await field('Person').inputValue()).toBe('Sync'));
    await press('Last hour');
    await eventually(() => expect(page.url()).toMatch(/#\/activity\?person=Sync&since=/));
    await page.reload();
    await expectTitles(Array(25).fill('Update'));

    await role('checkbox', 'Select all that match').press('Space');
    await sees('27 requests selected');
    await expectAccessible();
    await press('Undo…');
    await role('dialog').getByText('v27', { exact: true }).waitFor();
    expect(await db.column('select name from tag where id = 1')).toEqual(['v27']);
    await confirm('Undo 27 requests');
    expect(await db.column('select name from tag where id = 1')).toEqual(['vip']);

    await press('Clear');
    await field('Action').selectOption('Undo');
    await expectTitles(['Undo']);
  });

  it('names the request that cannot be undone, on a phone', async () => {
    const { page, role, go, field, press, sees, expectTitles, expectAccessible } = await start(2, {
      viewport: PHONE,
    });
    await go('/activity');
    await field('Person').fill('Sync');
    await page.keyboard.press('Enter');
    await expectTitles(['Update', 'Update']);
    await role('button', 'Update').first().press('Enter');
    await role('list', 'Changes').getByRole('link', { name: 'v2' }).waitFor();
    await role('checkbox', /^Select Update by Sync/)
      .last()
      .check();
    await expectAccessible();
    expect(await page.evaluate("document.querySelector('main').scrollWidth")).toBeLessThanOrEqual(
      PHONE.width,
    );
    await press('Undo…');
    await sees(/Nothing was undone, because of the request .Update by Sync, .*has changed since/);
  });

  it('links to the record, whose history names the action and what an undo undid', async () => {
    const { role, go, follow, press, confirm, sees, expectTitles, expectAccessible } = await start(1);
    await go('/activity?collection=purchase');
    await expectTitles(['Refund']);
    await follow('Purchase 1');
    await role('tab', 'History').click();
    await sees('Refund by ana@example.com');
    await press('Revert');
    await confirm('Revert');
    await sees('Undo by ana@example.com');
    await follow('an earlier request');
    await role('heading', 'Refund').waitFor();
    await role('list', 'Changes').getByText('back').waitFor();
    await expectAccessible();
  });

  it('is not in the menu without history', async () => {
    const { role } = await openUi('/');
    await role('link', 'Dashboard').waitFor();
    expect(await role('link', 'Activity').count()).toBe(0);
  });
});
