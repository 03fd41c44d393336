import { looksSecret } from '@coppice/core';
import { describeEngines } from '@coppice/testkit';
import { startAgent } from '@coppice/testkit/agent';
import { startAuto } from './helpers';

const APP = `
  create table schema_migrations (version varchar(20) primary key);
  create table migrations (id AUTO_ID, species varchar(20));
  create table failed_jobs (id AUTO_ID, "connection" text, queue text, payload text, "exception" text);
  create table api_tokens ("key" varchar(40) primary key, user_id integer);
  create table users (id AUTO_ID, name varchar(20), password_digest varchar(60) not null, api_key varchar(40), token_count integer,
    state varchar(9) check (state in ('new', 'it''s on')), lock_version integer not null default 0,
    created_at MOMENT not null, "updatedAt" MOMENT not null, joined_at MOMENT null, deleted_at MOMENT null);
  create table posts (id AUTO_ID, user_id integer)`;

const columnsOf = async ({ request }, name) =>
  (await request('GET', '/api/-/schema')).body.data.collections.find(each => each.name === name);

describeEngines('inferred columns', engine => {
  it('let a record be created, changed and deleted with nothing but its own values', async () => {
    const { request, db } = await startAuto(engine, APP);
    const { data } = (await request('POST', '/api/users', { body: { name: 'ana' } })).body;

    expect(Object.keys(data)).toEqual(expect.not.arrayContaining(['password_digest', 'api_key']));
    expect(data).toMatchObject({
      token_count: null,
      joined_at: null,
      created_at: expect.any(String),
      updatedAt: expect.any(String),
    });
    expect((await request('PATCH', `/api/users/${data.id}`, { body: { state: 'old' } })).body.errors).toEqual(
      { state: `must be one of "new", "it's on"` },
    );
    expect((await request('DELETE', `/api/users/${data.id}`)).status).toBe(204);
    expect(await db.count('users where deleted_at is not null and lock_version = 1')).toBe(1);
  });

  it('leave out the tables of frameworks and those keyed by a secret, and say what was done', async () => {
    const { agent, logged } = await startAuto(engine, APP);

    expect(agent.dataSource.collections.map(({ name }) => name).sort()).toEqual([
      'migrations',
      'posts',
      'users',
    ]);
    expect(logged.filter(line => line.startsWith('Inferred'))).toEqual([
      `Inferred from conventions: 1 relation, 1 timestamped table, 1 lock version, 1 generated value, 1 soft-delete table, 3 secrets, 1 enum, 2 bookkeeping tables, 1 display setting.
  Secret: users.password_digest, users.api_key.
  Soft delete: users.
  Left out: api_tokens, failed_jobs, schema_migrations.`,
    ]);
  });

  it('make ids like those that are there, and none for a natural key', async () => {
    const { collection } = await startAuto(
      engine,
      `create table a (id varchar(40) primary key); create table b (id varchar(40) primary key); create table c (id varchar(40) primary key);
      create table d (id varchar(40) primary key); create table e (code varchar(40) primary key); create table f (id AUTO_ID, uuid char(36) not null);
      insert into a values ('cjld2cjxh0000qzrmn831i7rn'); insert into b values ('017f22e2-79b0-7cc3-98c4-dc0c0c07398f');
      insert into c values ('01ARZ3NDEKTSV4RRFFQ69G5FAV'); insert into d values ('en-GB')`,
    );
    const create = async name => (await collection(name).create([{}]))[0];

    expect((await create('a')).id).toMatch(/^c\w{24}$/);
    expect((await create('b')).id).toMatch(/^.{14}7/);
    expect((await create('c')).id).toMatch(/^01\w{24}$/);
    expect((await create('f')).uuid).toHaveLength(36);
    for (const name of ['d', 'e']) await expect(create(name)).rejects.toThrow('is required');
  });

  it('make an id that is part of a key, or that no row lacks', async () => {
    const uuid = "'3f2b8c1e-9d4a-4c6b-8e2f-1a2b3c4d5e6f'";
    const { collection } = await startAuto(
      engine,
      `create table sets (id varchar(36) not null, tenant integer not null, primary key (id, tenant));
      create table hosts (id AUTO_ID, uuid varchar(36)); insert into hosts values (1, ${uuid});
      create table guests (id AUTO_ID, uuid varchar(36)); insert into guests values (1, ${uuid}), (2, null)`,
    );
    const create = async (name, record = {}) => (await collection(name).create([record]))[0];

    expect((await create('sets', { tenant: 1 })).id).toHaveLength(36);
    expect([(await create('hosts')).uuid, (await create('guests')).uuid]).toEqual([expect.any(String), null]);
  });

  it('hide a document with a secret in it, and make up no token that another system issues', async () => {
    const { collection } = await startAuto(
      engine,
      `create table links (id AUTO_ID, auth_config text, settings text, tls_key text, object text, bot_token varchar(40) not null);
      insert into links values (1, '{"clientSecret": "abcdefghij"}', '{"token": null, "colour": "light blue-grey"}',
        '-----BEGIN RSA PRIVATE KEY-----', 'password_digest: abcdefghij', 'x')`,
    );

    expect(Object.keys(collection('links').schema.fields)).toEqual(['id', 'settings']);
    await expect(collection('links').create([{}])).rejects.toThrow(
      /"bot_token" is required, and is a secret.*write handler/,
    );
  });

  it('stamp a number only if it holds Unix seconds', async () => {
    const started = await startAuto(
      engine,
      `create table t (id AUTO_ID, created bigint, updated bigint); insert into t values (1, 1700000000, 1700000000000)`,
    );
    const { fields } = await columnsOf(started, 't');

    expect([fields.created.generatedOn, fields.updated.generatedOn]).toEqual(['create', undefined]);
  });

  it('can be turned off by kind and by name', async () => {
    const options = { softDelete: false, bookkeeping: false, except: ['users.api_key', 'posts'] };
    const started = await startAuto(engine, APP, { options });
    const { fields, softDelete } = await columnsOf(started, 'users');

    expect([softDelete, 'api_key' in fields, 'password_digest' in fields, started.toOne()]).toEqual([
      undefined,
      true,
      false,
      [],
    ]);
    expect(await columnsOf(started, 'schema_migrations')).toBeDefined();
  });

  it('give way to explicit customizations, wherever those stand', async () => {
    const { request, db } = await startAuto(engine, APP, {
      customize: agent =>
        agent
          .customizeCollection('failed_jobs', jobs => jobs.disableCount())
          .customizeCollection('users', users =>
            users
              .setFieldGenerator('created_at', () => '2001-01-01T00:00:00Z')
              .setFieldEnum('state', { New: 'new' })
              .overrideDelete(context => context.collection.delete(context.filter))
              .replaceFieldWriting('password_digest', text => ({ password_digest: `hash of ${text}` })),
          ),
    });
    const { data } = (await request('POST', '/api/users', { body: { password_digest: 'pw' } })).body;

    expect([data.created_at, data.password_digest]).toEqual(['2001-01-01T00:00:00.000Z', undefined]);
    expect(await db.column('select password_digest from users')).toEqual(['hash of pw']);
    await request('DELETE', `/api/users/${data.id}`);
    expect(await db.count('users')).toBe(0);
    expect((await request('GET', '/api/failed_jobs')).status).toBe(200);
  });

  it('follow a migration', async () => {
    const started = await startAuto(engine, APP, { options: { except: ['migrations'] } });
    await started.db.script(
      'drop table migrations; create table likes (id AUTO_ID, post_id integer, reset_token varchar(9))',
    );
    await started.agent.reload();

    expect(Object.keys((await columnsOf(started, 'likes')).fields)).toEqual(['id', 'post_id', 'post']);
  });

  it('are not inferred unless asked for', async () => {
    const { collection } = await startAgent({
      engine,
      schema: 'create table users (id AUTO_ID, password varchar(9), parent_id integer)',
    });

    expect(Object.keys(collection('users').schema.fields)).toEqual(['id', 'password', 'parent_id']);
  });
});

it.each([
  [{ relation: false }, 'cannot have "relation". Did you mean "relations"?'],
  [{ secrets: 'no' }, 'take true or false as secrets'],
  [{ except: ['users.apikey'] }, 'Did you mean "users.api_key"?'],
])('refuses the options %j', async (options, message) => {
  await expect(startAuto('sqlite', APP, { options })).rejects.toThrow(message);
});

it('tells secrets from their neighbours by name', () => {
  const secrets =
    'password passwordHash encrypted_password user_pass pwhash otp_secret apiKey secret_key access_token remember_digest salt ssn_ciphertext twoFactorBackupCodes';
  const others =
    'password_changed_at reset_password_sent_at token_type token_count secretary passport_number bypass key meta_key public_key sort_key postal_code value';

  expect(secrets.split(' ').filter(name => !looksSecret('users', name, 'String'))).toEqual([]);
  expect(others.split(' ').filter(name => looksSecret('users', name, 'String'))).toEqual([]);
  expect([
    looksSecret('tokens', 'value', 'String'),
    looksSecret('users', 'must_change_password', 'Boolean'),
  ]).toEqual([true, false]);
});
