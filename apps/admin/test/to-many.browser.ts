import { SHOP } from '@coppice/testkit';
import { eventually, manyTags, openUi, PHONE } from './browser';

const ALL = ['read', 'create', 'update', 'delete'];
const asClerk = clerk => ({ roles: { clerk }, auth: { authenticate: () => ({ id: 1, role: 'clerk' }) } });
const LINES =
  "select purchase_id || ':' || product_id || 'x' || quantity from purchase_line where purchase_id = 2 order by id";
const customize = agent =>
  agent.customizeCollection('purchase_line', line => line.addFieldValidation('quantity', 'GreaterThan', 0));

async function openForm(route, setup = {}) {
  const ui = await openUi(route, { customize, ...setup });
  return { ...ui, cell: (line, label) => ui.role('group', line).getByLabel(label, { exact: true }) };
}

describe('a filter on related records', () => {
  it('is built, nested, kept in the address and used by a bulk edit', async () => {
    const { page, db, role, field, press, pick, confirm, sees, expectColumn, expectAccessible } =
      await openUi('/c/customer');
    await press('Filter');
    await press('Choose a field');
    await pick('Purchases');
    await field('Operator').selectOption('all of which…');
    await press('Apply');
    await sees('Purchases needs a condition.');
    await field('Operator').selectOption('has some that…');
    await press('Choose a field');
    await pick('Amount');
    await field('Operator').last().selectOption('is more than');
    await field('Value').fill('10');
    await role('group', 'Conditions on purchases').getByRole('button', { name: 'Add a condition' }).click();
    await press('Choose a field');
    await pick('Purchase lines');
    await field('Operator').last().selectOption('has none that…');
    await press('Choose a field');
    await pick('Product › Name');
    await field('Value').last().fill('easel');
    await expectAccessible();
    await page.keyboard.press('Enter');
    await expectColumn('First name', ['Ana']);
    expect(decodeURIComponent(page.url())).toMatch(
      /filter=purchases.some\(amount.gt.10,purchase_lines.none\(product:name.icontains.easel\)\)$/,
    );

    await page.reload();
    await sees(
      'has purchases where Amount is more than 10 and (has no purchase lines where Product › Name contains easel)',
    );
    await role('checkbox', 'Select Ana Reed').check();
    await press('Edit');
    await field('Field to change').selectOption('Note');
    await role('textbox', 'Note').fill('found');
    await press('Review changes');
    await confirm('Save');
    expect(await db.column("select id from customer where note = 'found'")).toEqual([1]);
  });

  it('reads a typed path as Some, and offers only what the role sees', async () => {
    const read = { allow: ['read'] };
    const { page, role, field, press, sees, expectColumn } = await openUi(
      '/c/address?filter=customers:purchases:status.eq.open',
      {
        options: asClerk({ address: read, customer: read, purchase: { ...read, hiddenFields: ['amount'] } }),
      },
    );
    await expectColumn('City', ['Oslo']);
    await press('has customers where has purchases where Status is open');
    await field('Value').fill('paid');
    await press('Status');
    await page.keyboard.type('amount');
    await sees('Nothing matches.');
    await role('combobox', 'Find a field').fill('tags');
    await sees('Nothing matches.');
    await page.keyboard.press('Escape');
    await press('Apply');
    await expectColumn('City', ['Oslo', 'Porto']);
  });
});

