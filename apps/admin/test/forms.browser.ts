import { describeEngines } from '@coppice/testkit';
import { createCustomDataSource } from 'coppice';
import { customizeShop, eventually, openUi } from './browser';

describe('a form', () => {
  it('previews every record that a save will touch, and sends only what changed', async () => {
    const { db, dialog, field, press, confirm, sees, writes, expectAccessible } = await openUi(
      '/c/customer/r/1/edit',
      { customize: customizeShop, options: { safeToPreview: true } },
    );
    await field('Job').fill('potter');
    await field('Last name').fill('Other');
    await field('Last name').fill('Reed');
    await expectAccessible();
    await press('Review changes');

    await sees('3 records in 3 collections');
    expect(await dialog.locator('.timeline > li').allTextContents()).toEqual(
      [/^You asked/, /^Customer/, /^Which also/, /^Portfolio/, /^Format/].map(start =>
        expect.stringMatching(start),
      ),
    );
    expect(await dialog.locator('del').allTextContents()).toEqual(['painter', 'Sketches', 'pdf']);
    expect(await dialog.locator('ins').allTextContents()).toEqual(['potter', 'potter works', 'potte']);
    expect(await db.column('select title from portfolio where id = 1')).toEqual(['Sketches']);
    await expectAccessible();

    await confirm('Save');
    expect(writes).toEqual(['{"job":"potter"}']);
    expect(await db.query('select title, name from portfolio p join format on portfolio_id = p.id')).toEqual([
      { title: 'potter works', name: 'potte' },
    ]);
    await sees('potter works');
  });

  it('creates a record with a picked relation, and names the related records that it creates', async () => {
    const { db, role, field, press, pick, confirm, sees } = await openUi('/c/customer/new', {
      customize: customizeShop,
      options: { safeToPreview: true },
    });
    await field('First name').fill('Eli');
    await field('Job').fill('smith');
    await press(/^Address/);
    await pick('Ghent');
    await press('Review changes');
    await sees('smith works (new)');
    await confirm('Create');

    await role('heading', 'Eli').waitFor();
    expect(
      await db.query("select address_id, note, portfolio_id from customer where first_name = 'Eli'"),
    ).toEqual([{ address_id: 3, note: null, portfolio_id: 3 }]);
  });

  it('saves without a preview to a source that cannot roll back', async () => {
    const rows = [{ id: 1, name: 'old' }];
    const memo = {
      fields: { id: { columnType: 'Number', isPrimaryKey: true }, name: { columnType: 'String' } },
      list: () => rows,
      update: (_, patch) => void Object.assign(rows[0], patch),
    };
    const customize = agent => agent.addDataSource(createCustomDataSource({ memo }));
    const { field, press, confirm, sees } = await openUi('/c/memo/r/1/edit', { customize });
    await field('Name').fill('new');
    await press('Review changes');
    await sees('cannot be tried out first');
    expect(rows[0].name).toBe('old');
    await confirm('Save');
    expect(rows[0].name).toBe('new');
  });

  it('keeps null and empty text apart', async () => {
    const { db, page, field, press, confirm, sees } = await openUi('/c/customer/r/1/edit');
    const nullButton = label => page.locator('.field', { has: field(label) }).getByRole('button');
    await field('Last name').fill('');
    await nullButton('Email').click();
    await nullButton('Note').click();
    await press('Review changes');
    await confirm('Save');

    expect(await db.query('select last_name, email, note from customer where id = 1')).toEqual([
      { last_name: '', email: null, note: '' },
    ]);
    await sees('empty text');
  });

  it('tells null, empty text and the default apart in a new record', async () => {
    const schema = `create table page (id integer primary key, plain text, blank text,
      nulled text default 'x', emptied text default 'x', kept text default 'x')`;
    const { db, page, field, press, confirm } = await openUi('/c/page/new', { schema });
    const steps = {
      Blank: ['Set empty'],
      Nulled: ['Set null'],
      Emptied: ['Set null', 'Set empty'],
      Kept: ['Set null', 'Set empty', 'Reset'],
    };
    for (const [label, names] of Object.entries(steps))
      for (const name of names)
        await page
          .locator('.field', { has: field(label) })
          .getByRole('button', { name })
          .click();
    const placeholders = Object.keys(steps).map(label => field(label).getAttribute('placeholder'));
    expect(await Promise.all(placeholders)).toEqual(['empty text', 'null', 'empty text', 'Default: x']);
    await press('Review changes');
    await confirm('Create');
    expect(await db.query('select * from page')).toEqual([
      { id: 1, plain: null, blank: '', nulled: null, emptied: '', kept: 'x' },
    ]);
  });

  it("shows the server's error beside its field, and keeps the input", async () => {
    const { page, db, role, field, press, expectAccessible } = await openUi('/c/customer/r/1/edit');
    await field('Email').fill('bo@example.com');
    await field('Note').fill('Keep me');
    await press('Review changes');

    await page
      .locator('.field', { has: field('Email') })
      .getByText(/taken|already/)
      .waitFor();
    await field('Email').and(page.locator(':focus[aria-invalid=true]')).waitFor();
    expect(await field('Note').inputValue()).toBe('Keep me');
    expect(await role('dialog').count()).toBe(0);
    expect(await db.column('select note from customer where id = 1')).toEqual([null]);
    await expectAccessible();
  });

  it('is reviewed and saved by the keyboard', async () => {
    const { page, db, role, field } = await openUi('/c/tag/r/1/edit');
    await field('Name').fill('keyed');
    await page.keyboard.press('Control+Enter');
    await role('group', 'Changes').and(page.locator(':focus')).waitFor();
    await page.keyboard.press('Control+Enter');
    await role('heading', 'keyed').waitFor();
    expect(await db.column('select name from tag where id = 1')).toEqual(['keyed']);
  });

  it('warns before edits are left behind', async () => {
    const { page, role, field, press, follow } = await openUi('/c/tag/r/1/edit');
    await field('Name').fill('draft');
    await follow('Product');
    await press('Keep editing');
    expect(await field('Name').inputValue()).toBe('draft');
    expect(await page.evaluate("dispatchEvent(new Event('beforeunload', { cancelable: true }))")).toBe(false);

    await follow('Product');
    await press('Discard');
    await role('heading', 'Product').waitFor();
  });

  it("shows another person's edit in place of overwriting it", async () => {
    const { db, role, field, press, confirm, expectAccessible } = await openUi('/c/customer/r/1/edit');
    await field('Job').fill('mine');
    await field('Note').fill('my note');
    await press('Review changes');
    await role('dialog').waitFor();
    await db.script("update customer set job = 'theirs', last_name = 'Vale' where id = 1");
    await confirm('Save');

    await role('alert').getByText('theirs', { exact: true }).waitFor();
    expect(await db.query('select job, note from customer where id = 1')).toEqual([
      { job: 'theirs', note: null },
    ]);
    expect([await field('Job').inputValue(), await field('Last name').inputValue()]).toEqual([
      'mine',
      'Vale',
    ]);
    await expectAccessible();

    await press('Keep theirs');
    await press('Review changes');
    await confirm('Save');
    expect(await db.query('select job, last_name, note from customer where id = 1')).toEqual([
      { job: 'theirs', last_name: 'Vale', note: 'my note' },
    ]);
  });
});

