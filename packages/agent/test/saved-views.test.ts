import { describeEngines, onCleanup, openDatabase, SHOP } from '@coppice/testkit';
import { createAgent, createSqlDataSource } from 'coppice';
import { expectRefusal, serve } from './helpers';

const reads = { allow: ['read'] };
const roles = {
  admin: { '*': { allow: ['read', 'create', 'update', 'delete'] } },
  clerk: { customer: { ...reads, hiddenFields: ['email'] }, purchase: reads },
  local: {
    customer: { ...reads, scope: () => ({ field: 'last_name', operator: 'Equal', value: 'Reed' }) },
    purchase: reads,
  },
};

/** `as('clerk', 1)` sends requests below `/api/-/views` as the caller with that role and id. */
async function start(engine, setup?) {
  const authenticate = ({ headers }) => JSON.parse(headers['x-caller']);
  const started = await serve({
    engine,
    options: { auth: { authenticate }, roles, savedViews: true, limits: { searchTimeMs: 600_000 } },
    ...setup,
  });
  function as(role, id?, email?) {
    const headers = { 'x-caller': JSON.stringify({ role, id, email }) };
    const send = (method, path, body?) => started.send(method, `/-/views${path}`, body, headers);
    const list = async (collection = 'customer') => (await send('GET', `/${collection}`)).body.data;
    return {
      send,
      list,
      names: async (collection?) => (await list(collection)).map(({ name }) => name),
      rights: async () => (await started.send('GET', '/-/schema', undefined, headers)).body.data.savedViews,
      async save(name, state = {}, sharedWith = null, collection = 'customer') {
        const reply = await send('POST', `/${collection}`, { name, state, sharedWith });
        expect(reply.status === 201 || reply.text).toBe(true);
        return `/${collection}/${reply.body.data.id}`;
      },
    };
  }
  return { ...started, as };
}

/** A table as format 1 wrote it. Every later version must open this, so never change it. */
const CUSTOMER_HASH = 'b6c45863875e34487ca3c155ed145efe12a74581e27befec5aa661b8ee8ca6dd';
const ID_1_HASH = 'b824aa9f0adf7e5566e10d86dff0cb8babe4f754ac92f43a4ba1b53f888fb24d';
const EMAIL_HASH = 'f8c3c203b618ed9eaf039e298b665216b3a0d3bd974458615de998e9a14f7c62';
const FORMAT_1 = `
  create table coppice_saved_views (id varchar(36) not null primary key, format integer not null, collection text,
    collection_hash varchar(64) not null, owner_hash varchar(64), author_hash varchar(64), name text, shared_with text,
    state text, unique (collection_hash, id));
  insert into coppice_saved_views values
    ('00000000-0000-4000-8000-000000000001', 1, 'customer', '${CUSTOMER_HASH}', '${ID_1_HASH}', '${ID_1_HASH}', 'Reeds', null,
      '{"filter":"last_name.eq.Reed","search":"a","searchExtended":true,"sort":[{"field":"id","ascending":false}],"columns":["id","job"]}'),
    ('00000000-0000-4000-8000-000000000002', 1, 'customer', '${CUSTOMER_HASH}', '${EMAIL_HASH}', null, 'Team', 'clerk', '{}');`;

