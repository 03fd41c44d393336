import { describeEngines } from '@coppice/testkit';
import { TOOLS } from '../../src/mcp/tools/offered-tools';
import { dump } from '../helpers';
import { ALL, READ_TOOLS, serveMcp, WRITE_TOOLS } from './clients';

/** Of the customers, the clerk reaches Ana (1) and Cleo (3). `note` is a secret. */
const scope = () => ({ field: 'last_name', operator: 'Equal', value: 'Reed' });
const roles = {
  clerk: {
    customer: { allow: ALL, hiddenFields: ['email'], readOnlyFields: ['job'], actions: ['Greet'], scope },
    purchase: { allow: ['read'] },
    tag: { allow: ['read'] },
    address: { allow: ['read', 'update'], needsApproval: ['update'] },
  },
  reader: { '*': { allow: ['read'] } },
  editor: { tag: { allow: ['read', 'update'] } },
  scribe: { customer: { allow: ['create', 'update'], scope } },
  nobody: {},
};

function customize(agent) {
  const action = {
    scope: 'Bulk',
    execute: async (context, result) => result.success(String(await context.getRecordIds())),
  };
  agent.customizeCollection('customer', each =>
    each
      .addAction('Greet', action)
      .addAction('Purge', action)
      .setFieldSecret('note')
      .replaceFieldWriting('note', note => ({ note })),
  );
}

const start = engine =>
  serveMcp({ engine, customize, options: { roles, audit: true, approvals: true, safeToPreview: true } });

/** What the clerk must never be told: hidden names, and the values of secrets, hidden fields and others' records. */
const HIDDEN = /email|@example|portfolio\b|product|Purge|Lund|Shah|Mondays|hush/;

const KINDS = ['collection', 'right', 'hiddenField', 'readOnlyField', 'scope', 'secret'];
const portfolio = { collection: 'portfolio' };
const tag = { collection: 'tag' };
const NOT_A_WRITE = { right: 'Reading is its only right.', readOnlyField: 'It writes nothing.' };

const filtered = (field, rest) => [
  ['unknown_field', { ...rest, filter: `${field}.present` }],
  ['unknown_field', { ...rest, filter: `purchases.some(customer:${field}.present)` }],
];
const listed = field => [
  ...filtered(field, {}),
  ['unknown_field', { fields: [field] }],
  ['unknown_field', { sort: [field] }],
  ['unknown_field', { collection: 'purchase', fields: [`customer:${field}`] }],
];
const reed = values => ({ records: [{ last_name: 'Reed', ...values }] });

/** For each tool and restriction: an error's code or a part of the result, with the arguments; or why it does not apply. */
const WALK = {
  describe: {
    collection: [
      ['forbidden', portfolio],
      [
        { collections: [{ names: ['address'] }, { names: ['customer'] }, { names: ['purchase', 'tag'] }] },
        { collection: null },
      ],
    ],
    right: [
      [{ allow: ['read'] }, tag],
      ['not_found', { action: 'Purge' }],
    ],
    hiddenField: [[{ actions: [{ name: 'Greet' }] }, {}]],
    readOnlyField: [[{ fields: { job: expect.stringContaining('read-only') } }, {}]],
    scope: [['not_found', { action: 'Greet', ids: [2] }]],
    secret: [[{ fields: { note: expect.stringContaining('write-only') } }, {}]],
  },
  list_records: {
    ...NOT_A_WRITE,
    collection: [
      ['forbidden', portfolio],
      ['unknown_field', { fields: ['portfolio:title'] }],
    ],
    hiddenField: [...listed('email'), [{ records: [] }, { search: 'example.com' }]],
    scope: [
      [{ records: [{ id: 1 }, { id: 3 }], total: 2 }, { count: true }],
      [
        { records: [{ customer: null }] },
        { collection: 'purchase', filter: 'id.eq.3', fields: ['customer'] },
      ],
    ],
    secret: listed('note'),
  },
  get_record: {
    ...NOT_A_WRITE,
    collection: [['forbidden', { ...portfolio, id: 1 }]],
    hiddenField: [
      ['unknown_field', { id: 1, fields: ['email'] }],
      [{ record: { id: 1 } }, { id: 1 }],
    ],
    scope: [['not_found', { id: 2 }]],
    secret: [['unknown_field', { id: 1, fields: ['note'], startAt: 1 }]],
  },
  aggregate_records: {
    ...NOT_A_WRITE,
    collection: [['forbidden', portfolio]],
    hiddenField: [['unknown_field', { group: ['email'] }], ...filtered('email', {})],
    scope: [[{ groups: [{ value: 2 }] }, { group: ['last_name'] }]],
    secret: [['unknown_field', { aggregate: 'max(note)' }]],
  },
  create_records: {
    collection: [
      ['forbidden', { ...portfolio, records: [{}] }],
      ['invalid_record', reed({ portfolio: { title: 'x' } })],
    ],
    right: [['forbidden', { ...tag, records: [{ name: 'x' }] }]],
    hiddenField: [['invalid_record', reed({ email: 'x' })]],
    readOnlyField: [['read_only', reed({ job: 'x' })]],
    scope: [['forbidden', reed({ last_name: 'Other' })]],
    secret: [[{ changes: [{ action: 'create' }] }, { ...reed({ note: 'hush' }), preview: true }]],
  },
  update_records: {
    collection: [[1], [1, 2]].map(ids => ['forbidden', { ...portfolio, ids, values: {} }]),
    right: [[1], [1, 2]].map(ids => ['forbidden', { ...tag, ids, values: { name: 'x' } }]),
    hiddenField: [
      ['invalid_record', { ids: [1], values: { email: 'x' } }],
      ...filtered('email', { values: { first_name: 'x' } }),
    ],
    readOnlyField: [[1], [1, 3]].map(ids => ['read_only', { ids, values: { job: 'x' } }]),
    scope: [
      ['not_found', { ids: [2], values: { first_name: 'x' } }],
      [
        { affected: 0, changes: [] },
        { ids: [2, 4], values: { first_name: 'x' } },
      ],
      ['forbidden', { filter: 'id.eq.1', values: { last_name: 'Other' } }],
    ],
    secret: [
      [{ status: 'preview' }, { ids: [1], values: { note: 'hush' }, preview: true }],
      ...filtered('note', { values: { first_name: 'x' } }),
    ],
  },
  delete_records: {
    collection: [['forbidden', { ...portfolio, ids: [1] }]],
    right: [
      ['forbidden', { ...tag, ids: [3] }],
      ['forbidden', { ...tag, filter: 'id.eq.3' }],
    ],
    hiddenField: [...filtered('email', {}), [{ changes: [{ id: 3 }] }, { ids: [3], preview: true }]],
    readOnlyField: 'It sets no field.',
    scope: [
      ['not_found', { ids: [4] }],
      [{ affected: 0 }, { filter: 'id.eq.4' }],
    ],
    secret: filtered('note', {}),
  },
  run_action: {
    collection: [['forbidden', { ...portfolio, action: 'Greet' }]],
    right: [['not_found', { action: 'Purge', ids: [1] }]],
    hiddenField: filtered('email', { action: 'Greet' }),
    readOnlyField: "An action writes with the application's rights.",
    scope: [
      ['not_found', { action: 'Greet', ids: [1, 2] }],
      [{ result: { message: '1,3' } }, { action: 'Greet', filter: 'id.gt.0' }],
    ],
    secret: filtered('note', { action: 'Greet' }),
  },
  get_proposal: Object.fromEntries(
    KINDS.map(kind => [kind, 'It takes no collection: see approvals.test.ts.']),
  ),
};

