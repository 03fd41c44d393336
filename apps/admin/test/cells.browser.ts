import { customizeShop, eventually, openUi, PHONE } from './browser';

async function open(route, setup = {}) {
  const ui = await openUi(route, setup);
  const { page } = ui;
  const cell = (row, label) => page.locator(`tbody tr:nth-child(${row}) td:has(> [title="Edit ${label}"])`);
  const editor = page.locator('.cell-editor');
  return {
    ...ui,
    cell,
    editor,
    keys: page.keyboard,
    async edit(row, label) {
      await cell(row, label).press('Enter');
      await editor.locator('form :focus').waitFor();
    },
    expectFocus: text =>
      eventually(async () => expect(await page.locator('td:focus').allTextContents()).toEqual([text])),
  };
}

const JOBS = '/c/customer?columns=first_name&columns=job&columns=address_id';

describe('editing in a cell', () => {
  it('works from the keyboard, keeps the focus, and undoes without history', async () => {
    const { db, keys, writes, editor, edit, confirm, sees, expectFocus, expectAccessible } = await open(JOBS);
    await edit(1, 'First name');
    await keys.type('Nobody');
    await expectAccessible();
    await keys.press('Escape');
    await expectFocus('Ana');
    await keys.press('ArrowRight');
    await keys.press('ArrowDown');
    await keys.press('F2');
    await editor.locator('input:focus').waitFor();
    await keys.type('carver');
    await keys.press('Enter');
    await expectFocus('carver');
    await sees('Saved Job of Bo Lund.');
    expect(writes).toEqual(['{"job":"carver"}']);

    await keys.press('Control+z');
    await confirm('Undo');
    await expectFocus('joiner');

    await edit(2, 'Job');
    await keys.type('smith');
    await keys.press('Tab');
    await expectFocus('Porto');
    await edit(2, 'Address');
    await keys.press('Tab');
    await expectFocus('Cleo');
    expect(await db.column('select job from customer where id = 2')).toEqual(['smith']);
    expect(writes).toHaveLength(3);
  });

  it('picks a related record by mouse on a phone, and a click elsewhere in the row still opens it', async () => {
    const { db, page, role, cell, editor, press, pick, expectColumn } = await open(JOBS, {
      browserOptions: { viewport: PHONE },
    });
    await cell(3, 'Address').hover();
    await press('Edit Address');
    await editor.locator('.picker').click();
    await pick('Ghent');
    const box = await editor.boundingBox();
    expect(box.x >= 0 && box.x + box.width <= PHONE.width).toBe(true);
    await page.mouse.click(5, 5);
    await press('Save');
    await expectColumn('Address', ['Oslo', 'Porto', 'Ghent', 'Oslo']);
    expect(await db.column('select address_id from customer where id = 3')).toEqual([3]);
    await cell(1, 'First name').click();
    await role('heading', 'Ana Reed').waitFor();
  });

  it('edits each type, and starts from the whole of a value that the list cut', async () => {
    const long = 'x'.repeat(500);
    const schema = `create table doc (id integer primary key, body text, data json, done boolean, due date, size integer);
      insert into doc values (1, '${long}', '{"key":"${long}"}', 0, '2024-03-01', 1)`;
    const { db, keys, editor, edit, sees } = await open('/c/doc', { schema });
    const save = async () => {
      await keys.press('Enter');
      await editor.waitFor({ state: 'detached' });
    };
    await edit(1, 'Body');
    await keys.press('Shift+Enter');
    await keys.type('end');
    await save();
    await edit(1, 'Data');
    expect(JSON.parse(await editor.locator('textarea').inputValue())).toEqual({ key: long });
    await keys.type(',');
    await keys.press('Enter');
    await sees('Is not valid JSON');
    await editor.locator('textarea').fill('[1]');
    await save();
    await edit(1, 'Done');
    await keys.press('ArrowUp');
    await save();
    await edit(1, 'Due');
    await keys.press('Backspace');
    await keys.press('Enter');
    expect(await db.column('select due from doc')).toEqual(['2024-03-01']);
    await editor.locator('input').fill('2025-01-02');
    await save();
    await edit(1, 'Size');
    await keys.type('9007199254740993');
    await save();
    expect(await db.column(`select body || data || done || due || ' ' || size from doc`)).toEqual([
      `${long}\nend[1]12025-01-02 9007199254740993`,
    ]);
  });

  it('overwrites nothing that someone else has changed, unless the user chooses to', async () => {
    const { db, page, keys, editor, edit, press, sees, expectColumn, expectAccessible } = await open(JOBS);
    const jobs = () => db.column('select job from customer where id < 3 order by id');
    await expectColumn('Job', ['painter', 'joiner', 'joiner', 'null']);
    await db.script(`update customer set job = 'theirs' where id = 1`);
    await edit(1, 'Job');
    await keys.type('mine');
    await keys.press('Enter');
    await sees('Someone else has changed Job');
    expect(await editor.locator('dd').allTextContents()).toEqual(['theirs', 'mine']);
    await expectAccessible();
    await press('Keep theirs');
    await expectColumn('Job', ['theirs', 'joiner', 'joiner', 'null']);

    // Between the comparison and the write: first another field, which is no conflict, and then this one.
    const races = [`note = 'other'`, `job = 'raced'`];
    await page.route(/changes=true/, async route => {
      if (races.length > 0) await db.script(`update customer set ${races.shift()} where id = 2`);
      await route.continue();
    });
    await edit(2, 'Job');
    await keys.type('mine');
    await keys.press('Enter');
    await editor.getByText('raced').waitFor();
    expect(await jobs()).toEqual(['theirs', 'raced']);
    await press('Save mine');
    await expectColumn('Job', ['theirs', 'mine', 'joiner', 'null']);

    await db.script(`update customer set job = 'later' where id = 2`);
    await press('Undo');
    await sees('Someone else has changed Job');
    expect(await jobs()).toEqual(['theirs', 'later']);
  });

  it('shows an error at the cell, runs handlers once, says what else changed, and reverts it all', async () => {
    let runs = 0;
    const customize = agent => {
      customizeShop(agent);
      agent.customizeCollection('customer', customer =>
        customer
          .addFieldValidation('first_name', 'LongerThan', 1)
          .addHook('After', 'Update', () => void runs++),
      );
    };
    const { db, role, keys, editor, edit, press, confirm, expectFocus } = await open(JOBS, {
      customize,
      options: { audit: true },
    });
    await edit(1, 'First name');
    await keys.type('A');
    await keys.press('Tab');
    await editor.locator('.field-error').waitFor();
    expect(await editor.locator('input:focus').inputValue()).toBe('A');
    await keys.press('Escape');

    await edit(1, 'Job');
    await keys.type('potter');
    await keys.press('Enter');
    await role('dialog', 'What changed').getByText('potter works').first().waitFor();
    expect(runs).toBe(1);
    await press('Undo');
    await confirm('Undo');
    expect(await db.column('select title from portfolio where id = 1')).toEqual(['Sketches']);
    await expectFocus('painter');
  });

  it('moves the focus to the next row when the edited one leaves the list', async () => {
    const { keys, edit, expectColumn, expectFocus } = await open(`${JOBS}&filter=first_name.neq.Zed`);
    await edit(2, 'First name');
    await keys.type('Zed');
    await keys.press('Enter');
    await expectColumn('First name', ['Ana', 'Cleo', 'Dev']);
    await expectFocus('Cleo');
  });

  it('starts with the character that is typed, also in a picker and while the value loads', async () => {
    const { db, page, keys, cell, editor, expectFocus } = await open(JOBS);
    await cell(1, 'Job').focus();
    await keys.type('potter');
    await keys.press('Tab');
    await expectFocus('Oslo');
    await keys.type('Ghent');
    await keys.press('Enter');
    await editor.locator('.picker:focus', { hasText: 'Ghent' }).waitFor();
    await keys.press('Enter');
    await expectFocus('Ghent');
    await cell(2, 'Address').press('Enter');
    await editor.locator('.picker:focus').waitFor();
    await keys.type('Ghent');
    await keys.press('Enter');
    await editor.locator('.picker:focus', { hasText: 'Ghent' }).waitFor();
    await keys.press('Escape');
    await expectFocus('Porto');
    await keys.press('/');
    await page.locator('[type=search]:focus').waitFor();
    expect(await db.column(`select job || address_id from customer where id = 1`)).toEqual(['potter3']);
  });

  it('reads numbers in the browser’s locale, as a filter does, and asks before Back loses one', async () => {
    const schema =
      'create table part (id integer primary key, price decimal(9, 3)); insert into part values (1, 1.125), (2, 7)';
    const { db, page, keys, editor, writes, field, edit, go, press, sees, expectColumn } = await open(
      '/c/part',
      { schema, browserOptions: { locale: 'de-DE' } },
    );
    await press('Price');
    await edit(1, 'Price');
    expect(await editor.locator('input').inputValue()).toBe('1,125');
    await keys.press('Enter');
    await edit(1, 'Price');
    await keys.type('1.200');
    await keys.press('Enter');
    await sees('type 1200 or 1,200');
    await page.evaluate('history.back()');
    await press('Keep editing');
    expect(writes).toEqual([]);
    await editor.locator('input').fill('1.234,50');
    await press('Save');
    await expectColumn('Price', ['7,00', '1.234,50']);
    expect(await db.column('select price from part where id = 1')).toEqual([1234.5]);

    await go('/c/part?filter=price.gt.1.125');
    await press(/^Filter/);
    expect(await field('Value').inputValue()).toBe('1,125');
    await field('Value').fill('1.200');
    await press('Apply');
    await sees('Price can be read in two ways');
    await field('Value').fill('7,5');
    await press('Apply');
    await expectColumn('Price', ['1.234,50']);
  });

  it('offers only what the role may write', async () => {
    const clerk = {
      customer: { allow: ['read', 'update'], readOnlyFields: ['job'] },
      tag: { allow: ['read'] },
    };
    const options = { auth: { tokens: [{ token: 'clerk-token', role: 'clerk' }] }, roles: { clerk } };
    const { page, role, go, expectColumn } = await open('token=clerk-token', { options });
    await role('heading', 'Dashboard').waitFor();
    await go('/c/tag');
    await expectColumn('Name', ['vip', 'trade', 'unused']);
    expect(await page.locator('.cell-edit').count()).toBe(0);
    await go('/c/customer?columns=id&columns=first_name&columns=job');
    await expectColumn('Job', ['painter', 'joiner', 'joiner', 'null']);
    expect(
      await page.locator('tbody tr:first-child .cell-edit').evaluateAll(all => all.map(each => each.title)),
    ).toEqual(['Edit First name']);
    await role('cell', 'painter').press('Enter');
    await role('heading', 'Ana Reed').waitFor();
  });
});
