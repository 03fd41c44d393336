import { describeEngines } from '@coppice/testkit';
import { ValidationError } from 'coppice';
import { blobType, dump, expectRefusal, on, serve, textField } from './helpers';

const jobTitlesPortfolio = on('customer', customer =>
  customer
    .addField(
      'label',
      textField(['first_name'], r => `Dear ${r.first_name}`),
    )
    .replaceFieldWriting('job', job => {
      if (job === 'spy') throw new ValidationError('No spies.');
      return { job, portfolio: { title: job } };
    }),
);

describeEngines('writes', engine => {
  it('creates, updates and deletes a record through the customizations', async () => {
    const { send, db } = await serve({ engine, customize: jobTitlesPortfolio });
    const created = await send('POST', '/customer?fields=label,portfolio:title', {
      first_name: 'Eve',
      job: 'cook',
    });
    expect([created.status, created.body]).toEqual([
      201,
      { data: { label: 'Dear Eve', portfolio: { title: 'cook' } } },
    ]);
    const path = created.headers.location.replace('/api', '');
    const updated = await send('PATCH', `${path}?fields=label,address:city`, {
      first_name: 'Eva',
      address: { city: 'Bern' },
    });
    expect(updated.body).toEqual({ data: { label: 'Dear Eva', address: { city: 'Bern' } } });
    expect(await send('DELETE', path)).toMatchObject({ status: 204, text: '' });
    expect([(await send('DELETE', path)).status, await db.count('customer')]).toEqual([404, 4]);
  });

  it('answers a batch in its order, and an empty one with nothing', async () => {
    const { send } = await serve({ engine });
    const reply = await send('POST', '/tag?fields=name', [
      { id: 9, name: 'z' },
      { id: 7, name: 'y' },
    ]);
    expect([reply.body.data, reply.headers.location]).toEqual([[{ name: 'z' }, { name: 'y' }], undefined]);
    expect(await send('POST', '/tag', [])).toMatchObject({ status: 201, body: { data: [] } });
  });

  it('finds a record whose key a patch or a handler has changed', async () => {
    const { send } = await serve({
      engine,
      customize: on('tag', tag => tag.replaceFieldWriting('name', name => ({ name, id: 50 }))),
    });
    expect((await send('PATCH', '/customer_tag/2,2', { tag_id: 1 })).body.data).toEqual({
      customer_id: 2,
      tag_id: 1,
    });
    expect((await send('PATCH', '/tag/3', { name: 'moved' })).body.data).toEqual({ id: 50, name: 'moved' });
  });

  it('runs no handler for a missing record, a wrong reply field, or too many records', async () => {
    const handler = jest.fn(note => ({ note }));
    const { send } = await serve({
      engine,
      customize: on('customer', c => c.replaceFieldWriting('note', handler)),
    });
    const paths = ['/customer/99', '/customer/1?fields=nope', '/customer?all=true&maxAffected=3'];
    for (const path of paths)
      expect((await send('PATCH', path, { note: 'x' })).status).toBeGreaterThanOrEqual(400);
    expect(handler).not.toHaveBeenCalled();
  });

  it('undoes a write whose reply cannot be made', async () => {
    const broken = textField(['name'], () => {
      throw new Error('broken');
    });
    const { send, db } = await serve({ engine, customize: on('tag', tag => tag.addField('broken', broken)) });
    expect((await send('POST', '/tag', { name: 'new' })).status).toBe(500);
    expect((await send('PATCH', '/tag/3', { name: 'new' })).status).toBe(500);
    expect(await db.count("tag where name = 'new'")).toBe(0);
  });

  it('updates and deletes many, by filter, search or all=true', async () => {
    const { send, db } = await serve({ engine });
    const affected = async (...request) => (await send(...request)).body.meta.affected;
    expect(await affected('PATCH', '/purchase?filter=status.eq.paid&maxAffected=2', { status: 'sent' })).toBe(
      2,
    );
    expect(await affected('PATCH', '/customer?search=reed', { note: 'kin' })).toBe(2);
    expect(await affected('DELETE', '/purchase_line?filter=id.in.()')).toBe(0);
    expect(await affected('DELETE', '/purchase_line?all=true')).toBe(5);
    expect(await db.column("select id from purchase where status = 'sent' order by id")).toEqual([1, 3]);
  });

  it('holds maxAffected against records that appear during the write', async () => {
    const { send, db } = await serve({
      engine,
      customize: on('purchase_line', line =>
        line.addHook(
          'Before',
          'Delete',
          async context => void (await context.collection.create([{ purchase_id: 1 }])),
        ),
      ),
    });
    expectRefusal(await send('DELETE', '/purchase_line?all=true&maxAffected=5'), 400, 'too_many_affected');
    expect(await db.count('purchase_line')).toBe(5);
  });

  it('lets exactly one of several deletes of a record succeed', async () => {
    const { send } = await serve({ engine });
    const replies = await Promise.all(Array.from({ length: 6 }, () => send('DELETE', '/tag/3')));
    expect(replies.map(reply => reply.status).sort()).toEqual([204, 404, 404, 404, 404, 404]);
  });

  it('keeps every digit and every byte', async () => {
    const { send, get } = await serve({
      engine,
      schema: `create table file (id integer primary key, size bigint, content ${blobType(engine)});
        create table note (id integer primary key, file_id integer, foreign key (file_id) references file (id))`,
    });
    const record = { id: 1, size: '9007199254740993' };
    expect((await send('POST', '/file', { ...record, content: '+/8A' })).body.data).toEqual(record);
    await send('POST', '/note', { id: 1, file_id: 1 });
    expect((await get('/file?fields=content&filter=content.eq.-_8A')).data).toEqual([{ content: '+/8A' }]);
    const patched = await send('PATCH', '/note/1?fields=file:content,file:notes:file:content', {
      file: { content: 'aGk=' },
    });
    expect(patched.body.data).toEqual({ file: { content: 'aGk=', notes: [{ file: { content: 'aGk=' } }] } });
    expect((await get('/-/aggregate/file?group=content')).data).toEqual([
      { value: 1, group: { content: 'aGk=' } },
    ]);
    for (const content of ['a', 'aGk=!', 'a Gk', 7, { type: 'Buffer', data: [1] }]) {
      const { body } = await send('PATCH', '/note/1', { file: { content } });
      expect(body.errors).toEqual({ 'file:content': 'must be base64 text' });
    }
  });

  describe('refusals', () => {
    let api;
    let before;
    beforeAll(async () => {
      api = await serve({
        engine,
        customize: jobTitlesPortfolio,
        options: { limits: { bodySize: 100_000 } },
      });
      before = await dump(api.db);
    });
    afterEach(async () => expect(await dump(api.db)).toEqual(before));

    it.each([
      ['an empty body', '', 400, /empty/],
      ['broken JSON', '{"note":', 400, /not valid JSON/],
      ['bytes that are not UTF-8', Buffer.from('{"note":"é"}', 'latin1'), 400, /UTF-8/],
      ['null', 'null', 422, /not null/],
      ['a list', [{ note: 'x' }], 422, /not a list/],
      ['too much nesting', `${'['.repeat(40_000)}${']'.repeat(40_000)}`, 400, /bodyDepth/],
      ['too many bytes', { note: 'x'.repeat(100_000) }, 413, /100000 bytes/],
      ['an unknown field', { note: 'x', emial: 'x' }, 422, /Did you mean "email"/],
      ['__proto__', '{"__proto__":{"note":"x"}}', 422, /__proto__/],
      ['a nested constructor', { address: { constructor: 'x' } }, 422, /constructor/],
      ['a great many unknown fields', { ...Array(1001).fill(0) }, 422, /1001 fields/],
      ['a computed field', { label: 'x' }, 422, /label/],
      ['a to-many relation', { purchases: [] }, 422, /purchases/],
      ['a number that would lose digits', '{"address_id":9007199254740993}', 422, /"address_id".*as text/],
      [
        'such a number in a nested patch',
        '{"address":{"id":1.00000000000000001}}',
        422,
        /"address:id".*as text/,
      ],
      ['an integer too large for its column', { address_id: '99999999999999999999' }, 422, /address_id/],
      ['a link to nothing', { address_id: 99 }, 422, /./],
      ['a failed CHECK on a related record', { note: 'x', job: 'forbidden' }, 422, /./],
      ["a handler's refusal", { job: 'spy' }, 422, /No spies/],
      ['a value that is taken', { email: 'bo@example.com' }, 409, /email/],
    ])('refuses a patch with %s', async (_, body, status, cause) => {
      expectRefusal(await api.send('PATCH', '/customer/1', body), status, expect.any(String), cause);
    });

    it.each(['text/plain', 'application/x-www-form-urlencoded', 'nonsense'])(
      'refuses a body of type %s',
      async type => {
        const reply = await api.send('PATCH', '/customer/1', '{"note":"x"}', { 'content-type': type });
        expectRefusal(reply, 415, 'unsupported_media_type', /application\/json/);
      },
    );

    it.each([
      [[{ city: 'A' }, { zip: '1' }], { city: 'is required' }],
      ['[{"city":"A"},{"city":"B","id":1e999}]', { id: expect.stringMatching(/as text/) }],
      [[{ city: 'A' }, 7], undefined],
    ])('names the record at fault in the batch %j', async (batch, errors) => {
      const { status, body } = await api.send('POST', '/address', batch);
      expect([status, body.index, body.errors]).toEqual([422, 1, errors]);
    });

    it.each([
      '',
      'filter=',
      'all=false',
      'search=%20&segment=',
      'maxAffected=100',
      'filter=id.notIn.()',
      'filter={"aggregator":"And","conditions":[]}',
      'filter={"aggregator":"Or","conditions":[{"aggregator":"And","conditions":[]}]}&filter=',
    ])('does not take "%s" as the guard of a bulk write', async query => {
      expectRefusal(await api.send('DELETE', `/purchase_line?${query}`), 400, 'unguarded_write', /all=true/);
      expectRefusal(
        await api.send('PATCH', `/purchase_line?${query}`, { quantity: 0 }),
        400,
        'unguarded_write',
      );
    });

    it.each([
      ['/purchase_line?all=true&limit=1', 400, 'unknown_parameter'],
      ['/purchase_line/1?dry=true', 400, 'unknown_parameter'],
      ['/purchase_line?all=true&maxAffected=0', 400, 'too_many_affected'],
      ['/purchase_line/?all=true', 400, 'unknown_parameter'],
      ['/purchase_line/', 404, 'not_found'],
      ['/customer/1', 409, 'still_referenced'],
    ])('refuses DELETE %s', async (path, status, code) => {
      expectRefusal(await api.send('DELETE', path), status, code);
    });

    it('refuses a stale If-Match', async () => {
      const headers = { 'if-match': '"abc"' };
      expectRefusal(
        await api.send('PATCH', '/customer/1', { note: 'x' }, headers),
        412,
        'precondition_failed',
      );
      expectRefusal(
        await api.send('DELETE', '/purchase_line/1', undefined, headers),
        412,
        'precondition_failed',
      );
    });

    it('names the methods that a path takes', async () => {
      const reply = await api.send('PUT', '/customer/1', { note: 'x' });
      expectRefusal(reply, 405, 'method_not_allowed', /not PUT/);
      expect(reply.headers.allow).toBe('GET, HEAD, PATCH, DELETE');
    });
  });
});

it.each([undefined, { clerk: { purchase: { allow: ['read', 'update', 'delete'] } } }])(
  'refuses a bulk write by a search that its handler declines, with the roles %j',
  async roles => {
    const { send, db } = await serve({
      engine: 'sqlite',
      customize: on('purchase', purchase => purchase.replaceSearch(() => undefined)),
      options: { auth: { authenticate: () => ({ role: 'clerk' }) }, roles },
    });
    const before = await dump(db);
    expectRefusal(await send('DELETE', '/purchase?search=x'), 400, 'unguarded_write');
    expectRefusal(await send('PATCH', '/purchase?search=x', { amount: 0 }), 400, 'unguarded_write');
    expect(await dump(db)).toEqual(before);
  },
);
