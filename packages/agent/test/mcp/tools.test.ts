import { describeEngines, SHOP } from '@coppice/testkit';
import { dump, on, textField } from '../helpers';
import { ALL, callText, READ_TOOLS, serveMcp, WRITE_TOOLS } from './clients';

async function start(setup?) {
  const started = await serveMcp(setup);
  return { ...started, ...(await started.as()) };
}

const tag = { collection: 'tag' };
const purchase = { collection: 'purchase' };

describeEngines('the MCP tools', engine => {
  it('read as the routes do', async () => {
    const label = textField(['first_name', 'address:city'], r => `${r.first_name} of ${r.address?.city}`);
    const { call } = await start({
      engine,
      customize: on('customer', customer => customer.addField('label', label)),
    });
    const query = {
      collection: 'customer',
      fields: ['id', 'label'],
      filter: 'address:city.in.(Oslo,Porto)',
      sort: ['-id'],
      limit: 2,
    };
    const first = await call('list_records', { ...query, count: true });
    expect(first).toMatchObject({ records: [{ id: 4, label: 'Dev of Oslo' }, { id: 2 }], total: 3 });
    expect(await call('list_records', { ...query, cursor: first.nextCursor })).toEqual({
      records: [{ id: 1, label: 'Ana of Oslo' }],
    });
    const tree = { field: 'name', operator: 'Equal', value: 'vip' };
    expect(await call('list_records', { ...tag, filter: tree, fields: 'id', sort: null })).toEqual({
      records: [{ id: 1 }],
    });
    expect(await call('get_record', { collection: 'customer_tag', id: '1,2', fields: ['tag:name'] })).toEqual(
      { record: { tag: { name: 'trade' } } },
    );
    expect(
      await call('aggregate_records', { ...purchase, aggregate: 'sum(amount)', group: ['status'], limit: 1 }),
    ).toMatchObject({
      groups: [{ value: 100, group: { status: 'paid' } }],
      hasMore: true,
    });
  });

  it('return what a write changed, which the history has under the caller', async () => {
    const { as, db, send } = await serveMcp({
      engine,
      options: { audit: true, roles: { bot: { '*': { allow: ALL } } } },
    });
    const { call } = await as('bot');
    expect(await call('create_records', { ...tag, records: [{ name: 'new' }] })).toEqual({
      status: 'done',
      changeId: expect.any(String),
      changes: [
        { ...tag, id: expect.any(Number), action: 'create', after: { id: expect.any(Number), name: 'new' } },
      ],
    });
    const updated = await call('update_records', {
      ...purchase,
      ids: [2],
      values: { amount: 1, status: 'open' },
    });
    expect(updated.changes).toEqual([
      { ...purchase, id: 2, action: 'update', before: { amount: 45 }, after: { amount: 1 } },
    ]);
    const history = await send('GET', '/-/history/purchase/2', undefined, { 'x-role': 'bot' });
    expect(history.body).toMatchObject({
      data: [{ changeId: updated.changeId, caller: { email: 'bot@test' } }],
    });

    expect(
      await call('update_records', {
        ...purchase,
        ids: [1, 2, 99],
        filter: 'status.eq.paid',
        values: { amount: 7 },
      }),
    ).toMatchObject({
      affected: 1,
      note: 'Only 1 of the 3 ids matched a record.',
    });
    expect(await db.column('select amount from purchase order by id')).toEqual([7, 1, 80, 5]);
    expect(await call('delete_records', { collection: 'customer_tag', ids: ['1,2', '2,2'] })).toMatchObject({
      affected: 2,
    });
    expect(await db.query('select * from customer_tag')).toEqual([{ customer_id: 1, tag_id: 1 }]);
  });

  it('round no number', async () => {
    const schema = `create table item (id bigint primary key, doc json);
      insert into item values (9007199254740992, null), (9007199254740993, null);`;
    const { call, fail, post, db } = await start({ engine, schema });
    const item = { collection: 'item' };
    for (const args of [
      '"ids":[9007199254740993]',
      '"filter":{"field":"id","operator":"eq","value":9007199254740993}',
    ])
      expect((await post(callText('delete_records', `{"collection":"item",${args}}`))).text).toMatch(
        /digits as text/,
      );
    // What a client in JavaScript makes of 9007199254740993.
    expect((await fail('delete_records', { ...item, ids: [2 ** 53] })).message).toMatch(
      /^ids .* digits as text/,
    );
    await call('delete_records', { ...item, ids: ['9007199254740993'] });
    expect(await call('list_records', item)).toEqual({ records: [{ id: '9007199254740992', doc: null }] });

    await post(
      callText(
        'create_records',
        '{"collection":"item","records":[{"id":1,"doc":{"n":12345678901234567891}}]}',
      ),
    );
    const [stored] = await db.column(`select cast(doc as char(80)) from item where id = 1`);
    expect(stored).toMatch(/"n": ?12345678901234567891\b/);
  });
});

