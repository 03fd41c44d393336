import { SHEET_LIMITS } from '../src/files/workbook/format';
import { sheetName } from '../src/files/workbook/write/print-parts';
import { numbers, serveFiles } from './csv-helpers';
import { expectRefusal, originOf } from './helpers';
import { unzip } from './workbook-helpers';

const SHEET = 'xl/worksheets/sheet1.xml';

/** The cells of a sheet: a number, a boolean, or the text as it is in the XML. */
const cellsOf = xml =>
  [...xml.matchAll(/<c ([^>]*)>(?:<v>|<is><t[^>]*>)([^<]*)/g)].map(([, attributes, value]) =>
    attributes.includes('inlineStr') ? value : attributes.includes('t="b"') ? value === '1' : Number(value),
  );

afterEach(() => jest.restoreAllMocks());

test.each([
  [
    'integer',
    [7, 999999999999999, '1000000000000000', '9007199254740993'],
    [7, 999999999999999, '1000000000000000', '9007199254740993'],
  ],
  ['real', [19.9, 1e-7, 0.1 + 0.2], [19.9, 1e-7, '0.30000000000000004']],
  ['boolean', [true, null, false], [true, false]],
  ['date', ['2024-03-04', '1900-03-01', '1900-02-28', '1815-06-18'], [45355, 61, '1900-02-28', '1815-06-18']],
  ['time', ['12:00:00', '12:00:00.000001'], [0.5, '12:00:00.000001']],
  [
    'datetime',
    ['2024-07-01T10:00:00Z', '2024-10-27T05:00:00Z', '2024-10-27T00:30:00Z', '2024-07-01T10:00:00.000001Z'],
    [45474.5, 45592.25, '2024-10-27T00:30:00.000Z', '2024-07-01T10:00:00.000001Z'],
  ],
  [
    'text',
    ['007', '=1+1', '', null, '<a&b>', '\x01\r\n', '_x0041_', '_x0041\x01'],
    ['007', '=1+1', '', '&lt;a&amp;b&gt;', '_x0001__x000D_\n', '_x005F_x0041_', '_x005F_x0041_x0001_'],
  ],
])('%s is typed where that is exact, and otherwise text', async (type, values, cells) => {
  const { collection, downloadWorkbook } = await serveFiles({
    engine: 'sqlite',
    schema: `create table sample (id AUTO_ID, value ${type})`,
  });
  await collection('sample').create(values.map(value => ({ value })));
  const sheet = (await unzip(await downloadWorkbook('sample?fields=value&timezone=Europe/Paris')))[SHEET];
  expect(cellsOf(sheet)).toEqual(['value', ...cells]);
  expect(sheet).not.toContain('<f');
});

test('a list without records is a workbook with a frozen header', async () => {
  const { send, downloadWorkbook } = await serveFiles({ engine: 'sqlite' });
  const sheet = (await unzip(await downloadWorkbook('tag?filter=id.eq.0&fields=name')))[SHEET];
  expect(cellsOf(sheet)).toEqual(['name']);
  expect(sheet).toMatch(/<pane ySplit="1" [^>]*state="frozen"/);
  expect((await send('GET', '/tag?format=xlsx')).headers).toMatchObject({
    'content-type': 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
    'content-disposition': expect.stringContaining('tag.xlsx'),
  });
  for (const query of ['delimiter=tab', 'count=true'])
    expectRefusal(await send('GET', `/tag?format=xlsx&${query}`), 400, 'invalid_parameter');
});

test('a sheet has a name that Excel accepts', () => {
  expect(["'a/b:[c]?'", 'History', `${'x'.repeat(30)}😀`].map(title => sheetName(title, 0))).toEqual([
    '_a_b__c___',
    'History_',
    `${'x'.repeat(30)}_`,
  ]);
  expect(sheetName('y'.repeat(40), 1)).toBe(`${'y'.repeat(27)} (2)`);
});

test('rows that do not fit on a sheet go on to the next', async () => {
  jest.replaceProperty(SHEET_LIMITS, 'rows', 51);
  const { downloadWorkbook, upload } = await serveFiles({
    engine: 'sqlite',
    schema: `create table item (id integer primary key); insert into item ${numbers(2)}`,
  });
  const file = await downloadWorkbook('item');
  const parts = await unzip(file);
  const from = first => ['id', ...Array.from({ length: 50 }, (_, at) => first + at)];
  expect([SHEET, SHEET.replace('1', '2')].map(path => cellsOf(parts[path]))).toEqual([from(0), from(50)]);
  expect((await upload('item', file)).body.option.choices).toEqual(['item', 'item (2)']);
});

describe('a large export', () => {
  async function start() {
    const started = await serveFiles({
      engine: 'sqlite',
      schema: `create table item (id integer primary key, note text); insert into item select n, hex(randomblob(30)) from (${numbers(5)})`,
    });
    await started.app.listen({ host: '127.0.0.1', port: 0 });
    const origin = await originOf(started.app.server);
    return { ...started, url: `${origin}/api/item?format=xlsx` };
  }

  it('fails at a text that is too long for a cell, and leaves a file that does not open', async () => {
    const { collection, db, send, upload, url } = await start();
    await db.query('delete from item where id > 5000');
    await collection('item').create([
      { id: 6000, note: 'x'.repeat(32_767) },
      { id: 6001, note: 'x'.repeat(32_768) },
    ]);
    const early = await send('GET', '/item?format=xlsx&filter=id.gte.6000');
    expectRefusal(early, 400, 'limit_exceeded', /"note" in record 2 .* 32767 characters/);

    const chunks = [];
    const receive = async () => {
      for await (const chunk of (await fetch(url)).body) chunks.push(chunk);
    };
    await expect(receive()).rejects.toThrow('terminated');
    const partial = Buffer.concat(chunks);
    expect(partial.includes('workbook.xml')).toBe(false);
    expectRefusal(await upload('item', partial), 422, 'invalid_file', /damaged or incomplete/);
  });

  it('stops reading when its client leaves', async () => {
    const { agent, statements, url } = await start();
    statements.length = 0;
    await (await fetch(url)).body.cancel();
    await agent.stop();
    expect(statements.length).toBeLessThan(50);
  });
});
