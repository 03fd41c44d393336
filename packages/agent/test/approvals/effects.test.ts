import { randomUUID } from 'node:crypto';
import { describeEngines, onCleanup } from '@coppice/testkit';
import { createCustomDataSource } from 'coppice';
import { blobType, dump, expectRefusal, on } from '../helpers';
import { NOTES, serveTeam } from './serve-team';

/** Moves the process's clock on, and leaves its timers alone. */
function skipAhead(ms) {
  const timers = [
    'nextTick',
    'setImmediate',
    'clearImmediate',
    'setTimeout',
    'clearTimeout',
    'setInterval',
    'clearInterval',
  ];
  jest.useFakeTimers({
    now: Date.now() + ms,
    doNotFake: [...timers, 'queueMicrotask', 'hrtime', 'performance'],
  });
  onCleanup(() => jest.useRealTimers());
}

const timeType = engine => ({ sqlite: 'datetime', postgres: 'timestamptz', mysql: 'datetime(3)' })[engine];

describeEngines('an approval', engine => {
  it.each([
    [
      'the value that it replaces',
      ['PATCH', '/purchase/2', { amount: 1 }],
      'update purchase set amount = 500 where id = 2',
    ],
    [
      'nothing left to do',
      ['PATCH', '/purchase/2', { amount: 1 }],
      'update purchase set amount = 1 where id = 2',
    ],
    [
      'a field that had the value already',
      ['PATCH', '/purchase/2', { amount: 45, status: 'x' }],
      'update purchase set amount = 9 where id = 2',
    ],
    [
      'more matches',
      ['PATCH', '/purchase?filter=status.eq.paid', { amount: 1 }],
      "update purchase set status = 'paid' where id = 4",
    ],
    [
      'fewer matches',
      ['PATCH', '/purchase?filter=status.eq.paid', { amount: 1 }],
      'update purchase set status = null where id = 1',
    ],
    [
      'another related record',
      ['PATCH', '/customer/1', { address: { zip: '1' } }],
      'update customer set address_id = 3 where id = 1',
    ],
    ['a wider cascade', ['DELETE', '/tag/3'], "insert into note values (3, 3, 'c')"],
    ['what a cascade deletes', ['DELETE', '/tag/3'], "update note set body = 'precious' where id = 1"],
    ['a record that is gone', ['PATCH', '/purchase/4', { amount: 1 }], 'delete from purchase where id = 4'],
    ['a value that is taken', ['POST', '/tag', { name: 'new' }], "insert into tag values (9, 'new')"],
    [
      'an upsert that now updates',
      ['POST', '/-/import/product?mode=upsert', 'id,name\n7,Ink\n'],
      "insert into product values (7, 'Pen', 1)",
    ],
  ])('is refused after a change of %s', async (_, request, change) => {
    const { propose, approve, inbox, db } = await serveTeam({ engine, schema: NOTES });
    const proposal = await propose(...request);
    await db.script(change);
    const before = await dump(db, 'note', 'coppice_history');
    expectRefusal(await approve(proposal), 409, 'proposal_outdated', /Nothing was changed/);
    expect(await dump(db, 'note', 'coppice_history')).toEqual(before);
    expect(await inbox('clerk')).toMatchObject([{ status: 'pending' }]);
  });

  it('is refused, and can still be read and rejected, after a migration has dropped a table that it changes', async () => {
    const { agent, as, propose, approve, inbox, db } = await serveTeam({ engine, schema: NOTES });
    const proposal = await propose('DELETE', '/tag/3');
    await db.script('drop table note');
    await agent.reload();
    expectRefusal(await approve(proposal), 409, 'proposal_outdated');
    expect(await inbox('boss')).toMatchObject([{ changes: [{ collection: 'tag' }] }]);
    expect((await as('boss')('POST', `/-/approvals/${proposal.id}/reject`)).status).toBe(200);
  });

  it('goes through when other fields of the record have changed', async () => {
    const { propose, approved, db } = await serveTeam({ engine });
    const proposal = await propose('PATCH', '/purchase/2', { amount: 1 });
    await db.script("update purchase set status = 'paid' where id = 2");
    await approved(proposal);
    expect(await db.query('select amount, status from purchase where id = 2')).toEqual([
      { amount: 1, status: 'paid' },
    ]);
  });

  it('sets generated keys and timestamps aside, wherever they turn up, and nothing else', async () => {
    let price = 5;
    const at = timeType(engine);
    const { propose, approve, approved, as, db } = await serveTeam({
      engine,
      schema: `
        create table sale (id AUTO_ID, code varchar(36), created_at ${at}, updated_at ${at}, due ${at}, day date, epoch bigint, price integer);
        create table item (id AUTO_ID, sale_id integer, foreign key (sale_id) references sale (id));
        create table event (id varchar(36) primary key, subject_id integer, message varchar(200), amount integer)`,
      options: { safeToPreview: true },
      customize: on('sale', sale =>
        sale
          .setTimestamps({ created: 'created_at', updated: 'updated_at' })
          .setFieldGenerator('code', 'uuidv4')
          .addHook('Before', 'Create', ({ data }) => {
            const now = new Date().toISOString();
            const due = new Date(Date.now() + 30 * 86_400_000).toISOString();
            for (const record of data)
              Object.assign(record, { due, day: now.slice(0, 10), epoch: Math.floor(Date.now() / 1000) });
          })
          .addHook('After', 'Create', ({ records: [{ id, code }], dataSource }) =>
            dataSource.getCollection('event').create([
              {
                id: randomUUID(),
                subject_id: id,
                message: `Sale INV-${String(id).padStart(5, '0')} (${code}) of ${new Date().toISOString()}`,
                amount: price,
              },
            ]),
          ),
      ),
    });
    const proposal = await propose('POST', '/sale', { items: [{}, {}] });
    expect(proposal.changes).toHaveLength(4);
    await as('boss')('POST', '/sale', { items: [{}] });
    skipAhead(3 * 86_400_000);
    price = 6;
    expectRefusal(await approve(proposal), 409, 'proposal_outdated');
    price = 5;
    await approved(proposal);
    expect(await db.count('item')).toBe(3);
  });

  it('sets aside what the database stamps and generates', async () => {
    const columns = {
      sqlite: "ref text default (hex(randomblob(8))), at text default (strftime('%Y-%m-%d %H:%M:%f'))",
      postgres: 'ref uuid default gen_random_uuid(), at timestamptz default clock_timestamp()',
      mysql:
        'ref char(36) default (uuid()), at timestamp(6) default current_timestamp(6) on update current_timestamp(6)',
    }[engine];
    const stamp = {
      sqlite:
        "create trigger stamp after update of n on memo begin update memo set at = strftime('%Y-%m-%d %H:%M:%f') where id = new.id; end",
      postgres: `create function stamp() returns trigger language plpgsql as 'begin new.at = clock_timestamp(); return new; end';
        create trigger stamp before update on memo for each row execute function stamp()`,
      mysql: '',
    }[engine];
    const { propose, approved, db } = await serveTeam({
      engine,
      schema: `create table memo (id AUTO_ID, n integer, other integer, ${columns}); insert into memo (id, n) values (1, 1); ${stamp}`,
    });
    const proposals = [await propose('POST', '/memo', { n: 7 }), await propose('PATCH', '/memo/1', { n: 2 })];
    await db.script('update memo set n = 1, other = 1');
    for (const proposal of proposals) await approved(proposal);
    expect(await db.column('select n from memo order by id')).toEqual([2, 7]);
  });

  it('sets aside what a trigger generates, but not what it works out from other records', async () => {
    const trigger = {
      sqlite: `create trigger fill after insert on memo begin
        update memo set ref = hex(randomblob(8)), rate = (select max(value) from rate) where id = new.id; end`,
      postgres: `create function fill() returns trigger language plpgsql as
          'begin new.ref = md5(random()::text); new.rate = (select max(value) from rate); return new; end';
        create trigger fill before insert on memo for each row execute function fill()`,
      mysql: `create trigger fill before insert on memo for each row
        set new.ref = md5(rand()), new.rate = (select max(value) from rate)`,
    }[engine];
    const { propose, approve, approved, db } = await serveTeam({
      engine,
      schema: `create table rate (id AUTO_ID, value integer); insert into rate values (1, 5);
        create table memo (id AUTO_ID, n integer, ref varchar(40), rate integer); ${trigger}`,
    });
    const [first, second] = [
      await propose('POST', '/memo', { n: 1 }),
      await propose('POST', '/memo', { n: 2 }),
    ];
    await approved(first);
    await db.script('update rate set value = 6');
    expectRefusal(await approve(second), 409, 'proposal_outdated', /The "rate" of "memo" differs/);
  });

  it.each([true, false])(
    'holds an action to the records and the default values that were shown (safe: %s)',
    async safeToPreview => {
      const paid = [];
      let balance = 10;
      const { propose, approve, approved, db } = await serveTeam({
        engine,
        options: { safeToPreview },
        customize: on('purchase', purchase =>
          purchase.addAction('Credit', {
            scope: 'Global',
            form: [{ label: 'Amount', type: 'Number', defaultValue: () => balance }],
            execute: ({ afterCommit, formValues }) => afterCommit(() => paid.push(formValues.Amount)),
          }),
        ),
      });
      const credit = () => propose('POST', '/-/actions/purchase/Credit', { filter: 'status.eq.paid' });
      const [first, second] = [await credit(), await credit()];
      expect(first).toMatchObject({
        writes: [{ values: [{ Amount: 10 }] }],
        records: [{ id: 1 }, { id: 3 }],
      });
      balance = 1450;
      await approved(first);
      await db.script("update purchase set status = 'paid'");
      expectRefusal(await approve(second), 409, 'proposal_outdated', /records that were not shown/);
      expect(paid).toEqual([10]);
    },
  );

  it('keeps every digit and byte of the request', async () => {
    const { propose, approved, as } = await serveTeam({
      engine,
      schema: `create table kinds (id AUTO_ID, big bigint, bytes ${blobType(engine)}, doc json, body text)`,
    });
    const long = 'é😀'.repeat(2000);
    const body = `{"id":1,"big":"9007199254740993","bytes":"AP8=","doc":{"n":12345678901234567890123},"body":"${long}"}`;
    await approved(await propose('POST', '/kinds', body));
    const proposal = await propose('PATCH', '/kinds/1', { bytes: 'AQ==' });
    expect(proposal.changes).toMatchObject([
      {
        before: { bytes: 'AP8=' },
        after: { bytes: 'AQ==', body: expect.stringMatching(/… \(6000 characters/) },
      },
    ]);
    await approved(proposal);
    expect((await as('boss')('GET', '/kinds/1?fields=big,bytes,doc,body')).body.data).toEqual({
      big: '9007199254740993',
      bytes: 'AQ==',
      doc: { n: '12345678901234567890123' },
      body: long,
    });
  });

  it.each([true, false])(
    'keeps secrets out of replies and of the table (safe handlers: %s)',
    async safeToPreview => {
      const { propose, approved, inbox, db } = await serveTeam({
        engine,
        schema: `create table account (id AUTO_ID, name text, pin text, api_key text); insert into account values (1, 'a', 'hush-0', 'hush-1')`,
        options: { safeToPreview, audit: false },
        customize: on('account', account =>
          account
            .setFieldSecret('pin')
            .replaceFieldWriting('pin', pin => ({ pin: `${pin}:${randomUUID()}` }))
            .addAction('Reset', {
              scope: 'Single',
              form: [{ label: 'New password', type: 'String' }],
              execute() {},
            }),
        ),
      });
      const proposals = [
        await propose('POST', '/-/actions/account/Reset', { ids: [1], values: { 'New password': 'hush-2' } }),
        await propose('PATCH', '/account/1', { pin: 'hush-3', api_key: 'hush-4' }),
        await propose('POST', '/-/import/account', 'id,name,api_key\n2,b,hush-5\n'),
      ];
      const seen = await inbox('boss');
      expect(seen.map(({ writes }) => writes[0].secrets).sort()).toEqual([
        ['New password'],
        ['api_key'],
        ['pin', 'api_key'],
      ]);
      expect(
        JSON.stringify([proposals, seen, await db.query('select * from coppice_approvals')]),
      ).not.toContain('hush');
      expect(proposals[1].changes).toEqual([]);
      for (const proposal of proposals) await approved(proposal);
      expect(await db.query('select pin, api_key from account order by id')).toEqual([
        { pin: expect.stringMatching(/^hush-3:/), api_key: 'hush-4' },
        { pin: null, api_key: 'hush-5' },
      ]);
    },
  );

  it('counts the cascades that are too many to list, and holds the request to that count', async () => {
    const rows = Array.from({ length: 10_001 }, (_, index) => `(${index + 3}, 3, 'x')`);
    const { propose, approve, approved, db } = await serveTeam({
      engine,
      schema: `${NOTES} insert into note values ${rows}`,
      options: { audit: false },
    });
    const proposal = await propose('DELETE', '/tag/3');
    expect(proposal).toMatchObject({
      changes: [{ id: 3 }],
      unlisted: [{ collection: 'note', count: 10_003 }],
    });
    await db.script('update note set tag_id = 1 where id = 1');
    expectRefusal(await approve(proposal), 409, 'proposal_outdated');
    await db.script('update note set tag_id = 3 where id = 1');
    await approved(proposal);
  });
});

describeEngines('with handlers that are not declared safe, a proposal', engine => {
  async function start(options?) {
    const mails = [];
    const started = await serveTeam({
      engine,
      options,
      customize: on('purchase', purchase =>
        purchase
          .addHook('Before', 'Update', () => void mails.push('update'))
          .addHook('Before', 'Create', ({ data }) => void (data[0].amount = 7))
          .addAction('Refund', {
            scope: 'Bulk',
            form: [{ label: 'Why', type: 'String' }],
            async execute({ collection, filter, formValues }, result) {
              mails.push(formValues.Why);
              if (formValues.Why === 'fail') return result.error('The bank said no.');
              await collection.update(filter, { status: 'refunded' });
            },
          }),
      ),
    });
    const refund = (Why = 'late') =>
      started.propose('POST', '/-/actions/purchase/Refund', { filter: 'status.eq.paid', values: { Why } });
    return { ...started, mails, refund };
  }

  it('shows the request and its records, and runs none of them before the approval', async () => {
    const { as, refund, approved, inbox, mails, db } = await start();
    await as('clerk')('POST', '/-/actions/purchase/Refund', { ids: [1], dryRun: true });
    const proposal = await refund();
    expect(await inbox('boss')).toMatchObject([
      {
        isPartial: true,
        via: { type: 'action', name: 'Refund' },
        writes: [{ kind: 'action', action: 'Refund', values: [{ Why: 'late' }] }],
        records: [{ id: 1, record: { amount: 20 } }, { id: 3 }],
        recordCount: 2,
      },
    ]);
    expect(mails).toEqual([]);
    await approved(proposal);
    expect(mails).toEqual(['late']);
    expect(await db.count("purchase where status = 'refunded'")).toBe(2);
  });

  it.each([
    ['changed', 'update purchase set customer_id = 3 where id = 1'],
    ['gone', 'delete from purchase_line; delete from purchase where id = 1'],
    ['joined by another', "update purchase set status = 'paid' where id = 4"],
  ])('is refused before any of them runs, if a record is %s', async (_, change) => {
    const { refund, propose, approve, mails, db } = await start();
    const proposals = [
      await refund(),
      await propose('PATCH', '/purchase?filter=status.eq.paid', { amount: 1 }),
    ];
    await db.script(change);
    for (const proposal of proposals) expectRefusal(await approve(proposal), 409, 'proposal_outdated');
    expect(mails).toEqual([]);
  });

  it.each(['Before', 'After'])(
    'is refused if its cascades have grown, before its %s hook runs',
    async position => {
      const mails = [];
      const customize = on('tag', tag => tag.addHook(position, 'Delete', () => void mails.push('gone')));
      const { propose, approve, approved, db } = await serveTeam({ engine, schema: NOTES, customize });
      const proposal = await propose('DELETE', '/tag/3');
      await db.script("insert into note values (3, 3, 'c')");
      expectRefusal(await approve(proposal), 409, 'proposal_outdated', /records that were not shown/);
      expect(mails).toEqual([]);
      await db.script('delete from note where id = 3');
      await approved(proposal);
    },
  );

  it('is made even if its preview fails, since a skipped hook may mend that', async () => {
    const { as, approved, db } = await start();
    const { status, body } = await as('clerk')('POST', '/purchase', { customer_id: 3 });
    expect([status, body.meta.refusal.code]).toEqual([202, 'invalid_record']);
    await approved(body.data);
    expect(await db.column('select amount from purchase where customer_id = 3')).toEqual([7]);
  });

  it('stays pending when its action is refused', async () => {
    const { refund, approve, inbox } = await start();
    expectRefusal(await approve(await refund('fail')), 409, 'proposal_outdated', /The bank said no/);
    expect(await inbox('clerk')).toMatchObject([{ status: 'pending' }]);
  });

  it('runs at most once when they run outside the transaction', async () => {
    const { refund, approve, inbox, mails, db } = await start({ handlersInTransaction: false });
    const [failing, good] = [await refund('fail'), await refund()];
    expectRefusal(await approve(failing), 422, 'refused', /The bank said no/);
    expectRefusal(await approve(failing), 409, 'proposal_closed', /has failed/);
    const replies = await Promise.all([approve(good), approve(good), approve(good)]);
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 409, 409]);
    expect(mails).toEqual(['fail', 'late']);
    expect(await inbox('clerk', '?status=failed')).toMatchObject([
      { decision: { error: 'The bank said no.' } },
    ]);
    const [{ decision }] = await inbox('clerk', '?status=approved');
    const callers = await db.column(
      `select caller from coppice_history where change_id = '${decision.changeId}'`,
    );
    expect(callers.map(text => JSON.parse(text).approval.id)).toEqual([good.id, good.id]);
  });

  it('holds back a write to a source without transactions, and an override', async () => {
    const [stored, sent] = [[], []];
    const memo = {
      fields: { id: { columnType: 'Number', isPrimaryKey: true } },
      list: () => stored,
      create(record) {
        stored.push(record);
        return record;
      },
    };
    const { propose, approved } = await serveTeam({
      engine,
      customize: agent =>
        agent
          .addDataSource(createCustomDataSource({ memo }))
          .customizeCollection('tag', tag => tag.overrideUpdate(({ patch }) => void sent.push(patch.name))),
    });
    const proposals = [
      await propose('POST', '/memo', { id: 1 }),
      await propose('POST', '/-/import/tag?mode=upsert', 'id,name\n1,a\n2,b\n'),
    ];
    expect(proposals[1]).toMatchObject({ writes: [{ valueCount: 2 }], recordCount: 2 });
    expect([stored, sent]).toEqual([[], []]);
    for (const proposal of proposals) await approved(proposal);
    expect([stored, sent]).toEqual([[{ id: 1 }], ['a', 'b']]);
  });
});
