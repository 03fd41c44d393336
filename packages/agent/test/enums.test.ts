import { describeEngines } from '@coppice/testkit';
import { startAgent } from '@coppice/testkit/agent';

const SCHEMA = `create table post (id AUTO_ID, status integer, size varchar(5));
  insert into post values (1, 0, 's'), (2, 1, 'm'), (3, 9, null)`;

describeEngines('enums with labels', engine => {
  const start = (
    customize = post =>
      post.setFieldEnum('status', { Draft: 0, 'In review': 1 }).setFieldEnum('size', ['s', 'm']),
  ) =>
    startAgent({ engine, schema: SCHEMA, customize: agent => agent.customizeCollection('post', customize) });

  it('keeps stored values, and gives their labels in the schema', async () => {
    const { request } = await start();
    const [{ fields }] = (await request('GET', '/api/-/schema')).body.data.collections;

    expect(fields.status.choices).toEqual([
      { value: 0, label: 'Draft' },
      { value: 1, label: 'In review' },
    ]);
    expect((await request('GET', '/api/post?fields=status')).body.data).toEqual([
      { status: 0 },
      { status: 1 },
      { status: 9 },
    ]);
  });

  it('refuses any other value, and takes null', async () => {
    const { request } = await start();
    const patch = async body => (await request('PATCH', '/api/post/1', { body })).body;

    expect((await patch({ status: 2, size: 'l' })).errors).toEqual({
      status: 'must be one of 0 (Draft), 1 (In review)',
      size: 'must be one of "s", "m"',
    });
    expect((await patch({ status: '1', size: null })).data).toEqual({ id: 1, status: 1, size: null });
  });

  it('searches and imports by label', async () => {
    const { request, db } = await start();
    await request('POST', '/api/-/import/post', {
      body: 'status\nin review\n0\n',
      headers: { 'content-type': 'text/csv' },
    });

    expect(await db.column('select status from post where id > 3 order by id')).toEqual([1, 0]);
    expect((await request('GET', '/api/post?fields=status&search=review')).body.data).toEqual([
      { status: 1 },
      { status: 1 },
    ]);
  });

  it.each([
    [{ Draft: 'new' }, 'The value "new" must be a number.'],
    [{ Draft: 0, New: 0 }, 'the same value twice'],
    [[], 'at least one value'],
  ])('refuses %j at start', async (values, message) => {
    await expect(start(post => post.setFieldEnum('status', values))).rejects.toThrow(message);
  });
});
