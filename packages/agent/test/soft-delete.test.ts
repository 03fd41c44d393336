import { describeEngines } from '@coppice/testkit';
import { pluck, startAgent, where } from '@coppice/testkit/agent';

const schemaFor = engine => `
  create table team (id AUTO_ID, name varchar(20), code varchar(5), is_deleted boolean);
  create table project (id AUTO_ID, name varchar(20), team_id integer, parent_code varchar(5),
    deleted_at ${engine === 'postgres' ? 'timestamp' : 'datetime'} null, foreign key (team_id) references team (id));
  create table issue (id AUTO_ID, project_id integer, foreign key (project_id) references project (id) on delete cascade);
  create table label (id AUTO_ID);
  create table project_label (project_id integer not null, label_id integer not null, primary key (project_id, label_id),
    foreign key (project_id) references project (id), foreign key (label_id) references label (id));
  insert into team values (1, 'Blue', 'b', null), (2, 'Red', 'r', false);
  insert into project values (1, 'Roof', 1, '2', null), (2, 'Binned', 1, null, '2020-01-01 00:00:00'), (3, 'Wall', 2, null, null);
  insert into issue values (1, 1), (2, 2);
  insert into label values (1);
  insert into project_label values (1, 1), (2, 1)`;

describeEngines('soft delete', engine => {
  async function start(options = {}, customize = project => project) {
    const started = await startAgent({
      engine,
      schema: schemaFor(engine),
      options,
      customize: agent =>
        agent
          .customizeCollection('project', project =>
            customize(
              project
                .setSoftDelete('deleted_at')
                .addManyToOneRelation('parent', 'project', { foreignKey: 'parent_code' }),
            ),
          )
          .customizeCollection('team', team =>
            team.setSoftDelete('is_deleted').addRollup('count', { relation: 'projects', operation: 'Count' }),
          )
          .customizeCollection('label', label =>
            label.addRollup('count', { relation: 'projects', operation: 'Count' }),
          ),
    });
    return { ...started, get: async path => (await started.request('GET', `/api/${path}`)).body };
  }

  it('leaves deleted records out of lists, counts, relations and rollups', async () => {
    const { get, request } = await start();

    expect(await get('project?fields=id,parent:name&count=true')).toEqual({
      data: [
        { id: 1, parent: null },
        { id: 3, parent: null },
      ],
      meta: { total: 2 },
    });
    expect((await request('GET', '/api/project/2')).status).toBe(404);
    expect((await get('issue?fields=project:name')).data).toEqual([
      { project: { name: 'Roof' } },
      { project: null },
    ]);
    expect((await get('issue?filter=project:name.eq.Binned')).data).toEqual([]);
    expect((await get('project?filter=parent:name.eq.Binned')).data).toEqual([]);
    expect((await get('team/1?fields=count,projects:id')).data).toEqual({ count: 1, projects: [{ id: 1 }] });
    expect((await get('team?fields=id&filter=count.eq.2')).data).toEqual([]);
    expect((await get('label/1?fields=count,projects:id')).data).toEqual({ count: 1, projects: [{ id: 1 }] });
    expect((await get('label/1/projects?fields=id')).data).toEqual([{ id: 1 }]);
    expect((await get('-/aggregate/project?aggregate=max(id)&filter=team_id.eq.1')).data[0].value).toBe(1);
  });

  it('marks a record, keeps its children, and restores it', async () => {
    const { request, get, db } = await start();

    expect((await request('DELETE', '/api/project/1')).status).toBe(204);
    expect([await db.count('project where deleted_at is not null'), await db.count('issue')]).toEqual([2, 2]);
    expect((await get('project?segment=Deleted&fields=id')).data).toEqual([{ id: 1 }, { id: 2 }]);
    expect((await get('project/1?segment=Deleted&fields=name')).data).toEqual({ name: 'Roof' });

    const restored = await request('POST', '/api/-/actions/project/Restore', { body: { ids: [1] } });
    expect(restored.body.data.message).toBe('Restored.');
    expect(await db.column('select id from project where deleted_at is not null')).toEqual([2]);
    expect((await request('POST', '/api/-/actions/project/Restore', { body: { ids: [3] } })).status).toBe(
      404,
    );
  });

  it('takes a flag, in joins too, whose statements are planned once', async () => {
    const { collection, db } = await start();
    await collection('team').delete(where('id', 'Equal', 2));

    for (const id of [1, 3])
      expect(await pluck(collection('project'), 'team:name', where('id', 'Equal', id))).toEqual([
        id === 1 ? 'Blue' : null,
      ]);
    await collection('team').execute('Restore', {}, where('name', 'Equal', 'Red'));
    expect(await db.count('team where is_deleted')).toBe(0);
  });

  it('writes to deleted records only in their segment, and never deletes one twice', async () => {
    const { request, db } = await start();
    const patch = async query =>
      (await request('PATCH', `/api/project?${query}`, { body: { name: 'x' } })).body.meta.affected;

    expect([await patch('filter=id.eq.2'), await patch('segment=Deleted')]).toEqual([0, 1]);
    expect((await request('DELETE', '/api/project?segment=Deleted')).body.meta.affected).toBe(0);
    expect(await db.count("project where deleted_at < '2021-01-01'")).toBe(1);
  });

  it('runs delete hooks, previews a restore in full, and reverts a delete', async () => {
    const seen = [];
    const { request, db } = await start({ audit: true }, project =>
      project.addHook('After', 'Delete', () => void seen.push('delete')),
    );
    const preview = (
      await request('POST', '/api/-/actions/project/Restore?preview=true', { body: { ids: [2] } })
    ).body.meta;
    expect([preview.isPartial, preview.changes[0].after.deleted_at]).toEqual([undefined, null]);

    const { meta } = (await request('DELETE', '/api/project/1?changes=true')).body;
    expect([seen, meta.changes.map(({ action }) => action)]).toEqual([['delete'], ['update']]);
    await request('POST', `/api/-/history/revert/${meta.changeId}`);
    expect(await db.count('project where deleted_at is null')).toBe(2);
  });

  it('obeys rights and scopes', async () => {
    const scope = () => ({ field: 'team:name', operator: 'Equal', value: 'Blue' });
    const roles = {
      editor: { project: { allow: ['read', 'update'] } },
      owner: { project: { allow: ['read', 'update', 'delete'], actions: ['Restore'], scope } },
    };
    const authenticate = ({ headers }) => ({ id: 1, role: headers.role });
    const { request, db } = await start({ roles, auth: { authenticate }, audit: true });
    const as = (role, method, path, body) => request(method, `/api/${path}`, { headers: { role }, body });
    await db.script("update project set deleted_at = '2020-01-01 00:00:00' where id = 3");

    expect((await as('editor', 'PATCH', 'project/1', { deleted_at: '2024-01-01T00:00:00Z' })).status).toBe(
      422,
    );
    expect((await as('editor', 'POST', '-/actions/project/Restore', { ids: [2] })).status).toBe(404);
    expect((await as('owner', 'GET', 'project?segment=Deleted&fields=id')).body.data).toEqual([{ id: 2 }]);
    expect((await as('owner', 'POST', '-/actions/project/Restore', { ids: [3] })).status).toBe(404);
    expect(
      (await as('owner', 'PATCH', 'project?segment=Deleted', { deleted_at: null })).body.meta.affected,
    ).toBe(1);

    const { meta } = (await as('owner', 'DELETE', 'project/1?changes=true')).body;
    expect(meta.changes).toHaveLength(1);
    expect((await as('owner', 'GET', '-/history/project/1')).body.data).toHaveLength(1);
    expect((await as('owner', 'POST', `-/history/revert/${meta.changeId}`)).status).toBe(200);
    expect(await db.column('select id from project where deleted_at is not null')).toEqual([3]);
  });

  it('refuses a column that cannot mark a delete', async () => {
    const customize = agent => agent.customizeCollection('project', project => project.setSoftDelete('id'));

    await expect(startAgent({ engine, schema: schemaFor(engine), customize })).rejects.toThrow(
      '"id" is of type Number',
    );
  });
});
