import { SHOP } from '@coppice/testkit';
import { eventually, openUi, PHONE } from './browser';

async function openSearch(setup?) {
  const ui = await openUi('/c/tag', setup);
  await ui.sees('vip');
  await ui.page.keyboard.press('Control+k');
  return { ...ui, box: ui.role('combobox', 'Find a collection or a record') };
}

describe('Ctrl K', () => {
  it('finds a record by its email, from the keyboard', async () => {
    const { page, db, box, role, expectAccessible } = await openSearch({
      browserOptions: { viewport: PHONE },
    });
    const [email] = await db.column('select email from customer where id = 1');
    await box.fill(email);
    await role('option', `Ana Reed Email: ${email} Customer`)
      .and(page.locator('[data-active-item]'))
      .waitFor();
    await expectAccessible();
    await page.keyboard.press('Enter');
    await role('heading', 'Ana Reed').waitFor();
  });

  it('says what it has left out, and goes on to it', async () => {
    const { box, role, press, sees } = await openSearch({
      schema: `${SHOP} create table zoo (id AUTO_ID, note text); insert into zoo (note) values ('an okapi')`,
      options: { limits: { searchReads: 8, searchTimeMs: 600_000 } },
      customize: agent =>
        agent.customizeCollection('tag', tag => tag.replaceSearch(() => Promise.reject(new Error('down')))),
    });
    await box.fill('okapi');
    await sees(/collections were left out/);
    await role('option', 'Search in Tag failed').waitFor();
    await press('Search more collections');
    await sees('1 collection was left out.');
    await role('option', 'Zoo 1 Note: an okapi Zoo').click();
    await role('heading', 'Zoo 1').waitFor();
  });

  it('aborts a search when the text changes', async () => {
    const hang = text =>
      text === 'slow' ? new Promise(() => {}) : { field: 'id', operator: 'Equal', value: 0 };
    const { page, box, role } = await openSearch({
      options: { limits: { searchTimeMs: 600_000 } },
      customize: agent => agent.customizeCollection('format', format => format.replaceSearch(hang)),
    });
    const aborted = [];
    page.on('requestfailed', request => aborted.push(request.url()));
    const sent = page.waitForRequest(/search=slow/);
    await box.fill('slow');
    await sent;
    await box.fill('vip');
    await role('option', 'vip Tag').waitFor();
    await eventually(() => expect(aborted.join()).toMatch(/search=slow/));
  });
});
