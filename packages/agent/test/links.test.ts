import { describeEngines } from '@coppice/testkit';
import { expectRefusal, serve } from './helpers';

const TENANTS = `
create table team (tenant integer, code varchar(9), primary key (tenant, code));
create table member (tenant integer not null, id integer, team_code varchar(9), primary key (tenant, id),
  foreign key (tenant, team_code) references team (tenant, code));
create table account (id integer primary key, handle varchar(9) unique);
create table post (id integer primary key, handle varchar(9), foreign key (handle) references account (handle));
insert into team values (1, 'a,b'), (2, 'a,b');
insert into member values (1, 1, null), (2, 1, 'a,b');
insert into account values (1, 'ana'), (2, null);
insert into post values (1, null)`;

describeEngines('links', engine => {
  async function start(setup?) {
    const api = await serve({ engine, ...setup });
    const twice = async (method, path) => {
      for (let round = 0; round < 2; round++)
        expect(await api.send(method, path)).toMatchObject({ status: 204, text: '' });
    };
    return { ...api, twice };
  }

  it.each([
    ['one-to-many', '/address/3/customers/2', '/address/1/customers/2'],
    ['many-to-one', '/customer/2/address/3', '/customer/2/address/1'],
  ])('links and unlinks a %s, and leaves a record that is linked elsewhere', async (_, path, elsewhere) => {
    const { twice, db } = await start();
    const stored = () => db.column('select address_id from customer order by id');
    await twice('PUT', path);
    await twice('DELETE', elsewhere);
    expect(await stored()).toEqual([1, 3, null, 1]);
    await twice('DELETE', path);
    expect(await stored()).toEqual([1, null, null, 1]);
  });

  it('frees the record that a one-to-one held before', async () => {
    const { twice, db } = await start();
    await db.script("insert into format values (2, null, 'svg')");
    await twice('PUT', '/portfolio/1/format/2');
    await twice('DELETE', '/portfolio/1/format/1');
    expect(await db.column('select portfolio_id from format order by id')).toEqual([null, 1]);
  });

  it('adds and removes one row of a junction, also when asked from both sides at once', async () => {
    const { twice, send, db } = await start();
    const paths = Array(4).fill(['/customer/2/tags/3', '/tag/3/customers/2']).flat();
    const replies = await Promise.all(paths.map(path => send('PUT', path)));
    expect(replies.map(reply => reply.status)).toEqual(Array(8).fill(204));
    await twice('DELETE', '/customer/1/tags/2');
    expect(await db.column('select customer_id * 10 + tag_id from customer_tag order by 1')).toEqual([
      11, 22, 23,
    ]);
    expect(await db.count('tag')).toBe(3);
  });

  it('answers 404 for either missing end, and 422 for a link that is required', async () => {
    const { send, db } = await start();
    for (const method of ['PUT', 'DELETE']) {
      expectRefusal(await send(method, '/customer/99/tags/1'), 404, 'not_found', /"customer" has no record/);
      expectRefusal(
        await send(method, '/customer/1/purchases/99'),
        404,
        'not_found',
        /"purchase" has no record/,
      );
      expectRefusal(await send(method, '/customer/1/address/x'), 404, 'not_found', /"address" has no record/);
      expectRefusal(await send(method, '/customer/1/job/1'), 404, 'not_found', /no relation "job"/);
    }
    expectRefusal(await send('DELETE', '/customer/1/purchases/1'), 422, 'invalid_record', /customer_id/);
    expect(await db.count('purchase where customer_id = 1')).toBe(2);
  });

  it('links by composite keys, and keeps their required part on unlink', async () => {
    const { twice, get, db } = await start({ schema: TENANTS });
    const members = `/team/${encodeURIComponent('1,"a,b"')}/members`;
    await twice('PUT', `${members}/1,1`);
    expect((await get(members)).data).toEqual([{ tenant: 1, id: 1, team_code: 'a,b' }]);
    await twice('DELETE', `${members}/1,1`);
    await twice('DELETE', `${members}/2,1`);
    expect(await db.column('select team_code from member order by tenant')).toEqual([null, 'a,b']);
  });

  it('links by a unique column, and never by a null one', async () => {
    const { twice, send, ids } = await start({ schema: TENANTS });
    expect(await ids('/account/2/posts')).toEqual([]);
    expectRefusal(await send('PUT', '/account/2/posts/1'), 422, 'missing_reference', /"handle" is null/);
    await twice('PUT', '/account/1/posts/1');
    await twice('DELETE', '/account/2/posts/1');
    expect(await ids('/account/1/posts')).toEqual([1]);
  });

  it('speaks in the new names of renamed keys', async () => {
    const { twice, ids } = await start({
      customize: agent =>
        agent
          .customizeCollection('customer', customer =>
            customer.renameField('address_id', 'home').renameField('tags', 'labels'),
          )
          .customizeCollection('customer_tag', junction => junction.renameField('tag_id', 'label')),
    });
    await twice('PUT', '/address/3/customers/3');
    await twice('PUT', '/customer/3/labels/1');
    expect([await ids('/address/3/customers'), await ids('/customer/3/labels')]).toEqual([[3], [1]]);
  });

  it('has no route for a relation whose foreign key is removed', async () => {
    const { send } = await start({
      customize: agent =>
        agent.customizeCollection('customer', customer => customer.removeField('address_id')),
    });
    expectRefusal(await send('PUT', '/address/3/customers/3'), 404, 'not_found', /no relation/);
  });
});
