import { describeEngines } from '@coppice/testkit';
import { pluck, startAgent, where } from '@coppice/testkit/agent';

const schemaWith = keyType => `
  create table posts (id AUTO_ID, title varchar(20), parent_id integer not null default 0);
  create table videos (id AUTO_ID, title varchar(20));
  create table comments (id AUTO_ID, body varchar(20), about_type varchar(20), about_id ${keyType});
  insert into posts values (1, 'Post one', 0), (2, 'Post two', 99);
  insert into videos values (1, 'Video one');
  insert into comments values (1, 'a', 'Post', '1'), (2, 'b', 'Video', '1'), (3, 'c', 'Page', '1'), (4, 'd', 'Poll', '1')`;

describeEngines('relations without a constraint', engine => {
  async function start(keyType = 'integer', options = {}) {
    const started = await startAgent({
      engine,
      schema: schemaWith(keyType),
      options,
      customize: agent =>
        agent
          .customizeCollection('comments', comments =>
            comments
              .addPolymorphicRelation('about', {
                typeField: 'about_type',
                foreignKey: 'about_id',
                targets: { posts: ['Post', 'Page'], videos: 'Video' },
                inverse: 'comments',
                enforce: true,
              })
              .renameField('about_type', 'kind')
              .addField('subject', {
                columnType: 'String',
                dependencies: ['about_post:title', 'about_video:title'],
                getValues: records => records.map(record => (record.about_post ?? record.about_video)?.title),
              }),
          )
          .customizeCollection('posts', posts =>
            posts
              .addManyToOneRelation('parent', 'posts', {
                foreignKey: 'parent_id',
                inverse: 'children',
                enforce: true,
              })
              .addRollup('count', { relation: 'comments', operation: 'Count' }),
          ),
    });
    return { ...started, get: async path => (await started.request('GET', `/api/${path}`)).body.data };
  }

  // A key of another type cannot be joined, and is loaded in batches.
  describe.each([
    ['integer', 1],
    ['varchar(10)', 3],
  ])('polymorphic, by a key of %s', (keyType, statementCount) => {
    const key = id => (keyType === 'integer' ? id : String(id));

    it('follows each record to its own type, for a whole batch', async () => {
      const { collection, statements } = await start(keyType);

      expect(await pluck(collection('comments'), 'subject')).toEqual([
        'Post one',
        'Video one',
        'Post one',
        null,
      ]);
      expect(statements).toHaveLength(statementCount);
    });

    it('filters, sorts and counts by type', async () => {
      const { collection, get } = await start(keyType);

      expect(
        await pluck(collection('comments'), 'id', where('about_post:title', 'Equal', 'Post one')),
      ).toEqual([1, 3]);
      expect(await pluck(collection('comments'), 'id', where('about_video:title', 'Missing'))).toEqual([
        1, 3, 4,
      ]);
      expect(await get('posts?fields=count,comments:id&sort=-count')).toEqual([
        { count: 2, comments: [{ id: 1 }, { id: 3 }] },
        { count: 0, comments: [] },
      ]);
      expect(await get('videos/1/comments?fields=body')).toEqual([{ body: 'b' }]);
    });

    it('links and unlinks with the type', async () => {
      const { request, get } = await start(keyType);
      const state = () => get('comments/1?fields=kind,about_id');

      await request('DELETE', '/api/videos/1/comments/1');
      expect(await state()).toEqual({ kind: 'Post', about_id: key(1) });
      await request('PUT', '/api/videos/1/comments/1');
      expect(await state()).toEqual({ kind: 'Video', about_id: key(1) });
      await request('DELETE', '/api/comments/1/about_video/1');
      expect(await state()).toEqual({ kind: null, about_id: null });
    });

    it('sends a nested patch to the right type', async () => {
      const { request, db } = await start(keyType);
      const patch = body => request('PATCH', '/api/comments/2?fields=kind,about_id', { body });

      await patch({ about_video: { title: 'Edited' } });
      expect(await db.column('select title from videos')).toEqual(['Edited']);
      expect((await patch({ about_post: null })).status).toBe(422);
      expect((await patch({ about_post: { title: 'New' } })).body.data).toEqual({
        kind: 'Post',
        about_id: key(engine === 'postgres' ? 1000 : 3),
      });
      expect(await db.column('select title from posts order by id')).toEqual(['Post one', 'Post two', 'New']);
    });

    it('refuses a key or a type that leads to nothing', async () => {
      const { request } = await start(keyType);
      const patch = async body => (await request('PATCH', '/api/comments/1', { body })).status;

      expect([
        await patch({ about_id: key(9) }),
        await patch({ about_id: key(2) }),
        await patch({ kind: 'Video' }),
      ]).toEqual([422, 200, 422]);
    });
  });

  it('names the discriminator as callers know it', async () => {
    const { collections } = await (await start()).get('-/schema');

    expect(collections.find(({ name }) => name === 'videos').fields.comments.discriminator).toEqual({
      field: 'kind',
      values: ['Video'],
    });
  });

  it('keeps a change of type within the scope', async () => {
    const scope = () => ({ field: 'id', operator: 'Equal', value: 2 });
    const roles = {
      clerk: {
        comments: { allow: ['read', 'update'] },
        videos: { allow: ['read'] },
        posts: { allow: ['read'], scope },
      },
    };
    const { request } = await start('integer', {
      roles,
      auth: { authenticate: () => ({ id: 1, role: 'clerk' }) },
    });
    const patch = async (id, body) => (await request('PATCH', `/api/comments/${id}`, { body })).status;

    expect([await patch(2, { kind: 'Post' }), await patch(4, { kind: 'Video', about_id: 1 })]).toEqual([
      422, 200,
    ]);
  });

  it('refuses a key to nothing, unless it is the default, is there already, or is in the batch', async () => {
    const { request, collection } = await start();
    const write = async (method, path, body) => (await request(method, `/api/${path}`, { body })).body;

    expect(await write('POST', 'posts', [{ parent_id: 1 }, { parent_id: 99 }])).toMatchObject({
      code: 'missing_reference',
      errors: { parent_id: 'refers to a record that does not exist' },
      index: 1,
    });
    expect((await write('PATCH', 'posts?all=true', { parent_id: 99 })).code).toBe('missing_reference');
    expect((await write('PATCH', 'posts/2', { parent_id: 99, title: 'Kept' })).data.title).toBe('Kept');
    await write('PATCH', 'posts/2', { parent_id: 0 });
    await write('POST', 'posts', [
      { id: 11, parent_id: 12 },
      { id: 12, parent_id: 1 },
    ]);
    expect(await pluck(collection('posts'), 'parent_id')).toEqual([0, 0, 12, 1]);
  });

  it('refuses such a key in an import', async () => {
    const { request, db } = await start();
    const body = 'id,parent_id\n1,2\n2,50\n';
    const reply = await request('POST', '/api/-/import/posts?mode=upsert', {
      body,
      headers: { 'content-type': 'text/csv' },
    });

    expect(reply.body.rows).toMatchObject([{ row: 3, column: 'parent_id' }]);
    expect(await db.column('select parent_id from posts order by id')).toEqual([0, 99]);
  });
});
