import { eventually, openUi, PHONE } from './browser';

const schema = `create table task (id integer primary key, title text not null, status text);
  with recursive n(i) as (select 1 union all select i + 1 from n where i < 27) insert into task select i, 'Task ' || i, 'open' from n;
  insert into task values (28, 'Paint', 'done'), (29, 'Sweep', null);`;

const withEnum = agent =>
  agent.customizeCollection('task', task =>
    task
      .addFieldValidation('status', 'In', ['open', 'doing', 'done'])
      .addHook(
        'Before',
        'Update',
        context => context.patch.status === 'doing' && context.throwValidationError('Nobody is free.'),
      ),
  );

async function open(route, setup = {}) {
  const ui = await openUi(route, { schema, ...setup });
  const expectTexts = (locator, texts) =>
    eventually(async () => expect(await locator.allTextContents()).toEqual(texts));
  return {
    ...ui,
    expectLanes: texts => expectTexts(ui.page.locator('.board-lane h2'), texts),
    expectCards: (lane, texts) => expectTexts(ui.role('region', lane).locator('li > a'), texts),
    async move(name, to) {
      await ui.role('button', `Move ${name}`).press('Enter');
      await ui.role('menuitem', `Move to ${to}`).press('Enter');
    },
  };
}

describe('a board', () => {
  it('has a lane for each value, with counts and pages, under the list’s search and sort', async () => {
    const { page, role, press, go, expectLanes, expectCards, expectAccessible } = await open('/c/task', {
      customize: withEnum,
    });
    await press('Board');
    await page.reload();
    await expectLanes(['open 27', 'doing 0', 'done 1', 'None 1']);
    await eventually(async () => expect(await role('region', 'open').locator('li').count()).toBe(25));
    await expectAccessible();
    await press('Show more');
    await role('link', 'Task 27').waitFor();
    await go('/c/task?board=true&search=7&sort=-id');
    await expectCards('open', ['Task 27', 'Task 17', 'Task 7']);
    await expectLanes(['open 3', 'doing 0', 'done 0', 'None 0']);
  });

  it('takes its lanes from a table of statuses', async () => {
    const { db, move, expectLanes, expectCards, expectAccessible } = await open('/c/task?board=true', {
      schema: `create table status (id integer primary key, name text not null, position integer);
        create table task (id integer primary key, title text not null, status_id integer not null references status);
        insert into status values (1, 'Closed', 3), (2, 'New', 1), (3, 'Assigned', 2);
        insert into task values (1, 'Paint', 2), (2, 'Sweep', 1)`,
    });
    await expectLanes(['New 1', 'Assigned 0', 'Closed 1']);
    await expectAccessible();
    await move('Paint', 'Assigned');
    await expectCards('Assigned', ['Paint']);
    await eventually(async () =>
      expect(await db.column('select status_id from task order by id')).toEqual([3, 1]),
    );
  });

  it('moves a card by drag and by keyboard, and undoes it', async () => {
    const { db, page, role, writes, press, confirm, move, expectLanes, expectCards } =
      await open('/c/task?board=true');
    await expectLanes(['done 1', 'open 27', 'None 1']);
    await page.locator('li', { hasText: 'Sweep' }).dragTo(role('region', 'done'));
    await expectLanes(['done 2', 'open 27', 'None 0']);
    await move('Task 1', 'done');
    await expectCards('done', ['Task 1', 'Paint', 'Sweep']);
    await expectLanes(['done 3', 'open 26', 'None 0']);
    await role('button', 'Move Task 1').and(page.locator(':focus')).waitFor();
    expect(writes).toEqual(['{"status":"done"}', '{"status":"done"}']);
    await press('Undo');
    await confirm('Undo');
    await expectCards('done', ['Paint', 'Sweep']);
    expect(await db.column('select status from task where id = 1')).toEqual(['open']);
  });

  it('puts the card back after an error, and lets the user settle a conflict', async () => {
    const { db, dialog, press, move, sees, expectCards, expectAccessible } = await open(
      '/c/task?board=true',
      { customize: withEnum, browserOptions: { viewport: PHONE } },
    );
    await move('Paint', 'doing');
    await sees('Nobody is free.');
    await press('Close');
    await expectCards('done', ['Paint']);
    await expectCards('doing', []);

    await db.script(`update task set status = 'open' where id = 29`);
    await move('Sweep', 'done');
    await sees('Someone else has changed Status');
    expect(await dialog.locator('dd').allTextContents()).toEqual(['open', 'done']);
    await expectAccessible();
    expect(await db.column('select status from task where id = 29')).toEqual(['open']);
    await press('Save mine');
    await eventually(async () =>
      expect(await db.column('select status from task where id = 29')).toEqual(['done']),
    );
  });

  it('cannot be changed by a role that may only read', async () => {
    const options = {
      auth: { tokens: [{ token: 'reader-token', role: 'reader' }] },
      roles: { reader: { task: { allow: ['read'] } } },
    };
    const { page, role, go, expectCards } = await open('token=reader-token', { options });
    await role('heading', 'Dashboard').waitFor();
    await go('/c/task?board=true');
    await expectCards('done', ['Paint']);
    expect(await page.locator('.board-card[draggable=true], .board-card button').count()).toBe(0);
  });
});