describe('the MCP tools', () => {
  it('are the same few for 400 tables, and say which of them write', async () => {
    const names = Array.from({ length: 400 }, (_, index) => `table_with_a_rather_long_name_${index}`);
    const { client, call } = await start({
      schema: names.map(name => `create table ${name} (id AUTO_ID, name text);`).join('\n'),
    });
    const { tools } = await client.listTools();
    expect(
      tools.map(({ name, annotations }) => [name, annotations.readOnlyHint, annotations.destructiveHint]),
    ).toEqual([
      ...READ_TOOLS.map(name => [name, true, false]),
      ...WRITE_TOOLS.map(name => [name, false, name !== 'create_records']),
    ]);
    expect(JSON.stringify([tools, client.getInstructions()])).not.toContain('table_with');
    expect(JSON.stringify(tools).length).toBeLessThan(10_000);
    expect(await call('describe')).toEqual({
      collections: [{ allow: ALL, names: expect.arrayContaining(names) }],
    });
  });

  it('describe a collection, and one that a migration has added', async () => {
    const { call, db, agent } = await start({
      customize: on('purchase', each =>
        each.addSegment('Paid', () => ({ field: 'status', operator: 'Equal', value: 'paid' })),
      ),
    });
    expect(await call('describe', purchase)).toEqual({
      name: 'purchase',
      primaryKey: ['id'],
      allow: ALL,
      isSearchable: true,
      segments: ['Paid'],
      fields: {
        id: 'Integer, primary key, has a default',
        customer_id: 'Integer, required',
        amount: 'Integer, required',
        status: expect.stringMatching(/^String, nullable/),
        customer: 'ManyToOne relation to customer, by customer_id',
        purchase_lines: 'OneToMany relation to purchase_line, by its purchase_id',
      },
    });
    await db.query('create table late (id integer primary key)');
    await agent.reload();
    expect(await call('describe', { collection: 'late' })).toMatchObject({ primaryKey: ['id'] });
  });

  it('preview without running a handler that is not safe', async () => {
    const sendMail = jest.fn();
    const { call, db } = await start({
      customize: on('tag', each =>
        each.addHook('After', 'Update', sendMail).addAction('Mail', { scope: 'Global', execute: sendMail }),
      ),
    });
    const before = await dump(db);
    expect(await call('delete_records', { ...tag, ids: [3], preview: true })).toEqual({
      status: 'preview',
      note: expect.stringMatching(/^Nothing was changed/),
      changes: [{ ...tag, id: 3, action: 'delete', before: { id: 3, name: 'unused' } }],
    });
    expect(
      (await call('update_records', { ...tag, filter: 'id.eq.3', values: { name: 'x' }, preview: true }))
        .note,
    ).toMatch(/skipped/);
    expect((await call('run_action', { ...tag, action: 'Mail', preview: true })).note).toMatch(/skipped/);
    await call('create_records', { ...tag, records: { name: 'x' }, preview: true });
    expect(sendMail).not.toHaveBeenCalled();
    expect(await dump(db)).toEqual(before);
  });

  it('describe and run actions', async () => {
    const rename = {
      scope: 'Bulk',
      description: 'Gives a new status.',
      form: [
        { type: 'Layout', component: 'Row', fields: [{ label: 'Status', type: 'String', isRequired: true }] },
      ],
      async execute(context, result) {
        if (context.formValues.Status === 'bad') return result.error('Not that one.');
        await context.collection.update(context.filter, { status: context.formValues.Status });
        return result.success('Set.');
      },
    };
    const file = (content, type) => ({
      scope: 'Global',
      execute: (_, result) => result.file(content, 'f', type),
    });
    const { call, fail } = await start({
      customize: on('purchase', each =>
        each
          .addAction('Set/status', rename)
          .addAction('Csv', file('a,b\n'.repeat(50_000), 'text/csv'))
          .addAction('Pdf', file('%PDF', 'application/pdf')),
      ),
    });
    const action = { ...purchase, action: 'Set/status' };
    expect((await call('describe', purchase)).actions[0]).toEqual({
      name: 'Set/status',
      scope: 'Bulk',
      description: rename.description,
      hasForm: true,
    });
    expect(await call('describe', action)).toMatchObject({
      form: [{ id: 'Status', type: 'String', isRequired: true }],
    });
    expect(await call('run_action', { ...action, ids: [4], values: { Status: 'void' } })).toMatchObject({
      result: { type: 'Success', message: 'Set.' },
      changes: [{ id: 4, before: { status: null }, after: { status: 'void' } }],
    });
    expect(await fail('run_action', { ...action, ids: [4], values: { Status: 'bad' } })).toEqual({
      code: 'refused',
      message: 'Not that one.',
    });
    expect(await fail('run_action', { ...action, ids: [4] })).toMatchObject({
      errors: { Status: 'is required' },
    });
    expect((await fail('run_action', { ...action, values: { Status: 'x' } })).message).toMatch(
      /Give ids, or a filter that picks the records\.$/,
    );
    expect((await call('run_action', { ...purchase, action: 'Csv' })).result.text).toMatch(
      /^a,b\n.*…\[cut\]$/s,
    );
    expect((await call('run_action', { ...purchase, action: 'Pdf' })).result).toEqual({
      type: 'File',
      mimeType: 'application/pdf',
    });
  });

  it('take any name or id as text', async () => {
    const schema = `create table "-" (id text primary key, "a&b=c" text);
      insert into "-" values ('..', 'x'), ('', 'y'), ('a/b?all=true', 'z'), (':id', 'w');`;
    const { call, fail, db } = await start({ schema });
    for (const id of ['..', '', 'a/b?all=true'])
      expect((await call('delete_records', { collection: '-', ids: [id] })).changes).toMatchObject([{ id }]);
    expect(await call('get_record', { collection: '-', id: ':id', fields: ['a&b=c'] })).toEqual({
      record: { 'a&b=c': 'w' },
    });
    expect(await db.column('select id from "-"')).toEqual([':id']);
    expect((await fail('get_record', { collection: '-', id: '\ud800' })).code).toBe('invalid_parameter');
  });

  it('say how to correct a call, in terms of their arguments, and change nothing', async () => {
    const { fail, db } = await start();
    const before = await dump(db);
    const values = { name: 'x' };
    const cases = [
      ['list_records', {}, /collection is missing/],
      ['list_records', { collection: 'tags' }, /Did you mean \\"tag\\".*describe/],
      ['describe', { collection: 'tags' }, /Did you mean \\"tag\\"/],
      ['describe', { action: 'x' }, /give its collection/],
      ['list_records', { ...tag, fields: ['nam'] }, /Did you mean \\"name\\"/],
      ['list_records', { ...tag, filter: 'name = vip' }, /as in status\.eq\.paid/],
      ['list_records', { ...tag, limit: '5' }, /limit must be a whole number/],
      ['list_records', { ...tag, cursor: 'x' }, /Start again without it/],
      ['get_record', { ...tag, id: '' }, /no record with the id/],
      ['aggregate_records', { ...tag, aggregate: 'total(id)' }, /expected one of/],
      ['create_records', { ...tag, records: [values, {}] }, /"errors":{"name":"is required"},"index":1/],
      ['create_records', { ...tag, records: [] }, /one object or more/],
      ['create_records', { ...tag, records: [{ name: 'vip' }] }, /unique_violation/],
      ['update_records', { ...tag, values }, /Give ids, or a filter/],
      ['update_records', { ...tag, ids: [3] }, /values is missing/],
      ['update_records', { ...tag, ids: [9], values }, /not_found/],
      ['update_records', { ...tag, ids: [3], values, dryRun: true }, /no argument \\"dryRun\\".*preview/],
      ['update_records', { ...tag, ids: [3], values, preview: 'true' }, /preview must be true or false/],
      [
        'update_records',
        { ...purchase, filter: 'id.gt.0', values: { amount: 1 }, maxAffected: 3 },
        /too_many_affected/,
      ],
      ...['', [], { aggregator: 'And', conditions: [] }].map(filter => [
        'delete_records',
        { ...tag, filter },
        /Give ids, or a filter/,
      ]),
      ['delete_records', { ...tag, ids: [], filter: 'id.eq.3' }, /one id or more/],
      ['delete_records', { ...tag, id: 3 }, /Did you mean \\"ids\\"/],
      ['delete_records', { ...tag, all: true }, /no argument \\"all\\"/],
      ['delete_records', { ...tag, ids: [1, 3] }, /still_referenced/],
      ['delete_records', { collection: 'tags', ids: [1, 3] }, /unknown_collection/],
      [
        'delete_records',
        { collection: 'customer_tag', ids: [1, 2] },
        /\\"customer_id\\", \\"tag_id\\" with commas/,
      ],
    ] as const;
    for (const [tool, args, remedy] of cases) {
      const text = JSON.stringify(await fail(tool, args));
      expect(text).toMatch(remedy as RegExp);
      expect(text).not.toMatch(/\/api|=true|URL|header|route|slash|body/i);
    }
    expect(await dump(db)).toEqual(before);
  });
});

