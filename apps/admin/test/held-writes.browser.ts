import { SHOP } from '@coppice/testkit';
import { csv, customizeShop, eventually } from './browser';
import { ALL, openAs } from './team';

async function open(route, setup = {}) {
  const ui = await openAs('clerk', setup);
  const { page, role, field, db } = ui;
  const changesMade = () => db.column('select count(*) from coppice_history');
  await ui.go(route);

  /** Checks that the UI claims nothing but a proposal, whose newest is the one linked. */
  async function expectHeld(reason?) {
    const toast = page.locator('.toast');
    await toast.getByText('Sent for approval. Nothing has changed yet.').waitFor();
    const [proposal] = (await ui.send('boss', 'GET', '/-/approvals')).data;
    expect(proposal.reason).toBe(reason);
    expect(await toast.locator('.toast-actions > *').allTextContents()).toEqual(['View proposal', '']);
    expect(await toast.getByRole('link').getAttribute('href')).toContain(`#/approvals/${proposal.id}`);
    await eventually(async () => expect(await role('dialog').count()).toBe(0));
    await role('button', 'Dismiss').press('Enter');
    return proposal;
  }

  return {
    ...ui,
    changesMade,
    expectHeld,
    expectRoute: expected => eventually(() => expect(page.url().split('#')[1]).toBe(expected)),
    cell: (row, label) => page.locator(`tbody tr:nth-child(${row}) td:has(> [title="Edit ${label}"])`),
    async sendReviewed(reason) {
      await field('Reason').fill(reason);
      await ui.confirm('Send for approval');
      return expectHeld(reason);
    },
  };
}

describe('a write that is known to need approval', () => {
  it('is sent from the forms, which lead to no new record and keep the reason', async () => {
    const {
      db,
      page,
      role,
      field,
      go,
      press,
      sees,
      sendReviewed,
      expectHeld,
      expectRoute,
      expectAccessible,
    } = await open('/c/tag/new');
    await sees('Needs approval');
    await field('Name').fill('autumn');
    await press('Review changes');
    await field('Reason').fill('Für Q4 & <b>');
    await expectAccessible();
    await press('Back');
    await press('Review changes');
    await field('Reason').press('Control+Enter');
    await expectHeld('Für Q4 & <b>');
    await expectRoute('/c/tag');

    await go('/c/product/new?from=1');
    await field('Name').fill('copy');
    await press('Review changes');
    await sendReviewed('duplicate');
    await expectRoute('/c/product');

    await go('/c/tag/r/1/edit');
    await field('Name').fill('loyal');
    await press('Review changes');
    await sendReviewed('rename');
    await expectRoute('/c/tag/r/1');
    await role('heading', 'vip').waitFor();
    expect(await page.getByText('loyal').count()).toBe(0);
    expect(await db.column('select name from tag order by id')).toEqual(['vip', 'trade', 'unused']);
  });

  it('is reviewed from a cell, in bulk and on the board, which all keep the stored values', async () => {
    const {
      page,
      role,
      field,
      go,
      cell,
      press,
      sendReviewed,
      expectHeld,
      expectColumn,
      expectAccessible,
      changesMade,
    } = await open('/c/tag');
    await cell(1, 'Name').press('Enter');
    await page.locator('.cell-editor input:focus').fill('loyal');
    await role('button', 'Review for approval').waitFor();
    await page.keyboard.press('Enter');
    await field('Reason').waitFor();
    await expectAccessible();
    await page.keyboard.press('Escape');
    await page.locator('.cell-editor input:focus').press('Enter');
    await field('Reason').click();
    await page.keyboard.type('cell');
    await field('Reason').press('Control+Enter');
    await page.locator('td:focus', { hasText: 'vip' }).waitFor();
    await expectHeld('cell');

    await role('checkbox').last().check();
    await press('Edit');
    await field('Field to change').selectOption('Name');
    await role('dialog').getByLabel('Name', { exact: true }).fill('spare');
    await press('Review changes');
    await sendReviewed('bulk edit');
    await role('region', 'Selection').waitFor({ state: 'detached' });
    await role('checkbox').last().check();
    await press('Delete');
    await sendReviewed('bulk delete');
    await expectColumn('Name', ['vip', 'trade', 'unused']);

    await go('/c/purchase?board=true');
    await role('button', 'Move Purchase 1').waitFor();
    const lanes = await page.locator('.board-lane').allTextContents();
    await role('button', 'Move Purchase 1').press('Enter');
    await role('menuitem').last().press('Enter');
    await sendReviewed('board');
    expect(await page.locator('.board-lane').allTextContents()).toEqual(lanes);
    expect(await changesMade()).toEqual([0]);
  });

  it('is sent for a delete, a link, an unlink, a restore, a revert and an undo', async () => {
    const { send, role, go, press, pick, sendReviewed, expectRoute, expectColumn, changesMade, db } =
      await open('/c/tag/r/3', {
        customize: agent =>
          agent.customizeCollection('product', product => product.setSoftDelete('deleted_at')),
        schema: `${SHOP} alter table product add deleted_at datetime;`,
      });
    await press('Delete');
    await sendReviewed('delete');
    await expectRoute('/c/tag/r/3');

    await go('/c/customer/r/2');
    await role('tab', 'Tags').click();
    await press('Link');
    await pick('unused');
    await sendReviewed('link');
    await press('Unlink trade');
    await sendReviewed('unlink');
    await expectColumn('Name', ['trade']);

    await send('boss', 'DELETE', '/product/1');
    await go('/c/product/r/1');
    await press('Restore');
    await sendReviewed('restore');

    await send('boss', 'PATCH', '/tag/1', { name: 'loyal' });
    await go('/c/tag/r/1');
    await role('tab', 'History').click();
    await press('Revert');
    await sendReviewed('revert');
    await go('/activity');
    await role('checkbox', 'Select all that match').check();
    await press('Undo…');
    await sendReviewed('undo both');
    await role('region', 'Selection').waitFor({ state: 'detached' });
    expect(await changesMade()).toEqual([2]);
    expect(await db.column('select name from tag where id = 1')).toEqual(['loyal']);
  });

  it.each([false, true])(
    'is sent for an action, which does not run (safeToPreview: %s)',
    async safeToPreview => {
      const { page, role, field, press, expectHeld, expectAccessible, changesMade } = await open(
        '/c/purchase/r/1',
        {
          options: { safeToPreview },
          customize: agent =>
            agent.customizeCollection('purchase', purchase =>
              purchase.addAction('Refund', {
                scope: 'Single',
                form: [{ label: 'Note', type: 'String' }],
                execute: ({ collection, filter }) => collection.update(filter, { status: 'back' }),
              }),
            ),
        },
      );
      await press('Actions');
      await role('menuitem', 'Refund').click();
      await field('Note').fill('broken');
      if (safeToPreview) await press('Review changes');
      await field('Reason').fill('complaint');
      await expectAccessible();
      await page.locator('button:enabled', { hasText: 'Send for approval' }).click();
      expect((await expectHeld('complaint')).writes[0].values).toEqual([{ Note: 'broken' }]);
      expect(await changesMade()).toEqual([0]);
    },
  );

  it.each([1, 2500])('is sent for an import of %d rows', async count => {
    const { page, field, press, expectHeld, expectRoute, expectAccessible, changesMade } =
      await open('/c/tag/import');
    const rows = Array.from({ length: count }, (_, index) => `t${index}`);
    await page.locator('input[type=file]').setInputFiles(csv(['name', ...rows].join('\n')));
    await field('Reason').fill('new tags');
    await expectAccessible();
    await press('Send for approval');
    await expectHeld('new tags');
    await expectRoute('/c/tag');
    expect(await changesMade()).toEqual([0]);
  });
});

