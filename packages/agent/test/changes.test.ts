import { Readable } from 'node:stream';
import { describeEngines } from '@coppice/testkit';
import { blobType, dump, expectRefusal, on, serve } from './helpers';

const CSV = { 'content-type': 'text/csv' };
const outline = changes =>
  changes.map(({ action, collection, id }) => `${action} ${collection} ${id}`).sort();

/** Every form of write, with the records that it changes. */
const WRITES = [
  ['POST', '/tag', { id: 9, name: 'a' }, ['create tag 9']],
  [
    'POST',
    '/purchase',
    [
      { id: 8, amount: 1, customer: { id: 9 } },
      { id: 9, amount: 2, customer_id: 1 },
    ],
    ['create customer 9', 'create purchase 8', 'create purchase 9'],
  ],
  ['PATCH', '/customer/1', { job: 'x', address: { zip: null } }, ['update address 1', 'update customer 1']],
  ['PATCH', '/tag/3', { id: 30 }, ['update tag 30']],
  ['DELETE', '/tag/3', undefined, ['delete tag 3']],
  ['PATCH', '/purchase?filter=amount.gt.10', { status: 'paid' }, ['update purchase 2']],
  [
    'DELETE',
    '/purchase_line?filter=purchase_id.eq.2',
    undefined,
    ['delete purchase_line 2', 'delete purchase_line 3'],
  ],
  ['PUT', '/customer/3/tags/1', undefined, ['create customer_tag 3,1']],
  ['PUT', '/address/3/customers/3', undefined, ['update customer 3']],
  ['DELETE', '/customer/1/tags/2', undefined, ['delete customer_tag 1,2']],
  ['POST', '/-/actions/customer/Retire', { ids: [2, 4] }, ['update customer 2', 'update customer 4']],
  ['POST', '/-/import/tag?mode=upsert', 'id,name\n1,a\n9,b\n', ['create tag 9', 'update tag 1']],
];

