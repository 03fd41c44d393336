import { openUi } from './browser';

const schema = `create table task (id varchar(36) primary key, title text not null, code varchar(40) not null,
    lock_version integer not null default 0, created_at datetime not null, updated_at datetime not null);
  insert into task values ('a', 'Old', 'x', 3, '2020-01-01 00:00:00', '2020-01-01 00:00:00');
  create table member (id integer primary key, display_name text, username text not null, first_name text not null,
    last_name text not null, slug text not null, is_staff boolean not null)`;

const customize = agent =>
  agent.customizeCollection('task', task =>
    task
      .setFieldGenerator('id', 'uuidv4')
      .setFieldGenerator('code', 'random')
      .setTimestamps({ created: 'created_at', updated: 'updated_at' })
      .setLockVersion('lock_version'),
  );

describe('generated values', () => {
  it('are not asked for in a new record, and are no surprise once it is saved', async () => {
    const { db, page, role, field, press, confirm, sees, expectAccessible } = await openUi('/c/task/new', {
      schema,
      customize,
    });
    await field('Title').fill('New');
    expect(await page.locator('.field label:visible').allTextContents()).toEqual(['Title']);
    await sees('Set automatically: Code, Lock version, Created at, Updated at');
    await expectAccessible();
    await press('Review changes');
    await confirm('Create');

    await sees('Created New.');
    expect(await role('dialog').count()).toBe(0);
    expect(await db.column("select length(id) from task where title = 'New'")).toEqual([36]);
  });

  it('can be edited on request, unless every write sets them', async () => {
    const { db, page, field, press, confirm, sees } = await openUi('/c/task/r/a/edit', { schema, customize });
    await page.getByText('Set automatically: Code, Created at').click();
    await field('Code').fill('mine');
    expect(await field('Updated at').or(field('Lock version')).count()).toBe(0);
    await press('Review changes');
    await confirm('Save');

    await sees('Saved.');
    expect(await db.query('select code, lock_version from task')).toEqual([
      { code: 'mine', lock_version: 4 },
    ]);
  });
});

describe('NOT NULL columns that are left blank', () => {
  it('become empty text and false, except the one that names the record', async () => {
    const { db, page, role, field, press, confirm } = await openUi('/c/member/new', { schema });
    await press('Review changes');
    await page
      .locator('.field', { has: field('Username') })
      .getByText('Is required')
      .waitFor();
    expect(await page.locator('.field-error').count()).toBe(1);
    await field('Username').fill('ana');
    await press('Review changes');
    await confirm('Create');

    await role('heading', 'ana').waitFor();
    expect(await db.query('select first_name, slug, is_staff + 0 as is_staff from member')).toEqual([
      { first_name: '', slug: '', is_staff: 0 },
    ]);
  });

  it('are left to a hook that fills them in', async () => {
    const withHook = agent =>
      agent.customizeCollection('member', member =>
        member.addHook('Before', 'Create', ({ data }) => {
          for (const record of data) record.slug ??= `@${record.username}`;
        }),
      );
    const { db, field, press, confirm, sees } = await openUi('/c/member/new', {
      schema,
      customize: withHook,
    });
    await field('Username').fill('ana');
    await press('Review changes');
    await confirm('Create');

    await sees('Created ana.');
    expect(await db.query('select first_name, slug from member')).toEqual([{ first_name: '', slug: '@ana' }]);
  });
});
