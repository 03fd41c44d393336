import { describeEngines } from '@coppice/testkit';
import { ROUTES } from '../src/routes/routes';
import { dump, expectRefusal, serve } from './helpers';

const ALL = ['read', 'create', 'update', 'delete'];
const where = (field, operator, value?) => () => ({ field, operator, value });

/** Of the customers, the clerk reaches Ana (1) and Cleo (3). Bo (2), with the purchases 3 and 4, and Dev (4) are others'. */
const clerk = {
  customer: {
    allow: ALL,
    hiddenFields: ['email'],
    readOnlyFields: ['job'],
    actions: ['Greet'],
    charts: ['Spend'],
    scope: where('last_name', 'Equal', 'Reed'),
  },
  purchase: { allow: ALL },
  tag: { allow: ['read'] },
  customer_tag: { allow: ['read', 'create', 'delete'] },
  address: { allow: ['read'] },
};
const roles = {
  admin: { '*': { allow: ALL } },
  clerk,
  owner: {
    customer: {
      allow: ['read'],
      scope: ({ email }) => ({ field: 'email', operator: 'Equal', value: email }),
    },
  },
  junior: { '*': { allow: ALL, needsApproval: '*' } },
  reader: { '*': { allow: ['read'] } },
  scribe: {
    purchase: { allow: ['read'] },
    customer: { allow: ['create', 'update', 'delete'], scope: where('last_name', 'Equal', 'Reed') },
  },
  linker: {
    customer: { allow: ['read', 'update'], readOnlyFields: ['portfolio'] },
    address: { allow: ['read'], scope: where('city', 'NotEqual', 'Porto') },
    portfolio: { allow: ['read'] },
    tag: { allow: ['read'] },
    customer_tag: { allow: ['read', 'create', 'delete'], scope: where('tag_id', 'NotEqual', 2) },
  },
};

function customize(agent) {
  const chart = (_, result) => result.value(1);
  const action = {
    scope: 'Bulk',
    form: [{ label: 'Text', type: 'String' }],
    execute: async (context, result) => result.success(String(await context.getRecordIds())),
  };
  agent.addChart('Revenue', chart);
  agent.customizeCollection('customer', customer =>
    customer
      .addChart('Spend', chart)
      .addChart('Margin', chart)
      .addAction('Greet', action)
      .addAction('Purge', action),
  );
}

async function start(engine) {
  const authenticate = ({ headers }) => headers['x-role'] && { role: headers['x-role'] };
  const started = await serve({
    engine,
    customize,
    options: {
      auth: { authenticate },
      roles,
      audit: { allowPruning: true },
      savedViews: true,
      approvals: true,
      safeToPreview: true,
    },
  });
  const as = role => (method, path, body?) =>
    started.send(method, path, body, {
      'x-role': role,
      ...(typeof body === 'string' && { 'content-type': 'text/csv' }),
    });
  const changeBy = async (path, patch) => {
    await as('admin')('PATCH', path, patch);
    return (await as('admin')('GET', `/-/history${path}`)).body.data[0].changeId;
  };
  const proposalOf = async (path, patch) => (await as('junior')('PATCH', path, patch)).body.data.id;
  return { ...started, as, changeBy, proposalOf };
}

/** What the clerk must never be told: hidden names, and the values of hidden fields and of others' records. */
const SECRETS =
  /email"|,email|@example|portfolio|purchase_line|product|Purge|Margin|Revenue|Lund|Shah|Mondays/;

const KINDS = ['collection', 'right', 'hiddenField', 'readOnlyField', 'outOfScope', 'leavingScope'];

const listed = base => ({
  collection: [[403, base.replace(/customer|purchase/, 'portfolio')]],
  hiddenField: [
    'fields=email',
    'fields=emai',
    'sort=email',
    'filter=email.present',
    'fields=portfolio:title',
    'fields=email&format=csv',
  ]
    .map(query => [400, `${base}?${query}`])
    .concat(
      ['search=example.com', 'searchExtended=true&search=Sketches'].map(query => [
        { data: [] },
        `${base}?${query}`,
      ]),
    ),
  outOfScope: [
    [{ data: [], meta: { total: 0 } }, `${base}?filter=id.eq.2&count=true`],
    [200, `${base}?format=csv`],
    [200, `${base}?fields=last_name,address:customers:last_name`],
  ],
  right: [[403, `${base}?explain=true`]],
});

