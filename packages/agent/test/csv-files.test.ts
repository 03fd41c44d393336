import { encode } from 'iconv-lite';
import { serveFiles } from './csv-helpers';
import { expectRefusal, serve } from './helpers';

const SCHEMA = `create table entry (
  id AUTO_ID, full_name text, zip text, price real, stock integer, day date, moment datetime, hour time, active boolean
)`;

async function start() {
  const started = await serveFiles({
    engine: 'sqlite',
    schema: SCHEMA,
    customize: agent =>
      agent.customizeCollection('entry', entry =>
        entry
          .addField('state', {
            columnType: 'Enum',
            enumValues: ['in_stock', 'sold'],
            dependencies: ['zip'],
            getValues: records => records.map(({ zip }) => zip),
          })
          .replaceFieldWriting('state', zip => ({ zip })),
      ),
  });
  return {
    ...started,
    async read(file, fields, query = '', type?) {
      await started.db.query('delete from entry');
      const reply = await started.upload(`entry?${query}`, file, type);
      expect(reply.status === 200 ? 200 : reply.text).toBe(200);
      return (await started.get(`/entry?fields=${fields}`)).data.map(Object.values);
    },
  };
}

const CLEAN = 'full_name,zip,price\nZoé €,04500,1.5\n"Li, ""Jo""",,2\n';

test.each([
  ['nothing unusual', CLEAN],
  ['a byte-order mark', `\ufeff${CLEAN}`],
  ...['utf-16le', 'utf-16be', 'utf-32le'].map(name => [
    `${name} and a mark`,
    encode(CLEAN, name, { addBOM: true }),
  ]),
  ...['utf-16le', 'utf-16be', 'windows-1252'].map(name => [name, encode(CLEAN, name)]),
  ['CR line ends', CLEAN.replaceAll('\n', '\r')],
  ['mixed line ends and Ctrl-Z', `${CLEAN.replace('\n', '\r\n')}\x1a`],
  ['semicolons and decimal commas', 'full_name;zip;price\nZoé €;04500;1,5\n"Li, ""Jo""";;2'],
  ['tabs and bare quotes', 'full_name\tzip\tprice\nZoé €\t04500\t1.5\nLi, "Jo"\t\t2'],
  ['pipes', 'full_name|zip|price\nZoé €|04500|1.5\nLi, "Jo"||2'],
  ['a sep= line', 'sep=~\nfull_name~zip~price\nZoé €~04500~1.5\nLi, "Jo"~~2'],
  ['headers as people type them', CLEAN.replace('full_name,zip,price', ' Full Name ,ZIP ,Price')],
  ['a title', `Price\n"Stock", as of today; draft\n\n${CLEAN}`],
  ['empty rows and columns', ',full_name,zip,price,,\n\n,Zoé €,04500,1.5,,\n,,, ,\n,"Li, ""Jo""",,2,,\n\n'],
  [
    'quotes round everything',
    '"full_name","zip","price"\n"Zoé €","04500","1.5"\n"Li, ""Jo""","","2"\n"","",""',
  ],
  ['a blank after each comma', 'zip, full_name, price\n04500, Zoé €, 1.5\n, "Li, ""Jo""", 2'],
  ['a Markdown fence', `\`\`\`csv\n${CLEAN}\`\`\`\n`],
  ['a formula that keeps zeros', CLEAN.replace('04500', '="04500"')],
])('a file with %s gives the same records', async (_, file) => {
  const { read } = await start();
  expect(await read(file, 'full_name,zip,price')).toEqual([
    ['Zoé €', '04500', 1.5],
    ['Li, "Jo"', null, 2],
  ]);
});

test.each(
  [
    ['price', ['1.234,5', '1.234', '-0,5', '1 234 567,25 €'], [1234.5, 1234, -0.5, 1234567.25]],
    [
      'price',
      ['1,234.5', '1,234', '($5.25)', '−3', "1'000", '12,34,567', '6.02E+5', 'NULL'],
      [1234.5, 1234, -5.25, -3, 1000, 1234567, 602000, null],
    ],
    ['price', ['1.234'], [1.234]],
    ['price', ['1.234E+00', '１２'], [1.234, 12]],
    ['price', ['1,234'], [1.234], 'decimal=comma'],
    ['stock', ['1,234', ' 007 ', '5.0'], [1234, 7, 5]],
    ['day', ['03/04/2024', '13/04/2024'], ['2024-04-03', '2024-04-13']],
    ['day', ['3/4/2024', '4/13/2024 0:00'], ['2024-03-04', '2024-04-13']],
    ['day', ['03.04.24', '1.2.75'], ['2024-04-03', '1975-02-01'], 'dateOrder=dmy'],
    [
      'day',
      ['2024/3/1', '20240301', '1-Mar-24', 'Friday, March 1st, 2024', '1. März 2024', '2024年3月1日'],
      Array(6).fill('2024-03-01'),
    ],
    [
      'moment',
      ['3/13/2024 9:05 PM', '2024-03-01 09:30:00.000001', '1 Mar 2024 12:00 am +02:00'],
      ['2024-03-13T21:05:00.000Z', '2024-03-01T09:30:00.000001Z', '2024-02-29T22:00:00.000Z'],
    ],
    [
      'moment',
      ['2024-07-01 12:00:00.000001', '2024-01-01', '2024-07-01T12:00Z'],
      ['2024-07-01T10:00:00.000001Z', '2023-12-31T23:00:00.000Z', '2024-07-01T12:00:00.000Z'],
      'timezone=Europe/Paris',
    ],
    ['hour', ['9:05', '12:30 AM', '3 pm'], ['09:05:00', '00:30:00', '15:00:00']],
    ['active', ['TRUE', ' no', 'Y', '0', 'VRAI'], [true, false, true, false, true]],
    ['state', ['In Stock', ' SOLD '], ['in_stock', 'sold']],
    [
      'zip',
      [' 007 ', 'NULL', '1,5', "'tis", "'=1", '=1', ''],
      [' 007 ', 'NULL', '1,5', "'tis", '=1', '=1', ''],
    ],
  ].map(([field, cells, values, query = '']) => [field, cells, values, query]),
)('%s is read from %j', async (field, cells, values, query) => {
  const { read } = await start();
  const file = [field, ...cells.map(cell => `"${cell}"`)].join('\n');
  expect((await read(file, field, query)).flat()).toEqual(values);
});

