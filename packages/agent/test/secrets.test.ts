import { describeEngines } from '@coppice/testkit';
import { startAgent } from '@coppice/testkit/agent';

const SCHEMA = `
  create table account (id AUTO_ID, login varchar(20), password_hash varchar(40), api_key varchar(40) unique);
  create table post (id AUTO_ID, account_id integer, foreign key (account_id) references account (id) on delete cascade);
  insert into account values (1, 'ana', 'SECRET-hash', 'SECRET-key');
  insert into post values (1, 1)`;

const customize = agent =>
  agent.customizeCollection('account', account =>
    account
      .setFieldSecret('api_key')
      .setFieldSecret('password_hash')
      .renameField('password_hash', 'password')
      .addFieldValidation('password_hash', 'LongerThan', 3)
      .replaceFieldWriting('password_hash', text => ({ password_hash: `SECRET-${text.length}` })),
  );

describeEngines('secrets', engine => {
  const start = (options = {}) =>
    startAgent({ engine, schema: SCHEMA, customize, options: { audit: true, ...options } });

  it('are in no reply and no log', async () => {
    const logged = [];
    const { request } = await start({ logger: (...entry) => logged.push(entry) });
    const body = { login: 'bo', password: 'SECRET-typed' };
    const replies = [];
    for (const [method, path] of [
      ['GET', 'account'],
      ['GET', 'account?format=csv'],
      ['GET', 'account/1?explain=true'],
      ['PATCH', 'account/1?dryRun=true'],
      ['PATCH', 'account/1?changes=true'],
      ['POST', 'account?changes=true'],
      ['GET', '-/history/account/1'],
      ['GET', '-/schema'],
      ['GET', '-/openapi.json'],
      ['DELETE', 'account/1?changes=true'],
    ])
      replies.push(await request(method, `/api/${path}`, method[0] === 'P' ? { body } : {}));

    expect(replies.filter(({ status }) => status >= 400)).toEqual([]);
    expect(JSON.stringify([replies, logged])).not.toContain('SECRET');
  });

  it.each([
    'account?fields=password',
    'account?filter=api_key.startsWith.S',
    'account?sort=api_key',
    'post?fields=account:api_key&format=csv',
    'post?filter=account:password.present',
    '-/aggregate/account?group=api_key',
    '-/aggregate/account?aggregate=max(password)',
  ])('cannot be named in %s', async path => {
    const { status, body } = await (await start()).request('GET', `/api/${path}`);

    expect([status, body.message]).toEqual([400, expect.stringContaining('is secret')]);
  });

  it('are not searched, and a guess cannot be confirmed', async () => {
    const { request, db } = await start();
    const etag = async () => (await request('GET', '/api/account/1')).headers.etag;
    const guess = async (name, value) =>
      (await request('PATCH', '/api/account/1?dryRun=true', { body: { [name]: value } })).text;

    expect((await request('GET', '/api/account?search=SECRET')).body.data).toEqual([]);
    expect((await request('GET', '/api/post?search=SECRET&searchExtended=true')).body.data).toEqual([]);
    expect(await guess('api_key', 'SECRET-key')).toBe(await guess('api_key', 'wrong'));
    const before = await etag();
    await db.script("update account set password_hash = 'SECRET-5'");
    expect(await etag()).toBe(before);
    expect(await guess('password', '12345')).toBe(await guess('password', '123456'));
  });

  it('are written through their handler alone, in nested patches too', async () => {
    const { request, db } = await start();
    const patch = (path, body) => request('PATCH', `/api/${path}`, { body });

    expect((await patch('account/1', { api_key: 'mine' })).body.errors).toEqual({ api_key: 'is read-only' });
    expect((await patch('account/1', { password: 'abc' })).body.errors).toEqual({
      password: 'must be longer than 3 characters',
    });
    expect((await patch('post/1', { account: { password: 'hunter2' } })).status).toBe(200);
    expect(await db.query('select password_hash, api_key from account')).toEqual([
      { password_hash: 'SECRET-7', api_key: 'SECRET-key' },
    ]);
    expect((await request('GET', '/api/-/history/account/1')).body.data).toMatchObject([
      { action: 'update', secrets: ['password'] },
    ]);
  });

  it('come back with a deleted record', async () => {
    const { request, db } = await start();
    const { meta } = (await request('DELETE', '/api/account/1?changes=true')).body;
    await request('POST', `/api/-/history/revert/${meta.changeId}`);

    expect(await db.column('select api_key from account')).toEqual(['SECRET-key']);
  });

  it('are offered for writing only to the roles that may', async () => {
    const allow = ['read', 'update'];
    const roles = {
      full: { account: { allow } },
      fixed: { account: { allow, readOnlyFields: ['password'] } },
      blind: { account: { allow, hiddenFields: ['password'] } },
    };
    const { request } = await start({
      roles,
      auth: { authenticate: ({ headers }) => ({ id: 1, role: headers.role }) },
    });
    const tryAs = async role => {
      const [account] = (await request('GET', '/api/-/schema', { headers: { role } })).body.data.collections;
      const { status } = await request('PATCH', '/api/account/1', {
        headers: { role },
        body: { password: 'hunter2' },
      });
      return [Object.keys(account.fields), Object.keys(account.secrets ?? {}), status];
    };

    expect(await tryAs('full')).toEqual([['id', 'login'], ['password'], 200]);
    expect(await tryAs('fixed')).toEqual([['id', 'login'], [], 422]);
    expect(await tryAs('blind')).toEqual([['id', 'login'], [], 422]);
  });

  it('cannot be part of the primary key', async () => {
    const started = startAgent({
      engine,
      schema: SCHEMA,
      customize: agent => agent.customizeCollection('post', post => post.setFieldSecret('id')),
    });

    await expect(started).rejects.toThrow('It is part of the primary key, so it cannot be secret.');
  });

  it('are only pointed out in the schema, unless they are declared', async () => {
    const { request } = await startAgent({ engine, schema: SCHEMA });
    const [{ fields }] = (await request('GET', '/api/-/schema')).body.data.collections;

    expect(Object.keys(fields).filter(name => fields[name].looksSecret)).toEqual([
      'password_hash',
      'api_key',
    ]);
    expect((await request('GET', '/api/account/1')).body.data.api_key).toBe('SECRET-key');
  });
});