const patched = (path, elsewhere) => ({
  collection: [
    [403, path.replace('customer', 'portfolio'), {}],
    [422, path, { portfolio: { title: 'x' } }],
  ],
  right: [
    [403, path, { address: { city: 'x' } }],
    [403, path.replace('customer', 'tag'), { name: 'x' }],
  ],
  hiddenField: [
    [422, path, { email: 'x' }],
    [422, path, { emai: 'x' }],
  ],
  readOnlyField: [[422, path, { job: 'x' }]],
  leavingScope: [
    [403, path, { last_name: 'x' }],
    [422, path.replace('customer', 'purchase'), { customer_id: 2 }],
  ],
  outOfScope: elsewhere,
});

const linked = {
  collection: [
    [404, '/customer/1/portfolio/1'],
    [403, '/portfolio/1/customers/1'],
  ],
  right: [
    [403, '/customer/1/tags/1', undefined, 'reader'],
    [403, '/customer/1/tags/3', undefined, 'reader'],
    [403, '/customer/1/address/1', undefined, 'reader'],
  ],
  hiddenField: [[404, '/customer/1/portfoli/1']],
  outOfScope: [
    '/customer/2/tags/2',
    '/tag/2/customers/2',
    '/purchase/3/customer/2',
    '/customer/2/purchases/3',
  ].map(path => [404, path]),
};

const acted = suffix => ({
  collection: [[403, `/-/actions/portfolio/Greet${suffix}`, { ids: [1] }]],
  right: ['Purge', 'Purg'].map(name => [404, `/-/actions/customer/${name}${suffix}`, { ids: [1] }]),
  hiddenField: [[400, `/-/actions/customer/Greet${suffix}`, { filter: 'email.present' }]],
  outOfScope: [[404, `/-/actions/customer/Greet${suffix}`, { ids: [1, 2] }]],
});

/** Who may see and change which view is in saved-views.test.ts. */
const viewed = (suffix, body?) => ({
  ...WRITES_NO_FIELD,
  collection: [[403, `/-/views/portfolio${suffix}`, body]],
  right: 'it needs only the right to read',
  hiddenField: 'its caller has no identity here',
  outOfScope: 'it names no record',
});

/** Each of these proposals asks for what the clerk may not do. */
const proposed = (proposals, status, suffix = '') =>
  Object.fromEntries(KINDS.map(kind => [kind, [[status, `/-/approvals/${proposals[kind]}${suffix}`]]]));

const WRITES_NO_FIELD = { readOnlyField: 'it writes no field', leavingScope: 'it writes no field' };
const NAMES_NO_RECORD = { ...WRITES_NO_FIELD, right: 'every role may ask', outOfScope: 'it names no record' };
const OPEN = Object.fromEntries(KINDS.map(kind => [kind, 'it needs no sign-in']));

/**
 * For each route and each kind of refusal: requests as `[status or part of a 200's body, path, body, role]`, by the
 * clerk unless they say otherwise; or the reason why there are none.
 */