it('the walk has every tool under every kind of restriction', () => {
  expect(Object.entries(WALK).map(([tool, kinds]) => [tool, Object.keys(kinds).sort()])).toEqual(
    TOOLS.map(({ name }) => [name, KINDS.toSorted()]),
  );
});

describeEngines('a role, over MCP,', engine => {
  it('is held to its rights by every tool, in previews too, learns nothing hidden, and stores nothing', async () => {
    const { as, db } = await start(engine);
    const { attempt } = await as('clerk');
    const before = await dump(db, 'coppice_history');
    for (const { name, arguments: declared } of TOOLS) {
      for (const [expected, args] of Object.values(WALK[name]).filter(Array.isArray).flat()) {
        for (const given of 'preview' in declared ? [args, { ...args, preview: true }] : [args]) {
          const { text, result } = await attempt(name, { collection: 'customer', ...given });
          expect({ name, given, result }).toMatchObject({
            result: typeof expected === 'string' ? { code: expected } : expected,
          });
          // An error may repeat a name that the call itself has given.
          const echoed = result.code && HIDDEN.exec(JSON.stringify(given))?.[0];
          expect(echoed ? text.replaceAll(echoed, '') : text).not.toMatch(HIDDEN);
        }
      }
    }
    expect(await dump(db, 'coppice_history')).toEqual(before);
  });
});

describe('a role, over MCP,', () => {
  it.each([
    ['clerk', [...READ_TOOLS, ...WRITE_TOOLS, 'run_action', 'get_proposal']],
    ['reader', READ_TOOLS],
    ['editor', [...READ_TOOLS, 'update_records']],
    ['scribe', ['describe', 'create_records', 'update_records']],
    ['nobody', ['describe']],
  ])('is offered only the tools that it can use, and can call no other: %s', async (role, names) => {
    const { toolNames, attempt } = await (await start('sqlite')).as(role);
    expect(await toolNames()).toEqual(names);
    for (const name of [...TOOLS.map(tool => tool.name), 'constructor'].filter(tool => !names.includes(tool)))
      await expect(attempt(name, { ...tag, ids: [3] })).rejects.toThrow(`Your role has no tool "${name}"`);
  });

  it('learns only keys where it may write but not read', async () => {
    const { as, db } = await start('sqlite');
    const { call, fail } = await as('scribe');
    const customer = { collection: 'customer' };
    const done = { status: 'done', changeId: expect.any(String), changes: [] };
    expect(await call('describe')).toEqual({ collections: [] });
    expect(await call('create_records', { ...customer, ...reed({}) })).toEqual({
      ...done,
      result: { records: [{ id: 5 }] },
    });
    const values = { first_name: 'Eve' };
    expect(await call('update_records', { ...customer, ids: [1], values })).toEqual({
      ...done,
      result: { id: 1 },
    });
    expect((await fail('update_records', { ...customer, filter: 'id.eq.3', values })).message).toMatch(
      /exactly one id/,
    );
    expect(await db.column("select id from customer where first_name = 'Eve'")).toEqual([1]);
  });
});
