import { SHOP } from '@coppice/testkit';
import { eventually, manyTags, openUi, PHONE } from './browser';
import { ALL, openAs } from './team';

const MARKUP = '<img src=x onerror=alert(1)>';

const expectTexts = (locator, texts) =>
  eventually(async () => expect(await locator.allTextContents()).toEqual(texts));

/** Moves the page's clock past the next poll. Call `page.clock.install()` first. */
const poll = page => page.clock.fastForward(61_000);

describe('the inbox', () => {
  it('is not there, and nothing of it is loaded, without approvals', async () => {
    const { page, role, go, sees } = await openUi('/');
    await role('heading', 'Dashboard').waitFor();
    expect(await role('link', /Approvals/).count()).toBe(0);
    const loaded = await page.evaluate(() =>
      performance.getEntriesByType('resource').map(({ name }) => name),
    );
    expect(loaded.filter(name => /approvals|waiting|decision/.test(name))).toEqual([]);
    await go('/approvals');
    await sees('There is no such page');
  });

  it('lists proposals in pages, and counts those that wait, except in a hidden tab', async () => {
    const { page, role, press, follow, sees, send, propose, expectAccessible } = await openAs('boss');
    await page.clock.install();
    const rejected = await propose('DELETE', '/tag/3');
    await send('chief', 'POST', `/-/approvals/${rejected}/reject`, {});
    await propose('PATCH', `/tag/1?reason=${encodeURIComponent(MARKUP)}`, { name: 'loyal' });
    await page.reload();
    await follow('Approvals 1 waiting');
    const titles = page.locator('.proposal-row > a');
    await expectTexts(titles, ['Update vip']);
    await sees(MARKUP);
    await expectAccessible();
    await press('Mine');
    await sees('You have proposed nothing');

    const setVisibility = value =>
      page.evaluate(
        `Object.defineProperty(document, 'visibilityState', { value: '${value}', configurable: true })`,
      );
    await setVisibility('hidden');
    for (let count = 0; count < 30; count++) await propose('POST', '/tag', { name: `t${count}` });
    const polls = [];
    page.on('request', request => request.url().includes('/approvals') && polls.push(request.url()));
    await poll(page);
    await page.evaluate(() => fetch('api/-/health'));
    expect(polls).toEqual([]);
    await setVisibility('visible');
    await poll(page);
    await role('link', 'Approvals 20+ waiting').waitFor();

    await press('Waiting for me');
    await expectTexts(titles, Array(25).fill('Create tag'));
    await press('Show earlier proposals');
    await expectTexts(titles, [...Array(30).fill('Create tag'), 'Update vip']);
    await press('Closed');
    await expectTexts(titles, ['Delete unused']);
  });
});