describeEngines(
  'a form with required text and a zero date',
  engine => {
    const schema = `create table site_article (id AUTO_ID, teaser text not null, article_title text not null, links text not null,
      footer text not null, code varchar(20) not null default '',
      sent_at datetime not null default '0000-00-00 00:00:00', made_at datetime not null default current_timestamp)`;

    it('stores blank text as empty, and does not promise a date', async () => {
      const { db, page, role, field, press, confirm, expectAccessible } = await openUi(
        '/c/site_article/new',
        {
          engine,
          schema,
        },
      );
      const around = label => page.locator('.field', { has: field(label) });
      await field('Article title').fill('Hello');
      expect(await around('Sent at').textContent()).toContain('Default: none');
      expect(await around('Made at').textContent()).toContain('Set automatically');
      expect(await field('Code').getAttribute('placeholder')).toBe('Default: empty text');
      await around('Teaser').getByRole('button', { name: 'Set empty' }).click();
      await expectAccessible();

      await press('Review changes');
      await confirm('Create');
      await role('heading', 'Hello').waitFor();
      expect(await db.query('select teaser, links, footer from site_article')).toEqual([
        { teaser: '', links: '', footer: '' },
      ]);
    });
  },
  ['sqlite', 'mysql'],
);

describeEngines(
  'a form with every type',
  engine => {
    const schema = `create type mood as enum ('calm', 'cross');
      create table sample (id bigint primary key, amount numeric(30, 10), seen_at timestamptz, born_on date, opens time,
        is_done boolean, mood mood, settings jsonb, words text[], picture bytea, story text);
      insert into sample (id, seen_at, story) values (9007199254740993, '2024-10-27 01:30:00.123456+00', E'one\\r\\ntwo');`;
    const open = () => openUi('/c/sample/r/9007199254740993/edit', { engine, schema });

    it('loses no digit', async () => {
      const { page, db, role, field, press, confirm, sees, expectAccessible } = await open();
      await field('Amount').fill('12345678901234567890.0123456789');
      await field('Seen at').fill('2024-03-01T10:00:05');
      await field('Born on').fill('1999-12-31');
      await field('Opens').fill('09:30:15');
      await field('Is done').selectOption('No');
      await field('Mood').selectOption('cross');
      await field('Settings').fill('{"big": 9007199254740993}');
      await press('Add an item');
      await field('Item 1').fill('a,"b"');
      await field('Picture').setInputFiles({
        name: 'x.bin',
        mimeType: 'text/plain',
        buffer: Buffer.from([0, 255]),
      });
      await field('Story').fill('one\ntwo\nthree');
      await press('Review changes');
      await sees('Would lose digits of 9007199254740993');
      await expectAccessible();
      await field('Settings').fill('{"small": 1.5}');
      await press('Review changes');
      await confirm('Save');

      const stored = `select concat_ws(' | ', id, amount, seen_at at time zone 'UTC', born_on, opens, is_done, mood, settings, words[1], picture, story) from sample`;
      expect(await db.column(stored)).toEqual([
        '9007199254740993 | 12345678901234567890.0123456789 | 2024-03-01 09:00:05.123456 | 1999-12-31 | 09:30:15 | f | cross | {"small": 1.5} | a,"b" | \\x00ff | one\r\ntwo\r\nthree',
      ]);
      await role('heading', 'Sample 9007199254740993').waitFor();
      await sees('1 Mar 2024, 10:00:05.123456');
      await press('Show');
      await eventually(async () => expect(await page.getByText('Download 2 B').count()).toBe(1));
    });

    it('shows and takes times in UTC when asked', async () => {
      const { role, field, press, confirm, writes } = await open();
      expect(await field('Seen at').inputValue()).toBe('2024-10-27T02:30');
      await press(/Settings/);
      await role('menuitem', 'Show times in UTC').click();
      await eventually(async () => expect(await field('Seen at').inputValue()).toBe('2024-10-27T01:30'));
      await field('Seen at').fill('2024-03-31T02:30');
      await press('Review changes');
      await confirm('Save');
      expect(writes).toEqual(['{"seen_at":"2024-03-31T02:30:00.123456Z"}']);
    });

    it('keeps the instant of an hour that the clocks repeat', async () => {
      const { field, press, confirm, writes } = await open();
      await field('Fraction of a second').fill('.000001');
      await press('Review changes');
      await confirm('Save');
      expect(writes).toEqual(['{"seen_at":"2024-10-27T01:30:00.000001Z"}']);
    });
  },
  ['postgres'],
);

