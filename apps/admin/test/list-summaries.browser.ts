import { eventually, openUi } from './browser';

const schema = `create table shop (id integer primary key, name text);
  with recursive n(i) as (select 1 union all select i + 1 from n where i < 30) insert into shop select i, 'Shop ' || i from n;
  create table sale (id integer primary key, shop_id integer references shop, cents integer, currency text, weight decimal(8, 2), sold_on date);
  insert into sale select id, id, 150, iif(id % 3, 'EUR', 'eur '), 0.1, '2024-01-15' from shop;
  insert into sale values (31, 7, 500, 'JPY', 2, '2024-03-02'), (32, 7, 9, null, null, null);`;

const customize = agent =>
  agent.customizeCollection('sale', sale =>
    sale.setDisplay({
      columns: ['id', 'shop', 'cents', 'weight'],
      sort: [
        { field: 'cents', ascending: false },
        { field: 'id', ascending: false },
      ],
      fields: { cents: { format: { type: 'money', currencyField: 'currency', cents: true } } },
    }),
  );

const expectTexts = (locator, texts) =>
  eventually(async () => expect(await locator.allTextContents()).toEqual(texts));

describe('a list’s defaults', () => {
  it('come from the display settings, give way to the user’s choices, and can be had back', async () => {
    const { page, role, press, expectColumn } = await openUi('/c/sale?filter=id.gt.28', {
      schema,
      customize,
    });
    const heads = page.locator('th[scope=col]');
    await expectColumn('ID', ['31', '30', '29', '32']);
    await expectTexts(heads, ['ID ', 'Shop ', 'Cents ', 'Weight ']);
    await press('Cents');
    await expectColumn('ID', ['32', '29', '30', '31']);
    await press('Reset the sort');
    await expectColumn('ID', ['31', '30', '29', '32']);
    await press('Columns');
    await role('checkbox', 'Shop').click();
    await expectTexts(heads, ['ID ', 'Cents ', 'Weight ']);
    await press('Reset');
    await expectTexts(heads, ['ID ', 'Shop ', 'Cents ', 'Weight ']);
  });
});

describe('totals', () => {
  it('add up every page, each currency apart, and follow the filter', async () => {
    const { page, press, go, expectAccessible } = await openUi('/c/sale', { schema, customize });
    await press('Totals');
    await expectTexts(page.locator('tfoot li'), ['€45.00', 'JP¥500', '9 no currency', '5.00']);
    await expectAccessible();
    await go('/c/sale?totals=true&filter=id.lte.3');
    await expectTexts(page.locator('.total-cell'), ['Total', '', '€4.50', '0.30']);
  });

  it('say how many currencies there are when not all are in view', async () => {
    const more = "insert into sale (cents, currency) values (1, 'USD'), (2, 'GBP')";
    const { sees } = await openUi('/c/sale?totals=true', { schema: schema + more, customize });
    await sees('5 currencies: scroll for all');
  });
});

describe('the chart of a list', () => {
  it('groups by record name and by period, and says when it leaves groups out', async () => {
    const { page, role, field, press, go, sees, expectAccessible } = await openUi('/c/sale', {
      schema,
      customize,
    });
    const chart = role('region', 'Chart');
    await press('Chart');
    await expectTexts(chart.locator('tr').first(), ['Shop 73']);
    await sees('Only the top 20 groups are shown.');
    await expectAccessible();

    await field('Group by').selectOption('Sold on');
    await expectTexts(chart.locator('.legend'), ['Mar 20241']);
    await chart.getByRole('img').press('ArrowLeft');
    await expectTexts(chart.locator('.legend'), ['Feb 20240']);
    await sees('Without a date: 1');
    await expectAccessible();

    await field('Measure').selectOption('Sum of cents');
    await field('Period').selectOption('Year');
    await page.reload();
    await expectTexts(chart.locator('h2'), ['No currency', 'EUR', 'JPY']);
    await expectTexts(chart.locator('tr'), ['2024€45.00', '2024JP¥500']);

    await field('Measure').selectOption('Average cents');
    await expectTexts(chart.locator('tr'), ['2024€1.50', '2024JP¥500']);

    await go('/c/sale?chart=shop_id&measure=avg:weight&filter=shop_id.eq.7');
    await expectTexts(chart.locator('tr'), ['Shop 71.05']);
  });
});
