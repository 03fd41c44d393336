import fs from 'node:fs';
import { encode } from 'iconv-lite';
import { row, unzip, workbook } from '../../../packages/agent/test/workbook-helpers';
import { csv, eventually, manyTags, openUi, PHONE } from './browser';

/** A promise with which a handler waits for the test. */
function createGate() {
  let open;
  const opened = new Promise(resolve => (open = resolve));
  return { opened, open };
}

/** Tags with a computed field. Reading it for those after the first thousand waits for `later`. */
async function openTags(later, padding = 0) {
  const ui = await openUi('/c/tag', {
    customize: agent =>
      agent.customizeCollection('tag', tag =>
        tag.addField('note', {
          columnType: 'String',
          dependencies: ['id'],
          async getValues(records) {
            if (records[0].id > 1000) await later();
            return records.map(({ id }) => (id > 100 ? 'x'.repeat(padding) : ''));
          },
        }),
      ),
  });
  await ui.db.query(manyTags(3000));
  const downloads = [];
  ui.page.on('download', download => downloads.push(download));
  async function exportAs(name) {
    await ui.press('More');
    await ui.role('menuitem', `Export this view ${name}`).click();
  }
  return { ...ui, downloads, exportAs };
}

describe('an export', () => {
  it('shows its bytes, goes on while another page is open, and is saved as a workbook', async () => {
    const gate = createGate();
    const { page, follow, sees, role, downloads, exportAs, expectAccessible } = await openTags(
      () => gate.opened,
    );
    await exportAs('for Excel');
    await sees(/B received/);
    await expectAccessible();
    await follow('Product');
    await role('progressbar', 'Exporting tag.xlsx').waitFor();
    gate.open();
    await sees('Exported tag.xlsx');
    await eventually(() => expect(downloads.map(each => each.suggestedFilename())).toEqual(['tag.xlsx']));
    const parts = await unzip(fs.readFileSync(await downloads[0].path()));
    expect(parts['xl/worksheets/sheet1.xml']).toContain('>t3000<');
    expect(parts['xl/workbook.xml']).toContain('Europe/Oslo');
    expect(await page.locator('.exports').count()).toBe(0);
  });

  it('is not saved if it is cancelled, or fails midway', async () => {
    const gate = createGate();
    const { page, sees, press, downloads, exportAs, expectAccessible } = await openTags(() =>
      gate.opened.then(() => Promise.reject(new Error('down'))),
    );
    await page.setViewportSize(PHONE);
    await exportAs('as CSV');
    await sees(/B received/);
    await Promise.all([page.waitForEvent('requestfailed'), press('Cancel')]);
    await exportAs('as CSV');
    await sees(/B received/);
    gate.open();
    await sees('tag.csv was not saved.');
    await expectAccessible();
    await press('Close');
    expect(downloads).toEqual([]);
  });

  it('goes to disk when it is large, or else to the browser’s own download', async () => {
    const { page, sees, follow, downloads, exportAs } = await openTags(() => {}, 12_000);
    const sizeOf = async index => {
      await eventually(() => expect(downloads).toHaveLength(index + 1));
      return fs.statSync(await downloads[index].path()).size;
    };
    await exportAs('as CSV');
    const size = await sizeOf(0);
    const onDisk = await page.evaluate(`(async () => {
      const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle('coppice-exports');
      return (await (await folder.values().next()).value.getFile()).size;
    })()`);
    expect([size > 34_000_000, onDisk]).toEqual([true, size]);

    // As on a page that is not secure.
    await page.evaluate('delete Navigator.prototype.storage');
    await exportAs('as CSV');
    await sees('too large for this page');
    await follow('Download');
    expect(await sizeOf(1)).toBe(size);
  });
});

describe('an import', () => {
  it('offers the sheets of a workbook, and the encodings of a short file', async () => {
    const { page, db, role, press, sees, expectAccessible } = await openUi('/c/tag/import');
    const chooser = page.locator('input[type=file]');
    await chooser.setInputFiles(csv(encode('name\n田中\n', 'shift_jis')));
    await press('Japanese (Shift JIS)');
    await sees('田中');

    const buffer = await workbook({
      May: row('name') + row('spring'),
      June: row('Tags') + row('Name') + row('summer'),
    });
    await chooser.setInputFiles({ name: 'tags.xlsx', mimeType: 'application/octet-stream', buffer });
    await press('May');
    await sees('spring');
    await role('combobox', 'Sheet').selectOption('June');
    await sees('summer');
    await expectAccessible();
    await press('Import 1 row');
    await sees('1 record created');
    expect(await db.column('select name from tag where id > 3')).toEqual(['summer']);
  });

  it('counts the rows, and can be cancelled only while nothing would be stored', async () => {
    let gate = createGate();
    const waitAtLastBatch = ({ data }) => (data.at(-1)?.name === 't2499' ? gate.opened : undefined);
    const { page, db, role, press, sees, expectAccessible } = await openUi('/c/tag/import', {
      customize: agent =>
        agent.customizeCollection('tag', tag =>
          tag.setSafeToPreview().addHook('Before', 'Create', waitAtLastBatch),
        ),
    });
    const file = csv(['name', ...Array.from({ length: 2500 }, (_, index) => `t${index}`)].join('\n'));
    await page.locator('input[type=file]').setInputFiles(file);
    await role('progressbar', 'Trying the rows out').waitFor();
    await sees(/\d of 2,500/);
    await expectAccessible();
    await press('Cancel');
    await sees('Cancelled. Nothing was imported.');
    gate.open();

    await page.locator('input[type=file]').setInputFiles(file);
    await role('button', 'Import 2,500 rows').waitFor();
    gate = createGate();
    await press('Import 2,500 rows');
    await role('progressbar', 'Storing the rows').waitFor();
    expect(await role('button', 'Cancel').count()).toBe(0);
    gate.open();
    await sees('2,500 records created');
    expect(await db.count('tag')).toBe(2503);
  });
});
