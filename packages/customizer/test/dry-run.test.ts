import { describeEngines } from '@coppice/testkit';
import { createCustomDataSource } from 'coppice';
import { serveShop } from './serve-shop';
import { id, jobTitlesPortfolio, leaf, on } from './shop';

const brief = changes => changes.map(({ collection, action }) => `${action} ${collection}`);

describeEngines('a dry run', engine => {
  it('tells each record once, from first to last state, and stores nothing', async () => {
    const [seen, effect] = [[], jest.fn()];
    const hook = async context => {
      seen.push(context.dryRun);
      context.afterCommit(effect);
      await context.collection.update(context.filter, { note: 'seen' });
      await context.dataSource
        .getCollection('tag')
        .create([{ name: 'a' }, { name: 'vip' }])
        .catch(() => {});
    };
    const { as, db } = await serveShop({
      engine,
      audit: true,
      customize: on('customer', c =>
        jobTitlesPortfolio(c).renameField('job', 'trade').addHook('After', 'Update', hook),
      ),
    });
    const changes = await as('admin').dryRun(collection =>
      collection('customer').update(id(2), { trade: 'smith' }),
    );
    expect(brief(changes)).toEqual(['create portfolio', 'update customer']);
    expect(changes[1]).toMatchObject({
      key: [2],
      before: { trade: 'joiner', portfolio_id: null },
      after: { trade: 'smith', note: 'seen', portfolio_id: changes[0].after.id },
    });
    expect([await db.count('portfolio'), await db.count('coppice_history'), seen, effect.mock.calls]).toEqual(
      [2, 0, [true], []],
    );
  });

  it('shows a role only its own fields, collections and records', async () => {
    const hook = context => context.collection.update(id(2), { note: 'x', last_name: 'Reed' });
    const support = {
      customer: {
        allow: ['read', 'update', 'delete'],
        hiddenFields: ['email'],
        scope: () => leaf('last_name', 'Equal', 'Reed'),
      },
    };
    const { as } = await serveShop({
      engine,
      roles: { support },
      customize: on('customer', c => jobTitlesPortfolio(c).addHook('After', 'Update', hook)),
    });
    const changes = await as('support').dryRun(async collection => {
      await collection('customer').update(id(1), { job: 'smith' });
      await collection('customer').delete(id(3));
    });
    expect(changes.map(change => [change.action, change.key])).toEqual([
      ['update', [1]],
      ['delete', [3]],
    ]);
    expect(JSON.stringify(changes)).not.toMatch(/email/);
  });

  it('refuses to reach a source that cannot roll back, or more records than the limit', async () => {
    const create = jest.fn(record => record);
    const source = createCustomDataSource({
      memo: { fields: { id: { columnType: 'Number', isPrimaryKey: true } }, list: () => [], create },
    });
    const { as } = await serveShop({
      engine,
      limits: { loggedRows: 3 },
      customize: agent => agent.addDataSource(source),
    });
    await expect(as('admin').dryRun(collection => collection('memo').create([{ id: 1 }]))).rejects.toThrow(
      /"memo" cannot be rolled back/,
    );
    await expect(
      as('admin').dryRun(collection => collection('customer').update({}, { note: 'x' })),
    ).rejects.toThrow(/limits.loggedRows/);
    expect(create).not.toHaveBeenCalled();
  });
});
