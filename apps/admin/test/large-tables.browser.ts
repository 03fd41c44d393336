import { SHOP } from '@coppice/testkit';
import { eventually, manyTags, openUi } from './browser';

const ids = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => String(from + index));

describe('a large table', () => {
  it('is paged from both ends under an estimate, and counted on request or for a bulk write', async () => {
    const { page, role, press, go, sees, expectColumn, expectAccessible, statements } = await openUi('/', {
      schema: `${SHOP + manyTags(100_120)} analyze`,
    });
    await role('link', /^Tags? about 100,000/).click();
    await sees('1–25 of about 100,000');
    await press('Last page');
    await sees('Last 25 of about 100,000');
    await press('Previous page');
    await sees('26–50 from the end');
    await page.reload();
    await expectColumn('ID', ids(100_074, 100_098));
    await expectAccessible();
    await press('Count exactly');
    await sees('100,074–100,098 of 100,123');
    await press('First page');
    await expectColumn('ID', ids(1, 25));
    expect(statements.filter(sql => /offset/.test(sql))).toEqual([]);

    await go('/c/tag?filter=id.gt.3&page=3');
    await sees('51–75 of more than 100,000');
    await press('Previous page');
    await expectColumn('ID', ids(29, 53));
    await role('checkbox', 'Select this page').check();
    await press('Select all 100,120 matching records');
    await sees('All 100,120 matching records selected');
  });

  it('shows exact matches while a search goes on, in a list and in a picker', async () => {
    const { page, role, press, go, sees, expectColumn, expectAccessible } = await openUi('/c/tag', {
      schema: `${SHOP + manyTags(12)} create index tag_name on tag (name)`,
    });
    let release;
    const hold = () => {
      const held = new Promise(resolve => (release = resolve));
      const isScan = ({ searchParams }) => searchParams.has('search') && !searchParams.has('searchExact');
      return page.route(isScan, route => held.then(() => route.continue()), { times: 1 });
    };

    await hold();
    await role('searchbox').fill('t1');
    await sees('Exact matches. Still searching');
    await expectColumn('Name', ['t1']);
    await expectAccessible();
    release();
    await expectColumn('Name', ['t1', 't10', 't11', 't12']);

    await go('/c/customer/r/1?tab=tags');
    await press('Link');
    await hold();
    await page.locator('input[role=combobox]').fill('12');
    const expectOptions = names =>
      eventually(async () =>
        expect(await page.locator('[role=option] > span').allTextContents()).toEqual(names),
      );
    await expectOptions(['t9']);
    release();
    await expectOptions(['t9', 't12']);
  });
});