const walk = (changes, proposals) => ({
  'GET /:collection': { ...WRITES_NO_FIELD, ...listed('/customer') },
  'GET /:collection/:id/:relation': {
    ...WRITES_NO_FIELD,
    ...listed('/address/1/customers'),
    collection: [
      [404, '/customer/1/portfolio'],
      [404, '/purchase/1/purchase_lines'],
      [403, '/portfolio/1/customers'],
    ],
    outOfScope: [
      [404, '/customer/2/purchases'],
      [{ data: [{ id: 1 }] }, '/tag/2/customers'],
      [200, '/address/1/customers?format=csv'],
    ],
  },
  'POST /-/query/:collection': {
    ...WRITES_NO_FIELD,
    collection: [
      [403, '/-/query/portfolio', {}],
      [403, '/-/query/portfoli', {}],
    ],
    right: [[403, '/-/query/customer', { explain: true }]],
    hiddenField: [[400, '/-/query/purchase', { filter: { field: 'customer:email', operator: 'Present' } }]],
    outOfScope: [
      [{ data: [] }, '/-/query/purchase', { filter: 'customer:first_name.eq.Bo' }],
      [200, '/-/query/purchase', { format: 'csv', fields: ['customer:last_name'] }],
    ],
  },
  'GET /:collection/:id': {
    ...WRITES_NO_FIELD,
    collection: [[403, '/portfolio/1']],
    right: [[403, '/customer/1?explain=true']],
    hiddenField: [
      [400, '/purchase/1?fields=customer:email'],
      [200, '/customer/1'],
    ],
    outOfScope: [
      [404, '/customer/2'],
      [{ data: { customer: null } }, '/purchase/3?fields=customer:last_name'],
    ],
  },
  'GET /-/aggregate/:collection': {
    ...WRITES_NO_FIELD,
    collection: [[403, '/-/aggregate/product']],
    right: [[403, '/-/aggregate/customer?explain=true']],
    hiddenField: ['group=email', 'aggregate=max(email)'].map(query => [
      400,
      `/-/aggregate/customer?${query}`,
    ]),
    outOfScope: [
      [{ data: [{ value: 2 }] }, '/-/aggregate/customer'],
      [{ data: [{ value: 1 }] }, '/-/aggregate/purchase?aggregate=max(customer:id)'],
      [200, '/-/aggregate/purchase?group=customer:last_name'],
    ],
  },
  'GET /-/search': {
    ...WRITES_NO_FIELD,
    collection: [
      [{ data: [] }, '/-/search?search=Sketches'],
      [400, '/-/search?search=a&collections=portfolio'],
    ],
    right: 'it needs only the right to read',
    hiddenField: [
      [{ data: [] }, '/-/search?search=example.com'],
      [{ data: [{ id: 1 }, { id: 3 }] }, '/-/search?search=Reed'],
    ],
    outOfScope: [
      [{ data: [] }, '/-/search?search=Lund&collections=customer'],
      [200, '/-/search?search=2'],
    ],
  },
  'GET /-/views/:collection': viewed(''),
  'POST /-/views/:collection': viewed('', { name: 'x' }),
  'PATCH /-/views/:collection/:viewId': viewed('/1', { name: 'x' }),
  'DELETE /-/views/:collection/:viewId': viewed('/1'),
  'POST /:collection': {
    collection: [[403, '/portfolio', { title: 'x' }]],
    right: [
      [403, '/tag', { name: 'x' }],
      [403, '/tag', []],
      [403, '/tag', { nope: 1 }],
      [403, '/customer', { last_name: 'Reed', address: { city: 'x' } }],
    ],
    hiddenField: [
      [422, '/customer', { email: 'x' }],
      [400, '/customer?fields=email', { last_name: 'Reed' }],
    ],
    readOnlyField: [[422, '/purchase', { amount: 1, customer: { last_name: 'Reed', job: 'x' } }]],
    outOfScope: [
      [422, '/purchase', { amount: 1, customer_id: 2 }],
      [422, '/customer_tag', { customer_id: 2, tag_id: 1 }],
    ],
    leavingScope: [
      [403, '/customer', [{ last_name: 'Reed' }, { last_name: 'x' }]],
      [403, '/purchase', { amount: 1, customer: { last_name: 'x' } }],
    ],
  },
  'PATCH /:collection/:id': patched('/customer/1', [
    [404, '/customer/2', { note: 'x' }],
    [403, '/purchase/3', { customer: { note: 'x' } }],
  ]),
  'PATCH /:collection': patched('/customer?filter=id.eq.1', [
    [{ meta: { affected: 0 } }, '/customer?filter=id.in.(2,4)&maxAffected=0', { note: 'x' }],
  ]),
  'DELETE /:collection/:id': {
    ...WRITES_NO_FIELD,
    collection: [
      [403, '/format/1'],
      [409, '/purchase/1'],
    ],
    right: [
      [403, '/tag/3'],
      [403, '/tag/99'],
    ],
    hiddenField: 'it names no field',
    outOfScope: [[404, '/customer/4']],
  },
  'DELETE /:collection': {
    ...WRITES_NO_FIELD,
    collection: [
      [403, '/format?all=true'],
      [409, '/purchase?all=true'],
    ],
    right: [
      [403, '/tag?filter=id.eq.3'],
      [403, '/tag?filter=id.eq.99'],
    ],
    hiddenField: [[400, '/customer?filter=email.missing']],
    outOfScope: [
      [{ meta: { affected: 0 } }, '/customer?filter=id.eq.4'],
      [{ meta: { affected: 0 } }, '/purchase?filter=customer:first_name.eq.Bo'],
    ],
  },
  'PUT /:collection/:id/:relation/:relatedId': {
    ...linked,
    readOnlyField: [
      [422, '/customer/1/portfolio/2', undefined, 'linker'],
      [422, '/portfolio/2/customers/1', undefined, 'linker'],
    ],
    leavingScope: [
      [403, '/customer/3/tags/2', undefined, 'linker'],
      [404, '/customer/1/address/2', undefined, 'linker'],
    ],
  },
  'DELETE /:collection/:id/:relation/:relatedId': {
    ...linked,
    readOnlyField: [[422, '/customer/1/portfolio/1', undefined, 'linker']],
    leavingScope: [[204, '/customer/1/tags/2', undefined, 'linker']],
  },
  'POST /-/actions/:collection/:action': {
    ...WRITES_NO_FIELD,
    ...acted(''),
    leavingScope: [[{ data: { message: '1,3' } }, '/-/actions/customer/Greet', { all: true }]],
  },
  'POST /-/actions/:collection/:action/form': { ...WRITES_NO_FIELD, ...acted('/form') },
  'GET /-/charts/:chart': {
    ...NAMES_NO_RECORD,
    collection: 'it names no collection',
    hiddenField: 'it names no field',
    right: [
      [404, '/-/charts/Revenue'],
      [404, '/-/charts/Revenu'],
    ],
  },
  'GET /-/charts/:collection/:chart/:id': {
    ...WRITES_NO_FIELD,
    collection: [[403, '/-/charts/portfolio/Spend/1']],
    right: [
      [404, '/-/charts/customer/Margin/1'],
      [404, '/-/charts/customer/Margi/1'],
    ],
    hiddenField: 'it names no field',
    outOfScope: [[404, '/-/charts/customer/Spend/2']],
  },
  'POST /-/import/:collection': {
    collection: [[403, '/-/import/portfolio', 'title\nx\n']],
    right: [
      [403, '/-/import/tag', 'name\nx\n'],
      [403, '/-/import/tag?mode=upsert', 'id,name\n1,x\n'],
    ],
    hiddenField: [
      [422, '/-/import/customer', 'last_name,emai\nReed,x\n'],
      [400, '/-/import/customer?mode=upsert&key=email', 'last_name\nReed\n'],
    ],
    readOnlyField: [[422, '/-/import/customer?mode=upsert', 'id,job\n1,x\n']],
    outOfScope: [
      [422, '/-/import/purchase', 'customer_id,amount\n2,1\n'],
      [422, '/-/import/customer?mode=upsert', 'id,last_name\n2,Reed\n'],
    ],
    leavingScope: [[403, '/-/import/customer?mode=upsert', 'id,last_name\n1,x\n']],
  },
  'GET /-/history/:collection/:id': {
    ...WRITES_NO_FIELD,
    collection: [[403, '/-/history/portfolio/1']],
    right: 'it needs only the right to read',
    hiddenField: [[{ data: [{ after: { job: 'poet' } }] }, '/-/history/customer/1']],
    outOfScope: [
      [404, '/-/history/customer/2'],
      [{ data: [{ after: { last_name: 'Reed' } }] }, '/-/history/customer/1'],
      [{ data: [] }, '/-/history/customer/3'],
    ],
  },
  'POST /-/history/revert/:changeId': Object.fromEntries(
    KINDS.map(kind => [kind, [[403, `/-/history/revert/${changes[kind]}`]]]),
  ),
  'POST /-/history/revert': Object.fromEntries(
    KINDS.map(kind => [kind, [[403, '/-/history/revert', { changeIds: [changes[kind]] }]]]),
  ),
  'POST /-/history/prune': {
    ...NAMES_NO_RECORD,
    collection: 'it names no collection',
    hiddenField: 'it names no field',
    right: [[403, '/-/history/prune', { before: '2020-01-01T00:00:00Z' }]],
  },
  'GET /-/history': {
    ...WRITES_NO_FIELD,
    collection: [[404, '/-/history?collection=portfolio']],
    right: [[{ data: [] }, '/-/history?action=Purge']],
    hiddenField: [
      [{ data: [{ changeId: changes.readOnlyField }, { changeId: changes.right }] }, '/-/history'],
    ],
    outOfScope: [[{ data: [{ sample: [{ id: 1 }] }] }, '/-/history?collection=customer']],
  },
  'GET /-/history/:changeId': {
    ...WRITES_NO_FIELD,
    ...Object.fromEntries(
      ['collection', 'hiddenField', 'outOfScope', 'leavingScope'].map(kind => [
        kind,
        [[404, `/-/history/${changes[kind]}`]],
      ]),
    ),
    right: [[200, `/-/history/${changes.readOnlyField}`]],
  },
  'GET /-/approvals': Object.fromEntries(
    KINDS.map(kind => [kind, [[{ data: [{ id: proposals.allowed }] }, '/-/approvals']]]),
  ),
  'GET /-/approvals/:proposalId': {
    ...proposed(proposals, 404),
    right: [
      [404, `/-/approvals/${proposals.right}`],
      [{ data: { canDecide: true } }, `/-/approvals/${proposals.allowed}`],
    ],
  },
  'POST /-/approvals/:proposalId/approve': proposed(proposals, 403, '/approve'),
  'POST /-/approvals/:proposalId/reject': proposed(proposals, 403, '/reject'),
  'DELETE /-/approvals/:proposalId': proposed(proposals, 403),
  'GET /-/schema': {
    ...NAMES_NO_RECORD,
    collection: [[200, '/-/schema']],
    hiddenField: [[{ data: { isAdministrator: false } }, '/-/schema']],
  },
  'GET /-/openapi.json': {
    ...NAMES_NO_RECORD,
    collection: [[200, '/-/openapi.json']],
    hiddenField: [[200, '/-/openapi.json']],
  },
  'GET /-/session': OPEN,
  'POST /-/session': OPEN,
  'DELETE /-/session': OPEN,
  'GET /-/oidc/start': OPEN,
  'GET /-/oidc/callback': OPEN,
  'GET /-/health': OPEN,
});

