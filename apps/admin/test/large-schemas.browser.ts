import { openUi, PHONE } from './browser';

const numbered = (prefix, count) => Array.from({ length: count }, (_, index) => `${prefix}_${index + 1}`);
const schema = [
  "create table work (id integer primary key, name text); insert into work values (1, 'Opus')",
  ...[...numbered('artist_work', 18), ...numbered('billing', 12)].map(
    name => `create table ${name} (id integer primary key, name text, work_id integer references work)`,
  ),
  ...numbered('zone', 6).map(name => `create table ${name} (id integer primary key)`),
  'create table payment (id integer primary key, billing_id integer references billing_7)',
  "insert into billing_9 values (1, 'Ninth', 1)",
].join(';');

describe('a large schema', () => {
  it('has folders in the sidebar, and "Go to" puts the exact match first', async () => {
    const { page, role, press, follow, expectAccessible } = await openUi('/c/zone_2', { schema });
    const nav = role('navigation', 'Collections');
    await nav.waitFor();
    expect(await nav.locator('summary').allTextContents()).toEqual(['Artist 18 ', 'Billing 12 ', 'Zone 6 ']);
    expect(await nav.getByRole('link').count()).toBe(9);
    await nav.getByText('Billing', { exact: true }).click();
    await follow('Billing 9');
    await role('heading', 'Billing 9').waitFor();
    await expectAccessible();

    await press(/^Go to/);
    await role('combobox', 'Find a collection or a record').fill('work');
    await role('option', 'Work work').and(page.locator(':first-child')).waitFor();
    await page.keyboard.press('Enter');
    await role('heading', 'Work').waitFor();
  });

  it('has a menu of the 30 related lists of a record, on a phone too', async () => {
    const { page, role, press, pick, expectColumn, expectAccessible } = await openUi('/c/work/r/1', {
      schema,
      browserOptions: { viewport: PHONE },
    });
    await press('All 30 lists');
    await expectAccessible();
    await pick('Billing 9');
    await expectColumn('Name', ['Ninth']);
    expect(await role('tab').count()).toBe(6);
    expect(await role('tab').first().textContent()).toMatch(/^Billing 7/);
    const { x, width } = await page.getByRole('tab', { selected: true }).boundingBox();
    expect(x >= 0 && x + width <= PHONE.width).toBe(true);
    expect(await page.locator('main').evaluate(main => main.scrollWidth)).toBe(PHONE.width);
  });
});
