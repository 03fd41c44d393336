import { openUi } from './browser';

const setup = {
  schema: `create table post (id integer primary key, title text);
    create table video (id integer primary key, title text);
    create table remark (id integer primary key, name text, about_id integer, about_type text);
    insert into post values (1, 'Post one'), (2, 'Post two');
    insert into video values (1, 'Video one'), (2, 'Video two');
    insert into remark values (1, 'a', 1, 'Post'), (2, 'b', 1, 'Clip'), (3, 'c', 2, 'Page'), (4, 'd', 1, 'Poll'),
      (5, 'e', 9, 'Post')`,
  customize: agent =>
    agent.customizeCollection('remark', remark =>
      remark.addPolymorphicRelation('about', {
        typeField: 'about_type',
        foreignKey: 'about_id',
        targets: { post: ['Post', 'Page'], video: 'Clip' },
        inverse: 'remarks',
      }),
    ),
  options: { audit: true },
};

describe('a polymorphic relation', () => {
  it('is one column of links, read with one statement for each type', async () => {
    const { role, follow, statements, expectColumn, expectAccessible } = await openUi('/c/remark', setup);
    await expectColumn('About', ['Post one', 'Video one', 'Post two', '1', '9 not found']);
    expect(await role('columnheader', /^About/).count()).toBe(2);
    expect(
      statements.filter(statement => /"(post|video)"/.test(JSON.stringify(statement).replaceAll('\\', ''))),
    ).toHaveLength(2);
    await expectAccessible();
    await follow('Open b');
    await role('heading', 'b').waitFor();
    await follow('Video one');
    await role('heading', 'Video one').waitFor();
  });

  it('is edited by choosing a type, and then a record of it', async () => {
    const { db, role, field, press, pick, confirm, expectAccessible } = await openUi(
      '/c/remark/r/1/edit',
      setup,
    );
    await role('button', /Post one/).waitFor();
    await field('About type').selectOption('Video');
    await press('About null');
    await pick('Video one');
    await expectAccessible();
    await press('Review changes');
    for (const name of ['Post one', 'Video one']) await role('group', 'Changes').getByText(name).waitFor();
    await confirm('Save');

    await role('list', 'History').getByText('Post one').waitFor();
    expect(await db.query('select about_type, about_id from remark where id = 1')).toEqual([
      { about_type: 'Clip', about_id: 1 },
    ]);
  });

  it('takes a type that has no target as plain values', async () => {
    const { db, field, press, confirm } = await openUi('/c/remark/new', setup);
    await field('About type').selectOption('Another type…');
    await field('About type').fill('Quiz');
    await field('About').fill('7');
    await press('Review changes');
    await confirm('Create');
    expect(await db.column("select about_id from remark where about_type = 'Quiz'")).toEqual([7]);
  });

  it('carries its type from a related list', async () => {
    const { role, field, press, follow, confirm, expectColumn } = await openUi('/c/video/r/1', setup);
    await expectColumn('Name', ['b']);
    await follow('Add remark');
    await role('button', /Video one/).waitFor();
    await field('Name').fill('f');
    await press('Review changes');
    await confirm('Create');
    await expectColumn('Name', ['b', 'f']);
    await follow('Open as a list');
    await expectColumn('About', ['Video one', 'Video one']);
    await role('list', 'Filter in use').getByText('Video one').waitFor();
  });
});