describeEngines('saved views', engine => {
  it('keep the board, the totals and a chart, which is checked and hidden as columns are', async () => {
    const { as } = await start(engine);
    const [admin, clerk] = [as('admin', 1), as('clerk', 2)];
    const layout = { board: true, totals: true };
    const chart = { field: 'job', measure: { operation: 'avg', field: 'id' }, period: 'Year' };
    await admin.save('Emails', { ...layout, chart: { field: 'email' } }, '*');
    await admin.save('Jobs', { ...layout, chart }, '*');
    expect((await clerk.list()).map(({ state }) => state)).toEqual([layout, { ...layout, chart }]);
    for (const [wrong, message] of [
      [{ field: 'email' }, /no field "email"/],
      [{ field: 'purchases' }, /is a relation/],
      [{ field: 'job', measure: { operation: 'sum', field: 'email' } }, /no field "email"/],
      [{ field: 'job', measure: { operation: 'sum', field: 'job' } }, /measures a number/],
      [{ field: 'job', measure: { operation: 'max', field: 'id' } }, /sum or avg/],
      [{ field: 'job', period: 'Hour' }, /one of Day/],
      [{}, /an object with a field/],
    ])
      expectRefusal(
        await clerk.send('POST', '/customer', { name: 'x', state: { chart: wrong } }),
        422,
        'invalid_record',
        message,
      );
  });

  it('are private until shared, and changed only by their owner or an administrator', async () => {
    const { as } = await start(engine);
    const [owner, colleague, admin, other] = [as('clerk', 1), as('clerk', 2), as('admin', 3), as('local', 4)];
    const state = {
      filter: 'job.present',
      sort: [{ field: 'job', ascending: false }],
      columns: ['job', 'purchases'],
    };
    const path = await owner.save("Zoë's 🌳 <b>", state);
    expect(await owner.list()).toEqual([
      { id: path.split('/')[2], name: "Zoë's 🌳 <b>", sharedWith: null, state, isOwn: true, canChange: true },
    ]);
    expect([await colleague.list(), await admin.list(), await owner.list('purchase')]).toEqual([[], [], []]);
    expectRefusal(await admin.send('DELETE', path), 404, 'not_found');

    expectRefusal(
      await owner.send('PATCH', path, { sharedWith: '*' }),
      403,
      'forbidden',
      /only with "clerk"/,
    );
    await owner.send('PATCH', path, { sharedWith: 'clerk', name: 'Jobs' });
    expect(await colleague.list()).toMatchObject([{ name: 'Jobs', state, isOwn: false, canChange: false }]);
    expect(await other.list()).toEqual([]);
    expectRefusal(await colleague.send('PATCH', path, { name: 'x' }), 403, 'forbidden', /owner/);
    expectRefusal(await colleague.send('DELETE', path), 403, 'forbidden');
    expectRefusal(await other.send('DELETE', path), 404, 'not_found');

    await admin.send('PATCH', path, { sharedWith: '*' });
    expect((await owner.send('DELETE', `${path}?dryRun=true`)).status).toBe(200);
    expect(await other.names()).toEqual(['Jobs']);
    expect((await admin.send('DELETE', path)).status).toBe(204);
    expect(await owner.list()).toEqual([]);
  });

  it('reveal no field, and no text from a record or a field, that their reader may not see', async () => {
    const { as } = await start(engine);
    const admin = as('admin', 1);
    for (const [name, state] of Object.entries({
      columns: { columns: ['id', 'email'], sort: [{ field: 'email', ascending: true }] },
      hiddenField: { filter: 'email.present' },
      hiddenRelation: { filter: 'address:city.present' },
      searchOfHidden: { search: 'example.com' },
      searchOfOthers: { search: 'Lund' },
      seen: { filter: 'and(first_name.neq.Ana,id.gt.99)' },
      others: { filter: 'first_name.in.(Ana,Bo)' },
    }))
      await admin.save(name, state, '*');
    await admin.save('others', { filter: 'customer:first_name.eq.Bo' }, '*', 'purchase');

    expect(await as('clerk', 2).names()).toEqual(['columns', 'others', 'searchOfOthers', 'seen']);
    expect((await as('clerk', 2).list())[0].state).toEqual({ columns: ['id'], sort: [] });
    expect(await as('local', 3).names()).toEqual(['columns', 'hiddenField', 'searchOfHidden', 'seen']);
    expect(await as('local', 3).names('purchase')).toEqual([]);
    const useless = { name: 'x', sharedWith: 'clerk', state: { filter: 'email.present' } };
    expectRefusal(
      await admin.send('POST', '/customer', useless),
      422,
      'invalid_record',
      /"clerk" may not see/,
    );

    // Nor to their owner, if an administrator has put it there.
    const path = await as('local', 3).save('a', { search: 'nobody' }, 'local');
    expect((await as('local', 3).list())[0].state).toEqual({ search: 'nobody' });
    await admin.send('PATCH', path, { state: { search: 'Lund' } });
    expect((await as('local', 3).send('PATCH', path, { name: 'b' })).body.data.state).toBeNull();
  });

  it('can be mended or deleted after a migration', async () => {
    const { as, db, agent } = await start(engine);
    const owner = as('clerk', 1);
    const path = await owner.save('a', { filter: 'job.present' }, 'clerk');
    await owner.save('b', { columns: ['job', 'id'] }, 'clerk');
    await db.script('alter table customer drop column job');
    await agent.reload();
    expect((await owner.list()).map(({ state }) => state)).toEqual([null, { columns: ['id'] }]);
    expect(await as('clerk', 2).names()).toEqual(['b']);
    await owner.send('PATCH', path, { state: { filter: 'id.gt.1' } });
    expect(await as('clerk', 2).names()).toEqual(['a', 'b']);
  });

  it('open a table of format 1, and leave a row of a newer format alone', async () => {
    const { as, db } = await start(engine, { schema: SHOP + FORMAT_1 });
    const [first, second] = [1, 2].map(digit => `00000000-0000-4000-8000-00000000000${digit}`);
    expect(await as('clerk', 1).list()).toEqual([
      {
        id: first,
        name: 'Reeds',
        sharedWith: null,
        state: {
          filter: 'last_name.eq.Reed',
          search: 'a',
          searchExtended: true,
          sort: [{ field: 'id', ascending: false }],
          columns: ['id', 'job'],
        },
        isOwn: true,
        canChange: true,
      },
      { id: second, name: 'Team', sharedWith: 'clerk', state: {}, isOwn: false, canChange: false },
    ]);
    expect(await as('local', undefined, 'Ana@example.com').list()).toMatchObject([
      { name: 'Team', isOwn: true },
    ]);

    await db.script(`update coppice_saved_views set format = 2 where id = '${first}';
      update coppice_saved_views set state = '{' where id = '${second}'`);
    const before = await db.query('select * from coppice_saved_views order by id');
    const { send } = as('admin', 1);
    expect((await send('GET', '/customer')).body).toEqual({ data: [], meta: { unreadable: 2 } });
    expectRefusal(
      await send('PATCH', `/customer/${first}`, { name: 'x' }),
      422,
      'refused',
      /format 2.*Upgrade/,
    );
    expectRefusal(await send('DELETE', `/customer/${first}`), 422, 'refused', /format 2/);
    expect(await db.query('select * from coppice_saved_views order by id')).toEqual(before);
  });

  it('have a table that agents create together, and that none serves', async () => {
    const db = await openDatabase(engine, 'create table tag (id AUTO_ID)');
    async function collectionsWith(options) {
      const agent = createAgent({ logger: false, ...options }).addDataSource(createSqlDataSource(db.url));
      onCleanup(() => agent.stop());
      await agent.start();
      return agent.dataSource.collections.map(({ name }) => name);
    }
    await collectionsWith({});
    await expect(db.count('coppice_saved_views')).rejects.toThrow();
    const together = [1, 2, 3].map(() => collectionsWith({ savedViews: true, audit: true }));
    expect(await Promise.all(together)).toEqual([['tag'], ['tag'], ['tag']]);
    expect(await db.count('coppice_saved_views')).toBe(0);
    expect(await collectionsWith({})).toEqual(['tag']);
    expect(await collectionsWith({ savedViews: { table: 'lists' } })).toEqual(['tag']);
    await expect(collectionsWith({ savedViews: { table: 'tag' } })).rejects.toThrow(
      /give savedViews another name/,
    );
  });
});

