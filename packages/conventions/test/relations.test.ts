import { describeEngines } from '@coppice/testkit';
import { startAuto } from './helpers';

describeEngines('inferred relations', engine => {
  const toOneOf = async schema => (await startAuto(engine, schema)).toOne();

  it('follow plain names, roles, parents and the prefix of their own table', async () => {
    const { toOne, named } = await startAuto(
      engine,
      `create table users (id AUTO_ID); create table people (id AUTO_ID); create table ticket_statuses (id AUTO_ID);
      create table tickets (id AUTO_ID, person_id integer, user_id integer, author_id integer, closed_by integer, status_id integer, parent_id integer);
      create table links (id AUTO_ID, ticket_from_id integer, next_ticket_id integer, kind varchar(9) not null);
      create table profiles (id AUTO_ID, user_id integer unique)`,
    );

    expect(toOne()).toEqual([
      'links.next_ticket: next_ticket_id > tickets',
      'links.ticket_from: ticket_from_id > tickets',
      'profiles.user: user_id > users',
      'tickets.author: author_id > users',
      'tickets.closed_by_user: closed_by > users',
      'tickets.parent: parent_id > tickets',
      'tickets.person: person_id > people',
      'tickets.status: status_id > ticket_statuses',
      'tickets.user: user_id > users',
    ]);
    expect(named('OneToMany')).toEqual(
      expect.arrayContaining([
        'users.tickets',
        'users.tickets_as_author',
        'tickets.children',
        'people.tickets',
      ]),
    );
    expect(named('OneToOne')).toEqual(['users.profile']);
  });

  it('take a manager for a record of the same table only if no user fits as well', async () => {
    const staff = 'create table staff (id AUTO_ID, reports_to integer);';
    expect(await toOneOf(staff)).toEqual(['staff.reports_to_staff: reports_to > staff']);
    expect(await toOneOf(`${staff} create table users (id AUTO_ID)`)).toEqual([]);
  });

  it('follow the classes that share a table', async () => {
    expect(
      await toOneOf(`create table lookups (id AUTO_ID, type varchar(30));
        create table tickets (id AUTO_ID, priority_id integer, colour_id integer, size_id integer);
        insert into lookups values (1, 'TicketPriority'), (2, 'Shop::Colour'), (3, 'size');
        insert into tickets values (1, 1, 2, 3)`),
    ).toEqual(['tickets.colour: colour_id > lookups', 'tickets.priority: priority_id > lookups']);
  });

  it('follow camel case, a key in front, and keys that are named after their table', async () => {
    expect(
      await toOneOf(`create table "Team" (id varchar(30) primary key); create table "Site" (id AUTO_ID, "teamId" varchar(30));
        create table shelf (shelf_id AUTO_ID); create table box (box_id AUTO_ID, id_shelf integer);
        create table lid (box_id bigint primary key); create table nail (id AUTO_ID, boxid integer, paid integer);
        create table countries (id AUTO_ID, code varchar(2) unique); create table ports (id AUTO_ID, country_code varchar(2))`),
    ).toEqual([
      'Site.team: teamId > Team',
      'box.shelf: id_shelf > shelf',
      'lid.box: box_id > box',
      'nail.box: boxid > box',
      'ports.country: country_code > countries',
    ]);
  });

  it('follow table prefixes, the nearest first', async () => {
    expect(
      await toOneOf(`create table cms_users ("ID" AUTO_ID); create table cms_2_notes (id AUTO_ID); create table cms_2_tags (id AUTO_ID, note_id integer);
        create table cms_notes ("ID" AUTO_ID, note_author integer, note_title varchar(9), note_parent integer, note_version integer);
        create table cms_versions (id AUTO_ID); create table cms_note_users (id AUTO_ID, user_id integer)`),
    ).toEqual([
      'cms_2_tags.note: note_id > cms_2_notes',
      'cms_note_users.user: user_id > cms_users',
      'cms_notes.author: note_author > cms_users',
      'cms_notes.parent: note_parent > cms_notes',
    ]);
  });

  it("are not made from another type, another system's key, a hint, or values that lead nowhere", async () => {
    expect(
      await toOneOf(`create table customers (id AUTO_ID); create table shops (id AUTO_ID); create table plans (id AUTO_ID); create table shop_categories (id AUTO_ID);
        create table orders (id AUTO_ID, customer_id varchar(20), stripe_customer_id integer, shop_id integer, category_id integer, order_id integer, plan integer);
        insert into customers values (1); insert into shops values (1); insert into plans values (1); insert into shop_categories values (1);
        insert into orders values (1, 'cus_1', 1, 1, 1, 1, 1), (2, 'cus_2', 1, 70, 1, 2, 1), (3, null, 1, 71, 1, 3, 1)`),
    ).toEqual([]);
  });

  it('bear a few orphans and a 0 for none, and let the data choose between two tables', async () => {
    const { toOne, request } = await startAuto(
      engine,
      `create table users (id AUTO_ID); create table admins (id AUTO_ID); create table shops (id AUTO_ID);
      create table orders (id AUTO_ID, shop_id integer not null default 0, approved_by_id integer, created_by_id integer);
      insert into users values (1); insert into admins values (1), (50); insert into shops values (1), (2);
      insert into orders values (1, 1, 50, 1), (2, 2, 1, 1), (3, 9, null, 1), (4, 0, null, 1)`,
    );
    const patch = async body => (await request('PATCH', '/api/orders/1', { body })).status;

    expect(toOne()).toEqual(['orders.approved_by: approved_by_id > admins', 'orders.shop: shop_id > shops']);
    expect([await patch({ shop_id: 9 }), await patch({ shop_id: 0 })]).toEqual([422, 200]);
  });

  it('follow bare names only where that is the style of the database', async () => {
    const tables = ['course', 'teacher', 'room', 'term', 'book'];
    const toOne = await toOneOf(`${tables.map(name => `create table ${name} (id AUTO_ID);`).join('')}
      create table lesson (id AUTO_ID, ${tables.map(name => `${name} integer`)}, books integer)`);

    expect(toOne).toEqual(tables.map(name => `lesson.${name}_record: ${name} > ${name}`).sort());
  });

  it('are polymorphic for the types that the rows name, and plain beside a type that is an attribute', async () => {
    const classOf = name => (engine === 'mysql' ? name.replaceAll('\\', '\\\\') : name);
    expect(
      await toOneOf(`create table shop_orders (id AUTO_ID); create table blog_posts (id AUTO_ID); create table accounts (id AUTO_ID);
        create table notes (id AUTO_ID, notable_type varchar(40), notable_id integer, account_type varchar(9), account_id integer);
        create table pins (id AUTO_ID, account_type varchar(9), account_id integer);
        insert into shop_orders values (1); insert into blog_posts values (1); insert into accounts values (1);
        insert into notes values (1, 'Shop::Order', 1, 'savings', 1), (2, '${classOf('App\\Models\\BlogPost')}', 1, null, null), (3, 'Gone', 1, null, null)`),
    ).toEqual([
      'notes.account: account_id > accounts',
      'notes.notable_blog_post: notable_id > blog_posts',
      'notes.notable_shop_order: notable_id > shop_orders',
    ]);
  });

  it('are many-to-many through a table that only links, and can be linked', async () => {
    const { named, request, db } = await startAuto(
      engine,
      `create table posts (id AUTO_ID); create table tags (id AUTO_ID); create table users (id AUTO_ID);
      create table taggings (id AUTO_ID, post_id integer not null, tag_id integer not null, created_at MOMENT not null);
      create table posts_editors (id AUTO_ID, post_id integer not null, user_id integer not null, unique (post_id, user_id));
      create table votes (id AUTO_ID, post_id integer, user_id integer, score integer not null, unique (post_id, user_id));
      create table comments (id AUTO_ID, post_id integer, user_id integer, body varchar(9));
      insert into posts values (1); insert into tags values (1)`,
    );

    expect(named('ManyToMany')).toEqual(['posts.editors', 'posts.tags', 'tags.posts', 'users.posts']);
    expect((await request('PUT', '/api/posts/1/tags/1')).status).toBe(204);
    expect(await db.count('taggings')).toBe(1);
  });

  it('give way to what the application declares, and can be built on', async () => {
    const { toOne, request } = await startAuto(
      engine,
      `create table users (id AUTO_ID, name varchar(9)); create table teams (id AUTO_ID);
      create table posts (id AUTO_ID, user_id integer, owner_id integer, team_id integer);
      insert into users values (1, 'ana'); insert into posts values (1, 1, null, null)`,
      {
        customize: agent =>
          agent.customizeCollection('posts', posts =>
            posts.addManyToOneRelation('club', 'teams', { foreignKey: 'owner_id' }).addField('team', {
              columnType: 'String',
              dependencies: ['user:name'],
              getValues: records => records.map(record => record.user.name),
            }),
          ),
      },
    );

    expect(toOne()).toEqual([
      'posts.club: owner_id > teams',
      'posts.team_record: team_id > teams',
      'posts.user: user_id > users',
    ]);
    expect((await request('GET', '/api/posts/1?fields=team')).body.data).toEqual({ team: 'ana' });
  });
});
