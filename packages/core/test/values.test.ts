import {
  boundsProblem,
  compareValues,
  foldCase,
  matchesLike,
  normalizeValue,
  parseLike,
  roundingProblem,
} from '@coppice/core';

describe('a value’s canonical form', () => {
  it.each([
    ['Number', '19.90', 19.9],
    ['Number', '-0', 0],
    ['Number', '1e3', 1000],
    ['Number', '9007199254740991', 9007199254740991],
    ['Number', '9007199254740992', '9007199254740992'],
    ['Number', '0.10000000000000001', '0.10000000000000001'],
    ['Number', '+00123456789012345678.500', '123456789012345678.5'],
    ['Date', '2024-03-01', '2024-03-01T00:00:00.000Z'],
    ['Date', '2024-03-01 00:30:00.123456+02', '2024-02-29T22:30:00.123456Z'],
    ['Date', '0001-01-01T00:00:00.120000000Z', '0001-01-01T00:00:00.120Z'],
    ['Dateonly', '2024-03-01T23:00:00-05:00', '2024-03-01'],
    ['Time', '9:30', '09:30:00'],
    ['Time', '10:00:10.500', '10:00:10.5'],
    ['Uuid', 'ABCDEF00-0000-0000-0000-000000000000', 'abcdef00-0000-0000-0000-000000000000'],
    [{ at: ['Number'] }, { at: ['1', null] }, { at: [1, null] }],
  ])('of %j %j is %j', (columnType, value, canonical) => {
    expect(normalizeValue({ columnType }, value)).toEqual(canonical);
  });

  it.each([
    ['Number', ''],
    ['Number', ' 1'],
    ['Number', '0x10'],
    ['Number', '1e999999999'],
    ['Number', 'NaN'],
    ['Number', true],
    ['Date', '2023-02-29'],
    ['Date', '2024-01-00'],
    ['Date', '01/02/2024'],
    ['Date', '2024-01-01T00:00:00.0000001Z'],
    ['Date', new Date(NaN)],
    ['Time', '25:00'],
    ['String', '\ud800'],
    ['Boolean', 'true'],
    ['Json', 1n],
    [['String'], 'a'],
    [{ a: 'String' }, { constructor: 'x' }],
  ])('is refused for %j, case %#', (columnType, value) => {
    expect(() => normalizeValue({ columnType }, value)).toThrow(/^(must|has)/);
  });
});

describe('bounds', () => {
  const bigint = { columnType: 'Number', bounds: { integer: true, max: '9223372036854775807' } };
  const money = { columnType: 'Number', bounds: { scale: 2 } };

  it('are exact past 2^53, and count characters and not units', () => {
    expect(
      ['9223372036854775807', '9223372036854775808', 0.5].map(value => boundsProblem(bigint, value)),
    ).toEqual([undefined, 'must be at most 9223372036854775807', 'must be a whole number']);
    const short = { columnType: ['String'], bounds: { maxLength: 2 } };
    expect([boundsProblem(short, ['🌳🌳']), boundsProblem(short, ['abc'])]).toEqual([
      undefined,
      'has an item that must be at most 2 characters long',
    ]);
  });

  it('tell a digit that would be lost from the noise of arithmetic', () => {
    expect([0.1 + 0.2, '1.230', 1.234].map(value => roundingProblem(money, value))).toEqual([
      undefined,
      undefined,
      'must have at most 2 decimal places',
    ]);
    expect(roundingProblem({ columnType: 'Dateonly' }, '2024-03-01T10:00:00Z')).toMatch(/without a time/);
  });
});

describe('order', () => {
  it.each([
    [
      'Number',
      ['-Infinity', -1, 9007199254740991, '9007199254740992', '9007199254740993', 'Infinity', 'NaN'],
    ],
    [
      'Date',
      [
        '-infinity',
        '2024-01-01T00:00:00.123Z',
        '2024-01-01T00:00:00.123001Z',
        '+010000-01-01T00:00:00.000Z',
        'infinity',
      ],
    ],
    ['Time', ['-01:00:00', '09:00:00', '09:00:00.5', '100:00:00']],
    ['String', ['', 'B', 'a', '\uffff', '🌳']],
  ])('of %s values is exact', (columnType, sorted) => {
    expect(sorted.toReversed().sort(compareValues(columnType))).toEqual(sorted);
  });
});

describe('text', () => {
  it.each([
    ['a%c', 'a\nbc', true],
    ['_', '🌳', true],
    ['a\\%', 'ab', false],
    ['a\\', 'a\\', true],
    ['%ab', 'aab', true],
    [`${'%a'.repeat(40)}b`, 'a'.repeat(200), false],
  ])('matches the pattern of case %#', (pattern, text, matches) => {
    expect(matchesLike(parseLike(pattern), text)).toBe(matches);
  });

  it('folds each letter the same wherever it stands', () => {
    expect(foldCase('ΟΔΟΣ İ É')).toBe('οδοσ i é');
  });
});
