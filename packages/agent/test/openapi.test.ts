import { execFileSync } from 'node:child_process';
import { describeEngines } from '@coppice/testkit';
import Ajv from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import { PARAMETERS } from '../src/openapi/parameters';
import { ROUTES } from '../src/routes/routes';
import { blobType, serve, textField } from './helpers';

const ALL = ['read', 'create', 'update', 'delete'];

const pointer = (...keys) =>
  `api#/${keys.map(key => encodeURIComponent(String(key).replaceAll('~', '~0').replaceAll('/', '~1'))).join('/')}`;

/** In a process of its own, since the validator is an ES module, which Jest cannot load. */
function validate(document) {
  const script = `
    import { json } from 'node:stream/consumers';
    import { Validator } from '@seriousme/openapi-schema-validator';
    console.log(JSON.stringify(await new Validator().validate(await json(process.stdin))));`;
  const options = { cwd: __dirname, input: JSON.stringify(document), encoding: 'utf8' };
  return JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', script], options));
}

/** Checks the document, and gives a client that holds every exchange to it. */
async function contractOf({ request }, prefix = '', headers = {}) {
  const { body: document } = await request('GET', `${prefix}/api/-/openapi.json`, { headers });
  expect(validate(document)).toEqual({ valid: true });
  const ids = Object.values(document.paths).flatMap(item =>
    Object.values(item).map(each => each.operationId),
  );
  expect(new Set(ids).size).toBe(ids.length);

  const ajv = addFormats(new Ajv({ strict: false, validateSchema: false })).addSchema(document, 'api');
  for (const schema of Object.values(document.components.schemas))
    expect(ajv.validateSchema(schema)).toBe(true);
  const problems = (keys, value) =>
    ajv.validate(pointer(...keys, 'content', 'application/json', 'schema'), value) ? '' : ajv.errorsText();
  const used = new Set();

  async function send(method, url, status, body?) {
    const [path, query] = `/api${url}`.split('?');
    const parts = path.split('/');
    const template = Object.keys(document.paths).find(each => {
      const wanted = each.split('/');
      return (
        wanted.length === parts.length &&
        wanted.every((part, index) => part[0] === '{' || part === parts[index])
      );
    });
    const at = ['paths', template, method.toLowerCase()];
    const operation = document.paths[template][at[2]];
    const known = operation.parameters.map(({ $ref }) => $ref.split('/').at(-1));
    expect(known).toEqual(expect.arrayContaining([...new URLSearchParams(query).keys()]));
    if (typeof body === 'object' && status < 400) expect(problems([...at, 'requestBody'], body)).toBe('');

    const type = typeof body === 'string' && { 'content-type': 'text/csv' };
    const reply = await request(method, `${prefix}/api${url}`, { body, headers: { ...headers, ...type } });
    expect([url, reply.status === status || reply.text]).toEqual([url, true]);
    if (status >= 400) expect(problems(['components', 'responses', 'Error'], reply.body)).toBe('');
    else if (reply.body) expect([url, problems([...at, 'responses', status], reply.body)]).toEqual([url, '']);
    else if (status === 204) expect(operation.responses[204]).toBeDefined();
    else
      expect(Object.keys(operation.responses[status].content)).toEqual(
        expect.arrayContaining([expect.stringMatching(/^(text\/csv|\*\/\*)$/)]),
      );
    used.add(operation.summary);
    return reply.body;
  }
  return { document, send, problems, used };
}

function customize(agent) {
  agent.addChart('Sales / month', (_, result) => result.value(3));
  agent.customizeCollection('customer', customer =>
    customer
      .addField(
        'label',
        textField(['job'], record => record.job),
      )
      .renameField('last_name', 'surname')
      .addChart('Spend', (_, result) => result.value(1))
      .addAction('Say hi', {
        scope: 'Bulk',
        form: [{ label: 'Text', type: 'String' }],
        execute: (_, result) => result.success('Hi.'),
      })
      .addAction('Print', {
        scope: 'Global',
        generateFile: true,
        execute: (_, result) => result.file('x', 'x.txt'),
      }),
  );
}