describe('a proposal', () => {
  it('opens after signing in, is approved by keyboard, and is named so in the history', async () => {
    const { db, propose, openSignedOut } = await openAs('clerk');
    const id = await propose('PATCH', `/tag/1?reason=${encodeURIComponent(MARKUP)}`, { name: 'loyal' });
    const { page, role, field, go, press, follow, sees, expectAccessible } = await openSignedOut(
      `/approvals/${id}`,
    );
    await field('Token').fill('boss');
    await press('Sign in');
    await role('heading', 'Update vip').waitFor();
    await expectTexts(page.locator('.proposal-facts dd'), [
      'cleo@example.com clerk',
      expect.stringMatching(/^now/),
      MARKUP,
      expect.stringMatching(/^in 7 days/),
    ]);
    await expectTexts(page.locator('.diff :is(del, ins)'), ['vip', 'loyal']);
    await expectAccessible();

    await role('button', 'Approve…').press('Enter');
    await page.locator('textarea:focus').fill('Agreed');
    await expectAccessible();
    await page.keyboard.press('Control+Enter');
    await page.locator(':focus', { hasText: 'This proposal was approved by bo@example.com.' }).waitFor();
    await sees('Agreed');
    await role('link', 'Approvals').first().and(page.locator('.sidebar a')).waitFor();
    expect(await db.column('select name from tag where id = 1')).toEqual(['loyal']);
    await expectAccessible();

    await follow('See what changed in Activity');
    await role('link', 'loyal').waitFor();
    await role('link', 'approved by bo@example.com').waitFor();
    await go('/activity');
    await role('list', 'Requests').getByText('approved by bo@example.com').waitFor();
    await expectAccessible();
    await go('/c/tag/r/1');
    await role('tab', 'History').click();
    await sees('by cleo@example.com, approved by bo@example.com');
    await expectAccessible();
  });

  it('explains that it is outdated, closed, no longer allowed, running, failed or gone', async () => {
    let role = 'clerk';
    const ui = await openAs('boss', {
      options: {
        auth: {
          authenticate: ({ headers }) =>
            headers.authorization === 'Bearer clerk'
              ? { id: 'cleo', role: 'clerk' }
              : { id: 'bo', role: 'boss' },
        },
        approvals: { findProposer: () => role && { role } },
      },
    });
    const { db, field, go, press, sees, send, propose, expectAccessible } = ui;
    async function approve(meanwhile) {
      const id = await propose('PATCH', '/tag/1', { name: 'loyal' });
      await go(`/approvals/${id}`);
      await press('Approve…');
      await meanwhile(id);
      await press('Approve');
      return id;
    }

    await approve(() => send('boss', 'PATCH', '/tag/1', { name: 'gold' }));
    await sees(/^This proposal is out of date. Nothing was changed/);
    await expectAccessible();
    await press('Reject…');
    await field('Comment').fill('Too late');
    await press('Reject');
    await sees('This proposal was rejected by bo.');

    await approve(id => send('clerk', 'DELETE', `/-/approvals/${id}`));
    await sees(/^This proposal was closed meanwhile/);
    await sees('This proposal was withdrawn.');
    expect(await ui.role('button', 'Approve…').count()).toBe(0);

    const id = await approve(() => (role = null));
    await sees(/^This is not allowed. Nothing was changed: the proposer may no longer/);

    const decision = JSON.stringify({ by: { id: 'bo' }, at: new Date().toISOString(), error: 'No stock.' });
    for (const [status, text] of [
      ['running', 'was approved by bo, and is running'],
      ['failed', 'was approved by bo, but failed'],
    ]) {
      await db.column(
        `update coppice_approvals set status = '${status}', decision = '${decision}' where id = '${id}' returning id`,
      );
      await ui.page.reload();
      await sees(text);
      await sees(/part of the request may have been done/i);
    }
    await sees('No stock.');
    await expectAccessible();
    await go('/approvals/nonsense');
    await sees('This proposal is not there');
    expect(await db.column('select name from tag where id = 1')).toEqual(['gold']);
  });

  it('shows cascades, triggers and secrets, and never links a new record', async () => {
    const { page, go, sees, propose, expectAccessible } = await openAs('boss', {
      browserOptions: { viewport: PHONE },
      schema: `create table team (id integer primary key, name text, pin text);
        create table member (id integer primary key, name text, team_id integer references team on delete cascade);
        create trigger noted after delete on team begin select 1; end;
        insert into team values (1, 'Reds', null); insert into member values (1, 'Ana', 1), (2, 'Bo', 1);`,
      customize: agent =>
        agent.customizeCollection('team', team =>
          team
            .setFieldSecret('pin')
            .replaceFieldWriting('pin', pin => ({ pin }))
            .setSafeToPreview(),
        ),
    });
    await go(`/approvals/${await propose('DELETE', '/team/1')}`);
    await sees('Also deletes 2 members');
    await sees('This fires database triggers on Team.');
    await expectAccessible();

    const id = await propose('POST', '/team', { name: 'Blues', pin: 'hunter2', members: [{ name: 'Cleo' }] });
    await go(`/approvals/${id}`);
    await sees('Blues (new)');
    await sees('Sets secrets, which are never shown: Pin.');
    await page.locator('.changes').getByText('changed, and never shown').scrollIntoViewIfNeeded();
    expect(await page.content()).not.toContain('hunter2');
    expect(await page.locator('.proposal a').count()).toBe(0);
    expect(await page.evaluate(`document.querySelector('main').scrollWidth`)).toBe(PHONE.width);
    await expectAccessible();
  });

  it('warns that it is partial, and shows the request and its records', async () => {
    const { role, go, press, sees, propose, expectAccessible } = await openAs('boss', {
      customize: agent =>
        agent.customizeCollection('tag', tag =>
          tag.addAction('Announce', {
            scope: 'Bulk',
            form: [
              { label: 'Subject', type: 'String' },
              { label: 'Flyer', type: 'File' },
            ],
            execute() {},
          }),
        ),
    });
    const values = { Subject: 'Sale', Flyer: 'data:text/plain;name=spring%20sale.txt;base64,aGk=' };
    await go(`/approvals/${await propose('POST', '/-/actions/tag/Announce', { ids: [1, 2], values })}`);
    await role('heading', 'Announce: 2 tags').waitFor();
    await sees('Not all of its effect is known.');
    await expectTexts(role('list', 'The request').locator('dd'), ['Sale', 'File: spring sale.txt']);
    await role('link', 'trade').waitFor();
    await expectAccessible();
    await press('Approve…');
    await sees('may change more than is shown.');
  });

  it('sums up 10,000 changes, renders few of them, and finds any', async () => {
    const { page, field, go, sees, propose, expectAccessible } = await openAs('boss', {
      schema: `${SHOP} ${manyTags(9997)} alter table tag add colour text;`,
    });
    await go(`/approvals/${await propose('PATCH', '/tag?all=true', { colour: 'red' })}`);
    await sees('Update 10,000 tags');
    await sees('Fields that change in Tag: Colour in 10,000 records.');
    const names = page.locator('.changes h5');
    expect(await names.count()).toBe(4);
    await expectAccessible();
    await field('Find a change').fill('t9997');
    await sees('1 of 10,000 found');
    await expectTexts(names, ['t999710000']);
  });
});

