import { startAgent } from '@coppice/testkit/agent';
import { on } from './shop';

async function chartOf(make, query = '') {
  const { request } = await startAgent({
    engine: 'sqlite',
    customize: agent => agent.addChart('c', (_, result) => make(result)),
  });
  const { body } = await request('GET', `/api/-/charts/c${query}`);
  return body.data ?? body;
}

describe('charts', () => {
  it.each([
    [
      result => result.value('9007199254740993', 2),
      { type: 'Value', value: '9007199254740993', previous: 2 },
    ],
    [result => result.objective(1, 2), { type: 'Objective', value: 1, objective: 2 }],
    [result => result.percentage(0 / 0), { type: 'Percentage', value: null }],
    [
      result => result.distribution({ a: 1, b: 2 }),
      {
        type: 'Distribution',
        points: [
          { label: 'a', value: 1 },
          { label: 'b', value: 2 },
        ],
      },
    ],
    [
      result => result.leaderboard({ a: 9, b: '10' }),
      {
        type: 'Leaderboard',
        points: [
          { label: 'b', value: 10 },
          { label: 'a', value: 9 },
        ],
      },
    ],
    [
      result => result.timeBased('Day', []),
      { type: 'TimeBased', unit: 'Day', periods: [], series: [{ label: 'Value', values: [] }] },
    ],
    [
      result => result.timeBased('Day', null),
      { type: 'TimeBased', unit: 'Day', periods: [], series: [{ label: 'Value', values: [] }] },
    ],
    [
      result => result.timeBased('Month', { '2024-02': 3, 2024: 1 }),
      {
        type: 'TimeBased',
        unit: 'Month',
        periods: ['2024-01-01', '2024-02-01'],
        series: [{ label: 'Value', values: [1, 3] }],
      },
    ],
    [
      result => result.timeBased('Day', { '2024-13-01': 1 }),
      expect.objectContaining({ code: 'handler_failed' }),
    ],
    [() => ({ type: 'bar' }), expect.objectContaining({ code: 'handler_failed' })],
  ])('are plain data: case %#', async (make, chart) => {
    expect(await chartOf(make)).toEqual(chart);
  });

  it('add values up by period in the caller’s zone, and fill the gaps', async () => {
    const values = [
      { date: new Date('2024-04-01T02:00:00Z'), value: 0.1 },
      { date: '2024-03-01', value: 0.2 },
      { date: '2024-01-31', value: 1 },
      { date: null, value: 9 },
    ];
    expect(
      await chartOf(result => result.timeBased('Month', values), '?timezone=America/Lima'),
    ).toMatchObject({
      periods: ['2024-01-01', '2024-02-01', '2024-03-01'],
      series: [{ values: [1, 0, 0.3] }],
    });
  });

  it('name themselves when their handler gives no chart', async () => {
    expect(await chartOf(() => 5)).toMatchObject({
      code: 'handler_failed',
      message: expect.stringMatching(/chart "c" must return/),
    });
  });

  it('may be about one record, which must exist', async () => {
    const chart = async (context, result) =>
      result.value((await context.getRecord(['amount'])).amount, context.recordId);
    const { request } = await startAgent({
      engine: 'sqlite',
      customize: on('purchase', p => p.addChart('c', chart)),
    });
    expect((await request('GET', '/api/-/charts/purchase/c/3')).body.data).toEqual({
      type: 'Value',
      value: 80,
      previous: 3,
    });
    expect((await request('GET', '/api/-/charts/purchase/c/99')).status).toBe(404);
  });
});