describe('OpenAPI', () => {
  it('describes no parameter that no route takes', () => {
    const taken = new Set(ROUTES.flatMap(route => route.parameters ?? []));
    expect(Object.keys(PARAMETERS).sort()).toEqual([...taken].sort());
  });

  it('tells each role only what it may do', async () => {
    const started = await serve({
      engine: 'sqlite',
      customize,
      options: {
        auth: {
          tokens: [
            { token: 'a', role: 'admin' },
            { token: 'c', role: 'clerk' },
          ],
        },
        roles: {
          admin: { '*': { allow: ALL } },
          clerk: {
            customer: { allow: ['read', 'update'], hiddenFields: ['email'], readOnlyFields: ['job'] },
            address: { allow: ['read'] },
          },
        },
      },
    });
    const admin = await contractOf(started, '', { authorization: 'Bearer a' });
    const { document, send } = await contractOf(started, '', { authorization: 'Bearer c' });
    const methods = path => Object.keys(document.paths[path] ?? {});
    expect(Object.keys(admin.document.paths['/api/customer/{id}'])).toEqual(['get', 'patch', 'delete']);
    expect(methods('/api/customer/{id}')).toEqual(['get', 'patch']);
    expect(methods('/api/address')).toEqual(['get']);
    expect(methods('/api/address/{id}/customers/{relatedId}')).toEqual(['put', 'delete']);
    expect(methods('/api/-/history/customer/{id}')).toEqual([]);
    expect(Object.keys(document.components.schemas['customer.update'].properties)).not.toContain('job');
    expect(Object.keys(document.components.schemas['customer.record'].properties)).not.toContain('email');
    expect(JSON.stringify(document)).not.toMatch(/purchase|Say|Spend|Sales|last_name|parameters\/explain/);
    await send('PATCH', '/customer/1?fields=job,address:city', 200, { surname: 'Roe' });
  });
});

