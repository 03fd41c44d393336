import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeEngines } from '@coppice/testkit';
import { byId, startAgent } from '@coppice/testkit/agent';

const BRUSH = {
  id: 1,
  name: 'Pinsel 😀',
  price: 12.5,
  serial_no: '9007199254740993',
  is_sold: true,
  made_on: '2024-02-29',
  seen_at: '2024-03-01T09:30:00.123456Z',
  details: { size: [1, 'two'] },
};

describeEngines('history of format 1, as it was released', engine => {
  const schema = readFileSync(join(__dirname, `history-format-1.${engine}.sql`), 'utf8');
  const start = () => startAgent({ engine, schema, options: { audit: true } });

  it('is read whole, for a deleted record and a changed key too', async () => {
    const { request } = await start();
    const caller = { email: 'ana@example.com' };

    expect((await request('GET', '/api/-/history/item/1')).body.data).toMatchObject([
      { action: 'delete', caller, before: { name: 'Brush', price: 3 }, after: null },
      { action: 'update', caller, before: BRUSH, after: { name: 'Brush', details: {} } },
    ]);
    expect((await request('GET', '/api/-/history/label/2,ash')).body.data).toMatchObject([
      { action: 'update', before: { word: 'oak', weight: null }, after: { word: 'ash', weight: 5 } },
    ]);
  });

  it('is listed by request, filtered, and undone together with a new entry', async () => {
    const { request, collection } = await start();
    await request('PATCH', '/api/item/2', { body: { name: 'Stand' } });
    const list = async query => (await request('GET', `/api/-/history?${query}`)).body.data;

    const all = await list('');
    expect(all.map(({ count }) => count)).toEqual([1, 1, 1, 1, 2, 1]);
    expect(await list('person=ana@example.com&collection=label&action=create')).toMatchObject([
      { collections: ['item', 'label'], sample: [{ id: 3 }, { id: '3,new' }] },
    ]);
    const body = { changeIds: all.map(({ changeId }) => changeId) };
    expect((await request('POST', '/api/-/history/revert', { body })).status).toBe(200);
    expect(await collection('item').list(byId, Object.keys(BRUSH))).toMatchObject([BRUSH, { name: 'Easel' }]);
  });

  it('reverts every request, back to the first values, and keeps the old entries as they are', async () => {
    const { request, collection, db } = await start();
    const entries = await db.query('select * from coppice_history order by id');

    for (const changeId of new Set(entries.map(entry => entry.change_id).reverse())) {
      expect((await request('POST', `/api/-/history/revert/${changeId}`)).status).toBe(200);
    }

    expect(await collection('item').list(byId, [...Object.keys(BRUSH), 'photo'])).toEqual([
      { ...BRUSH, photo: Buffer.from([0, 255, 16]) },
      expect.objectContaining({ id: 2, name: 'Easel' }),
    ]);
    expect(await db.query('select * from label order by item_id')).toEqual([
      { item_id: 1, word: "it's", weight: 1 },
      { item_id: 2, word: 'oak', weight: null },
    ]);
    const now = await db.query('select * from coppice_history order by id');
    expect([now.slice(0, entries.length), now.length]).toEqual([entries, entries.length * 2]);
  });
});
