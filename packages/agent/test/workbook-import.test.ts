import { serveFiles, spoolEverything, watchTemporaryFiles } from './csv-helpers';
import { expectRefusal } from './helpers';
import { number, row, text, workbook, workbookParts, zip } from './workbook-helpers';

const SCHEMA = `create table entry (
  id AUTO_ID, name text, zip text, price real, stock integer, day date, moment datetime, hour time, active boolean
)`;
const FORMATS = [
  14,
  'dd/mm/yyyy\\ hh:mm',
  20,
  '00000',
  '000\\-0000',
  '0.00" days"',
  '[h]:mm:ss',
  9,
  '[$-411]ge.m.d',
];
const [DATE, DATE_TIME, TIME, ZEROS, PHONE, DAYS, DURATION, PERCENT, JAPANESE] = FORMATS.map(
  (_, at) => at + 1,
);
const STRINGS = [
  '<t xml:space="preserve"> a\r\nb </t>',
  '<r><rPr><b/></rPr><t>東</t></r><r><t>京</t></r><rPh sb="0" eb="2"><t>トウキョウ</t></rPh>',
  '<t>_x005F_x0041__x000D_&amp;</t>',
];
const SYSTEM_1904 = '<workbookPr date1904="1"/>';
const typed = (type, value, formula = '') =>
  `<c t="${type}">${formula && `<f>${formula}</f>`}<v>${value}</v></c>`;
const column = (field, cells, settings = '') =>
  workbook(
    { Data: [field, ...cells].map(cell => row(cell)).join('') },
    { formats: FORMATS, strings: STRINGS, settings },
  );
const PEN = row('name', 'price') + row('Pen', 2);

async function start(options?) {
  const started = await serveFiles({ engine: 'sqlite', schema: SCHEMA, options });
  return {
    ...started,
    async read(file, fields, query = '') {
      await started.db.query('delete from entry');
      const reply = await started.upload(`entry?${query}`, await file);
      expect(reply.status === 200 ? 200 : reply.text).toBe(200);
      return (await started.get(`/entry?fields=${fields}`)).data.map(Object.values);
    },
  };
}

afterEach(() => jest.restoreAllMocks());

test.each(
  [
    [
      'price',
      [1.234, 0.30000000000000004, number('1.5E-7'), number(0.05, PERCENT), number(3, DAYS)],
      [1.234, 0.3, 1.5e-7, 0.05, 3],
    ],
    ['price', [1.234, '1,5'], [1.234, 1.5], 'decimal=comma'],
    ['price', [2.5, '1.234,5', '1.234'], [2.5, 1234.5, 1234]],
    [
      'stock',
      [number(123, ZEROS), number(5551234, PHONE), 2.9999999999999996, 1234567890123456],
      [123, 5551234, 3, 1234567890123456],
    ],
    [
      'zip',
      [
        number(4500, ZEROS),
        number(5551234, PHONE),
        123456789012,
        0.1 + 0.2,
        number('1E-7'),
        number(1.5, ZEROS),
      ],
      ['04500', '555-1234', '123456789012', '0.3', '0.0000001', '1.5'],
    ],
    ['zip', ["'=1", '="007"', '1.2E+17', 'NULL'], ["'=1", '="007"', '1.2E+17', 'NULL']],
    ['zip', [0, 1, 2].map(index => typed('s', index)), [' a\nb ', '東京', '_x0041_\r&']],
    [
      'zip',
      [typed('str', 'ab', 'A1'), typed('str', '', '""'), typed('b', 1), number(45355, DATE)],
      ['ab', 'TRUE', '2024-03-04'],
    ],
    [
      'day',
      [45355, 1, 59, 61, -1].map(serial => number(serial, DATE)),
      ['2024-03-04', '1900-01-01', '1900-02-28', '1900-03-01', '1899-12-29'],
      'dateOrder=mdy',
    ],
    [
      'day',
      [number(45355, JAPANESE), '13/04/2024', typed('d', '2024-03-01T00:00:00')],
      ['2024-03-04', '2024-04-13', '2024-03-01'],
    ],
    ['day', [number(43893, DATE), number(0, DATE)], ['2024-03-04', '1904-01-01'], '', SYSTEM_1904],
    [
      'moment',
      [
        number('45474.395833333299', DATE_TIME),
        number(45474, DATE),
        typed('d', '2024-07-01T12:00:00.5'),
        typed('d', '2024-07-01T00:00:00Z'),
      ],
      [
        '2024-07-01T07:30:00.000Z',
        '2024-06-30T22:00:00.000Z',
        '2024-07-01T10:00:00.500Z',
        '2024-07-01T00:00:00.000Z',
      ],
      'timezone=Europe/Paris',
    ],
    [
      'hour',
      [
        number('0.39583333333333298', TIME),
        number(0, TIME),
        number(0.5, DURATION),
        typed('d', '09:05:00'),
        `<c t="d" s="${TIME}"><v>1899-12-30T00:00:00</v></c>`,
      ],
      ['09:30:00', '00:00:00', '12:00:00', '09:05:00', '00:00:00'],
    ],
    ['active', [typed('b', 1), typed('b', 0), 1, 'no'], [true, false, true, false]],
    ['stock', [typed('n', 3, '1+2'), '<c><f>1-1</f><v>0</v></c>'], [3, 0]],
  ].map(([field, cells, values, query = '', settings = '']) => [field, values, cells, query, settings]),
)('%s is read as %j', async (field, values, cells, query, settings) => {
  const { read } = await start();
  expect((await read(column(field, cells, settings), field, query as string)).flat()).toEqual(values);
});