describeEngines('OpenAPI', engine => {
  it('describes every kind of request and its real reply', async () => {
    const options = {
      audit: { allowPruning: true },
      savedViews: true,
      approvals: true,
      auth: {
        tokens: [
          { token: 'key', role: 'admin' },
          { token: 'held', role: 'junior' },
        ],
      },
      roles: {
        admin: { '*': { allow: ALL } },
        junior: { '*': { allow: ALL, actions: '*', needsApproval: '*' } },
      },
    };
    const started = await serve({ engine, customize, options, http: { prefix: '/admin' } });
    const { document, send, problems, used } = await contractOf(started, '/admin', {
      authorization: 'Bearer key',
    });
    expect(document.servers).toEqual([{ url: '/admin' }]);

    for (const { name } of document.tags) await send('GET', `/${name}?count=true&limit=2&explain=true`, 200);
    await send('GET', '/customer?format=csv', 200);
    await send('GET', '/customer/3?fields=label,surname,address:city,tags:name,purchases:amount', 200);
    await send('GET', '/customer/1/purchases?fields=customer:address:zip', 200);
    await send('GET', '/customer/99', 404);
    await send('POST', '/-/query/customer', 200, { fields: ['id'], filter: ['id.gt.1'], sort: '-id' });
    await send('GET', '/-/aggregate/purchase?aggregate=sum(amount)&group=status&limit=1', 200);
    const { meta } = await send('POST', '/-/import/customer?mode=upsert', 200, 'id,label\n1,x\n');
    expect(meta.warnings).toHaveLength(1);
    await send('POST', '/-/import/purchase', 422, 'amount\nlots\n');
    await send('POST', '/tag', 422, [{ name: 'a' }, {}]);
    for (const [query, created, empty] of [
      ['dryRun=true', 200, 200],
      ['dryRun=false', 201, 204],
    ]) {
      await send('POST', `/purchase?${query}`, created, { amount: 1, customer: { job: 'new' } });
      await send('POST', `/tag?${query}`, created, [{ name: 'a' }, { name: 'b' }]);
      await send('PATCH', `/customer/1?${query}`, 200, { job: null, address: { city: 'Bern' } });
      await send('PATCH', `/purchase?filter=id.eq.1&${query}`, 200, { status: 'x' });
      await send('PUT', `/customer/3/tags/1?${query}`, empty);
      await send('DELETE', `/customer/1/tags/1?${query}`, empty);
      await send('DELETE', `/tag/3?${query}`, empty);
      await send('DELETE', `/purchase_line?all=true&${query}`, 200);
      await send('POST', `/-/import/address?mode=insert&${query}`, 200, 'city\nRome\n');
    }
    for (const dryRun of [true, false]) {
      await send('POST', '/-/actions/customer/Say%20hi', 200, { ids: [1], values: { Text: 'a' }, dryRun });
      await send('POST', '/-/actions/customer/Print', 200, { dryRun });
    }
    await send('POST', '/-/actions/customer/Say%20hi/form', 200, { ids: ['1'] });
    await send('GET', '/-/charts/Sales%20%2F%20month', 200);
    await send('GET', '/-/charts/customer/Spend/1', 200);
    await send('GET', '/-/search?search=1', 200);
    const view = await send('POST', '/-/views/tag', 201, {
      name: 'a',
      sharedWith: '*',
      state: { columns: ['id'] },
    });
    await send('GET', '/-/views/tag', 200);
    await send('PATCH', `/-/views/tag/${view.data.id}`, 200, { name: 'b' });
    await send('DELETE', `/-/views/tag/${view.data.id}`, 204);
    const { data } = await send('GET', '/-/history/tag/3', 200);
    const { meta: reverted } = await send('POST', `/-/history/revert/${data[0].changeId}`, 200);
    await send('POST', '/-/history/revert', 200, { changeIds: [reverted.changeId] });
    await send('GET', '/-/history?since=2020-01-01T00:00:00Z', 200);
    await send('GET', `/-/history/${reverted.changeId}`, 200);
    await send('POST', '/-/history/prune', 200, { before: '2020-01-01T00:00:00Z' });
    const junior = await contractOf(started, '/admin', { authorization: 'Bearer held' });
    await junior.send('PATCH', '/customer/1?preview=true', 200, { job: 'x' });
    const proposals = [
      await junior.send('PATCH', '/customer/1?reason=why', 202, { job: 'x' }),
      await junior.send('POST', '/-/actions/customer/Say%20hi', 202, { ids: [2], values: { Text: 'a' } }),
      await junior.send('DELETE', '/customer/1/tags/2', 202),
    ].map(proposal => `/-/approvals/${proposal.data.id}`);
    await send('POST', `${proposals[0]}/approve`, 200, { comment: 'yes' });
    await send('POST', `${proposals[1]}/reject`, 200, {});
    await send('DELETE', proposals[2], 403);
    await junior.send('DELETE', proposals[2], 200);
    await send('GET', proposals[0], 200);
    await send('GET', '/-/approvals?status=rejected&own=false', 200);
    await send('GET', '/-/history', 200);
    for (const path of ['schema', 'openapi.json', 'health', 'session']) await send('GET', `/-/${path}`, 200);
    await send('POST', '/-/session', 200, { token: 'key' });
    await send('DELETE', '/-/session', 204);

    expect(used.size).toBe(ROUTES.filter(({ path }) => !path.startsWith('/-/oidc/')).length);
    const creation = ['paths', '/api/tag', 'post', 'requestBody'];
    for (const wrong of [{}, { name: 1 }, { name: 'a', other: 1 }])
      expect(problems(creation, wrong)).not.toBe('');
  });

  it('keeps awkward names apart, and describes every type', async () => {
    const names = ['a b', 'a-20-b', 'a/b~', '{id}', 'Error', '-', 'été', 'constructor'];
    const special = {
      sqlite: 'at datetime, doc json',
      mysql: "at datetime(6), doc json, size enum('s', 'm')",
      postgres: 'at timestamptz, doc jsonb, token uuid, grid integer[], spot point',
    }[engine];
    const values = { sqlite: '', mysql: ", 's'", postgres: ", gen_random_uuid(), '{{1,null}}', '(1,2)'" }[
      engine
    ];
    const started = await serve({
      engine,
      schema:
        `${names.map((_, index) => `create table t${index} (id AUTO_ID, "a/b" text, "type" text); insert into t${index} values (1, 'x', null);`).join('')}
        create table kinds (id AUTO_ID, big bigint, price decimal(30, 2), day date, hour time, flag boolean, bytes ${blobType(engine)}, ${special});
        insert into kinds values (1, 9007199254740993, 1.5, '2024-02-29', '09:30:00', true, null, '2024-03-01 09:30:00.123456', '[1]'${values});
        insert into kinds (id) values (2);
        create view keyless as select big from kinds;`.replace(
          /\bt(\d)\b/g,
          (_, index) => `"${names[index]}"`,
        ),
      customize: agent =>
        agent.customizeCollection('kinds', kinds =>
          kinds.addField('shape', {
            columnType: { tags: ['String'] },
            dependencies: ['id'],
            getValues: rows => rows.map(() => ({ tags: ['a', null] })),
          }),
        ),
    });
    const { document, send } = await contractOf(started);
    for (const name of names) await send('GET', `/${name === '-' ? '=-' : encodeURIComponent(name)}/1`, 200);
    await send('PATCH', '/kinds/1?fields=bytes', 200, { bytes: 'AAE=', big: '9007199254740995' });
    expect((await send('GET', '/kinds', 200)).data).toHaveLength(2);
    await send('GET', '/keyless', 200);
    expect(Object.keys(document.paths['/api/keyless'])).toEqual(['get']);
    expect(document.paths['/api/keyless/{id}']).toBeUndefined();
  });
});

it('has no two paths that differ only in the names of their templates', async () => {
  const { get } = await serve({
    engine: 'sqlite',
    schema: 'create table revert (id integer primary key)',
    options: { audit: true },
  });
  const { paths } = await get('/-/openapi.json');
  const history = Object.keys(paths).filter(path => path.includes('/history/revert/'));
  expect(history).toEqual(['/api/-/history/revert/{id}']);
  expect(Object.keys(paths[history[0]])).toEqual(['get', 'post']);
});
