import { resolveDateCondition } from '@coppice/core';

const bounds = (operator, value?, columnType = 'Date', zone = 'Europe/Paris') =>
  resolveDateCondition({ field: 'at', operator, value }, columnType, zone).map(leaf => leaf.value);

describe('relative dates', () => {
  // Just after midnight on a Monday in Paris, the day after its clocks went forward; still Sunday in UTC.
  beforeAll(() => jest.useFakeTimers({ now: new Date('2024-03-31T22:30:00Z') }));
  afterAll(() => jest.useRealTimers());

  it.each([
    ['Today', undefined, ['2024-03-31T22:00:00.000Z', '2024-04-01T22:00:00.000Z']],
    ['Yesterday', undefined, ['2024-03-30T23:00:00.000Z', '2024-03-31T22:00:00.000Z']],
    ['PreviousWeek', undefined, ['2024-03-24T23:00:00.000Z', '2024-03-31T22:00:00.000Z']],
    ['PreviousQuarter', undefined, ['2023-12-31T23:00:00.000Z', '2024-03-31T22:00:00.000Z']],
    ['PreviousMonthToDate', undefined, ['2024-03-31T22:00:00.000Z', '2024-03-31T22:30:00.000Z']],
    ['PreviousXDays', 2, ['2024-03-29T23:00:00.000Z', '2024-03-31T22:00:00.000Z']],
    ['AfterXHoursAgo', 24, ['2024-03-30T22:30:00.000Z']],
    ['BeforeXHoursAgo', 1e15, ['0001-01-01T00:00:00.000Z']],
  ])('%s follows the caller’s clock', (operator, value, wanted) => {
    expect(bounds(operator, value)).toEqual(wanted);
  });

  it('compares a date without a time with the caller’s day', () => {
    expect([bounds('Today', undefined, 'Dateonly'), bounds('Today', undefined, 'Dateonly', 'UTC')]).toEqual([
      ['2024-04-01', '2024-04-02'],
      ['2024-03-31', '2024-04-01'],
    ]);
  });
});
