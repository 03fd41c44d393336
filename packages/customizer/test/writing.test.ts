import { describeEngines } from '@coppice/testkit';
import { pluck, startAgent, where } from '@coppice/testkit/agent';
import { ValidationError } from 'coppice';
import { failure, fullName, id, jobTitlesPortfolio, on, text } from './shop';

describeEngines('write replacement', engine => {
  const start = customize => startAgent({ engine, customize: on('customer', customize), http: false });

  it('turns a field into a patch, on create and on update, and tells the handler which', async () => {
    const seen = [];
    const spy = (note, { action, record, filter, caller, collection }) =>
      void seen.push([note, action, record, filter, caller.timezone, collection.name]);
    const { collection } = await start(c => fullName(c).replaceFieldWriting('note', spy));
    const [created] = await collection('customer').create([{ fullName: 'Eli Moss', note: 'a' }]);
    await collection('customer').update(id(1), { note: 'b', fullName: 'Ida Vale' });
    expect(created).toMatchObject({ first_name: 'Eli', last_name: 'Moss', note: null });
    expect(await pluck(collection('customer'), 'fullName', id(1))).toEqual(['Ida Vale']);
    expect(seen).toEqual([
      ['a', 'create', { fullName: 'Eli Moss', note: 'a' }, undefined, 'UTC', 'customer'],
      ['b', 'update', { fullName: 'Ida Vale', note: 'b' }, id(1), 'UTC', 'customer'],
    ]);
  });

  it('runs the handler of a field that two others write once', async () => {
    const shout = jest.fn(name => ({ last_name: name.toUpperCase() }));
    const { collection } = await start(c => fullName(c).replaceFieldWriting('last_name', shout));
    await collection('customer').update(id(1), { fullName: 'Ida Vale', last_name: 'Vale' });
    expect(await pluck(collection('customer'), 'last_name', id(1))).toEqual(['VALE']);
    expect(shout).toHaveBeenCalledTimes(1);
  });

  it('refuses two different values for a field, on the record or through a relation, and joins the rest', async () => {
    const { collection, db } = await start(c => jobTitlesPortfolio(fullName(c)));
    const customers = collection('customer');
    expect(await failure(customers.update(id(1), { fullName: 'Ida Vale', last_name: 'Hart' }))).toMatchObject(
      { code: 'conflicting_write', errors: { last_name: expect.any(String) } },
    );
    await expect(customers.update(id(1), { job: 'smith', portfolio: { title: 'other' } })).rejects.toThrow(
      /"portfolio:title" is given two different values/,
    );
    await expect(customers.update(id(1), { job: 'smith', portfolio: null })).rejects.toThrow(
      /"portfolio" is given two/,
    );
    await customers.update(id(1), { job: 'smith', portfolio: { title: 'smith', format: { name: 'svg' } } });
    expect(
      await db.query('select title, name from portfolio p join format f on f.portfolio_id = p.id'),
    ).toEqual([{ title: 'smith', name: 'svg' }]);
  });

  it('refuses a cycle of handlers, also one that runs through relations', async () => {
    const { collection, db } = await startAgent({
      engine,
      customize: agent =>
        agent
          .customizeCollection('customer', c =>
            c
              .replaceFieldWriting('job', note => ({ job: note, note }))
              .replaceFieldWriting('note', job => ({ job })),
          )
          .customizeCollection('portfolio', p =>
            p.replaceFieldWriting('title', title => ({ title, format: { name: title } })),
          )
          .customizeCollection('format', f =>
            f.replaceFieldWriting('name', name => ({ name, portfolio: { title: name } })),
          ),
    });
    await expect(collection('customer').update(id(1), { job: 'x' })).rejects.toThrow(
      /cycle: job -> note -> job/,
    );
    await expect(collection('portfolio').update(id(1), { title: 'x' })).rejects.toThrow(
      /cycle: .*portfolio.format/,
    );
    expect(await db.column('select title from portfolio where id = 1')).toEqual(['Sketches']);
  });

  it('keeps callers from a read-only field, through relations too, but not handlers', async () => {
    const { collection, db } = await start(c =>
      c
        .replaceFieldWriting('note', null)
        .replaceFieldWriting('address_id', null)
        .replaceFieldWriting('job', job => ({ job, note: 'changed' })),
    );
    expect(collection('customer').schema.fields.note.isReadOnly).toBe(true);
    await expect(collection('customer').create([{ note: 'x' }])).rejects.toThrow(/"note" is read-only/);
    await expect(collection('purchase').update(id(1), { customer: { note: 'x' } })).rejects.toThrow(
      /"customer:note" is read-only/,
    );
    await expect(collection('customer').update(id(1), { address: null })).rejects.toThrow(
      /"address" is read-only/,
    );
    await collection('customer').update(id(1), { job: 'smith' });
    expect(await db.column('select note from customer where id = 1')).toEqual(['changed']);
  });

  it('checks a value’s type before its handler sees it, and runs no handler when no record matches', async () => {
    const handler = jest.fn();
    const { collection } = await start(c => c.replaceFieldWriting('job', handler));
    await expect(collection('customer').update(id(1), { job: 5 })).rejects.toThrow(/"job" must be text/);
    await collection('customer').update(id(99), { job: 'smith' });
    expect(handler).not.toHaveBeenCalled();
  });

  it.each([
    ['a field that does not exist', () => ({ jbo: 'x' }), 500, /"customer.note" returned "jbo".*"job"/],
    ['no patch', note => note, 500, /must return a patch or nothing/],
    ['a computed field that has no handler', () => ({ badge: 'x' }), 422, /"badge" is read-only/],
    ['a value of another type', () => ({ address_id: 'x' }), 422, /"address_id" must be a number/],
    ['a refusal', () => Promise.reject(new ValidationError('No notes today.')), 422, /^No notes today.$/],
  ])('says so when a handler gives %s', async (_, handler, status, message) => {
    const { collection } = await start(c =>
      c.addField('badge', text(['id'], String)).replaceFieldWriting('note', handler),
    );
    expect(await failure(collection('customer').update(id(1), { note: 'x' }))).toMatchObject({
      status,
      message: expect.stringMatching(message),
    });
  });

  it('writes to the records that matched at first, whatever the handler changes', async () => {
    const { collection, db } = await start(c =>
      c.replaceFieldWriting('note', async (note, { collection: own }) => {
        await own.update(id(2), { job: 'gone', portfolio_id: 2 });
        await own.update(id(1), { job: 'joiner' });
        return { note, portfolio: { title: note } };
      }),
    );
    await collection('customer').update(where('job', 'Equal', 'joiner'), { note: 'x' });
    expect(await db.column("select id from customer where note = 'x' order by id")).toEqual([2, 3]);
    expect(await db.column('select title from portfolio order by id')).toEqual(['Sketches', 'x', 'x']);
  });
});

