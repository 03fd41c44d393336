import fc from 'fast-check';
import { mergeAverages, mergeSums } from '../src/features/totals/merge-currencies';
import { isOnStep, shiftDecimal, sumDecimals } from '../src/lib/decimal-arithmetic';
import { formatNumber } from '../src/lib/numbers';
import { readNumber, spellNumber } from '../src/lib/typed-numbers';

describe('a typed number', () => {
  it.each([
    ['de-DE', '12,50', '12.50'],
    ['de-DE', '12.5', '12.5'],
    ['de-DE', '0.125', '0.125'],
    ['de-DE', '1234.567', '1234.567'],
    ['de-DE', '1,200', '1.200'],
    ['de-DE', '-1.234,50', '-1234.50'],
    ['de-DE', '9.007.199.254.740.993', '9007199254740993'],
    ['de-CH', "1'234.5", '1234.5'],
    ['fr-FR', '1 234,5', '1234.5'],
    ['fr-FR', '1.200', '1.200'],
    ['en-US', '1,200', '1200'],
    ['en-US', '1.200', '1.200'],
    ['en-US', '+.5', '0.5'],
    ['en-US', '1.5e-7', '1.5e-7'],
    ['en-US', '-Infinity', '-Infinity'],
    ['en-IN', '12,34,567.8', '1234567.8'],
  ])('in %s, %s is %s', (locale, typed, digits) => expect(readNumber(typed, locale)).toEqual({ digits }));

  it.each([
    ['de-DE', '1.200', 'can be read in two ways: type 1200 or 1,200'],
    ['de-DE', '1,234.50', 'must be a number, such as 1234,5'],
    ['de-DE', '1.23,4', 'must be a number, such as 1234,5'],
    ['en-US', '12,50', 'must be a number, such as 1234.5'],
    ['en-US', '0,125', 'must be a number, such as 1234.5'],
    ['en-US', '-', 'must be a number, such as 1234.5'],
  ])('in %s, %s %s', (locale, typed, problem) => expect(readNumber(typed, locale)).toEqual({ problem }));

  it('has the digits that an input or a page showed', () => {
    const locales = fc.constantFrom(
      'en-US',
      'en-IN',
      'de-DE',
      'de-CH',
      'fr-FR',
      'sv-SE',
      'es-ES',
      'ar-EG',
      'fa-IR',
    );
    const numbers = fc.stringMatching(/^-?[1-9]\d{0,20}\.\d{1,4}$/);
    fc.assert(
      fc.property(locales, numbers, (locale, digits) => {
        for (const shown of [spellNumber(digits, locale), formatNumber(digits, 0, { locale })])
          expect(readNumber(shown, locale)).toEqual({ digits });
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

describe('decimal arithmetic', () => {
  it('is exact', () => {
    expect([shiftDecimal('19.99', 2), shiftDecimal('0.5', 2), shiftDecimal(-5, -2)]).toEqual([
      '1999',
      '50',
      '-0.05',
    ]);
    expect(sumDecimals([0.1, 0.2, '-0.35'])).toBe('-0.05');
    expect(sumDecimals(['9007199254740993.01', 1])).toBe('9007199254740994.01');
    expect([isOnStep('0.3', 0, 0.1), isOnStep('0.35', 0, 0.1), isOnStep('3', 1, 2)]).toEqual([
      true,
      false,
      true,
    ]);
  });

  it('merges the spellings of a currency, and weighs their averages', () => {
    const groups = (...values) =>
      ['USD', 'EUR', 'eur '].map((code, index) => ({ group: { code }, value: values[index] }));
    expect(mergeSums(groups(0.25, 0.2, 0.1), ['code'])).toEqual([
      { group: { code: 'EUR' }, value: '0.3' },
      { group: { code: 'USD' }, value: 0.25 },
    ]);
    const averages = mergeAverages(groups(1, 10, 2), ['code'], groups(1, 10, 6), groups(1, 1, 3));
    expect(averages.map(({ value }) => value)).toEqual([4, 1]);
  });
});