test.each(
  [
    ['zip', typed('e', '#DIV/0!', '1/0'), /"#DIV\/0!", but that is an error in the workbook/],
    ['zip', '<c><f>A1</f><v/></c>', /"=A1", but the workbook holds no result/],
    ['stock', '<c><f>A1</f><v>0</v></c>', /holds no result/, '<calcPr fullCalcOnLoad="1"/>'],
    ['zip', number('4.11111111111111E+15'), /lost digits/],
    ['stock', number('1.2345678901234501E+18'), /lost digits/],
    ['day', number(60, DATE), /must be a date/],
    ['day', number(45355), /must be a date/],
    ['day', number(45355.5, DATE), /without a time/],
    ['stock', number(45355, DATE), /"2024-03-04", but must be a number/],
    ['hour', number(1.5, DURATION), /"36:00:00", but must be a time/],
    ['zip', text('_xD800_'), /well-formed/],
  ].map(([field, cell, message, settings = '']) => [field, message, cell, settings]),
)('a cell of %s is refused with %s', async (field, message, cell, settings) => {
  const reply = await (await start()).upload('entry', await column(field, [cell], settings as string));
  expectRefusal(reply, 422, 'invalid_rows', message as RegExp);
  expect(reply.body.rows).toMatchObject([{ row: 2, column: field }]);
});

test('a sparse sheet has its header below a title, and its errors by the row and cell that a spreadsheet shows', async () => {
  const { read, upload } = await start();
  const at = (place, cell) => cell.replace('<c', `<c r="${place}"`);
  const rows = `${row('Prices')}<row r="4">${at('B4', text(' Name'))}${at('AA4', text('PRICE'))}${text('zip')}</row>
    <row r="7">${at('B7', text('Pen'))}${at('AB7', text(''))}</row>${row('', ' ')}<row>${at('AA9', number(2))}</row>`;
  expect(await read(workbook({ Data: rows }), 'name,price,zip')).toEqual([
    ['Pen', null, ''],
    [null, 2, null],
  ]);
  const stray = await upload(
    'entry',
    await workbook({ Data: `${rows}<row r="20">${at('C20', number(1))}</row>` }),
  );
  expectRefusal(stray, 422, 'invalid_rows', /Row 20: Cell C20, "1", has no header/);
  const noted = await upload(
    'entry',
    await workbook({ Data: row('name', 'zip', 'price') + row('a', 'b') + row('Draft') }),
  );
  expectRefusal(noted, 422, 'invalid_file', /Row 3, "Draft", looks like a note/);
  expect(
    await read(
      workbook({ Data: row('name', 'price', 'zip') + row('name') + row('Pen') }),
      'name',
      'headerRow=2',
    ),
  ).toEqual([['Pen']]);
});