describeEngines('related writes', engine => {
  const start = (customize?, schema?) => startAgent({ engine, customize, schema, http: false });
  const titles = ({ collection }, filter?) => pluck(collection('customer'), 'portfolio:title', filter);

  it('patches related records that exist, and gives each record that lacks one its own', async () => {
    const shop = await start(on('customer', jobTitlesPortfolio));
    await shop.collection('customer').update(where('id', 'LessThan', 4), { job: 'smith' });
    expect(await titles(shop)).toEqual(['smith', 'smith', 'smith', 'Maps']);
    expect(new Set(await pluck(shop.collection('customer'), 'portfolio_id')).size).toBe(4);
  });

  it('creates a batch with a number of statements that does not follow its size', async () => {
    const shop = await start(on('customer', jobTitlesPortfolio));
    const jobs = [...Array(60).keys()].map(n => `job ${n}`);
    await shop
      .collection('customer')
      .create(jobs.map(job => ({ job, portfolio: { format: { name: job } } })));
    expect(shop.statements.length).toBeLessThan(16);
    expect(
      await pluck(shop.collection('customer'), 'portfolio:format:name', where('id', 'GreaterThan', 4)),
    ).toEqual(jobs);
  });

  it('patches the new target when the write also sets the foreign key, and refuses one that leads nowhere', async () => {
    const shop = await start(on('customer', jobTitlesPortfolio));
    await shop.collection('customer').update(id(1), { job: 'smith', portfolio_id: 2 });
    await shop.collection('customer').create([{ job: 'a', portfolio_id: 1 }, { job: 'b' }]);
    expect(await titles(shop)).toEqual(['smith', null, null, 'smith', 'a', 'b']);
    expect(
      await failure(shop.collection('customer').update(id(1), { job: 'x', portfolio_id: 99 })),
    ).toMatchObject({ code: 'missing_reference' });
  });

  it('runs the related collection’s handlers and hooks once, for the action that really happens', async () => {
    const seen = [];
    const { collection } = await start(
      on('format', f =>
        f
          .replaceFieldWriting('name', (name, { action }) => (seen.push(action), { name: `${name}!` }))
          .addHook('Before', 'Create', () => seen.push('Create'))
          .addHook('Before', 'Update', () => seen.push('Update')),
      ),
    );
    await collection('customer').update(id(4), { portfolio: { format: { name: 'a' } } });
    await collection('customer').update(id(4), { portfolio: { format: { name: 'b' } } });
    expect(seen).toEqual(['Create', 'create', 'Update', 'update']);
    expect(await pluck(collection('format'), 'name')).toEqual(['pdf', 'b!']);
  });

  it('unlinks with null, from either end, and deletes nothing', async () => {
    const { collection, db } = await start();
    await collection('customer').update(id(1), { address: null, portfolio: { format: null } });
    expect(
      await db.query(
        'select address_id, (select portfolio_id from format) as link from customer where id = 1',
      ),
    ).toEqual([{ address_id: null, link: null }]);
    expect([await db.count('address'), await db.count('format')]).toEqual([3, 1]);
    await expect(collection('customer').update(id(1), { address: null, address_id: 2 })).rejects.toThrow(
      /"address" is set to null/,
    );
  });

  it('tells a related record’s problem by its path', async () => {
    const { collection } = await start();
    expect(
      (await failure(collection('purchase').create([{ amount: 1, customer: { address: { zip: '1' } } }])))
        .errors,
    ).toEqual({ 'customer:address:city': 'is required' });
  });

  it('follows a key that the same patch changes', async () => {
    const schema = `create table club (code varchar(9) primary key, name varchar(9));
      create table crest (id AUTO_ID, club_code varchar(9) unique, colour varchar(9), foreign key (club_code) references club (code) on update cascade);
      insert into club values ('A', 'a'); insert into crest values (1, 'A', 'red')`;
    const { collection, db } = await start(undefined, schema);
    await collection('club').update(where('code', 'Equal', 'A'), { code: 'B', crest: { colour: 'blue' } });
    expect(await db.query('select club_code, colour from crest')).toEqual([
      { club_code: 'B', colour: 'blue' },
    ]);
  });

  it('carries the known part of a composite key into the record that it creates', async () => {
    const schema = `create table bin (site integer, code varchar(9), size integer, primary key (site, code));
      create table box (id integer primary key, site integer not null, code varchar(9), foreign key (site, code) references bin (site, code));
      insert into box values (1, 7, null)`;
    const { collection, db } = await start(undefined, schema);
    await collection('box').update(id(1), { bin: { code: 'A', size: 3 } });
    expect(await collection('box').list({}, ['code', 'bin:site', 'bin:size'])).toEqual([
      { code: 'A', bin: { site: 7, size: 3 } },
    ]);
    await collection('box').update(id(1), { bin: null });
    expect(await db.query('select site, code from box')).toEqual([{ site: 7, code: null }]);
  });
});
