import { openUi } from './browser';

const setup = {
  schema: `create table post (id integer primary key, title text, status integer not null default 0);
    insert into post values (1, 'One', 0), (2, 'Two', 1), (3, 'Odd', 9)`,
  customize: agent =>
    agent.customizeCollection('post', post => post.setFieldEnum('status', { Draft: 0, 'In review': 1 })),
  options: { audit: true },
};

describe('a column with choices', () => {
  it('is listed, filtered and edited in bulk by label', async () => {
    const { db, role, field, press, pick, confirm, expectColumn, expectAccessible } = await openUi(
      '/c/post',
      setup,
    );
    await expectColumn('Status', ['Draft', 'In review', '9']);
    await press('Filter');
    await press('Choose a field');
    await pick('Status');
    await field('Value').selectOption('Draft');
    await press('Apply');
    await expectColumn('Title', ['One']);
    expect(await role('list', 'Filter in use').textContent()).toContain('Status is Draft');
    await expectAccessible();

    await role('checkbox', 'Select One').check();
    await press('Edit');
    await field('Field to change').selectOption('Status');
    await role('combobox', 'Status').selectOption('In review');
    await press('Review changes');
    await role('group', 'Changes').getByText('Draft').waitFor();
    await confirm('Save');
    expect(await db.column('select status from post order by id')).toEqual([1, 1, 9]);
  });

  it('keeps a stored value that is not among them, and labels its history', async () => {
    const { db, role, field, press, follow, confirm } = await openUi('/c/post/r/3/edit', setup);
    await field('Status').selectOption('Draft');
    await field('Status').selectOption({ label: '9' });
    await field('Title').fill('Odder');
    await press('Review changes');
    await confirm('Save');
    expect(await db.column('select status from post where id = 3')).toEqual([9]);

    await follow('Edit');
    await field('Status').selectOption('In review');
    await press('Review changes');
    await confirm('Save');
    await role('list', 'History').getByText('In review').waitFor();
  });
});