test('an upsert clears the cells that a row lacks, tells an apostrophe from none, and has a dry run', async () => {
  const { upload, db, get } = await start();
  await db.query(`insert into entry (id, name, zip) values (1, '=1', 'x')`);
  const file = await workbook({ Data: row('id', 'name', 'zip') + row(1, "'=1") });
  const { changes } = (await upload('entry?mode=upsert&dryRun=true', file)).body.meta;
  expect(changes).toMatchObject([{ before: { name: '=1', zip: 'x' }, after: { name: "'=1", zip: null } }]);
  expect((await get('/entry/1')).data.zip).toBe('x');
});

test('prefixes, UTF-16, stored parts, their order and the content type make no difference', async () => {
  const { upload, column: stored } = await start();
  const parts = Object.entries(
    workbookParts({ Data: row('name') + row(typed('s', 1)) }, { strings: STRINGS }),
  );
  const prefixed = parts.map(([path, xml]) => [
    path,
    xml.replace(/<(\/?)(?=\w)/g, '<$1x:').replaceAll('r:id', 'rel:id'),
  ]);
  const wide = parts.map(([path, xml]) => [path, Buffer.from(`\ufeff${xml}`, 'utf16le')]);
  spoolEverything();
  const files = watchTemporaryFiles();
  for (const [each, type] of [
    [prefixed, 'application/octet-stream'],
    [wide, 'text/plain'],
    [parts.toReversed(), 'application/json'],
  ])
    await upload(
      'entry',
      await zip(Object.fromEntries(each as never), { compress: each !== wide }),
      type as string,
    );
  expect(await stored('entry', 'name')).toEqual(['東京', '東京', '東京']);
  expect([files.made > 0, files.open.size]).toEqual([true, 0]);
});

test('the sheet is the one that is named, or the only visible one that names a field', async () => {
  const { read, upload } = await start();
  const ink = row('name') + row('Ink');
  expect(await read(workbook({ Notes: row('Read me'), Empty: '', '.Old': ink, Data: PEN }), 'name')).toEqual([
    ['Pen'],
  ]);

  const file = await workbook({ Empty: '', May: PEN, June: ink, '.Old': ink });
  const unclear = await upload('entry', file);
  expectRefusal(unclear, 422, 'invalid_file', /several sheets/);
  expect(unclear.body.option).toEqual({ name: 'sheet', choices: ['May', 'June'] });
  for (const sheet of ['june', '.Old']) expect(await read(file, 'name', `sheet=${sheet}`)).toEqual([['Ink']]);
  expectRefusal(
    await upload('entry?sheet=July', file),
    422,
    'invalid_file',
    /no sheet "July".*"\.Old" \(hidden\)/,
  );
  expectRefusal(await upload('entry?sheet=Empty', file), 422, 'invalid_file', /is empty/);
  expect((await upload('entry', await workbook({ Empty: '', '.Old': ink }))).body.option.choices).toEqual([
    '.Old',
  ]);
  expectRefusal(await upload('entry?sheet=May', 'name\nPen'), 400, 'invalid_parameter', /is for a workbook/);
});

const withSheet = xml => zip({ ...workbookParts({ Data: '' }), 'xl/s0.xml': xml });
const compound = name =>
  Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.from(name, 'utf16le')]);