describe("an MCP tool's result", () => {
  const LONG = Array.from({ length: 9000 }, (_, index) => `${index}é"`).join('');
  const columns = Array.from({ length: 30 }, (_, index) => `c${index}`);
  const schema = `${SHOP} create table page (id AUTO_ID, tag_id integer references tag (id), doc json, ${columns.map(name => `${name} text`)});`;
  const page = { collection: 'page' };
  const wide = { tag_id: 1, ...Object.fromEntries(columns.map(name => [name, 'é'.repeat(300)])) };

  it('holds the records that fit, with a cursor that skips none', async () => {
    const { call } = await start({ schema });
    const created = await call('create_records', { ...page, records: Array(25).fill(wide) });
    expect(created.changes.length + created.unlisted[0].count).toBe(25);
    const ids = [];
    for (let result = { nextCursor: null, records: [], note: '' }; result.nextCursor !== undefined;) {
      result = await call('list_records', { ...page, limit: 5000, cursor: result.nextCursor });
      ids.push(...result.records.map(({ id }) => id));
      expect(result.records[0].c0).toBe(`${'é'.repeat(200)}…[cut]`);
      expect(result.note).toMatch(
        result.nextCursor ? /room for only 3 .*nextCursor.*get_record/ : /get_record/,
      );
    }
    expect(ids).toEqual(Array.from({ length: 25 }, (_, index) => index + 1));

    const { record, note } = await call('get_record', { collection: 'tag', id: 1, fields: ['pages:id'] });
    expect(record.pages.slice(19)).toEqual([{ id: 20 }, '5 more…[cut]']);
    expect(note).toMatch(/list_records on their own collection/);
  });

  it('cuts a long value, says how to read on, and refuses to write a cut one back', async () => {
    const { call, fail } = await start({ schema });
    await call('create_records', {
      ...page,
      records: [{ doc: { text: LONG }, ...Object.fromEntries(columns.map(name => [name, LONG])) }],
    });
    const { record } = await call('get_record', { ...page, id: 1 });
    expect(record.doc).toMatch(/^{"text":"0é.*…\[cut\]$/);
    expect((await fail('update_records', { ...page, ids: [1], values: { c0: record.c0 } })).message).toMatch(
      /would lose the rest/,
    );
    let text = '';
    for (let startAt = 0; !Number.isNaN(startAt);) {
      const part = await call('get_record', { ...page, id: 1, fields: ['c0'], maxLength: 1e6, startAt });
      text += part.record.c0.replace('…[cut]', '');
      startAt = Number(/startAt: (\d+)/.exec(part.note)?.[1]);
    }
    expect(text).toBe(LONG);
    expect(await call('update_records', { ...page, ids: [1], values: { tag_id: null } })).toMatchObject({
      changes: [],
    });
    expect((await call('aggregate_records', { ...page, aggregate: 'max(c0)', group: ['c1'] })).note).toMatch(
      /were cut/,
    );
  });

  it('describes a very wide table in parts', async () => {
    const names = Array.from({ length: 1000 }, (_, index) => `a_column_with_a_very_long_name_${index}`);
    const { call, fail } = await start({
      schema: `create table wide (id AUTO_ID, ${names.map(name => `${name} text`)});`,
    });
    const first = await call('describe', { collection: 'wide' });
    const rest = await call('describe', {
      collection: 'wide',
      offset: Number(/offset: (\d+)/.exec(first.note)[1]),
    });
    expect(Object.keys({ ...first.fields, ...rest.fields })).toEqual(['id', ...names]);
    expect(await call('create_records', { collection: 'wide', records: [{}] })).toMatchObject({
      status: 'done',
      unlisted: [{ count: 1 }],
    });
    expect((await fail('get_record', { collection: 'wide', id: 1 })).message).toMatch(
      /fewer paths in fields/,
    );
  });
});

describe("a model's likely mistakes", () => {
  const schema = `create table member (id AUTO_ID, name text, seen datetime, born date, password_hash text);
    insert into member values (1, 'null', '2024-03-01 10:00:00', '2000-01-01', 'hush'), (2, 'a,b.eq.c', null, null, null)`;
  const member = { collection: 'member' };

  it.each([
    ['name.neq.null', /field.missing/],
    ["name.neq.'Ana'", /single quotes/],
    ['name.not_in.(Ana, Bo)', /spaces/],
    ['name.neq.Ana,id.eq.1', /Join conditions/],
    ['name.neq.Ana AND seen.missing', /Join conditions/],
    ['name.neq.Ana&id.in.(1,2)', /Join conditions/],
    ['or(id.eq.1,name.neq.NULL)', /field.missing/],
    ['seen.lte.2024-03-01', /whole days/],
  ])('are refused in the filter %s', async (filter, message) => {
    const { fail, db } = await start({ schema });
    for (const tool of ['list_records', 'aggregate_records', 'delete_records'])
      expect((await fail(tool, { ...member, filter })).message).toMatch(message);
    expect(await db.count('member')).toBe(2);
  });

  it.each([
    ['name.eq."null"', [1]],
    ['name.eq."a,b.eq.c"', [2]],
    [{ field: 'name', operator: 'Equal', value: 'null' }, [1]],
    ['name.neq.Smith, J. and www.example.com', [1, 2]],
    ['and(seen.gte.2024-03-01,seen.lt.2024-03-02,born.eq.2000-01-01)', [1]],
  ])('do not include the filter %j', async (filter, ids) => {
    const { call } = await start({ schema });
    expect((await call('list_records', { ...member, filter })).records.map(({ id }) => id)).toEqual(ids);
  });

  it('do not bring a password hash into the conversation, or write its mask back', async () => {
    const { call, fail } = await start({ schema });
    const results = [
      await call('list_records', member),
      await call('get_record', { ...member, id: 1 }),
      await call('delete_records', { ...member, ids: [1], preview: true }),
    ];
    expect(JSON.stringify(results)).not.toContain('hush');
    await fail('update_records', { ...member, ids: [1], values: results[1].record });
    expect((await call('get_record', { ...member, id: 1, fields: ['password_hash'] })).record).toEqual({
      password_hash: 'hush',
    });
  });

  it('do not run an action on more records than expected, or on none', async () => {
    const execute = jest.fn();
    const { call, fail } = await start({
      schema,
      customize: on('member', each => each.addAction('Mail', { scope: 'Bulk', execute })),
    });
    const mail = { ...member, action: 'Mail', filter: 'id.gt.0' };
    expect(await call('run_action', { ...mail, preview: true })).toMatchObject({ affected: 2 });
    expect(await fail('run_action', { ...mail, maxAffected: 1 })).toMatchObject({
      code: 'too_many_affected',
    });
    expect(await fail('run_action', { ...mail, filter: 'id.gt.9' })).toMatchObject({ code: 'not_found' });
    expect(execute).not.toHaveBeenCalled();
    expect(await call('run_action', { ...mail, ids: [1], maxAffected: 1 })).toMatchObject({
      status: 'done',
      affected: 1,
    });
  });
});
