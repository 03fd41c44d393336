import { openUi } from './browser';

const schema = `create table account (id integer primary key, api_key text not null, login text, password text);
  insert into account values (1, 'HIDDEN-key', 'ana', 'HIDDEN-hash');
  create table visit (session_key text primary key, hits integer);
  insert into visit values ('HIDDEN-session', 2)`;
const options = { audit: true };

describe('a column that looks secret', () => {
  it('is masked in lists and records until it is asked for', async () => {
    const { page, role, go, press, sees, expectColumn, expectAccessible } = await openUi('/c/account', {
      schema,
    });
    await expectColumn('Login', ['ana']);
    expect(await role('columnheader', /API key|Password/).count()).toBe(0);
    await go('/c/account?columns=api_key');
    await expectColumn('API key', ['•••••••• Show']);
    await go('/c/account/r/1');
    await role('heading', 'ana').waitFor();
    expect(await page.content()).not.toContain('HIDDEN');
    await expectAccessible();
    await press('Show API key');
    await sees('HIDDEN-key');
    expect(await page.content()).not.toContain('HIDDEN-hash');
  });

  it('is masked in a form, its preview and the history', async () => {
    const { db, page, role, field, press, confirm, expectAccessible } = await openUi('/c/account/r/1/edit', {
      schema,
      options,
    });
    await field('Login').waitFor();
    expect(await page.content()).not.toContain('HIDDEN');
    await expectAccessible();
    await field('API key').fill('HIDDEN-new');
    await press('Show Password');
    expect(await field('Password').inputValue()).toBe('HIDDEN-hash');
    await press('Review changes');
    await role('group', 'Changes').getByText('API key').waitFor();
    expect(await role('dialog').innerHTML()).not.toContain('HIDDEN');
    await confirm('Save');

    await role('list', 'History').waitFor();
    expect(await page.content()).not.toContain('HIDDEN');
    expect(await db.query('select api_key, password from account')).toEqual([
      { api_key: 'HIDDEN-new', password: 'HIDDEN-hash' },
    ]);
  });

  it('names no record, even as its key', async () => {
    const { page, role, follow } = await openUi('/c/visit', { schema });
    await follow('Open Visit');
    await role('button', 'Show Session key').waitFor();
    expect(await page.locator('body').innerText()).not.toContain('HIDDEN');
  });
});

describe('a write-only field', () => {
  const customize = agent =>
    agent.customizeCollection('account', account =>
      account
        .setFieldSecret('password')
        .replaceFieldWriting('password', text => ({ password: `hash of ${text}` })),
    );

  it('is set from a password box, which changes nothing if left blank', async () => {
    const { db, role, field, press, follow, confirm, sees, expectAccessible } = await openUi(
      '/c/account/r/1/edit',
      { schema, customize, options },
    );
    const box = field('Password');
    expect([await box.getAttribute('type'), await box.getAttribute('autocomplete')]).toEqual([
      'password',
      'new-password',
    ]);
    await box.fill('oops');
    await box.fill('');
    await field('Login').fill('anna');
    await press('Review changes');
    await confirm('Save');
    expect(await db.column('select password from account')).toEqual(['HIDDEN-hash']);

    await follow('Edit');
    await box.fill('hunter2');
    await press('Review changes');
    await sees('Password will be set.');
    expect(await role('dialog').innerHTML()).not.toContain('hunter2');
    await expectAccessible();
    await confirm('Save');
    await sees('Password was set.');
    await press('Done');
    await role('list', 'History').getByText('changed, and never shown').waitFor();
    expect(await db.column('select password from account')).toEqual(['hash of hunter2']);
  });

  it('is never filled in from the address of a new record', async () => {
    const { db, field, press, confirm } = await openUi('/c/account/new?with.password=planted', {
      schema,
      customize,
    });
    await field('API key').fill('k');
    await press('Review changes');
    await confirm('Create');
    expect(await db.column('select password from account where id = 2')).toEqual([null]);
  });
});