test.each(
  [
    [
      'day\n03/04/2024\n05/05/2024',
      /Row 2: "03\/04\/2024" in "day" may mean 2024-04-03 \(dateOrder=dmy\) or 2024-03-04/,
      'dateOrder',
    ],
    ['day\n13/04/2024\n04/13/2024\n03/04/2024', /Row 4/, 'dateOrder'],
    ['price\n"1,234"\n5', /1234 \(decimal=point\) or 1.234 \(decimal=comma\)/, 'decimal'],
    ['zip;price\na;1.234', /may mean/, 'decimal'],
    ['stock\n1.000', /may mean/, 'decimal'],
    ['zip,prize\n1,2', /no field "prize"\. Did you mean "price"\?/, 'ignore'],
    [encode('zip\nМосква', 'windows-1251'), /line 2/, 'encoding'],
    [encode('zip\nOrléans', 'macintosh'), /line 2/, 'encoding'],
    [Buffer.concat([Buffer.from('zip\né\n'), Buffer.from([0xe9])]), /not UTF-8/, 'encoding'],
    [Buffer.from('504b030414000600', 'hex'), /workbook/],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /Excel/],
    ['\n \n', /empty/],
    ['1,2\n3,4', /No row .* names a field/],
    ['zip,price\na,1\nTotal,1', /Row 3, "Total", looks like a line of totals/],
    ['zip,price\na,1\nPage 1 of 1', /looks like a note/],
    ['zip,ZIP\n1,2', /both "zip"/],
    ['zip,price\na,1\n"b,2\nc,3', /Row 3 opens a quote/],
    ['zip,price\n"b,2\n"c",3', /Row 2 opens a quote/],
  ].map(([file, message, option]) => [message, file, option]),
)('a file is refused with %s', async (message, file, option) => {
  const reply = await (await start()).upload('entry', file);
  expectRefusal(reply, 422, 'invalid_file', message);
  expect(reply.body.option?.name).toBe(option);
});

test.each([
  ['stock\n1.2E+17', /lost digits/],
  ['zip\n"1,23457E+12"', /lost digits/],
  ['price\n"1,2,3"', /must be a number/],
  ['price\n5%', /must be a number/],
  ['stock\n2.5', /whole number/],
  ['day\n31/02/2024', /must be a date/],
  ['day\n45352', /must be a date/],
  ['day\n13/04/2024 10:00', /without a time/],
  ['moment\n2024-10-27 02:30', /clocks of Europe\/Paris change/],
  ['moment\n2024-03-31 02:30', /clocks of Europe\/Paris change/],
  ['hour\n0:30:61', /must be a time/],
  ['active\nmaybe', /true or false/],
])('the cell in %j is refused', async (file, message) => {
  expectRefusal(
    await (await start()).upload('entry?timezone=Europe/Paris', file),
    422,
    'invalid_rows',
    message,
  );
});

test('one column of numbers settles the decimal mark of another', async () => {
  const { read } = await start();
  expect(await read('stock;price\n1.500;2,5', 'stock,price')).toEqual([[1500, 2.5]]);
});

test('parameters and a charset settle what a file does not show', async () => {
  const { read, upload } = await start();
  const russian = encode('zip\nМосква', 'windows-1251');
  expect(await read(russian, 'zip', 'encoding=windows-1251')).toEqual([['Москва']]);
  expect(await read(russian, 'zip', '', 'text/csv; charset=windows-1251')).toEqual([['Москва']]);
  expect(
    await read(`${'-\n'.repeat(60)}zip;"a,b"\n1;2`, 'zip', 'headerRow=61&delimiter=semicolon&ignore="a,b"'),
  ).toEqual([['1']]);
  for (const query of [
    'encoding=klingon',
    'delimiter=x',
    'mode=merge',
    'headerRow=0',
    'dateOrder=ydm',
    'ignore="a',
  ])
    expectRefusal(await upload(`entry?${query}`, CLEAN), 400, 'invalid_parameter');
});

it('refuses a file that is wrapped in a form', async () => {
  const { send, db } = await serve({ engine: 'sqlite' });
  const before = await db.count('address');
  const body = '--b\r\nContent-Disposition: form-data; name="file"\r\n\r\ncity\r\nOslo\r\n--b--\r\n';
  const reply = await send('POST', '/-/import/address', body, {
    'content-type': 'multipart/form-data; boundary=b',
  });
  expectRefusal(reply, 415, 'unsupported_media_type', /--data-binary/);
  expect(await db.count('address')).toBe(before);
});

it('names the option that settles the delimiter of a file with one column', async () => {
  const { send } = await serve({ engine: 'sqlite' });
  const post = query =>
    send('POST', `/-/import/address${query}`, 'city\nWashington, D.C.\n', { 'content-type': 'text/csv' });
  expectRefusal(await post(''), 422, 'invalid_rows', /name it in delimiter/);
  expect((await post('?delimiter=semicolon')).body.meta.created).toBe(1);
});
