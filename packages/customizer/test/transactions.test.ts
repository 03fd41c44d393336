import { describeEngines } from '@coppice/testkit';
import { pluck, startAgent } from '@coppice/testkit/agent';
import { failure, gate, id, jobTitlesPortfolio, on } from './shop';

const times = (count, make) => Promise.all([...Array(count).keys()].map(make));
const tagsOf = context => context.dataSource.getCollection('tag');

describeEngines('transactions', engine => {
  const start = (customize, options?) => startAgent({ engine, customize, options, http: false });
  const onNote = handler => agent =>
    on('customer', c => c.replaceFieldWriting('note', (note, context) => handler(note, context, agent)))(
      agent,
    );

  it('undoes the record, its related records and what its handlers wrote, together', async () => {
    const { collection, db } = await start(
      onNote(async (note, context, agent) => {
        await tagsOf(context).create([{ name: 'a' }]);
        await tagsOf(agent).create([{ name: 'b' }]);
        await tagsOf(context).nativeDriver.rawQuery("insert into tag (name) values ('c')");
        return { note, address: { city: 'Bern' }, portfolio: { title: 'forbidden' } };
      }),
    );
    expect(await failure(collection('customer').update(id(1), { note: 'x' }))).toMatchObject({
      code: 'check_failed',
    });
    expect(await failure(collection('customer').create([{ note: 'x' }]))).toMatchObject({
      code: 'check_failed',
    });
    expect([
      await db.count('tag'),
      await db.count("address where city = 'Bern'"),
      await db.count("customer where note = 'x'"),
    ]).toEqual([3, 0, 0]);
  });

  it('keeps a write whose handler caught a failure, and nothing of the part that failed', async () => {
    const { collection, db } = await start(
      onNote(async (note, context) => {
        const attempts = [
          context.collection.create([{ email: 'ana@example.com', address: { city: 'Bern' } }]),
          tagsOf(context).create([{ name: 'kept' }]),
        ];
        return { note: (await Promise.allSettled(attempts)).map(result => result.status).join() };
      }),
    );
    await collection('customer').update(id(1), { note: 'x' });
    expect([
      await db.column('select note from customer where id = 1'),
      await db.count('address'),
      await db.count('tag'),
    ]).toEqual([['rejected,fulfilled'], 3, 4]);
  });

  it('includes a write that its handler did not wait for', async () => {
    const { collection, db } = await start(
      onNote(
        (note, context) => (
          void tagsOf(context)
            .create([{ name: note }])
            .catch(() => {}),
          { email: note }
        ),
      ),
    );
    await collection('customer').update(id(1), { note: 'new' });
    await failure(collection('customer').update(id(1), { note: 'bo@example.com' }));
    expect(await db.column('select name from tag where id > 3')).toEqual(['new']);
  });

  it('refuses a context whose write was rolled back, and still serves one whose write was stored', async () => {
    const contexts = [];
    const { collection, db } = await start(onNote((email, context) => (contexts.push(context), { email })));
    await failure(collection('customer').update(id(1), { note: 'bo@example.com' }));
    await collection('customer').update(id(1), { note: 'new' });
    expect(await failure(tagsOf(contexts[0]).create([{ name: 'late' }]))).toMatchObject({
      code: 'transaction_ended',
    });
    await tagsOf(contexts[1]).create([{ name: 'later' }]);
    expect(await db.column('select name from tag where id > 3')).toEqual(['later']);
  });

  it('answers handlers that use agent.dataSource, with more writes at once than there are connections', async () => {
    const { collection } = await start(
      onNote(async (_, __, agent) => ({
        note: (await pluck(agent.dataSource.getCollection('customer'), 'first_name', id(1)))[0],
      })),
    );
    const created = await times(30, () => collection('customer').create([{ note: 'x' }]));
    expect(created.map(([{ note }]) => note)).toEqual(Array(30).fill('Ana'));
  });

  it('lets a handler write the locked record itself through agent.dataSource', async () => {
    const { collection, db } = await start(
      onNote((job, _, agent) => agent.dataSource.getCollection('customer').update(id(1), { job })),
    );
    await collection('customer').update(id(1), { note: 'smith' });
    expect(await db.column('select job from customer where id = 1')).toEqual(['smith']);
  });

  it('creates a missing related record once, however many writes race for it', async () => {
    const { collection, db } = await start(on('customer', jobTitlesPortfolio));
    await times(12, n =>
      collection('customer').update(id(2), { job: `job ${n}`, portfolio: { format: { name: `job ${n}` } } }),
    );
    const [record] = await collection('customer').list(id(2), [
      'job',
      'portfolio:title',
      'portfolio:format:name',
    ]);
    expect(record.portfolio).toEqual({ title: record.job, format: { name: record.job } });
    expect([await db.count('portfolio'), await db.count('format')]).toEqual([3, 2]);
  });

  it('loses no update when handlers read and then write', async () => {
    const add = async (more, { collection, filter }) => ({
      amount: (await collection.list(filter, ['amount']))[0].amount + more,
    });
    const { collection } = await start(on('purchase', p => p.replaceFieldWriting('amount', add)));
    await times(15, () => collection('purchase').update(id(1), { amount: 1 }));
    expect(await pluck(collection('purchase'), 'amount', id(1))).toEqual([35]);
  });

  it('completes writes that lock two records in opposite orders', async () => {
    const { collection, db } = await start(undefined);
    await Promise.all([
      collection('portfolio').update(id(1), { title: 'a', format: { name: 'a' } }),
      collection('format').update(id(1), { name: 'b', portfolio: { title: 'b' } }),
    ]);
    expect(await db.column('select name from format')).toEqual(
      await db.column('select title from portfolio where id = 1'),
    );
  });

  it('shows other readers nothing of a write under way, and does not keep them waiting', async () => {
    const [written, done] = [gate(), gate()];
    const { collection } = await start(
      onNote(
        async (_, context) => (
          await tagsOf(context).create([{ name: 'draft' }]),
          written.open(),
          done.opened
        ),
      ),
    );
    const write = collection('customer').update(id(1), { note: 'x' });
    await written.opened;
    expect(await pluck(collection('tag'), 'name')).not.toContain('draft');
    done.open();
    await write;
    expect(await pluck(collection('tag'), 'name')).toContain('draft');
  });

  it('rolls back when a handler outlasts the time limit, and takes the next write', async () => {
    const { collection, db } = await start(
      onNote(async (_, context) => (await tagsOf(context).create([{ name: 'a' }]), gate().opened)),
      { limits: { handlerTimeMs: 300 } },
    );
    expect(await failure(collection('customer').update(id(1), { note: 'x' }))).toMatchObject({
      code: 'handler_timeout',
    });
    await collection('customer').update(id(1), { job: 'smith' });
    expect([await db.count('tag'), await db.count("customer where job = 'smith'")]).toEqual([3, 1]);
  });

  it('refuses the later writes of a handler that outlasted the time limit', async () => {
    const [resumed, attempted] = [gate(), gate()];
    const late = async (_, __, agent) => {
      await resumed.opened;
      attempted.open(await failure(tagsOf(agent).create([{ name: 'late' }])));
    };
    const { collection, db } = await start(onNote(late), { limits: { handlerTimeMs: 20 } });
    await failure(collection('customer').update(id(1), { note: 'x' }));
    resumed.open();
    expect([(await attempted.opened).code, await db.count('tag')]).toEqual(['handler_timeout', 3]);
  });

  it('runs afterCommit work once the write is stored, and never for one that is rolled back', async () => {
    const sent = [];
    const logger = jest.fn();
    const shop = await start(
      onNote(async (email, context) => {
        context.afterCommit(() => Promise.reject(new Error('The mail server is down.')));
        context.afterCommit(async () =>
          sent.push(await shop.db.column('select email from customer where id = 1')),
        );
        return { email };
      }),
      { logger },
    );
    await failure(shop.collection('customer').update(id(1), { note: 'bo@example.com' }));
    await shop.collection('customer').update(id(1), { note: 'new' });
    expect(sent).toEqual([['new']]);
    expect(logger.mock.calls.filter(([level]) => level === 'Error')).toEqual([
      [
        'Error',
        expect.stringMatching(/afterCommit/),
        expect.objectContaining({ message: expect.stringMatching(/mail server/) }),
      ],
    ]);
  });

  it('drops the afterCommit work of a nested write that failed', async () => {
    const effect = jest.fn();
    const { collection } = await start(agent => {
      on('tag', t => t.addHook('Before', 'Create', context => context.afterCommit(effect)))(agent);
      onNote(() =>
        tagsOf(agent)
          .create([{ name: 'vip' }])
          .catch(() => ({ note: 'caught' })),
      )(agent);
    });
    await collection('customer').update(id(1), { note: 'x' });
    expect([await pluck(collection('customer'), 'note', id(1)), effect.mock.calls]).toEqual([['caught'], []]);
  });
});
