import { createCustomDataSource, ValidationError } from 'coppice';
import { expectRefusal, serve } from './helpers';

describe('an import into a source without transactions', () => {
  async function importFile(file) {
    const stored = [];
    const memo = {
      fields: { id: { columnType: 'Number', isPrimaryKey: true } },
      list: () => stored,
      create(record) {
        if (record.id === 4) throw new ValidationError('Not four.');
        stored.push(record);
        return record;
      },
    };
    const customize = agent => agent.addDataSource(createCustomDataSource({ memo }));
    const { send } = await serve({ engine: 'sqlite', customize });
    const reply = await send('POST', '/-/import/memo', file, { 'content-type': 'text/csv' });
    return { reply, ids: stored.map(({ id }) => id) };
  }

  it('writes no row twice, and says that the accepted ones stay', async () => {
    const { reply, ids } = await importFile('id\n1\n2\n3\n4\n5\n');
    expectRefusal(reply, 422, 'invalid_rows', /keeps the rows.*Row 5: Not four/);
    expect(ids).toEqual([1, 2, 3, 5]);
  });

  it('writes nothing when a cell cannot be read', async () => {
    const { reply, ids } = await importFile('id\n1\nmany\n');
    expectRefusal(reply, 422, 'invalid_rows', /Nothing was imported/);
    expect(ids).toEqual([]);
  });
});
