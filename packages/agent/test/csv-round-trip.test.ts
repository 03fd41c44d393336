import { describeEngines } from '@coppice/testkit';
import fc from 'fast-check';
import { serveFiles } from './csv-helpers';
import { blobType } from './helpers';

const awkward = fc.constantFrom(
  ...'=+-@\'" \t\r\n,;|\\0aé😀\ufeff\x1a',
  '\r\n',
  'NULL',
  '1.2E+17',
  'sep=;',
  '="1"',
  'body',
  '_x0041_',
  '_x0041',
  "'=",
  '&lt;',
  ']]>',
  '\uffff',
);
const text = fc.oneof(
  fc.array(awkward, { maxLength: 4 }).map(parts => parts.join('')),
  fc.string({ unit: 'binary', maxLength: 8 }).map(value => value.replaceAll('\0', '')),
);
const digits = (count, scale) =>
  fc.bigInt({ min: 1n - 10n ** count, max: 10n ** count - 1n }).map(value => `${value}e-${scale}`);
const datesBetween = (min, max) => fc.date({ min: new Date(min), max: new Date(max), noInvalidDate: true });
const moment = fc
  .tuple(
    fc.oneof(
      datesBetween('1000-01-01', '9999-12-30'),
      datesBetween('1899-12-25', '1900-03-05'),
      // Clocks go back in Europe.
      datesBetween('2024-10-26T23:00Z', '2024-10-27T03:00Z'),
    ),
    fc.constantFrom('000', '001', '999'),
  )
  .map(([date, micros]) => date.toISOString().replace('Z', `${micros}Z`));
const bytes = fc.uint8Array({ maxLength: 9 }).map(value => Buffer.from(value));
const listOf = item => fc.array(fc.option(item), { maxLength: 3 });

const typesOf = engine => ({
  text,
  "varchar(60) default 'usual'": text,
  bigint: digits(18n, 0),
  'decimal(15,3)': fc.oneof(digits(15n, 3), digits(5n, 3)),
  'double precision': fc.double({ noNaN: true, noDefaultInfinity: true }),
  boolean: fc.boolean(),
  date: moment.map(value => value.slice(0, 10)),
  'time(6)': moment.map(value => value.slice(11, -1)),
  uuid: fc.uuid({ version: 4 }),
  json: fc.oneof(text, fc.jsonValue({ maxDepth: 2 })),
  [blobType(engine)]: bytes,
  ...{
    sqlite: { datetime: moment, real: fc.constantFrom('Infinity', '-Infinity') },
    mysql: {
      'datetime(6)': moment,
      time: fc.constantFrom('-01:00:00', '800:00:00'),
      "enum('=a', 'b c', '')": fc.constantFrom('=a', 'b c', ''),
    },
    postgres: {
      timestamptz: fc.oneof(moment, fc.constantFrom('infinity', '-infinity', '-000044-03-15T00:00:00Z')),
      numeric: fc.oneof(digits(60n, 30), fc.constantFrom('NaN', '-Infinity')),
      timetz: moment.map(value => `${value.slice(11, -1)}+05:30`),
      point: fc.tuple(fc.integer(), fc.integer()),
      'text[]': listOf(text),
      'bigint[]': listOf(digits(18n, 0)),
      'bytea[]': listOf(bytes),
    },
  }[engine],
});

describeEngines('an export and its import', engine => {
  const CSV_FORMS = ['', 'delimiter=semicolon&decimal=comma', 'delimiter=tab&decimal=point'];
  const ZONES = ['', 'timezone=Europe/Amsterdam', 'timezone=America/St_Johns', 'timezone=Africa/Monrovia'];

  test.each(['csv', 'xlsx'])('give back the same records as %s', async format => {
    const types = Object.entries(typesOf(engine));
    const columns = types.map(([type], index) => `c${index} ${type}`).join(', ');
    const { collection, download, downloadWorkbook, upload, db, writes, statements } = await serveFiles({
      engine,
      schema: `create table sample (id integer primary key, ${columns})`,
    });
    const record = fc.record(
      Object.fromEntries(types.map(([, values], index) => [`c${index}`, fc.option(values)])),
    );
    const fields = ['id', ...types.map((_, index) => `c${index}`)];
    const list = () => collection('sample').list({}, fields);
    const forms = fc.constantFrom(...(format === 'csv' ? CSV_FORMS : ZONES));

    await fc.assert(
      fc.asyncProperty(fc.array(record, { minLength: 1, maxLength: 12 }), forms, async (records, form) => {
        await db.query('delete from sample');
        await collection('sample').create(records.map((values, id) => ({ ...values, id })));
        const stored = await list();
        const path = `sample?fields=${fields}&${form}`;
        const file = format === 'csv' ? `\ufeff${await download(path)}` : await downloadWorkbook(path);

        statements.length = 0;
        expect((await upload(`sample?mode=upsert&${form}`, file)).body).toEqual({
          meta: { created: 0, updated: records.length },
        });
        expect(writes()).toEqual([]);

        await db.query('delete from sample');
        const reply = await upload(`sample?timezone=Asia/Tokyo&${format === 'csv' ? form : ''}`, file);
        expect(reply.body).toEqual({ meta: { created: records.length, updated: 0 } });
        expect(await list()).toEqual(stored);
      }),
      { seed: 6, numRuns: 40, endOnFailure: true },
    );
  });
});
