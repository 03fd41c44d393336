import { describeEngines } from '@coppice/testkit';
import { expectRefusal } from '../helpers';
import { range, serveHistory } from './serve-history';

const before = '2021-01-01T00:00:00.000Z';
const options = { audit: { allowPruning: true } };

describeEngines('pruning the history', engine => {
  /** Request 1 spans two batches, 2 starts before the time and ends at it, 3 is old, and 4 is new. */
  async function start() {
    const started = await serveHistory(engine, { options });
    await started.store([
      ...range(5100, id => ({ id, request: id === 2 ? 2 : 1 })),
      { id: 5101, request: 2, at: before },
      { id: 5102, request: 3 },
      { id: 5103, request: 4, at: '2022-01-01T00:00:00.000Z' },
    ]);
    return {
      ...started,
      left: async () => (await started.db.column('select id from coppice_history order by id')).map(Number),
    };
  }

  it('counts, and then removes, the requests that ended before a time', async () => {
    const { agent, left } = await start();
    const counts = { requests: 2, entries: 5100 };
    expect(await agent.pruneHistory({ before: new Date(before), dryRun: true })).toEqual(counts);
    expect(await left()).toHaveLength(5103);
    expect(await agent.pruneHistory({ before: new Date(before) })).toEqual(counts);
    expect(await left()).toEqual([2, 5101, 5103]);
  });

  it('removes one batch for each call of the route, and no request by half', async () => {
    const { send, left } = await start();
    const prune = async body => (await send('POST', '/-/history/prune', { before, ...body })).body.meta;
    const first = { requests: 1, entries: 5099, nextCursor: '5000' };
    expect(await prune({ dryRun: true })).toMatchObject(first);
    expect(await prune({})).toEqual(first);
    expect(await left()).toEqual([2, 5101, 5102, 5103]);
    expect(await prune({ cursor: first.nextCursor })).toEqual({ requests: 1, entries: 1 });
  });

  it('is off unless it is allowed', async () => {
    const { agent, send } = await serveHistory(engine);
    expectRefusal(await send('POST', '/-/history/prune', { before }), 403, 'forbidden', /allowPruning/);
    await expect(agent.pruneHistory({ before: new Date(before) })).rejects.toThrow('allowPruning');
  });

  it('needs a time at which no request can still be running', async () => {
    const { agent, send } = await serveHistory(engine, { options });
    for (const body of [{}, { before: 'last year' }, { before: new Date().toISOString() }])
      expectRefusal(await send('POST', '/-/history/prune', body), 400, 'invalid_parameter', /^before must/);
    await expect(agent.pruneHistory({ before })).rejects.toThrow('valid Date');
    await expect(agent.pruneHistory({ before: new Date(before), dryrun: true })).rejects.toThrow('dryRun');
  });
});