describe('saved views', () => {
  it('are not kept unless the option is on', async () => {
    const { send, get } = await serve({ engine: 'sqlite' });
    expectRefusal(await send('GET', '/-/views/tag'), 404, 'not_found', /savedViews/);
    expect((await get('/-/schema')).data.savedViews).toBeUndefined();
    await expect(createAgent({ savedViews: true }).start()).rejects.toThrow(/needs an SQL data source/);
  });

  it('have no owner among callers who cannot be told apart', async () => {
    const { as } = await start('sqlite');
    expect(await as('clerk').rights()).toEqual({ canOwn: false, shareWith: [] });
    expect(await as('admin').rights()).toEqual({
      canOwn: false,
      shareWith: ['*', 'admin', 'clerk', 'local'],
    });
    expectRefusal(
      await as('admin').send('POST', '/customer', { name: 'a' }),
      403,
      'forbidden',
      /needs an owner/,
    );
    expectRefusal(
      await as('clerk').send('POST', '/customer', { name: 'a', sharedWith: 'clerk' }),
      403,
      'forbidden',
    );
    const path = await as('admin').save('a', {}, 'clerk');
    expect(await as('clerk').list()).toMatchObject([{ isOwn: false, canChange: false }]);
    expectRefusal(
      await as('admin', 1).send('PATCH', path, { sharedWith: null }),
      403,
      'forbidden',
      /needs an owner/,
    );
  });

  it('refuse what is malformed, hidden, too large or too many', async () => {
    const { send, save, list } = (await start('sqlite')).as('clerk', 1);
    for (const [body, cause] of [
      [[], /must be an object/],
      [{}, /needs a name/],
      [{ name: 'a\0' }, /one line/],
      [{ name: 'a'.repeat(101) }, /100 characters/],
      [{ name: 'a', owner: 2 }, /"owner"/],
      [{ name: 'a', state: { sort: 'id' } }, /sort must be/],
      [{ name: 'a', state: { search: 'a'.repeat(16_000) } }, /16000/],
      [{ name: 'a', state: { segment: 'Nope' } }, /no segment/],
      [{ name: 'a', state: { columns: ['email'] } }, /no field "email"/],
    ])
      expectRefusal(await send('POST', '/customer', body), 422, 'invalid_record', cause);
    expectRefusal(
      await send('POST', '/customer', { name: 'a', state: { filter: 'email.present' } }),
      400,
      'unknown_field',
    );
    expect(await list()).toEqual([]);
    for (let count = 0; count < 50; count++) await save(`View ${count}`);
    expectRefusal(await send('POST', '/customer', { name: 'a' }), 400, 'limit_exceeded', /50 views/);
  });
});
