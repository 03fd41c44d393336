import { DEFAULT_LIMITS } from '@coppice/core';
import { describeEngines } from '@coppice/testkit';
import express from 'express';
import { clientOf, expectRefusal, originOf, serve, textField } from './helpers';

const CSV = { 'content-type': 'text/csv' };
const get = path => ['GET', path];

/** A low setting, the status, a request that passes the limit, and where there is one, a request just at it. */
const CASES = {
  bodySize: [12, 413, ['POST', '/tag', '{"name":"ab"}'], ['POST', '/tag', '{"name":"a"}']],
  bodyRecords: [
    1,
    413,
    ['POST', '/address', [{ city: 'a' }, { city: 'b' }]],
    ['POST', '/address', [{ city: 'a' }]],
  ],
  readSize: [40, 400, get('/customer'), get('/tag?fields=id')],
  importSize: [
    7,
    413,
    ['POST', '/-/import/tag', 'name\nab\n', CSV],
    ['POST', '/-/import/tag', 'name\na\n', CSV],
  ],
  bodyDepth: [1, 400, ['POST', '/tag', [{ name: 'a' }]], ['POST', '/tag', { name: 'a' }]],
  filterDepth: [1, 400, get('/tag?filter=or(and(id.eq.1))'), get('/tag?filter=or(id.eq.1)')],
  filterConditions: [1, 400, get('/tag?filter=id.eq.1&filter=id.eq.1'), get('/tag?filter=id.in.(1,2)')],
  filterLength: [7, 400, get('/tag?filter=id.eq.10'), get('/tag?filter=id.eq.1')],
  pathDepth: [1, 400, get('/purchase?sort=customer:address:city'), get('/purchase?sort=customer:job')],
  pathRelations: [
    1,
    400,
    get('/customer?fields=address:id,portfolio:id'),
    get('/customer?fields=address:id,address:zip'),
  ],
  pageSize: [2, 400, get('/tag?limit=3'), get('/tag?limit=2')],
  relatedRows: [2, 400, get('/customer?fields=purchases:id'), get('/customer/1?fields=purchases:id')],
  emulatedRows: [2, 400, get('/tag?sort=label')],
  loggedRows: [
    2,
    400,
    ['DELETE', '/customer_tag?all=true&dryRun=true'],
    ['DELETE', '/customer_tag?filter=tag_id.eq.2&dryRun=true'],
  ],
  handlerTimeMs: [20, 500, get('/-/charts/Stuck')],
};
const AFTER_READING = ['readSize', 'relatedRows', 'emulatedRows', 'loggedRows'];

function customize(agent) {
  agent.addChart('Stuck', () => new Promise(() => {}));
  agent.customizeCollection('tag', tag =>
    tag
      .addField(
        'label',
        textField(['name'], record => record.name),
      )
      .emulateFieldSorting('label'),
  );
}

describe('the limit', () => {
  it('of each name has a test', () => {
    const inSessionTests = ['signInTries', 'signInWindowMs', 'sessionTimeMs'];
    const inSearchTests = ['searchReads', 'searchTimeMs'];
    expect([...Object.keys(CASES), 'statementTimeMs', ...inSessionTests, ...inSearchTests].sort()).toEqual(
      Object.keys(DEFAULT_LIMITS).sort(),
    );
  });

  it.each(Object.entries(CASES))(
    '%s can be set, and is named by its refusal',
    async (name, [value, status, past, at]) => {
      const { send, statements } = await serve({
        engine: 'sqlite',
        customize,
        options: { limits: { [name]: value } },
      });
      expect(await send(...past)).toMatchObject({
        status,
        body: { message: expect.stringContaining(`limits.${name}`) },
      });
      if (!AFTER_READING.includes(name)) expect(statements).toEqual([]);
      if (at) expect((await send(...at)).status).toBeLessThan(300);
    },
  );

  it('importSize holds for a file that the host has already read', async () => {
    const { agent, db } = await serve({
      engine: 'sqlite',
      options: { limits: { importSize: 7, bodySize: 1 } },
      http: false,
    });
    const app = express().use(express.raw({ type: 'text/csv' }), express.text(), express.urlencoded());
    agent.mountOnExpress(app);
    const client = clientOf(await originOf(app.listen(0, '127.0.0.1')));
    const upload = (text, type) => client('POST', '/api/-/import/tag', text, { 'content-type': type });
    expectRefusal(await upload('name\nab\n', 'text/csv'), 413, 'body_too_large', /importSize/);
    expectRefusal(
      await upload('name\na\n', 'application/x-www-form-urlencoded'),
      415,
      'unsupported_media_type',
      /text\/csv/,
    );
    await upload('name\na\n', 'text/csv');
    await upload('name\nb\n', 'text/plain');
    expect(await db.count('tag')).toBe(5);
  });
});

describeEngines('the limit', engine => {
  it('statementTimeMs stops a statement, and leaves the agent usable', async () => {
    const slow = {
      sqlite: 'with recursive n (id) as (select 1 union all select id + 1 from n) select id from n',
      postgres: 'select -generate_series(1, 2) as id from pg_sleep(20)',
      mysql: 'select sleep(20) as id from tag',
    }[engine];
    const { send, ids } = await serve({
      engine,
      schema: `create table tag (id AUTO_ID); insert into tag values (1); create view slow as ${slow}`,
      options: { limits: { statementTimeMs: 1000 } },
    });
    expectRefusal(
      await send('GET', '/slow?filter=id.lt.0'),
      503,
      'statement_timeout',
      /limits.statementTimeMs/,
    );
    expect(await ids('/tag')).toEqual([1]);
  });
});