describe('a form with lines', () => {
  it('creates a record and its lines in one request, and shows an error at its cell', async () => {
    const { page, db, role, field, cell, press, pick, confirm, writes, expectAccessible } = await openForm(
      '/c/purchase/new?with.customer_id=3',
      {
        browserOptions: { viewport: PHONE },
      },
    );
    await field('Amount').fill('7');
    await press('Add purchase line');
    await page.keyboard.press('Enter');
    await pick('Easel');
    await press('Add purchase line');
    await cell('New purchase line 2', 'Quantity').fill('0');
    await press('Review changes');
    await cell('New purchase line 2', 'Quantity').and(page.locator(':focus[aria-invalid=true]')).waitFor();
    await expectAccessible();
    expect(await page.evaluate("document.querySelector('main').scrollWidth")).toBe(PHONE.width);

    await cell('New purchase line 2', 'Quantity').fill('3');
    await press('Review changes');
    await confirm('Create');
    await role('heading', 'Purchase 5').waitFor();
    expect(writes.map(body => JSON.parse(body))).toEqual([
      { customer_id: '3', amount: '7', purchase_lines: [{ product_id: 2 }, { quantity: '3' }] },
    ]);
    expect(await db.column('select quantity from purchase_line where purchase_id = 5 order by id')).toEqual([
      1, 3,
    ]);
  });

  it('sends only what changed, guards it, previews it and undoes it', async () => {
    const { page, db, role, cell, press, follow, pick, confirm, sees, writes, expectAccessible } =
      await openForm('/c/purchase/r/2/edit', {
        options: { audit: true },
      });
    await press('Remove purchase line 3');
    await page.keyboard.press('Enter');
    await sees('No changes yet');
    await press('Remove purchase line 2');
    await cell('Purchase line 3', 'Quantity').fill('-1');
    await press('Add purchase line');
    await page.keyboard.press('Enter');
    await pick('Sample');
    await follow('Cancel');
    await press('Keep editing');
    await press('Review changes');
    await cell('Purchase line 3', 'Quantity').and(page.locator(':focus[aria-invalid=true]')).waitFor();
    await expectAccessible();

    await cell('Purchase line 3', 'Quantity').fill('4');
    await press('Review changes');
    await role('group', 'Changes').getByText('3 records').waitFor();
    expect(await role('group', 'Changes').textContent()).not.toContain('also');
    await confirm('Save');
    expect(writes.map(body => JSON.parse(body))).toEqual([
      {
        purchase_lines: {
          delete: [{ id: 2 }],
          update: [{ id: 3, quantity: '4' }],
          create: [{ product_id: 3 }],
        },
      },
    ]);
    expect(await db.column(LINES)).toEqual(['2:2x4', '2:3x1']);
    await press('Undo');
    await confirm('Undo');
    expect(await db.column(LINES)).toEqual(['2:1x2', '2:2x1']);
  });

  it('shows what someone else did to its lines, and keeps the input', async () => {
    const { db, role, cell, press, confirm, sees, expectAccessible } = await openForm('/c/purchase/r/2/edit');
    await cell('Purchase line 2', 'Quantity').fill('5');
    await cell('Purchase line 3', 'Quantity').fill('6');
    await press('Review changes');
    await role('dialog').waitFor();
    await db.script(
      'update purchase_line set quantity = 9 where id = 2; delete from purchase_line where id = 3',
    );
    await confirm('Save');
    await sees('You both changed Quantity.');
    await sees('Someone else removed Purchase line 3');
    expect(await db.column(LINES)).toEqual(['2:1x9']);
    await expectAccessible();

    await press('Keep theirs');
    await press('Restore new purchase line 1');
    await press('Review changes');
    await confirm('Save');
    expect(await db.column(LINES)).toEqual(['2:1x9', '2:2x6']);
  });

  it('reviews what was typed where a hook is not tried out, less the secrets', async () => {
    const { db, role, cell, press, confirm } = await openForm('/c/purchase/r/2/edit', {
      schema: `${SHOP} alter table purchase_line add pin varchar(20)`,
      customize: agent =>
        agent.customizeCollection('purchase_line', line =>
          line
            .setFieldSecret('pin')
            .replaceFieldWriting('pin', pin => ({ pin: `#${pin}` }))
            .addHook('Before', 'Update', () => {}),
        ),
    });
    await cell('Purchase line 2', 'Quantity').fill('5');
    await cell('Purchase line 2', 'Pin').fill('hunter2');
    await press('Remove purchase line 3');
    await press('Review changes');
    await role('group', 'Changes').getByText('Purchase line pin will be set.').waitFor();
    const cards = await role('group', 'Changes').locator('.change-card').allTextContents();
    expect(cards.map(text => text.replaceAll(' ', ''))).toEqual([
      'PurchaselinetoupdatePurchaseline2Quantity25',
      'PurchaselinetodeletePurchaseline3',
    ]);
    await confirm('Save');
    expect(await db.column('select pin from purchase_line where purchase_id = 2')).toEqual(['#hunter2']);
  });

  it('reads a list only when it is shown, and unlinks and fills in blanks', async () => {
    const schema = `create table team (id integer primary key, name text); insert into team values (1, 'Reds');
      create table player (id integer primary key, name text not null, motto text not null, team_id integer references team);
      with recursive n(i) as (select 1 union all select i + 1 from n where i < 500) insert into player select i, 'p' || i, '', 1 from n`;
    const { db, role, cell, press, pick, confirm, sees, statements } = await openForm('/c/team/r/1/edit', {
      schema,
      customize: undefined,
    });
    await press('Show a related list');
    expect(JSON.stringify(statements)).not.toMatch(/from \\"player/);
    await pick('Players');
    await sees('1–20 of 500');
    await press('Unlink p1');
    await press('Next players');
    await cell('p21', 'Motto').fill('Onward');
    await role('searchbox').fill('p499');
    await press('Remove p499');
    for (const number of [1, 2]) {
      await press('Add player');
      await cell(`New player ${number}`, 'Name').fill(`new${number}`);
    }
    await sees('5 related records changed');
    await press('Review changes');
    await confirm('Save');
    expect(
      await db.query(
        'select name, motto, team_id from player where id in (1, 21, 499) or id > 500 order by id',
      ),
    ).toEqual([
      { name: 'p1', motto: '', team_id: null },
      { name: 'p21', motto: 'Onward', team_id: 1 },
      { name: 'new1', motto: '', team_id: 1 },
      { name: 'new2', motto: '', team_id: 1 },
    ]);
    expect(await db.column('select count(*) from player where team_id = 1')).toEqual([500]);
  });

  it('links and unlinks several records, also past the first page', async () => {
    const schema = `${SHOP + manyTags(30)} insert into customer_tag select 1, id from tag where id > 3`;
    const { page, db, role, field, press, pick, confirm, writes, expectAccessible } = await openForm(
      '/c/customer/r/1/edit',
      { schema },
    );
    await field('Job').fill('potter');
    await press('Unlink vip');
    await press('Link tags');
    await pick('unused');
    await role('combobox', 'Search tag').fill('');
    await pick('t30');
    await eventually(async () =>
      expect(await role('option', /t30/).getAttribute('aria-selected')).toBe('false'),
    );
    await expectAccessible();
    await page.keyboard.press('Escape');
    await press('Review changes');
    await confirm('Save');
    expect(writes.map(body => JSON.parse(body))).toEqual([
      { job: 'potter', tags: { unlink: [{ id: 1 }, { id: 33 }], link: [{ id: 3 }] } },
    ]);
    expect(await db.column('select count(*) from customer_tag where customer_id = 1')).toEqual([31]);
  });

  it.each([
    [['read', 'update'], { add: 0, remove: 0, inputs: 2 }],
    [['read', 'create', 'delete'], { add: 1, remove: 2, inputs: 0 }],
  ])('offers a role with %j only that', async (allow, expected) => {
    const { role } = await openForm('/c/purchase/r/2/edit', {
      options: asClerk({ purchase: { allow: ALL }, product: { allow: ['read'] }, purchase_line: { allow } }),
    });
    await role('group', 'Purchase line 3').getByText('Easel').waitFor();
    expect({
      add: await role('button', 'Add purchase line').count(),
      remove: await role('button', /^Remove/).count(),
      inputs: await role('textbox', 'Quantity').count(),
    }).toEqual(expected);
  });
});
