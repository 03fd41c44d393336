import fs from 'node:fs';
import fc from 'fast-check';
import { attributesNamed, formatNumberFor } from '../src/catalog/attributes';
import { buildCatalog } from '../src/catalog/catalog';
import { displayNameOf, projectionOf } from '../src/catalog/records';
import { accentTokens } from '../src/lib/accent';
import { badgeColorOf } from '../src/lib/badge-color';
import { formatDay, formatInstant } from '../src/lib/dates';
import { imageSource, imageTypeOf } from '../src/lib/images';
import { indentJson } from '../src/lib/indent-json';
import { emailHref, phoneHref, urlHref } from '../src/lib/links';
import { formatNumber } from '../src/lib/numbers';
import { formatRelative } from '../src/lib/relative-time';

jest.mock('../src/lib/timezone', () => ({ TIMEZONE: 'UTC' }));

/** Intl's spaces are of several kinds, which vary between its versions. */
const spaced = text => text?.replace(/\s/g, ' ');
const EUR = { type: 'money', currency: 'EUR' };
const BY_FIELD = { type: 'money', currencyField: 'code' };
const LONG = '123456789012345678901234567890.123456789012345678901234567891';

describe('numbers', () => {
  it.each([
    [3904.2, EUR, '€3,904.20', '3.904,20 €'],
    [0.125, EUR, '€0.125', '0,125 €'],
    ['19.9000', EUR, '€19.90', '19,90 €'],
    [-5, { ...EUR, cents: true }, '-€0.05', '-0,05 €'],
    [1990.5, { ...EUR, cents: true }, '€19.905', '19,905 €'],
    ['9007199254740993', { ...EUR, cents: true }, '€90,071,992,547,409.93', '90.071.992.547.409,93 €'],
    [0.07, { type: 'percent' }, '7%', '7 %'],
    [0.12345, { type: 'percent' }, '12.345%', '12,345 %'],
    [1e-7, { type: 'percent' }, '0.00001%', '0,00001 %'],
    [1250.5, { type: 'percent', of: 100 }, '1,250.5%', '1.250,5 %'],
    [2024.5, { type: 'plain' }, '2024.5', '2024.5'],
    [1234567, undefined, '1,234,567', '1.234.567'],
    [1e300, EUR, '1e+300', '1e+300'],
    ['00042', undefined, '00042', '00042'],
    ['NaN', EUR, 'NaN', 'NaN'],
    [
      LONG,
      EUR,
      '€123,456,789,012,345,678,901,234,567,890.123456789012345678901234567891',
      '123.456.789.012.345.678.901.234.567.890,123456789012345678901234567891 €',
    ],
  ])('shows %s with %j', (value, format, english, german) => {
    const shown = ['en-US', 'de-DE'].map(locale => spaced(formatNumber(value, 0, { format, locale })));
    expect(shown).toEqual([english, german]);
  });

  it.each([
    ['usd', '$1,990.00', '$19.90'],
    ['JPY ', '¥1,990', '¥1,990'],
    ['KWD', 'KWD 1,990.000', 'KWD 1.990'],
    ['RSD', 'RSD 1,990.00', 'RSD 19.90'],
    ['BTC', 'BTC 1,990.00', '1,990'],
    ['euros', '1,990', '1,990'],
    [null, '1,990', '1,990'],
  ])('shows 1990 in the currency %j of a record', (code, asUnits, asCents) => {
    const show = cents =>
      formatNumber(1990, 0, { format: { ...BY_FIELD, cents }, record: { code }, locale: 'en-US' });
    expect([false, true].map(show).map(spaced)).toEqual([asUnits, asCents]);
  });

  it('pads with zeros, and never rounds', () => {
    const shown = [2.5, -3, 0.129, 1e-9].map(number => formatNumber(number, 2, { locale: 'en-US' }));
    expect(shown).toEqual(['2.50', '-3.00', '0.129', '0.000000001']);
  });

  it('keeps every significant digit in every format', () => {
    const significant = text => text.replace(/\D/g, '').replace(/^0+|0+$/g, '');
    const formats = [undefined, EUR, { ...EUR, cents: true }, { type: 'percent' }];
    fc.assert(
      fc.property(
        fc.stringMatching(/^-?(0|[1-9]\d{0,40})(\.\d{1,40})?$/, { size: 'medium' }),
        fc.constantFrom(...formats),
        fc.constantFrom('en-US', 'de-DE', 'en-IN', 'fr-CH'),
        (value, format, locale) =>
          expect(significant(formatNumber(value, 2, { format, locale }))).toBe(significant(value)),
      ),
      { seed: 1, numRuns: 300 },
    );
  });
});