test.each([
  [/\.xls\)/, () => compound('Workbook')],
  [/is encrypted/, () => compound('EncryptedPackage')],
  [
    /OpenDocument/,
    () => zip({ mimetype: 'application/vnd.oasis.opendocument.spreadsheet', 'content.xml': '<a/>' }),
  ],
  [/not an \.xlsx workbook/, () => zip({ 'rows.csv': 'name' })],
  [/not an \.xlsx workbook/, () => zip({ ...workbookParts({}), 'xl/book.xml': '<w:document/>' })],
  [/is empty/, () => workbook({ Data: '' })],
  [/not a whole zip archive/, async () => (await workbook({ Data: PEN })).subarray(0, -30)],
  [
    /checksum/,
    async () =>
      Buffer.from(
        (await zip(workbookParts({ Data: PEN }), { compress: false }))
          .toString('latin1')
          .replace('Pen', 'Pin'),
        'latin1',
      ),
  ],
  [/not well-formed/, () => withSheet(`<worksheet><sheetData>${PEN}`)],
  [/not well-formed/, () => workbook({ Data: row('name') + row('&a;') })],
  [/document type/, () => withSheet('<!DOCTYPE worksheet [<!ENTITY a "b">]><worksheet>&a;</worksheet>')],
  [/nested too deeply/, () => withSheet('<a>'.repeat(100))],
  [/too long/, () => workbook({ Data: row('x'.repeat(4_100_000)) })],
  [/a text that it does not have/, () => workbook({ Data: row(typed('s', 0)) })],
  [/rows after row 2 are out of order/, () => workbook({ Data: `${PEN}<row r="2"/>` })],
  [/cells of row 3 are out of order/, () => workbook({ Data: `${PEN}<row><c r="ZZZZ3"/></row>` })],
])('a file is refused with %s', async (message, make) => {
  expectRefusal(await (await start()).upload('entry', await make()), 422, 'invalid_file', message);
});

test('what a workbook unpacks to is bounded, whatever size it states', async () => {
  const { upload, db } = await start({ limits: { importSize: 10_000 } });
  const padded = await workbook({ Data: PEN + '<row/>'.repeat(20_000) });
  // The unpacked size of the first part, in the zip directory.
  padded.writeUInt32LE(100, padded.indexOf('PK\x01\x02', 0, 'latin1') + 24);
  expectRefusal(await upload('entry', padded), 413, 'body_too_large', /unpacks to more than 100000 bytes/);

  const repeated = await workbook(
    { Data: row('name') + row(typed('s', 0)).repeat(20) },
    { strings: [`<t>${'x'.repeat(1000)}</t>`] },
  );
  expectRefusal(await upload('entry', repeated), 413, 'body_too_large', /more than 10000 characters/);
  expect(await db.count('entry')).toBe(0);
});

it('reads what merged cells show, and not what they cover', async () => {
  const parts = workbookParts({
    Data:
      row('name', 'zip', 'price') +
      row('shown', 'old', 1) +
      row('stale', 'older', 2) +
      row('next', 'b', 3) +
      row('gone'),
  });
  const merges = '<mergeCells><mergeCell ref="A4:A5"/><mergeCell ref="A2:B3"/></mergeCells>';
  parts['xl/s0.xml'] = parts['xl/s0.xml'].replace('</worksheet>', `${merges}</worksheet>`);
  expect(await (await start()).read(zip(parts), 'name,zip,price')).toEqual([
    ['shown', null, 1],
    [null, null, 2],
    ['next', 'b', 3],
  ]);
});

it('refuses a row that sums up its column, whatever its label, and takes a running total', async () => {
  const { upload, read } = await start();
  const withLast = (formula, ...more) =>
    workbook({
      Data:
        row('name', 'price', 'stock') +
        row('Pen', 2) +
        row('Ink', 3) +
        row('合計', typed('n', 5, formula), ...more),
    });
  for (const formula of ['SUM(B2:B3)', 'AVERAGE($B$2:$B$3)', 'SUBTOTAL(109,Table1[price])'])
    expectRefusal(
      await upload('entry', await withLast(formula)),
      422,
      'invalid_file',
      /Row 4 sums up the rows above/,
    );
  expect(await read(withLast('SUM(C2:C4)', 5), 'price')).toEqual([[2], [3], [5]]);
});

it('keeps a zero that a format puts in front of a number', async () => {
  const file = workbook({ Data: row('zip') + row(number(301234567, 1)) }, { formats: ['\\0#########'] });
  expect(await (await start()).read(file, 'zip')).toEqual([['0301234567']]);
});
