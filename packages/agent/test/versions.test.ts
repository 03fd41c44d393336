import { describeEngines } from '@coppice/testkit';
import { expectRefusal, on, serve, textField } from './helpers';

describeEngines('an ETag', engine => {
  async function start(customize?) {
    const started = await serve({ engine, customize });
    return { ...started, tagOf: async path => (await started.send('GET', path)).headers.etag };
  }

  it('follows the stored record, whatever fields are asked for, and costs no statement', async () => {
    const { tagOf, db, statements, get } = await start(
      on('customer', customer =>
        customer.addField(
          'label',
          textField(['job'], record => record.job),
        ),
      ),
    );
    const tag = await tagOf('/customer/1');
    expect([tag, statements.length]).toEqual([expect.stringMatching(/^"[\w-]+"$/), 1]);
    for (const fields of ['id', 'label', 'address:city', 'purchases:amount,tags:name'])
      expect(await tagOf(`/customer/1?fields=${fields}`)).toBe(tag);
    expect((await get('/customer/1?fields=job')).data).toEqual({ job: 'painter' });
    await db.script("update address set city = 'x'");
    expect(await tagOf('/customer/1')).toBe(tag);
    await db.script("update customer set note = '' where id = 1");
    expect(await tagOf('/customer/1?fields=id')).not.toBe(tag);
  });

  it('comes with the reply to a create or a patch, ready for the next write', async () => {
    const { send, tagOf } = await start();
    const created = await send('POST', '/tag', { id: 9, name: 'a' });
    const patched = await send(
      'PATCH',
      '/tag/9?fields=name',
      { id: 10 },
      { 'if-match': created.headers.etag },
    );
    expect(patched.headers.etag).toBe(await tagOf('/tag/10'));
    expectRefusal(
      await send('DELETE', '/tag/10', undefined, { 'if-match': created.headers.etag }),
      412,
      'precondition_failed',
      /has changed/,
    );
    expect((await send('DELETE', '/tag/10', undefined, { 'if-match': patched.headers.etag })).status).toBe(
      204,
    );
    expect((await send('DELETE', '/tag/10', undefined, { 'if-match': '*' })).status).toBe(404);
  });

  it('is matched in a list, by *, and as proxies rewrite it; a stale one runs no handler', async () => {
    const hook = jest.fn();
    const { send, tagOf } = await start(on('tag', tag => tag.addHook('Before', 'Update', hook)));
    const tag = await tagOf('/tag/1');
    const statusWith = async (header, query = '') =>
      (await send('PATCH', `/tag/1${query}`, { name: 'vip' }, { 'if-match': header })).status;
    for (const header of ['', '""', '"*"', '"old"', await tagOf('/tag/2'), `${tag}x`]) {
      expect([header, await statusWith(header), await statusWith(header, '?dryRun=true')]).toEqual([
        header,
        412,
        412,
      ]);
    }
    expect(hook).not.toHaveBeenCalled();
    for (const header of [
      tag,
      '*',
      `"old" , ${tag}`,
      `W/${tag}`,
      tag.replace(/"$/, '-gzip"'),
      tag.slice(1, -1),
    ]) {
      expect([header, await statusWith(header)]).toEqual([header, 200]);
    }
    expect((await send('GET', '/tag/1', undefined, { 'if-match': '"old"' })).status).toBe(412);
  });

  it('lets one of many writes that race through', async () => {
    const { send, tagOf, db } = await start();
    const headers = { 'if-match': await tagOf('/customer/3') };
    const replies = await Promise.all(
      [...Array(8).keys()].map(n => send('PATCH', '/customer/3', { note: `n${n}` }, headers)),
    );
    expect(replies.map(({ status }) => status).sort()).toEqual([200, ...Array(7).fill(412)]);
    expect(await db.column('select note from customer where id = 3')).toEqual([
      replies.find(({ status }) => status === 200).body.data.note,
    ]);
  });

  it('is refused by a route that cannot check it', async () => {
    const { send, db } = await start();
    for (const [method, path, body] of [
      ['DELETE', '/tag?filter=id.eq.3'],
      ['PUT', '/customer/3/tags/3'],
      ['POST', '/tag', { name: 'a' }],
    ]) {
      expectRefusal(
        await send(method, path, body, { 'if-match': '*' }),
        412,
        'precondition_failed',
        /without it/,
      );
    }
    expect([await db.count('tag'), await db.count('customer_tag')]).toEqual([3, 3]);
  });
});