describe('dates', () => {
  it('follow the locale, with every digit of a second', () => {
    const at = '2024-03-01T14:05:09.123456Z';
    const show = locale =>
      [
        formatInstant(at, false, locale),
        formatInstant(at, true, locale),
        formatDay('2024-03-01', locale),
      ].map(spaced);
    expect(show('en-US')).toEqual(['Mar 1, 2024, 2:05:09.123456 PM', 'Mar 1, 2024, 2:05 PM', 'Mar 1, 2024']);
    expect(show('de-DE')).toEqual(['1. März 2024, 14:05:09,123456', '1. März 2024, 14:05', '1. März 2024']);
  });

  it.each(['2024-02-31', '0001-01-01', 'infinity'])('leave %s as it is', day =>
    expect(formatDay(day)).toBe(day),
  );

  it.each([
    ['2024-03-10T11:59:30.000Z', 'now'],
    ['2024-03-10T11:15:00.000Z', '45 minutes ago'],
    ['2024-03-10T15:30:00.000Z', 'in 3 hours'],
    ['2024-03-08T23:00:00.000Z', '2 days ago'],
    ['2024-03-10', 'today'],
    ['2024-03-11', 'tomorrow'],
    ['2023-12-01', '3 months ago'],
    ['2022-04-01', '23 months ago'],
    ['2021-04-01', '2 years ago'],
    ['infinity', undefined],
  ])('show %s as %s', (value, text) => {
    expect(formatRelative(value, Date.parse('2024-03-10T12:00:00Z'), 'en-US')).toBe(text);
  });
});

describe('text in a format', () => {
  it.each([
    [urlHref, 'https://example.com/a?b=1', 'https://example.com/a?b=1'],
    [urlHref, ' www.example.com:8080/a', 'https://www.example.com:8080/a'],
    [urlHref, 'mailto:a@example.com', 'mailto:a@example.com'],
    [urlHref, 'javascript:alert(1)', undefined],
    [urlHref, 'data:text/html,hello', undefined],
    [urlHref, '//example.com', undefined],
    [urlHref, 'see example.com', undefined],
    [emailHref, 'a+b@example.com', 'mailto:a%2Bb@example.com'],
    [emailHref, 'a?cc=b@example.com', 'mailto:a%3Fcc%3Db@example.com'],
    [emailHref, 'a@example.com, b@example.com', undefined],
    [phoneHref, '+44 (0)20 7946-0000 ext. 12', 'tel:+442079460000;ext=12'],
    [phoneHref, '(030) 555.0100', 'tel:0305550100'],
    [phoneHref, 'ask Ann', undefined],
  ])('%p links %j to %s', (hrefOf, text, href) => expect(hrefOf(text)).toBe(href));

  it.each([
    ['/a.png', 'https://admin.test/a.png'],
    ['https://cdn.test/a.png', 'https://cdn.test/a.png'],
    ['data:image/png;base64,AA', 'data:image/png;base64,AA'],
    ['http://cdn.test/a.png', undefined],
    ['https://cdn.test@other.test/a.png', undefined],
    ['//other.test/a.png', undefined],
    ['/\\other.test/a.png', undefined],
    ['photo.png', undefined],
  ])('loads the image %s from %s', (text, source) => {
    expect(imageSource(text, 'https://admin.test', ['https://cdn.test'])).toBe(source);
  });

  it('tells an image by its first bytes', () => {
    const files = ['RIFF\n\0\0\0WEBPVP8 ', 'RIFF\0\0\0\0WAVEfmt ', '<svg xmlns="">', ''];
    expect(files.map(file => imageTypeOf(btoa(file)))).toEqual(['webp', undefined, undefined, undefined]);
  });

  it('indents JSON without changing a token', () => {
    expect(indentJson(' {"b":12345678901234567890.10, "1":[ ],"b":["{ ,\\" :"]}')).toBe(
      '{\n  "b": 12345678901234567890.10,\n  "1": [],\n  "b": [\n    "{ ,\\" :"\n  ]\n}',
    );
    expect(indentJson('{oops')).toBeUndefined();
  });

  it('colours a badge as declared, or by its meaning, or else neutrally', () => {
    const type = {
      columnType: 'Enum',
      enumValues: ['new', 'paid', 'Failed', 'constructor'],
      format: { type: 'badge', colors: { paid: 'purple' } },
    };
    expect(type.enumValues.map(value => badgeColorOf(type, value))).toEqual([
      'blue',
      'purple',
      'red',
      'yellow',
    ]);
  });
});