describeEngines('changes', engine => {
  const retire = {
    scope: 'Bulk',
    async execute(context, result) {
      await context.collection.update(context.filter, { job: 'retired' });
      return result.setHeader('x-done', 'yes').success();
    },
  };

  it('of every form of write are dry-run, stored, listed and reverted alike', async () => {
    const { send, get, db } = await serve({
      engine,
      options: { audit: true },
      customize: on('customer', customer => customer.addAction('Retire', retire)),
    });
    const original = await dump(db);
    for (const [method, path, body, expected] of WRITES) {
      const write = url => send(method, url, body, typeof body === 'string' ? CSV : {});
      const entries = await db.count('coppice_history');
      const dryRun = await write(`${path}${path.includes('?') ? '&' : '?'}dryRun=true`);
      const { changes, ...meta } = dryRun.body.meta;
      expect([dryRun.status, outline(changes)]).toEqual([200, expected]);
      expect(Object.keys(dryRun.headers).filter(name => /location|etag|x-done/.test(name))).toEqual([]);
      expect([await dump(db), await db.count('coppice_history')]).toEqual([original, entries]);

      const real = (await write(path)).body;
      expect({ data: dryRun.body.data, meta }).toEqual({ meta: {}, ...real });
      const changeIds = new Set();
      for (const { collection, id, ...change } of changes) {
        const [{ changeId, via, ...entry }] = (
          await get(`/-/history/${collection}/${encodeURIComponent(id)}`)
        ).data;
        expect(entry).toEqual({ ...change, at: expect.stringMatching(/Z$/), caller: {} });
        expect(via?.type).toBe(/^\/-\/(action|import)/.exec(path)?.[1]);
        changeIds.add(changeId);
      }
      expect(changeIds.size).toBe(1);

      const revert = `/-/history/revert/${[...changeIds][0]}`;
      const written = await dump(db);
      const undone = (await send('POST', `${revert}?dryRun=true`)).body.meta.changes;
      expect(undone.map(({ after }) => after)).toEqual(
        expect.arrayContaining(changes.map(({ before }) => before)),
      );
      expect(await dump(db)).toEqual(written);
      expect((await send('POST', revert)).body).toEqual({
        meta: { changeId: expect.any(String), affected: expected.length },
      });
      expect(await dump(db)).toEqual(original);
      expectRefusal(await send('POST', revert), 409, 'cannot_revert');
    }
  });

  it('name records with binary and composite keys by ids that open them', async () => {
    const { send, get } = await serve({
      engine,
      options: { audit: true },
      schema: `create table part (code ${blobType(engine)} not null, name varchar(9) not null, data ${blobType(engine)}, primary key (code, name))`,
    });
    const record = { code: '+/8=', name: 'a,"b', data: 'AAE=' };
    const [change] = (await send('POST', '/part?dryRun=true', record)).body.meta.changes;
    expect(change).toEqual({
      collection: 'part',
      id: '+/8=,"a,""b"',
      action: 'create',
      before: null,
      after: record,
    });
    const path = `/part/${encodeURIComponent(change.id)}`;
    await send('POST', '/part', record);
    await send('PATCH', path, { data: null });
    await send('DELETE', path);

    const first = await get(`/-/history${path}?limit=2`);
    const rest = await get(`/-/history${path}?limit=2&cursor=${first.meta.nextCursor}`);
    expect([...first.data, ...rest.data].map(({ action }) => action)).toEqual(['delete', 'update', 'create']);
    expect(rest.meta).toEqual({});
    for (const { changeId } of first.data)
      expect((await send('POST', `/-/history/revert/${changeId}`)).status).toBe(200);
    expect((await get(`${path}?fields=code,name,data`)).data).toEqual(record);
  });

  it('in a dry run are refused as the write would be, run no afterCommit, and send no file', async () => {
    const effect = jest.fn();
    const stream = Readable.from(['x']);
    const execute = (context, result) => {
      context.afterCommit(effect);
      return result.file(stream, `${context.dryRun}.txt`, 'text/plain');
    };
    const { send } = await serve({
      engine,
      customize: on('tag', tag => tag.addAction('Print', { scope: 'Global', generateFile: true, execute })),
    });
    expect((await send('POST', '/-/actions/tag/Print', { dryRun: true })).body).toEqual({
      data: { type: 'File', name: 'true.txt', mimeType: 'text/plain' },
      meta: { changes: [] },
    });
    expect([effect.mock.calls, stream.destroyed]).toEqual([[], true]);
    expectRefusal(await send('POST', '/tag?dryRun=true', { name: 'vip' }), 409, 'unique_violation');
    expectRefusal(await send('DELETE', '/tag/3?dryRun=1'), 400, 'invalid_parameter');
    expectRefusal(await send('DELETE', '/tag/3?dryrun=true'), 400, 'unknown_parameter', /"dryRun"/);
    expectRefusal(await send('GET', '/-/history/tag/1'), 404, 'not_found', /audit/);
  });

  it('that were never made, or are asked for wrongly, get a refusal', async () => {
    const { send, get } = await serve({ engine, options: { audit: true } });
    expect((await get('/-/history/tag/1')).data).toEqual([]);
    for (const path of ['tag/99', 'tag/x', 'customer_tag/1', 'coppice_history/1'])
      expect((await send('GET', `/-/history/${path}`)).status).toBe(404);
    for (const query of ['limit=0', 'limit=1001', 'cursor=x'])
      expect((await send('GET', `/-/history/tag/1?${query}`)).status).toBe(400);
    for (const id of ['x', '%00', crypto.randomUUID()])
      expectRefusal(await send('POST', `/-/history/revert/${id}`), 404, 'not_found');
  });
});

describeEngines('a revert of many updates', engine => {
  const schema = `create table seat (id integer primary key, place integer unique, note varchar(9));
    insert into seat values ${Array.from({ length: 50 }, (_, n) => `(${n + 1}, ${n + 1}, 'n${n}')`)}`;

  async function start(customize?) {
    const started = await serve({ engine, schema, customize, options: { audit: true } });
    const rows = () => started.db.query('select * from seat order by id');
    const before = await rows();
    async function expectReverted() {
      const [{ changeId }] = (await started.get('/-/history/seat/2')).data;
      started.statements.length = 0;
      expect((await started.send('POST', `/-/history/revert/${changeId}`)).status).toBe(200);
      expect(await rows()).toEqual(before);
    }
    return { ...started, expectReverted };
  }

  it('takes one statement for them', async () => {
    const { send, statements, expectReverted } = await start();
    await send('PATCH', '/seat?all=true', { note: 'x' });
    await expectReverted();
    expect(statements.filter(sql => /^update/i.test(sql))).toHaveLength(1);
  });

  it('hands a unique value back along the records that passed it on', async () => {
    async function execute({ collection }) {
      for (const id of [1, 2, 3])
        await collection.update(
          { conditionTree: { field: 'id', operator: 'Equal', value: id } },
          { place: id - 1 },
        );
    }
    const { send, expectReverted } = await start(
      on('seat', seat => seat.addAction('Move up', { scope: 'Global', execute })),
    );
    await send('POST', '/-/actions/seat/Move%20up');
    await expectReverted();
  });
});