describe('a write that the schema does not list', () => {
  const held = { allow: ALL, needsApproval: '*' };

  it('is held for a nested line, which its preview tells', async () => {
    const { page, role, press, sendReviewed, expectRoute, changesMade } = await open('/c/purchase/r/2/edit', {
      clerk: { '*': { allow: ALL }, purchase_line: held },
    });
    await page.getByLabel('Quantity', { exact: true }).first().fill('9');
    expect(await page.getByText('Needs approval').count()).toBe(0);
    await press('Review changes');
    await role('button', 'Send for approval').waitFor();
    await sendReviewed('line');
    await expectRoute('/c/purchase/r/2');
    expect(await changesMade()).toEqual([0]);
  });

  it('is held for a write handler’s patch, from a form, a cell and the board', async () => {
    const { page, role, field, go, cell, press, confirm, expectHeld, changesMade } = await open(
      '/c/customer/r/1/edit',
      {
        clerk: { '*': { allow: ALL }, portfolio: held },
        customize: agent =>
          customizeShop(
            agent.customizeCollection('customer', customer =>
              customer.setFieldEnum('job', ['painter', 'joiner', 'smith']).setDisplay({ board: 'job' }),
            ),
          ),
      },
    );
    await field('Job').selectOption('smith');
    await press('Review changes');
    await confirm('Save');
    await expectHeld();

    await go('/c/customer?columns=job');
    await cell(1, 'Job').press('Enter');
    await page.locator('.cell-editor select:focus').selectOption('smith');
    await page.keyboard.press('Enter');
    await expectHeld();
    expect(await page.getByText('smith').count()).toBe(0);

    await go('/c/customer?board=true');
    await role('button', /^Move Ana/).press('Enter');
    await role('menuitem', 'Move to joiner').press('Enter');
    await expectHeld();
    await eventually(async () => expect(await role('region', 'joiner').getByText('Ana').count()).toBe(0));
    expect(await changesMade()).toEqual([0]);
  });
});

describe('a write past the role’s cap', () => {
  it('is refused in plain words, in a review, a cell and an import', async () => {
    const { page, role, go, cell, press, expectAccessible, changesMade } = await open('/c/purchase_line', {
      clerk: { '*': { allow: ALL, maxChanges: 1 } },
      customize: customizeShop,
    });
    const expectRefusal = () =>
      role('alert')
        .getByText(
          /^Too many changes at once. Your role may change at most 1 record [^(]+ Change fewer records/,
        )
        .waitFor();
    await role('checkbox').first().check();
    await press('Delete');
    await expectRefusal();
    await expectAccessible();
    await press('Back');

    await go('/c/tag/import');
    await page.locator('input[type=file]').setInputFiles(csv('name\na\nb'));
    await expectRefusal();

    await go('/c/customer?columns=job');
    await cell(1, 'Job').press('Enter');
    await page.locator('.cell-editor input:focus').fill('smith');
    await page.keyboard.press('Enter');
    await expectRefusal();
    expect(await changesMade()).toEqual([0]);
  });
});
