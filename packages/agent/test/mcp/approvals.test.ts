import { describeEngines } from '@coppice/testkit';
import { dump, on } from '../helpers';
import { ALL, READ_TOOLS, serveMcp, WRITE_TOOLS } from './clients';

const WRITES = ['create', 'update', 'delete'];
const roles = {
  boss: { '*': { allow: ALL } },
  bot: {
    customer: {
      allow: ALL,
      actions: ['Greet'],
      hiddenFields: ['email'],
      readOnlyFields: ['job'],
      scope: () => ({ field: 'last_name', operator: 'Equal', value: 'Reed' }),
      needsApproval: [...WRITES, 'Greet'],
    },
  },
  other: { tag: { allow: ALL, needsApproval: WRITES } },
  scribe: { tag: { allow: ['update'], needsApproval: ['update'] } },
  capped: { purchase: { allow: ALL, maxChanges: 2 } },
};

const customer = { collection: 'customer' };

async function start(engine) {
  const greet = jest.fn();
  const started = await serveMcp({
    engine,
    options: { roles, audit: true, approvals: true },
    customize: on('customer', each =>
      each.addAction('Greet', { scope: 'Bulk', execute: greet }).setFieldSecret('note'),
    ),
  });
  const asBoss = (method, path, body?) => started.send(method, path, body, { 'x-role': 'boss' });
  return { ...started, greet, asBoss };
}

describeEngines('oversight of MCP', engine => {
  it('holds every write that needs approval, and says that nothing has changed', async () => {
    const { as, db, greet, asBoss } = await start(engine);
    const { call, toolNames } = await as('bot');
    expect(await toolNames()).toEqual([...READ_TOOLS, ...WRITE_TOOLS, 'run_action', 'get_proposal']);
    expect(await call('describe', customer)).toMatchObject({ needsApproval: [...WRITES, 'Greet'] });
    const before = await dump(db);
    const values = { first_name: 'Eve' };
    const calls = [
      ['create_records', { records: [{ last_name: 'Reed' }] }],
      ['update_records', { ids: [1], values }],
      ['update_records', { ids: [1, 3], values }],
      ['delete_records', { ids: [3] }],
      ['delete_records', { filter: 'id.eq.3' }],
      ['run_action', { action: 'Greet', ids: [1] }],
    ] as const;
    for (const [tool, args] of calls) {
      expect(await call(tool, { ...customer, ...args, preview: true })).toMatchObject({
        status: 'preview',
        needsApproval: true,
      });
      const held = await call(tool, { ...customer, ...args, reason: 'Asked by mail' });
      expect(held).toMatchObject({
        status: 'pending',
        note: expect.stringMatching(/^Nothing has changed yet.*Do not repeat the call/),
      });
      expect(await call('get_proposal', { id: held.proposalId })).toEqual(held);
      expect(JSON.stringify(held)).not.toMatch(/email|@example|"note":null/);
    }
    expect((await asBoss('GET', '/-/approvals')).body).toMatchObject({
      data: calls.map(() => ({ reason: 'Asked by mail' })),
    });
    expect(greet).not.toHaveBeenCalled();
    expect(await dump(db)).toEqual(before);
  });

  it('tells the proposer, and no other role, what a person has decided', async () => {
    const { as, db, asBoss } = await start(engine);
    const { call } = await as('bot');
    const propose = async name =>
      (await call('update_records', { ...customer, ids: [1, 2], values: { first_name: name } })).proposalId;
    const [rejected, approved] = [await propose('No'), await propose('Yes')];
    await asBoss('POST', `/-/approvals/${rejected}/reject`, { comment: 'Wrong name' });
    await asBoss('POST', `/-/approvals/${approved}/approve`);
    expect(await call('get_proposal', { id: rejected })).toMatchObject({
      status: 'rejected',
      decision: { comment: 'Wrong name' },
    });
    expect(await call('get_proposal', { id: approved })).toMatchObject({
      status: 'approved',
      changes: [{ id: 1, before: { first_name: 'Ana' }, after: { first_name: 'Yes' } }],
    });
    expect(await db.column('select first_name from customer where id < 3 order by id')).toEqual([
      'Yes',
      'Bo',
    ]);
    expect((await asBoss('GET', '/-/history/customer/1')).text).toMatch(
      /bot@test.*boss@test|boss@test.*bot@test/,
    );
    expect(await (await as('other')).fail('get_proposal', { id: approved })).toMatchObject({
      code: 'not_found',
    });
  });

  it('holds the write of a role that may not read', async () => {
    const { as, db } = await start(engine);
    const { call } = await as('scribe');
    const { proposalId } = await call('update_records', {
      collection: 'tag',
      ids: [3],
      values: { name: 'x' },
    });
    expect(await call('get_proposal', { id: proposalId })).toMatchObject({ status: 'pending', changes: [] });
    expect(await db.column('select name from tag where id = 3')).toEqual(['unused']);
  });

  it('refuses and undoes a write over the cap', async () => {
    const { as, db } = await start(engine);
    const { call, fail, toolNames } = await as('capped');
    const purchase = { collection: 'purchase' };
    expect(await toolNames()).not.toContain('get_proposal');
    expect(await call('describe', purchase)).toMatchObject({ maxChanges: 2 });
    const values = { amount: 1 };
    for (const [tool, args] of [
      ['update_records', { ids: [1, 2, 3], values }],
      ['update_records', { filter: 'id.gt.0', values }],
      ['create_records', { records: Array(3).fill({ customer_id: 1, amount: 1 }) }],
    ] as const)
      expect(await fail(tool, { ...purchase, ...args })).toMatchObject({
        code: 'too_many_changes',
        hint: expect.stringMatching(/^Nothing was changed/),
      });
    await call('update_records', { ...purchase, ids: [1, 2], values });
    expect(await db.column('select amount from purchase order by id')).toEqual([1, 1, 80, 5]);
  });
});
