import { describeEngines } from '@coppice/testkit';
import { where } from '@coppice/testkit/agent';
import { ALL, NOTES, serveTeam, TEAM } from './approvals/serve-team';
import { dump, expectRefusal, on } from './helpers';

function start(engine, rights, { options, ...setup } = {}) {
  const roles = { boss: TEAM.boss, bot: { '*': { allow: ALL, actions: '*' }, ...rights } };
  return serveTeam({
    engine,
    schema: NOTES,
    roles,
    ...setup,
    options: { approvals: false, audit: false, ...options },
  });
}

const capped = maxChanges => ({ allow: ALL, actions: '*', maxChanges });

const withHandlers = agent =>
  agent.customizeCollection('customer', customer =>
    customer
      .replaceFieldWriting('job', job => ({ job, portfolio: { title: job } }))
      .addAction('Settle', {
        scope: 'Single',
        execute: () =>
          agent.dataSource
            .getCollection('purchase')
            .update(where('customer_id', 'Equal', 1), { status: 'x' }),
      }),
  );

describeEngines('maxChanges', engine => {
  it.each([
    [4, 'PATCH', '/purchase?all=true', { status: 'x' }],
    [2, 'PATCH', '/purchase?all=true', { status: 'paid' }],
    [2, 'DELETE', '/purchase_line?filter=purchase_id.eq.2', undefined],
    [2, 'POST', '/tag', [{ name: 'a' }, { name: 'b' }]],
    [3, 'POST', '/purchase', { customer_id: 1, amount: 1, purchase_lines: [{}, {}] }],
    [2, 'PATCH', '/customer/1', { job: 'poet' }],
    [3, 'DELETE', '/tag/3', undefined],
    [2, 'POST', '/-/actions/customer/Settle', { ids: [1] }],
    [3, 'POST', '/-/import/product?mode=upsert', 'id,name\n1,a\n2,Easel\n8,b\n9,c\n'],
  ])('counts %i for %s %s', async (count, method, path, body) => {
    const below = await start(engine, { '*': capped(count - 1) }, { customize: withHandlers });
    const before = await dump(below.db, 'note');
    for (const flag of ['timezone=UTC', 'dryRun=true', 'changes=true']) {
      const reply = await below.as('bot')(method, `${path}${path.includes('?') ? '&' : '?'}${flag}`, body);
      expectRefusal(reply, 403, 'too_many_changes', new RegExp(`at most ${count - 1} record`));
    }
    expect(await dump(below.db, 'note')).toEqual(before);

    const at = await start(engine, { '*': capped(count) }, { customize: withHandlers });
    expect((await at.as('bot')(method, path, body)).status).toBeLessThan(300);
  });

  it('counts a record once however often it is written, and refuses before the After hooks', async () => {
    const mails = [];
    const customize = on('purchase', purchase =>
      purchase.addHook('After', 'Update', async ({ collection, filter }) => {
        mails.push('sent');
        for (const amount of [1, 2]) await collection.update(filter, { amount });
      }),
    );
    const bot = (await start(engine, { purchase: capped(1) }, { customize })).as('bot');
    expectRefusal(await bot('PATCH', '/purchase?all=true', { status: 'x' }), 403, 'too_many_changes');
    expect(mails).toEqual([]);
    expect((await bot('PATCH', '/purchase/1', { status: 'x' })).body.data.amount).toBe(2);
  });

  it.each([
    [true, 0],
    [false, 2],
  ])('refuses a handler that catches its error (transaction: %s)', async (transaction, stored) => {
    const customize = agent =>
      agent.customizeCollection('purchase', purchase =>
        purchase.addAction('Mark', {
          scope: 'Global',
          transaction,
          async execute() {
            for (const id of [1, 2, 3, 4])
              await agent.dataSource
                .getCollection('purchase')
                .update(where('id', 'Equal', id), { status: 'x' })
                .catch(() => {});
          },
        }),
      );
    const { as, db } = await start(engine, { purchase: capped(2) }, { customize });
    expectRefusal(await as('bot')('POST', '/-/actions/purchase/Mark', {}), 403, 'too_many_changes');
    expect(await db.count("purchase where status = 'x'")).toBe(stored);
  });

  it('cannot be got round through a collection that has no cap, or by a revert', async () => {
    const { as, db } = await start(
      engine,
      { tag: capped(2), purchase: capped(1) },
      { customize: withHandlers, options: { audit: true } },
    );
    const { changeId } = (await as('boss')('PATCH', '/purchase?all=true&changes=true', { amount: 1 })).body
      .meta;
    await db.script('insert into customer_tag values (3, 3)');
    const before = await dump(db, 'note');
    for (const request of [
      ['PATCH', '/customer/1', { purchases: { update: [1, 2].map(id => ({ id, amount: 2 })) } }],
      ['PATCH', '/customer/3', { tags: { delete: [3] } }],
      ['POST', '/-/actions/customer/Settle', { ids: [1] }],
      ['POST', `/-/history/revert/${changeId}`],
      ['POST', '/-/history/revert', { changeIds: [changeId] }],
    ])
      expectRefusal(await as('bot')(...request), 403, 'too_many_changes');
    expect(await dump(db, 'note')).toEqual(before);
    const patch = { note: 'x', purchases: { update: [{ id: 1, amount: 2 }] } };
    expect((await as('bot')('PATCH', '/customer/1', patch)).status).toBe(200);
    expect((await as('bot')('PATCH', '/customer?all=true', { note: 'y' })).status).toBe(200);
  });

  it('holds for overrides, for handlers outside the transaction, and past limits.loggedRows', async () => {
    const sent = [];
    const { as, db } = await start(
      engine,
      { '*': capped(2), purchase_line: capped(99) },
      {
        options: { handlersInTransaction: false, limits: { loggedRows: 4 } },
        customize: agent =>
          agent
            .customizeCollection('tag', tag => tag.overrideUpdate(({ patch }) => void sent.push(patch.name)))
            .customizeCollection('product', product =>
              product.addAction('Mark', {
                scope: 'Global',
                async execute({ collection }) {
                  for (const id of [1, 2, 3])
                    await collection.update(where('id', 'Equal', id), { name: 'x' });
                },
              }),
            ),
      },
    );
    expectRefusal(await as('bot')('PATCH', '/tag?all=true', { name: 'x' }), 403, 'too_many_changes');
    expectRefusal(
      await as('bot')('POST', '/-/import/tag?mode=upsert', 'id,name\n1,a\n2,b\n3,c\n'),
      403,
      'too_many_changes',
    );
    expect(sent).toEqual(['a', 'b']);
    expectRefusal(await as('bot')('POST', '/-/actions/product/Mark', {}), 403, 'too_many_changes');
    expect(await db.count("product where name = 'x'")).toBe(2);
    expectRefusal(await as('bot')('DELETE', '/purchase_line?all=true'), 403, 'too_many_changes');
    expect(await db.count('purchase_line')).toBe(5);
  });
});

describe('maxChanges', () => {
  it.each([0, 1.5, '3', undefined])('cannot be %p', value =>
    expect(start('sqlite', { tag: capped(value) })).rejects.toThrow(/maxChanges must be a whole number/),
  );

  it('is in the schema, and makes its role less than an administrator', async () => {
    const { data } = (await (await start('sqlite', { tag: capped(3) })).as('bot')('GET', '/-/schema')).body;
    expect(data.isAdministrator).toBe(false);
    expect(data.collections.filter(each => each.maxChanges)).toMatchObject([{ name: 'tag', maxChanges: 3 }]);
  });
});
