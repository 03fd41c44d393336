import { CoppiceError } from 'coppice';
import { describeEngines, SHOP } from '@coppice/testkit';
import { startAgent, where } from '@coppice/testkit/agent';

const OUTSIDE = { transaction: false };
const CSV = { 'content-type': 'text/csv' };
const id = value => where('id', 'Equal', value);

describeEngines('handlers outside the transaction', engine => {
  /** `touch` writes through a connection of the application's own, and would wait for any lock on those tables. */
  async function start(customize, options = {}) {
    const ran = [];
    const touch = async name => {
      ran.push(name);
      await started.db.query('update customer set note = note');
      await started.db.query('update portfolio set title = title');
    };
    const started = await startAgent({
      engine,
      schema: SHOP,
      options: { limits: { handlerTimeMs: 5000 }, ...options },
      customize: agent => customize(agent, touch),
    });
    return { ...started, ran };
  }
  const everywhere = { handlersInTransaction: false };

  it('lets an action write its record through its own connection, and keeps what it wrote before an error', async () => {
    const { request, db } = await start(
      (agent, touch) =>
        agent.customizeCollection('customer', customer =>
          customer.addAction('Hire', {
            scope: 'Single',
            ...OUTSIDE,
            async execute({ collection, filter, formValues }, result) {
              await collection.update(filter, { job: formValues.Job });
              await touch('action');
              await collection.update(filter, { note: 'hired' });
              return formValues.Job === 'spy' ? result.error('No') : result.success();
            },
            form: [{ label: 'Job', type: 'String' }],
          }),
        ),
      { audit: true },
    );
    const hire = (key, Job) =>
      request('POST', '/api/-/actions/customer/Hire?changes=true', { body: { ids: [key], values: { Job } } });
    const { meta } = JSON.parse((await hire(1, 'pilot')).text);
    expect((await hire(3, 'spy')).status).toBe(422);

    expect(meta.changes.map(({ after }) => [after.job, after.note])).toEqual([['pilot', 'hired']]);
    expect((await request('POST', `/api/-/history/revert/${meta.changeId}`)).status).toBe(200);
    expect(await db.column('select job from customer where id in (1, 3) order by id')).toEqual([
      'painter',
      'spy',
    ]);
  });

  it('runs an After hook once the write is stored, and reports its failure', async () => {
    const seen = [];
    const { request, db } = await start(agent =>
      agent.customizeCollection('tag', tag =>
        tag.addHook(
          'After',
          'Create',
          async ({ throwError }) => {
            seen.push(await db.count('tag'));
            throwError('No mail');
          },
          OUTSIDE,
        ),
      ),
    );

    expect((await request('POST', '/api/tag', { body: { name: 'vip' } })).status).toBe(409);
    expect((await request('POST', '/api/tag', { body: { id: 9, name: 'new' } })).status).toBe(422);
    expect(seen).toEqual([4]);
  });

  const chained = (agent, touch) =>
    agent
      .customizeCollection('customer', customer =>
        customer
          .addField('seen', {
            columnType: 'String',
            dependencies: ['id'],
            getValues: async records => (await touch('read'), records.map(() => 'yes')),
          })
          .addHook('Before', 'Update', () => touch('before'))
          .replaceFieldWriting('job', async job => (await touch('job'), { job, portfolio: { title: job } }))
          .addHook('After', 'Update', () => touch('after')),
      )
      .customizeCollection('portfolio', portfolio =>
        portfolio
          .addHook('Before', 'Update', () => touch('related before'))
          .replaceFieldWriting('title', async title => (await touch('title'), { title }))
          .addHook('After', 'Update', () => touch('related after')),
      );

  it('holds no lock for any handler of a patch, and runs each once', async () => {
    const { request, collection, ran, db } = await start(chained, everywhere);
    const { headers } = await request('GET', '/api/customer/1?fields=id');
    const { body } = await request('PATCH', '/api/customer/1?fields=seen,portfolio:title', {
      body: { job: 'pilot' },
      headers: { 'if-match': headers.etag },
    });
    await collection('customer').update(id(4), { job: 'diver' });

    const write = ['before', 'job', 'related before', 'title', 'related after', 'after'];
    expect(ran).toEqual([...write, 'read', ...write]);
    expect(body).toEqual({ data: { seen: 'yes', portfolio: { title: 'pilot' } } });
    expect(await db.column('select title from portfolio order by id')).toEqual(['pilot', 'diver']);
  });

  it('stores a patch and its related writes together or not at all, with their history', async () => {
    const { request, ran, db } = await start(chained, { ...everywhere, audit: true });

    expect((await request('PATCH', '/api/customer/1', { body: { job: 'forbidden' } })).status).toBe(422);
    expect(ran).toEqual(['before', 'job', 'related before', 'title']);
    expect([
      await db.column('select job from customer where id = 1'),
      await db.count('coppice_history'),
    ]).toEqual([['painter'], 0]);
  });

  it('runs none for a stale ETag, a dry run or a preview', async () => {
    const { request, ran } = await start(chained, { ...everywhere, safeToPreview: true });
    const patch = (query, headers?) =>
      request('PATCH', `/api/customer/1?fields=id${query}`, { body: { job: 'pilot', note: 'x' }, headers });

    expect((await patch('', { 'if-match': '"old"' })).status).toBe(412);
    for (const query of ['&dryRun=true', '&preview=true'])
      expect((await patch(query)).body).toMatchObject({
        meta: { isPartial: true, changes: [{ after: { note: 'x' } }] },
      });
    expect(ran).toEqual([]);
  });

  it('stays inside where the handler needs the key of a record that is not yet committed', async () => {
    const { collection, db } = await start(
      agent =>
        agent.customizeCollection('format', format =>
          format.addHook('Before', 'Create', async ({ data, dataSource }) => {
            [{ title: data[0].name }] = await dataSource
              .getCollection('portfolio')
              .list(id(data[0].portfolio_id), ['title']);
            data[0].id = 5;
          }),
        ),
      everywhere,
    );
    await collection('portfolio').create([{ id: 7, title: 'Seas', format: { name: 'x' } }]);

    expect(await db.query('select * from format where id = 5')).toEqual([
      { id: 5, portfolio_id: 7, name: 'Seas' },
    ]);
  });

  it('does not run a Before hook again after a deadlock', async () => {
    let failures = 1;
    const { collection, ran, db } = await start((agent, touch) =>
      agent.customizeCollection('tag', tag =>
        tag
          .addHook(
            'Before',
            'Update',
            async ({ patch }) => (await touch('outside'), (patch.name += '!')),
            OUTSIDE,
          )
          .addHook('After', 'Update', () => {
            if (failures-- > 0) throw new CoppiceError('deadlock', 'Chosen as the victim.');
          }),
      ),
    );
    await collection('tag').update(id(1), { name: 'gold' });

    expect([ran, await db.column('select name from tag where id = 1')]).toEqual([['outside'], ['gold!']]);
  });

  it('still undoes a write beyond maxAffected', async () => {
    const { request, db } = await start(
      agent =>
        agent.customizeCollection('customer', customer =>
          customer.addHook('Before', 'Update', () => db.query("update customer set job = 'joiner'")),
        ),
      everywhere,
    );

    expect(
      (await request('PATCH', '/api/customer?filter=job.eq.joiner&maxAffected=2', { body: { note: 'all' } }))
        .status,
    ).toBe(400);
    expect(await db.count("customer where note = 'all'")).toBe(0);
  });

  describe('with a scope', () => {
    const TOKEN = 'k'.repeat(32);
    const headers = { authorization: `Bearer ${TOKEN}` };
    const scoped = scope => ({
      ...everywhere,
      auth: { tokens: [{ token: TOKEN, role: 'clerk' }] },
      roles: { clerk: { customer: { allow: ['read', 'create', 'update'], scope: () => scope } } },
    });
    const reeds = { field: 'last_name', operator: 'Equal', value: 'Reed' };

    it('refuses a patch that leaves it, and runs no After hook', async () => {
      const { request, ran, db } = await start(chained, scoped(reeds));
      const patch = body => request('PATCH', '/api/customer/1?fields=id', { body, headers });

      expect((await patch({ job: 'pilot', last_name: 'Other' })).status).toBe(403);
      expect(ran).toEqual(['before', 'job', 'related before', 'title']);
      expect((await patch({ job: 'diver' })).status).toBe(200);
      expect(await db.query('select last_name, job from customer where id = 1')).toEqual([
        { last_name: 'Reed', job: 'diver' },
      ]);
    });

    it('does not write a record that has left it while a hook ran', async () => {
      const { request, db } = await start(
        agent =>
          agent.customizeCollection('customer', customer =>
            customer.addHook('Before', 'Update', () =>
              db.query("update customer set last_name = 'Gone' where id = 1"),
            ),
          ),
        scoped(reeds),
      );
      const { status } = await request('PATCH', '/api/customer/1', {
        body: { last_name: 'Reed', note: 'mine' },
        headers,
      });

      expect([status, await db.count("customer where note = 'mine'")]).toEqual([404, 0]);
    });

    it('tests a scope on a to-many relation before an override writes', async () => {
      const { request, ran } = await start(
        (agent, touch) =>
          agent.customizeCollection('customer', customer =>
            customer.overrideUpdate(() => touch('update')).overrideCreate(() => touch('create')),
          ),
        scoped({
          field: 'purchases',
          operator: 'Some',
          value: { field: 'status', operator: 'Equal', value: 'open' },
        }),
      );
      const send = async (method, path) =>
        (await request(method, `/api/customer${path}`, { body: { note: 'x' }, headers })).status;

      expect([await send('PATCH', '/1'), await send('PATCH', '/2'), await send('POST', '')]).toEqual([
        200, 404, 403,
      ]);
      expect(ran).toEqual(['update']);
    });

    it('checks before an override writes, across a relation too, and undoes what its context took out of scope', async () => {
      const { request, db, ran } = await start(
        (agent, touch) =>
          agent.customizeCollection('customer', customer =>
            customer.overrideUpdate(async ({ collection, filter, patch }) => {
              await touch('override');
              await collection.update(filter, patch.note === 'move' ? { address_id: 2 } : patch);
            }),
          ),
        scoped({ field: 'address:city', operator: 'Equal', value: 'Oslo' }),
      );
      const patch = async body => (await request('PATCH', '/api/customer/1', { body, headers })).status;

      expect([await patch({ address_id: 2 }), ran.length]).toEqual([403, 0]);
      expect([await patch({ note: 'move' }), await patch({ note: 'stay' })]).toEqual([403, 200]);
      expect(await db.query('select address_id, note from customer where id = 1')).toEqual([
        { address_id: 1, note: 'stay' },
      ]);
    });
  });

  describe('in an import', () => {
    const hooked = position => (agent, touch) =>
      agent.customizeCollection('tag', tag =>
        tag
          .addHook(position, 'Create', ({ data }) => touch(data.map(({ name }) => name).join()), OUTSIDE)
          .addHook(position, 'Update', ({ patch }) => touch(patch.name), OUTSIDE),
      );
    const send = (request, rows) =>
      request('POST', '/api/-/import/tag?mode=upsert', { body: `id,name\n${rows}`, headers: CSV });

    it('runs After hooks once, and only if the whole file is stored', async () => {
      const { request, ran, db } = await start(hooked('After'));

      expect([(await send(request, '8,a\n9,vip')).status, ran.length, await db.count('tag')]).toEqual([
        422, 0, 3,
      ]);
      expect([(await send(request, '8,a\n9,b\n1,c')).status, ran]).toEqual([200, ['a,b', 'c']]);
    });

    it('commits between Before hooks, and says how far it came', async () => {
      const { request, ran, db } = await start(hooked('Before'));

      expect((await send(request, '8,a\n9,vip')).text).toContain('Nothing was imported');
      expect((await send(request, '8,a\n1,b\n2,b\n3,c')).text).toContain(
        'stopped after it had stored 2 of the rows',
      );
      expect(ran).toEqual(['a,vip', 'a', 'b', 'b']);
      expect(await db.column('select name from tag order by id')).toEqual(['b', 'trade', 'unused', 'a']);
    });
  });

  it('names the option when a handler inside the transaction runs out of time', async () => {
    const { collection } = await start(
      agent =>
        agent.customizeCollection('tag', tag =>
          tag.addAction('Wait', { scope: 'Single', execute: () => new Promise(() => {}) }),
        ),
      { limits: { handlerTimeMs: 20 } },
    );

    await expect(collection('tag').execute('Wait', {}, id(1))).rejects.toThrow(
      /connection of its own.*\{ transaction: false \}/,
    );
  });
});
