import { describeEngines } from '@coppice/testkit';
import fc from 'fast-check';
import { dump, on, serve } from './helpers';

const ALL = ['read', 'create', 'update', 'delete'];
const isWrite = sql => /^(insert|update|delete)/.test(sql);

describeEngines('a write of one record', engine => {
  it('is one statement, with its reply and its ETag', async () => {
    const { send, statements } = await serve({ engine });
    async function count(...request: Parameters<typeof send>) {
      statements.length = 0;
      const reply = await send(...request);
      return { ...reply, sent: [...statements] };
    }

    const created = await count('POST', '/address', { city: 'Bath' });
    const path = `/address/${created.body.data.id}`;
    expect(created.headers.etag).toBe((await send('GET', path)).headers.etag);
    const updated = await count('PATCH', path, { zip: 'BA1' });
    const read = await send('GET', path);
    expect([updated.body, updated.headers.etag]).toEqual([read.body, read.headers.etag]);
    const deleted = await count('DELETE', path);

    // An update cannot return its row on MySQL, so it is read in the same transaction.
    expect([created, updated, deleted].map(({ sent }) => sent.length)).toEqual([
      1,
      engine === 'mysql' ? 5 : 1,
      1,
    ]);
  });

  it('is sent once if the database refuses it', async () => {
    const { send, statements } = await serve({ engine });
    const writesOf = async (...request: Parameters<typeof send>) => {
      statements.length = 0;
      return [(await send(...request)).body.code, statements.filter(isWrite).length];
    };
    const { email } = (await send('GET', '/customer/1')).body.data;

    expect([
      await writesOf('POST', '/customer', { email }),
      await writesOf('PATCH', '/customer/2', { address_id: 99 }),
      await writesOf('DELETE', '/customer/1'),
    ]).toEqual([
      ['unique_violation', 1],
      ['missing_reference', 1],
      ['still_referenced', 1],
    ]);
  });

  it.each([
    ['alone', false, {}],
    ['with a hook', true, {}],
    ['with If-Match', false, { 'if-match': '*' }],
  ])('locks the record once for a write handler, %s', async (_, hasHook, headers) => {
    const handler = jest.fn(job => ({ job, portfolio: { title: job } }));
    const { request, statements, db } = await serve({
      engine,
      customize: on('customer', customer => {
        customer.replaceFieldWriting('job', handler);
        if (hasHook) customer.addHook('Before', 'Update', () => {});
      }),
    });
    const patch = id => request('PATCH', `/api/customer/${id}`, { body: { job: 'pilot' }, headers });

    await patch(1);
    expect(
      statements.slice(0, statements.findIndex(isWrite)).filter(sql => sql.startsWith('select')),
    ).toHaveLength(1);
    expect(
      await db.column(
        'select title from portfolio p join customer c on c.portfolio_id = p.id where c.id = 1',
      ),
    ).toEqual(['pilot']);
    expect((await patch(99)).status).toBe(404);
    expect(handler).toHaveBeenCalledTimes(1);
  });

  it('runs no write handler, and writes no related record, under a stale If-Match', async () => {
    const handler = jest.fn(job => ({ job }));
    const { send, db } = await serve({
      engine,
      customize: on('customer', customer => customer.replaceFieldWriting('job', handler)),
    });
    const before = await dump(db);
    const stale = { 'if-match': (await send('GET', '/customer/2')).headers.etag };

    for (const patch of [{ job: 'pilot' }, { portfolio: { title: 'New' } }, {}, { nothing: 1 }])
      expect((await send('PATCH', '/customer/1', patch, stale)).status).toBe(412);
    expect(handler).not.toHaveBeenCalled();
    expect(await dump(db)).toEqual(before);
  });

  it('follows the key that a Before hook has given the locked record', async () => {
    const { send, db } = await serve({
      engine,
      customize: on('customer', customer =>
        customer.addHook('Before', 'Update', ({ collection, filter }) =>
          collection.update(filter, { portfolio_id: null }),
        ),
      ),
    });
    const before = await db.column('select title from portfolio order by id');

    await send('PATCH', '/customer/1', { portfolio: { title: 'New' } });
    expect(await db.column('select title from portfolio order by id')).toEqual([...before, 'New']);
  });

  it('is undone if its reply is too large', async () => {
    const { send, db } = await serve({
      engine,
      schema: `create table doc (id integer primary key, n integer, body ${engine === 'mysql' ? 'longtext' : 'text'});
        insert into doc values (1, 1, ${engine === 'sqlite' ? 'hex(zeroblob(3000000))' : "repeat('0', 6000000)"})`,
      options: { limits: { readSize: 5_000_000 } },
    });

    expect((await send('PATCH', '/doc/1', { n: 2 })).status).toBe(400);
    expect(await db.column('select n from doc')).toEqual([1]);
  });

  it('answers and stores the same as one that locks its record first', async () => {
    const roles = {
      admin: { '*': { allow: ALL } },
      clerk: {
        '*': { allow: ALL },
        customer: { allow: ALL, hiddenFields: ['note'], readOnlyFields: ['job'] },
      },
    };
    const start = isWatched =>
      serve({
        engine,
        options: { roles, auth: { authenticate: request => ({ id: 1, role: request.headers.role }) } },
        customize: on('customer', customer => {
          customer.renameField('last_name', 'surname').setFieldSecret('portfolio_id');
          if (isWatched) customer.addHook('After', 'Aggregate', () => {});
        }),
      });
    const [direct, locking] = [await start(false), await start(true)];
    const values = {
      surname: fc.constantFrom('Reed', 'Ünal', null, 5),
      email: fc.constantFrom('ana@example.com', 'new@example.com', null),
      job: fc.constantFrom('joiner', 'x'.repeat(99)),
      note: fc.constant('n'),
      address_id: fc.constantFrom(1, 99, null),
      id: fc.integer({ min: 1, max: 9 }),
    };
    const keys = Object.keys(values).filter(key => key !== 'id');
    const body = fc
      .subarray([...keys, 'id'], { maxLength: 2 })
      .chain(some => fc.record(Object.fromEntries(some.map(key => [key, values[key]]))));
    const request = fc.record({
      method: fc.constantFrom('POST', 'PATCH', 'PATCH', 'DELETE'),
      id: values.id,
      body,
      fields: fc.constantFrom('', '?fields=surname,id', '?fields=address:city'),
      role: fc.constantFrom('admin', 'clerk'),
      tag: fc.constantFrom('none', 'none', 'fresh', 'fresh', 'stale', '*'),
    });

    const statuses = new Set();
    for (const { method, id, body, fields, role, tag } of fc.sample(request, { seed: 17, numRuns: 200 })) {
      const path =
        method === 'POST' ? `/customer${fields}` : `/customer/${id}${method === 'PATCH' ? fields : ''}`;
      const sent = method === 'DELETE' ? undefined : method === 'POST' ? { ...body, id } : body;
      const fresh = (await direct.send('GET', `/customer/${id}`, undefined, { role })).headers.etag;
      const ifMatch = method !== 'POST' && { fresh, stale: `"${'s'.repeat(27)}"`, '*': '*' }[tag];
      const given = { role, ...(ifMatch && { 'if-match': ifMatch }) };
      const [first, second] = await Promise.all(
        [direct, locking].map(async ({ send }) => {
          const { status, text, headers } = await send(method, path, sent, given);
          return { method, path, sent, status, text, etag: headers.etag, location: headers.location };
        }),
      );
      expect(first).toEqual(second);
      statuses.add(first.status);
    }
    expect(await dump(direct.db)).toEqual(await dump(locking.db));
    expect([...statuses].sort()).toEqual([200, 201, 204, 404, 409, 412, 422]);
  });
});

describeEngines(
  'a write to a table that another inherits from',
  engine => {
    it("answers with what the other's trigger has stored", async () => {
      const { send } = await serve({
        engine,
        schema: `create table event (id integer primary key, name text, copy text);
          create table old_event () inherits (event);
          insert into old_event values (1, 'a', null);
          create function copy_name() returns trigger language plpgsql as $$begin update old_event set copy = new.name; return null; end$$;
          create trigger copying after update of name on old_event for each row execute function copy_name()`,
      });
      expect((await send('PATCH', '/event/1', { name: 'b' })).body.data).toEqual({
        id: 1,
        name: 'b',
        copy: 'b',
      });
    });
  },
  ['postgres'],
);