describe('the catalog', () => {
  const column = (columnType, more?) => ({ type: 'Column', columnType, ...more });
  const id = column('Number', { isPrimaryKey: true });
  const sale = buildCatalog({
    collections: [
      { name: 'customer', primaryKey: ['id'], fields: { id } },
      {
        name: 'order',
        primaryKey: ['id'],
        fields: {
          id,
          number: column('Number'),
          kind: column('Number', { choices: [{ value: 0, label: 'Trade' }] }),
          total: column('Number'),
          code: column('String'),
          customer_id: column('Number'),
          customer: {
            type: 'ManyToOne',
            foreignCollection: 'customer',
            localFields: ['customer_id'],
            foreignFields: ['id'],
          },
        },
        display: {
          label: 'Sales',
          recordName: ['number', 'kind'],
          fields: {
            total: { format: BY_FIELD },
            customer: { label: 'Buyer' },
            customer_id: { help: 'Who pays' },
          },
        },
      },
    ],
  }).collections.get('order');

  it('gives a foreign key the settings of both its names, and finds it by either', () => {
    const found = attributesNamed(sale, ['customer', 'gone', 'id', 'customer_id']);
    expect(found.map(({ name }) => name)).toEqual(['customer_id', 'id']);
    const settings = { label: 'Buyer', help: 'Who pays' };
    expect(found[0]).toMatchObject({ ...settings, relation: settings });
  });

  it('labels a related list after its collection, if it is simply named after it', () => {
    const list = {
      type: 'OneToMany',
      foreignCollection: 'invoice',
      localFields: ['id'],
      foreignFields: ['id'],
    };
    const { collections } = buildCatalog({
      collections: [
        { name: 'client', primaryKey: ['id'], fields: { id, invoices: list, refunds: list } },
        { name: 'invoice', primaryKey: ['id'], fields: { id }, display: { label: 'Sales' } },
      ],
    });
    expect(collections.get('client').toMany.map(({ label }) => label)).toEqual(['Sales', 'Refunds']);
  });

  it('names a record by fields of any type', () => {
    const names = [{ id: 1, number: 10042, kind: 0 }, { id: 2 }].map(record => displayNameOf(sale, record));
    expect(names).toEqual(['10042, Trade', 'Sale 2']);
  });

  it('reads a currency with its amount, and never groups a key', () => {
    const [total, ...keys] = attributesNamed(sale, ['total', 'id', 'customer']);
    expect(projectionOf(total)).toEqual(['total', 'code']);
    expect(formatNumberFor(total, 5, { code: 'eur' })).toContain('€');
    expect(keys.map(key => formatNumberFor(key, 12345))).toEqual(['12345', '12345']);
  });
});

describe('an accent colour', () => {
  const css = fs.readFileSync(`${__dirname}/../src/styles/tokens.css`, 'utf8');
  const defaults = Object.fromEntries(
    [...css.matchAll(/(--[\w-]+): light-dark\((#\w+), (#\w+)\)/g)].map(([, name, ...colors]) => [
      name,
      colors,
    ]),
  );
  const SURFACES = ['background', 'surface', 'surface-sunken', 'surface-hover', 'accent-subtle'];
  const ALERTS = ['green-subtle', 'red-subtle', 'amber-subtle', 'blue-subtle'];
  const NEEDED = [
    ['accent-text', [...SURFACES, ...ALERTS], 4.5],
    ['accent', SURFACES, 3],
    ['text-faint', ['accent-subtle'], 4.5],
    ['text-on-accent', ['accent-solid', 'accent-hover'], 4.5],
    ['accent-on-dark', ['sidebar-background'], 4.5],
    ['sidebar-text-muted', ['sidebar-background'], 4.5],
  ];

  function luminance(hex) {
    const parts = hex.match(/\w\w/g).map(part => parseInt(part, 16) / 255);
    const linear = parts.map(part => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2];
  }
  const contrast = (a, b) => Math.exp(Math.abs(Math.log((luminance(a) + 0.05) / (luminance(b) + 0.05))));

  it('keeps AA contrast in both themes, whatever it is', () => {
    const colors = [...'037af'].flatMap((red, _, all) =>
      all.flatMap(green => all.map(blue => `#${red}${green}${blue}`)),
    );
    const tooFaint = colors.flatMap(color => {
      const tokens = { ...defaults, ...accentTokens(color) };
      return NEEDED.flatMap(([front, backs, needed]) =>
        backs
          .filter(back =>
            [0, 1].some(theme => contrast(tokens[`--${front}`][theme], tokens[`--${back}`][theme]) < needed),
          )
          .map(back => `${color}: ${front} on ${back}`),
      );
    });
    expect(tooFaint).toEqual([]);
  });

  it('fills buttons as it is given', () => {
    expect(accentTokens('#0F766E')['--accent-solid']).toEqual(['#0f766e', '#0f766e']);
  });
});