/** The reply without what the request itself named, and without what is true of every agent. */
function toldBy({ text, body }, path, sent) {
  const own = `${path} ${JSON.stringify(sent)}`.match(/\w+/g);
  const told = body?.openapi
    ? JSON.stringify([
        Object.keys(body.paths),
        body.components.schemas['customer.record'],
        body.tags,
        Object.keys(body.components.schemas),
      ])
    : text;
  return told.replace(/\w+/g, word => (own.includes(word) || word === 'portfolio_id' ? '' : word));
}

it('walks every route, for every kind of refusal', () => {
  const covered = Object.entries(walk({}, {})).map(([route, kinds]) => [route, Object.keys(kinds).sort()]);
  expect(covered.sort()).toEqual(
    ROUTES.map(({ method, path }) => [`${method} ${path}`, KINDS.toSorted()]).sort(),
  );
});

describeEngines('a role', engine => {
  it('is held to its rights on every route, in dry runs and previews too, learns nothing hidden, and stores nothing', async () => {
    const { as, db, changeBy, proposalOf } = await start(engine);
    await changeBy('/customer/3', { last_name: 'Lund' });
    const changes = {
      collection: await changeBy('/portfolio/1', { title: 'x' }),
      right: await changeBy('/tag/1', { name: 'x' }),
      hiddenField: await changeBy('/customer/1', { email: 'new@example.com' }),
      readOnlyField: await changeBy('/customer/1', { job: 'poet' }),
      outOfScope: await changeBy('/customer/2', { first_name: 'Bo', job: 'x' }),
      leavingScope: await changeBy('/customer/3', { last_name: 'Reed' }),
    };
    const cases = walk(changes, {
      allowed: await proposalOf('/customer/1', { note: 'x' }),
      collection: await proposalOf('/portfolio/1', { title: 'y' }),
      right: await proposalOf('/tag/1', { name: 'y' }),
      hiddenField: await proposalOf('/customer/1', { email: 'newer@example.com' }),
      readOnlyField: await proposalOf('/customer/1', { job: 'y' }),
      outOfScope: await proposalOf('/customer/2', { note: 'y' }),
      leavingScope: await proposalOf('/customer/3', { last_name: 'Lund' }),
    });
    const before = await dump(db, 'coppice_history', 'coppice_approvals');
    const faults = [];
    for (const { method, path: pattern, parameters = [] } of ROUTES) {
      const requests = Object.values(cases[`${method} ${pattern}`] ?? {})
        .filter(Array.isArray)
        .flat();
      for (const [expected, path, body, role = 'clerk'] of requests) {
        const variants = ['dryRun', 'preview', 'changes']
          .filter(flag => parameters.includes(flag))
          .map(flag => `${path}${path.includes('?') ? '&' : '?'}${flag}=true`);
        for (const url of [path, ...variants]) {
          const reply = await as(role)(method, url, body);
          const status = typeof expected === 'object' || (expected === 204 && url !== path) ? 200 : expected;
          const leaks = role === 'clerk' && SECRETS.test(toldBy(reply, url, body));
          if (reply.status !== status || leaks)
            faults.push(`${method} ${url}: ${reply.status} ${reply.text.slice(0, 400)}`);
          else if (typeof expected === 'object')
            expect({ url, ...reply.body }).toMatchObject({ url, ...expected });
        }
      }
      for (const [, path, body] of requests.slice(0, 1)) {
        expectRefusal(await as('')(method, path, body), 401, 'unauthenticated');
        expectRefusal(await as('intern')(method, path, body), 403, 'forbidden', /no rights/);
      }
    }
    expect(faults).toEqual([]);
    expect(await dump(db, 'coppice_history', 'coppice_approvals')).toEqual(before);
  });

  it('is answered about what is hidden in the very words for what does not exist', async () => {
    const { as } = await start(engine);
    for (const [hidden, missing, method, path, body] of [
      ['email', 'gmail', 'GET', '/customer?fields=NAME'],
      ['email', 'gmail', 'PATCH', '/customer/1', '{"NAME":"x"}'],
      ['product', 'produkt', 'GET', '/NAME'],
      ['Purge', 'Surge', 'POST', '/-/actions/customer/NAME', '{"ids":[1]}'],
      ['2', '7', 'GET', '/customer/NAME'],
      ['2', '7', 'GET', '/-/history/customer/NAME'],
      ['2', '7', 'PATCH', '/purchase/1', '{"customer_id":NAME}'],
    ]) {
      const ask = async name =>
        (
          await as('clerk')(
            method,
            path.replace('NAME', name),
            body && JSON.parse(body.replace('NAME', name)),
          )
        ).text;
      expect((await ask(hidden)).replaceAll(hidden, missing)).toBe(await ask(missing));
    }
  });

  it.each(['customer:last_name', '-customer:last_name', '-customer:note,-amount'])(
    'pages by %s as if the customers out of scope were missing, with none of their values in a cursor',
    async sort => {
      const { as } = await start(engine);
      const get = async query => (await as('clerk')('GET', `/purchase?fields=id&sort=${sort}&${query}`)).body;
      const paged = [];
      for (let cursor = ''; cursor !== undefined;) {
        const { data, meta } = await get(`limit=1&cursor=${cursor}`);
        paged.push(...data);
        cursor = meta.nextCursor;
        expect(Buffer.from(cursor ?? '', 'base64url').toString()).not.toMatch(SECRETS);
      }
      expect(paged).toEqual((await get('limit=9')).data);
      expect(paged).toHaveLength(4);
      if (sort.includes('note')) expect(paged.map(({ id }) => id)).toEqual([3, 2, 1, 4]);
    },
  );

  it('is told that a collection does not exist when none is hidden from it', async () => {
    const { as } = await start(engine);
    expectRefusal(await as('reader')('GET', '/produkt'), 404, 'unknown_collection', /"product"/);
  });

  it('writes without the right to read, within its scope, and learns only the key', async () => {
    const { as, db } = await start(engine);
    const send = as('scribe');
    const created = await send('POST', '/customer', { last_name: 'Reed' });
    const { id } = created.body.data;
    expect([created.status, created.body.data, created.headers.etag]).toEqual([201, { id }, undefined]);
    expect((await send('PATCH', '/customer/1', { note: 'x' })).body).toEqual({ data: { id: 1 } });
    expect((await send('PATCH', '/customer/1?dryRun=true', { note: 'y' })).body.meta).toEqual({
      changes: [],
    });
    expect(await db.column('select note from customer where id = 1')).toEqual(['x']);
    expect((await send('DELETE', `/customer/${id}`)).status).toBe(204);
    for (const [status, ...request] of [
      [404, 'PATCH', '/customer/2', { note: 'x' }],
      [403, 'PATCH', '/customer/1?fields=email', {}],
      [403, 'PATCH', '/customer?filter=email.present', { note: 'x' }],
      [403, 'GET', '/customer/1'],
      [403, 'GET', '/-/history/customer/1'],
      [403, 'GET', '/-/aggregate/customer'],
      [400, 'GET', '/purchase?fields=customer:email'],
    ])
      expect([request, (await send(...request)).status]).toEqual([request, status]);
  });

  it('opens nothing by a scope on an email that the caller lacks', async () => {
    const { as } = await start(engine);
    expectRefusal(await as('owner')('GET', '/customer'), 500, 'handler_failed', /scope of "customer"/);
  });

  it('links and unlinks with the right to write where the link is stored, and no other', async () => {
    const { as, db } = await start(engine);
    for (const path of [
      '/customer/3/tags/3',
      '/tag/1/customers/3',
      '/customer/3/address/3',
      '/address/1/customers/3',
    ]) {
      expect([path, (await as('linker')('PUT', path)).status]).toEqual([path, 204]);
    }
    for (const path of ['/customer/1/tags/1', '/address/1/customers/1'])
      expect((await as('linker')('DELETE', path)).status).toBe(204);
    expect(await db.column('select customer_id * 10 + tag_id from customer_tag order by 1')).toEqual([
      12, 22, 31, 33,
    ]);
    expect(await db.column('select address_id from customer order by id')).toEqual([null, 2, 1, 1]);
  });

  it("sees a many-to-many only through the links in its junction's scope", async () => {
    const { as } = await start(engine);
    const get = async path => (await as('linker')('GET', path)).body.data;
    expect(await get('/customer/1/tags?fields=name')).toEqual([{ name: 'vip' }]);
    expect(await get('/customer?fields=tags:name&limit=2')).toEqual([
      { tags: [{ name: 'vip' }] },
      { tags: [] },
    ]);
    expect(await get('/address/1?fields=customers:tags:name')).toEqual({
      customers: [{ tags: [{ name: 'vip' }] }, { tags: [] }],
    });
  });

  it('is told in the schema what it may write, and in a dry run only what it may see', async () => {
    const { as } = await start(engine);
    const { data } = (await as('clerk')('GET', '/-/schema')).body;
    expect(data.hasHistory).toBe(true);
    expect(data.collections.find(({ name }) => name === 'customer_tag').allow).toEqual({
      create: true,
      update: false,
      delete: true,
    });
    expect((await as('admin')('GET', '/-/schema')).body.data.isAdministrator).toBe(true);
    const { body, text } = await as('clerk')('PATCH', '/customer?all=true&dryRun=true', { note: 'x' });
    expect(body.meta.changes.map(({ id }) => id).sort()).toEqual([1, 3]);
    expect(text).not.toMatch(/email/);
  });

  it('is not told which hidden column stands in the way of a revert', async () => {
    const { as, db } = await start(engine);
    await db.script("update customer set email = 'cleo@example.com' where id = 3");
    await as('clerk')('DELETE', '/customer/3');
    await db.script("update customer set email = 'cleo@example.com' where id = 4");
    const [{ changeId }] = (await as('clerk')('GET', '/-/history/customer/3')).body.data;
    const reply = await as('clerk')('POST', `/-/history/revert/${changeId}`);
    expectRefusal(reply, 409, 'cannot_revert', /unique value/);
    expect(reply.text).not.toMatch(/email/);
  });
});
