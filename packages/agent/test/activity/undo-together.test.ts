import { describeEngines } from '@coppice/testkit';
import { dump, expectRefusal } from '../helpers';
import { ALL, changeIdOf, range, serveHistory } from './serve-history';

/** A table whose `revision` the database moves on at every update. */
const REVISED = {
  sqlite: `create trigger bump after update on doc begin update doc set revision = old.revision + 1 where id = new.id; end`,
  mysql: `create trigger bump before update on doc for each row set new.revision = old.revision + 1`,
  postgres: `create function bump() returns trigger language plpgsql as $$ begin new.revision = old.revision + 1; return new; end $$;
    create trigger bump before update on doc for each row execute function bump()`,
};

describeEngines('undoing several requests', engine => {
  it('previews them, undoes them newest first as one change, and can revert that', async () => {
    const { change, send, db, list } = await serveHistory(engine);
    const start = await dump(db);
    const made = [
      await change('PATCH', '/customer/1', { job: 'a' }),
      await change('POST', '/tag', { id: 50, name: 'new' }),
      await change('PATCH', '/customer/1', { job: 'b' }),
      await change('PUT', '/customer/1/tags/50'),
      await change('PATCH', '/tag/50', { name: 'newer' }),
      await change('DELETE', '/customer/1/tags/50'),
      await change('DELETE', '/tag/3'),
    ];
    const end = await dump(db);
    const body = { changeIds: [...made.toSorted(), made[0]] };

    for (const flag of ['dryRun', 'preview']) {
      const { meta } = (await send('POST', `/-/history/revert?${flag}=true`, body)).body;
      expect(meta.changes.map(({ collection, action }) => `${action} ${collection}`).sort()).toEqual([
        'create tag',
        'delete tag',
        'update customer',
      ]);
    }
    expect(await dump(db)).toEqual(end);

    const { meta } = (await send('POST', '/-/history/revert', body)).body;
    expect([meta.affected, await dump(db)]).toEqual([3, start]);
    expect(await list('action=revert')).toMatchObject([
      { changeId: meta.changeId, via: { changeIds: made.toReversed() } },
    ]);
    await change('POST', `/-/history/revert/${meta.changeId}`);
    expect(await dump(db)).toEqual(end);
  });

  it('undoes successive edits of a record that a trigger revises, but not across one that was left out', async () => {
    const schema = `create table doc (id integer primary key, title varchar(9), body varchar(9), revision integer);
      insert into doc values (1, 'a', 'a', 0); ${REVISED[engine]}`;
    const { change, send, db } = await serveHistory(engine, { schema });
    const made = [];
    for (const patch of [{ title: 'b' }, { body: 'b' }, { title: 'c' }])
      made.push(await change('PATCH', '/doc/1', patch));

    const refused = await send('POST', '/-/history/revert', { changeIds: [made[2], made[0]] });
    expectRefusal(refused, 409, 'cannot_revert', new RegExp(`${made[0]}.*has changed since`));
    expect([refused.body.index, await db.column('select title from doc')]).toEqual([1, ['c']]);

    await change('POST', '/-/history/revert', { changeIds: made });
    expect(await db.query('select title, body from doc')).toEqual([{ title: 'a', body: 'a' }]);
  });

  it('needs the rights for each, is bounded, and stores nothing when it refuses', async () => {
    const roles = { admin: { '*': { allow: ALL } }, clerk: { tag: { allow: ALL } } };
    const { change, as, db } = await serveHistory(engine, { options: { roles, limits: { loggedRows: 5 } } });
    const jobs = await change('PATCH', '/customer?all=true', { job: 'x' });
    const tags = [
      await change('PATCH', '/tag/1', { name: 'x' }),
      await change('PATCH', '/tag/2', { name: 'y' }),
    ];
    const before = await dump(db, 'coppice_history');
    const undo = (changeIds, role = 'admin') => as(role)('POST', '/-/history/revert', { changeIds });

    expectRefusal(await undo([tags[0], jobs], 'clerk'), 403, 'forbidden', new RegExp(jobs));
    expectRefusal(await undo([tags[0], 'nope']), 404, 'not_found', /"nope"/);
    expectRefusal(await undo([jobs, ...tags]), 400, 'limit_exceeded', /loggedRows/);
    expectRefusal(await undo(range(1001, changeIdOf)), 400, 'limit_exceeded', /1000 requests/);
    for (const bad of [undefined, [], jobs, [1]])
      expectRefusal(await undo(bad), 400, 'invalid_parameter', /changeIds/);
    expect(await dump(db, 'coppice_history')).toEqual(before);
    expect((await undo(tags, 'clerk')).status).toBe(200);
  });
});
