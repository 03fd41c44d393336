import { eventually, openUi } from './browser';

const schema = `create table project (id integer primary key, name text, deleted_at datetime);
  create table issue (id integer primary key, title text, project_id integer not null default 0);
  insert into project values (1, 'Roof', null), (2, 'Binned', '2020-01-01 00:00:00'), (3, 'Wall', null);
  insert into issue values (1, 'a', 1), (2, 'b', 2), (3, 'c', 0)`;

const customize = agent =>
  agent
    .customizeCollection('project', project => project.setSoftDelete('deleted_at'))
    .customizeCollection('issue', issue =>
      issue.addManyToOneRelation('project', 'project', { foreignKey: 'project_id', inverse: 'issues' }),
    );
const DELETED = 'select id from project where deleted_at is not null order by id';

describe('soft delete', () => {
  it.each([true, false])('says that it only marks a record, and is undone (history: %s)', async audit => {
    const { db, role, press, confirm, sees, expectColumn, expectAccessible } = await openUi(
      '/c/project/r/1',
      { schema, customize, options: { audit } },
    );
    await press('Delete');
    await sees('This only marks records as deleted.');
    expect(await role('dialog').textContent()).not.toMatch(/updated/);
    await expectAccessible();
    await confirm('Delete');
    await sees('Moved Roof to Deleted.');
    await expectColumn('Name', ['Wall']);

    await press('Undo');
    await confirm('Undo');
    await expectColumn('Name', ['Roof', 'Wall']);
    expect(await db.column(DELETED)).toEqual([2]);
  });

  it('offers Restore in its segment alone, in place of Edit and Delete', async () => {
    const { db, role, press, confirm, sees, expectColumn } = await openUi('/c/project', {
      schema,
      customize,
    });
    const buttons = async () =>
      (await role('region', 'Selection').getByRole('button').allTextContents()).join('');
    await role('checkbox', 'Select Wall').check();
    expect(await buttons()).toBe(' Edit Delete');
    await press('Delete');
    await confirm('Delete 1 record');
    await sees('Moved 1 record to Deleted.');

    await press('Deleted');
    await expectColumn('Name', ['Binned', 'Wall']);
    await role('checkbox', 'Select Binned').check();
    expect(await buttons()).toBe(' Restore');
    await press('Restore');
    await confirm('Restore');
    await expectColumn('Name', ['Wall']);
    expect(await db.column(DELETED)).toEqual([3]);
  });

  it('shows a deleted record, from a link to it, and restores it there', async () => {
    const { role, field, press, follow, confirm, sees, expectColumn, expectAccessible } = await openUi(
      '/c/issue',
      { schema, customize, options: { audit: true } },
    );
    await expectColumn('Project', ['Roof', 'Project 2 deleted or missing', 'none']);
    await follow('Project 2');
    await sees('This record is deleted.');
    expect(await role('link', 'Edit').or(role('button', 'Delete')).count()).toBe(0);
    expect(await role('tab').allTextContents()).toEqual(['History']);
    await expectAccessible();

    await press('Restore');
    await confirm('Restore');
    await eventually(async () => expect(await role('tab').allTextContents()).toEqual(['Issues', 'History']));
    await role('tab', 'History').click();
    await role('list', 'History').getByText('Restored').waitFor();
    await follow('Edit');
    await field('Name').waitFor();
    expect(await field('Deleted at').count()).toBe(0);
  });
});