describe('the proposer', () => {
  it('withdraws a proposal, and cannot decide on it', async () => {
    const { role, go, press, follow, sees, propose, expectAccessible } = await openAs('clerk');
    await propose('DELETE', '/tag/3');
    await go('/approvals?show=mine');
    await follow('Delete unused');
    await sees('This proposal waits for approval.');
    expect(await role('button', /Approve|Reject/).count()).toBe(0);
    await press('Withdraw…');
    await expectAccessible();
    await press('Withdraw');
    await sees('This proposal was withdrawn.');
  });

  it('is told of a decision and of an expiry, once, also on a later visit', async () => {
    const { db, page, role, go, press, follow, send, propose, expectColumn, expectAccessible } = await openAs(
      'clerk',
      {
        clerk: { tag: { allow: ALL, needsApproval: '*' } },
      },
    );
    const notice = role('complementary', 'Your proposals').locator('p');
    const expiring = await propose('DELETE', '/tag/3');
    for (let count = 0; count < 20; count++) await propose('POST', '/tag', { name: `t${count}` });
    const approved = await propose('PATCH', '/tag/1', { name: 'loyal' });
    const rejected = await propose('PATCH', '/tag/2', { name: 'b2b' });
    await page.clock.install();
    await go('/c/tag');
    await page.reload();
    await expectColumn('Name', ['vip', 'trade', 'unused']);
    await page.waitForLoadState('networkidle');

    await send('boss', 'POST', `/-/approvals/${approved}/approve`, { comment: MARKUP });
    await poll(page);
    await expectTexts(notice, ['Your proposal Update vip was approved by bo@example.com.', `“${MARKUP}”`]);
    await expectColumn('Name', ['loyal', 'trade', 'unused']);
    await expectAccessible();
    await press('Dismiss the notice');
    await expectTexts(notice, []);

    await send('boss', 'POST', `/-/approvals/${rejected}/reject`, {});
    await db.column(
      `update coppice_approvals set expires_at = created_at where id = '${expiring}' returning id`,
    );
    await page.reload();
    await expectTexts(notice, ['Your proposal Update trade was rejected by bo@example.com.']);
    await role('button', 'Dismiss this and 1 more').waitFor();
    await follow('Update trade');
    await expectTexts(notice, ['Your proposal Delete unused expired before anyone decided on it.']);
    await press('Dismiss the notice');
    await go('/c/tag');
    await page.reload();
    await page.waitForLoadState('networkidle');
    await expectTexts(notice, []);
  });
});
