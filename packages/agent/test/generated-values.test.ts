import { describeEngines } from '@coppice/testkit';
import { pluck, startAgent, where } from '@coppice/testkit/agent';

const OLD = '2020-01-01T00:00:00.000Z';
const schemaFor = engine => {
  const moment = engine === 'postgres' ? 'timestamp' : 'datetime';
  return `create table task (id AUTO_ID, title varchar(20), lock_version integer not null default 0,
      created_at ${moment} not null, updated_at ${moment} not null, due date, seen integer);
    insert into task values (1, 'a', 0, '2020-01-01 00:00:00', '2020-01-01 00:00:00', null, null),
      (2, 'b', 7, '2020-01-01 00:00:00', '2020-01-01 00:00:00', null, null);
    create table token (id varchar(36) primary key, short char(32), code varchar(26) not null, pin varchar(6))`;
};
const isRecent = text => Math.abs(Date.parse(text) - Date.now()) < 60_000;

describeEngines('generated values', engine => {
  const start = (customize = task => task, options = {}) =>
    startAgent({
      engine,
      schema: schemaFor(engine),
      options,
      customize: agent =>
        agent.customizeCollection('task', task =>
          customize(
            task
              .setTimestamps({ created: 'created_at', updated: 'updated_at' })
              .setLockVersion('lock_version'),
          ),
        ),
    });
  const startWith = (name, customize) =>
    startAgent({
      engine,
      schema: schemaFor(engine),
      customize: agent => agent.customizeCollection(name, customize),
    });

  it('stamps a new record, and keeps a time that is given', async () => {
    const { collection, request } = await start();
    const [plain, dated] = await collection('task').create([
      { title: 'c', updated_at: null },
      { created_at: OLD },
    ]);

    expect([plain.created_at, plain.updated_at, dated.updated_at].every(isRecent)).toBe(true);
    expect([dated.created_at, plain.lock_version]).toEqual([OLD, 0]);
    const { fields } = (await request('GET', '/api/-/schema')).body.data.collections[0];
    expect(fields.created_at).toMatchObject({ hasDefault: true, generatedOn: 'create' });
    expect([fields.updated_at.generatedOn, fields.lock_version.generatedOn]).toEqual(['write', 'write']);
  });

  it('stamps and counts each record of a bulk update from its own version', async () => {
    const { collection, request } = await start();
    const { body } = await request('PATCH', '/api/task?all=true', { body: { title: 'z' } });

    expect(body.meta.affected).toBe(2);
    expect(await pluck(collection('task'), 'lock_version')).toEqual([1, 8]);
    expect(await pluck(collection('task'), 'created_at')).toEqual([OLD, OLD]);
    expect((await pluck(collection('task'), 'updated_at')).map(isRecent)).toEqual([true, true]);
  });

  it('stamps a record that is written back as it was read, and refuses a stale one', async () => {
    const { request, db } = await start();
    const { data } = (await request('GET', '/api/task/1')).body;
    const first = await request('PATCH', '/api/task/1', { body: { ...data, title: 'x' } });
    const second = await request('PATCH', '/api/task/1', { body: { ...data, title: 'y' } });

    expect([first.body.data.lock_version, isRecent(first.body.data.updated_at)]).toEqual([1, true]);
    expect([second.status, second.body.code]).toEqual([412, 'precondition_failed']);
    expect(await db.column('select title from task where id = 1')).toEqual(['x']);
  });

  it('keeps another time that an update gives, and leaves a record alone for an empty patch', async () => {
    const { request } = await start();
    const updated_at = '2021-05-05T00:00:00.000Z';

    expect((await request('PATCH', '/api/task/1', { body: { updated_at } })).body.data).toMatchObject({
      updated_at,
    });
    expect((await request('PATCH', '/api/task/2', { body: {} })).body.data).toMatchObject({
      updated_at: OLD,
      lock_version: 7,
    });
  });

  it('covers imports and the writes of an override, and a revert goes on counting versions', async () => {
    const { collection, request } = await start(
      task => task.overrideDelete(context => context.collection.update(context.filter, { title: 'gone' })),
      { audit: true },
    );
    const headers = { 'content-type': 'text/csv' };
    await request('POST', '/api/-/import/task?mode=upsert', { body: 'id,title\n1,x\n2,y\n', headers });
    expect(await pluck(collection('task'), 'lock_version')).toEqual([1, 8]);
    expect((await pluck(collection('task'), 'updated_at')).map(isRecent)).toEqual([true, true]);

    const { meta } = (await request('DELETE', '/api/task/1?changes=true')).body;
    expect(await pluck(collection('task'), 'lock_version')).toEqual([2, 8]);
    await request('POST', `/api/-/history/revert/${meta.changeId}`);
    expect(await pluck(collection('task'), 'lock_version')).toEqual([3, 8]);

    const [, imported] = (
      await request('GET', '/api/-/history?action=update&collection=task')
    ).body.data.filter(({ via }) => via);
    await request('POST', `/api/-/history/revert/${imported.changeId}`);
    expect(await collection('task').list({}, ['title', 'lock_version', 'updated_at'])).toEqual([
      { title: 'a', lock_version: 4, updated_at: OLD },
      { title: 'b', lock_version: 9, updated_at: OLD },
    ]);
  });

  it('writes a day, or Unix seconds, where the column holds those', async () => {
    const { collection } = await startWith('task', task => task.setTimestamps({ updated: ['due', 'seen'] }));
    await collection('task').update(where('id', 'Equal', 1), { title: 'x' });
    const [{ due, seen }] = await collection('task').list(where('id', 'Equal', 1), ['due', 'seen']);

    expect(Math.abs(seen - Date.now() / 1000)).toBeLessThan(60);
    expect(due).toBe(new Date(seen * 1000).toISOString().slice(0, 10));
  });

  it.each([
    ['id', 'uuidv4', /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/],
    ['id', 'uuidv7', /^01[\da-f]{6}-[\da-f]{4}-7[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/],
    ['id', 'cuid', /^c[\da-z]{24}$/],
    ['id', 'ulid', /^01[\dA-HJKMNP-TV-Z]{24}$/],
    ['short', 'uuidv4', engine === 'sqlite' ? /^[\da-f-]{32,36}$/ : /^[\da-f]{12}4[\da-f]{19}$/],
    ['pin', 'random', engine === 'sqlite' ? /^[\da-f]{6,40}$/ : /^[\da-f]{6}$/],
  ])('fills %s with a new %s for each record', async (field, generator, pattern) => {
    const { collection } = await startWith('token', token =>
      token.setFieldGenerator('id', 'uuidv4').setFieldGenerator(field, generator),
    );
    const values = (await collection('token').create([{ code: 'a' }, { code: 'b' }])).map(
      record => record[field],
    );

    expect(values).toEqual([expect.stringMatching(pattern), expect.stringMatching(pattern)]);
    expect(values[0]).not.toBe(values[1]);
  });

  it('calls a function for the records that leave the field out, with the other generated values', async () => {
    const { collection } = await startWith('token', token =>
      token.setFieldGenerator('code', async ({ id }) => id.slice(0, 1)).setFieldGenerator('id', 'cuid'),
    );

    expect((await collection('token').create([{}, { code: 'mine' }])).map(({ code }) => code)).toEqual([
      'c',
      'mine',
    ]);
  });

  it('blames a function that returns another type', async () => {
    const { collection } = await startWith('token', token => token.setFieldGenerator('id', () => 7));

    await expect(collection('token').create([{ code: 'a' }])).rejects.toThrow(
      'The generator of "token.id" returned a value that must be text.',
    );
  });

  it.each([
    [
      task => task.setTimestamps({ created: 'created' }),
      'stores no column "created". Did you mean "created_at"?',
    ],
    [task => task.setTimestamps({}), 'Name a field'],
    [task => task.setLockVersion('title'), '"title" is of type String, and must be one of Number.'],
    [
      task => task.setLockVersion('seen').setLockVersion('lock_version'),
      '"seen" is the lock version already.',
    ],
    [task => task.setFieldGenerator('title', 'uuid4'), 'Did you mean "uuidv4"?'],
    [task => task.setFieldGenerator('seen', 'cuid'), 'is of type Number'],
  ])('refuses a wrong setup at start (%#)', async (customize, message) => {
    await expect(startWith('task', customize)).rejects.toThrow(message);
  });
});
