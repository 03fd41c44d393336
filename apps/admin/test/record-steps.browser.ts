import { SHOP } from '@coppice/testkit';
import { manyTags, openUi } from './browser';

describe('next and previous record', () => {
  it('follow the list’s filter and order across its pages, both ways', async () => {
    const { page, role, press, follow, sees, expectAccessible } = await openUi(
      '/c/tag?filter=id.gt.3&sort=-id',
      { schema: SHOP + manyTags(27) },
    );
    const expectRecord = name => role('heading', name).waitFor();
    await follow('Open t3');
    await expectRecord('t3');
    await expectAccessible();
    await page.keyboard.press('j');
    await expectRecord('t2');
    await page.keyboard.press('Enter');
    await expectRecord('t1');
    expect(await role('button', 'Next record').getAttribute('aria-disabled')).toBe('true');

    await page.goBack();
    await press('Next page');
    await sees('26–27');
    await follow('Open t2');
    await press('Previous record');
    await expectRecord('t3');
    await page.keyboard.press('k');
    await expectRecord('t4');
  });

  it('go on from a record that an edit has taken out of the list', async () => {
    const { role, field, press, follow, confirm } = await openUi('/c/customer?filter=job.eq.joiner');
    await follow('Open Bo Lund');
    await follow('Edit');
    await field('Job').fill('smith');
    await press('Review changes');
    await confirm('Save');
    await press('Next record');
    await role('heading', 'Cleo Reed').waitFor();
  });
});

describe('duplicating a record', () => {
  it('fills the form with whole values, but no key, generated value or secret, and writes only on save', async () => {
    const body = 'x'.repeat(500);
    const schema = `create table doc (id integer primary key, title text not null unique, body text, kind text default 'memo',
        size integer not null, api_key text, pin text, made_at datetime default current_timestamp);
      insert into doc values (1, 'Plan', '${body}', null, 7, 'k', 'p', '2020-01-01 00:00:00')`;
    const customize = agent => agent.customizeCollection('doc', doc => doc.setFieldSecret('pin'));
    const { role, field, writes, press, follow, confirm, sees, expectAccessible } = await openUi(
      '/c/doc/r/1',
      { schema, customize },
    );
    await follow('Duplicate');
    await sees('A copy of Plan, not saved yet.');
    await expectAccessible();
    await field('Size').fill('');
    expect(await field('Size').inputValue()).toBe('');
    await field('Size').fill('8');
    await field('Title').fill('Plan B');
    expect(writes).toEqual([]);
    await press('Review changes');
    await confirm('Create');
    await role('heading', 'Plan B').waitFor();
    expect(writes.map(text => JSON.parse(text))).toEqual([{ title: 'Plan B', body, kind: null, size: '8' }]);
  });
});