describe('a form on columns with grants', () => {
  it('offers each only for the write that the account may make', async () => {
    const { page, go, role } = await openUi('/');
    await page.route('**/-/schema', async route => {
      const json = await (await route.fetch()).json();
      const { fields } = json.data.collections.find(({ name }) => name === 'address');
      fields.city.deniedWrites = ['update'];
      fields.zip.deniedWrites = ['create'];
      await route.fulfill({ json });
    });
    await page.reload();
    for (const [route, label] of [
      ['/c/address/new', 'City'],
      ['/c/address/r/1/edit', 'Zip'],
    ]) {
      await go(route);
      await role('textbox', label).waitFor();
      expect(await role('textbox').count()).toBe(1);
    }
  });
});

describe('a role with few rights', () => {
  it('is warned of a required field that it cannot set, and is offered no Undo that it may not make', async () => {
    const clerk = {
      customer: { allow: ['read', 'create'], readOnlyFields: ['first_name'] },
      tag: { allow: ['read', 'create'] },
    };
    const options = {
      auth: { tokens: [{ token: 'clerk-token', role: 'clerk' }] },
      roles: { clerk },
      audit: true,
    };
    const schema = `create table customer (id integer primary key, first_name text not null);
      create table tag (id integer primary key, name text not null)`;
    const { page, role, field, go, press, confirm, sees } = await openUi('token=clerk-token', {
      schema,
      options,
    });
    await role('heading', 'Dashboard').waitFor();
    await go('/c/customer/new');
    await sees('You may not set First name, which a new customer needs.');
    await go('/c/tag/new');
    await field('Name').fill('fresh');
    expect(await page.locator('.alert').count()).toBe(0);
    await press('Review changes');
    await confirm('Create');
    await sees('Created fresh.');
    expect(await role('button', /Undo/).count()).toBe(0);
  });
});
