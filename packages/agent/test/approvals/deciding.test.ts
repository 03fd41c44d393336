import { describeEngines, onCleanup } from '@coppice/testkit';
import { createAgent, createSqlDataSource } from 'coppice';
import Fastify from 'fastify';
import { expectRefusal, on } from '../helpers';
import { ALL, authenticate, serveTeam, TEAM } from './serve-team';

/** Starts another agent on the same database, and gives a function that posts to it. */
async function anotherAgent(db, options, customize?) {
  const app = Fastify();
  const agent = createAgent({
    auth: { authenticate },
    logger: false,
    approvals: true,
    roles: TEAM,
    ...options,
  });
  agent.addDataSource(createSqlDataSource(db.url)).mountOnFastify(app);
  customize?.(agent);
  onCleanup(() => agent.stop());
  await agent.start();
  return async ({ id }, headers = { 'x-as': 'boss' }) => {
    const reply = await app.inject({ method: 'POST', url: `/api/-/approvals/${id}/approve`, headers });
    return { status: reply.statusCode, body: reply.json() };
  };
}

const scope = (field, value) => () => ({ field, operator: 'Equal', value });

describeEngines('a decision', engine => {
  it('runs the request once when several agents approve at once, and the history names both people', async () => {
    const mails = [];
    const customize = on('tag', tag =>
      tag.addHook('After', 'Create', ({ caller }) => void mails.push(caller.id)),
    );
    const { propose, approve, as, db } = await serveTeam({ engine, customize });
    const others = [
      await anotherAgent(db, { audit: true }, customize),
      await anotherAgent(db, { audit: true }, customize),
    ];
    const proposal = await propose('POST', '/tag?reason=Asked%20for', { name: 'new' });
    const replies = await Promise.all([approve, approve, ...others, ...others].map(send => send(proposal)));

    expect(replies.map(({ status }) => status).sort()).toEqual([200, 409, 409, 409, 409, 409]);
    expect(mails).toEqual(['clerk']);
    const { data } = (await as('clerk')('GET', `/-/approvals/${proposal.id}`)).body;
    expect(data).toMatchObject({ status: 'approved', reason: 'Asked for', decision: { by: { id: 'boss' } } });
    const origin = {
      changeId: data.decision.changeId,
      caller: { id: 'clerk', email: 'clerk@example.org', role: 'clerk' },
      approval: { id: proposal.id, approver: { id: 'boss', email: 'boss@example.org', role: 'boss' } },
    };
    const [id] = await db.column("select id from tag where name = 'new'");
    for (const path of ['/-/history', `/-/history/tag/${id}`, `/-/history/${origin.changeId}`])
      expect((await as('boss')('GET', path)).body.data).toMatchObject([origin]);
  });

  it('tells the proposer and the application what became of each proposal', async () => {
    const [notices, logged] = [[], []];
    const notify = proposal => {
      notices.push(proposal);
      if (proposal.status === 'rejected') throw new Error('No mail today.');
    };
    const { propose, approve, as, inbox, db } = await serveTeam({
      engine,
      options: { approvals: { notify }, logger: level => logged.push(level) },
    });
    const proposals = [];
    for (const job of ['hidden-1', 'hidden-2', 'hidden-3', 'hidden-4', 'hidden-5'])
      proposals.push(await propose('PATCH', '/customer/1', { job }));
    const [good, bad, unwanted, old] = proposals;
    await db.script(
      `update coppice_approvals set expires_at = '2020-01-01T00:00:00.000Z' where id = '${old.id}'`,
    );

    expectRefusal(await approve(old), 409, 'proposal_closed', /has expired/);
    expect((await approve(good, 'boss', { comment: ' Fine ' })).status).toBe(200);
    expectRefusal(
      await as('clerk')('POST', `/-/approvals/${bad.id}/reject`),
      403,
      'forbidden',
      /Someone else/,
    );
    expect((await as('boss')('POST', `/-/approvals/${bad.id}/reject`, { comment: "No\u0000'" })).status).toBe(
      200,
    );
    expectRefusal(await as('boss')('DELETE', `/-/approvals/${unwanted.id}`), 403, 'forbidden');
    expect((await as('clerk')('DELETE', `/-/approvals/${unwanted.id}`)).body.data.status).toBe('withdrawn');
    for (const closed of [good, bad, unwanted]) expectRefusal(await approve(closed), 409, 'proposal_closed');

    const told = Object.fromEntries(
      (await inbox('clerk')).map(({ status, decision }) => [status, decision?.comment]),
    );
    expect(told).toStrictEqual({
      approved: 'Fine',
      rejected: "No\u0000'",
      withdrawn: undefined,
      expired: undefined,
      pending: undefined,
    });
    expect(await inbox('boss', '?status=pending&own=false')).toMatchObject([
      { id: proposals[4].id, canDecide: true },
    ]);
    expect(await inbox('boss', '?own=true')).toEqual([]);
    expect(await inbox('clerk/other')).toEqual([]);
    expect(notices.slice(5).map(({ id, status }) => [id, status])).toEqual([
      [good.id, 'approved'],
      [bad.id, 'rejected'],
      [unwanted.id, 'withdrawn'],
      [old.id, 'expired'],
    ]);
    expect(JSON.stringify(notices)).not.toContain('hidden');
    expect(logged).toEqual(['Error']);
    expect(await db.column('select id from coppice_approvals where request is not null')).toEqual([
      proposals[4].id,
    ]);
    expect(await db.column('select job from customer where id = 1')).toEqual(['hidden-1']);
  });

  it('is for someone else, who could make the write without approval, and sees it within their rights', async () => {
    const may = rights => ({ purchase: { allow: ALL, ...rights }, customer: { allow: ['read'] } });
    const refused = {
      reader: may({ allow: ['read'] }),
      blind: may({ allow: ['update'] }),
      held: may({ needsApproval: ['update'] }),
      hidden: may({ hiddenFields: ['amount'] }),
      locked: may({ readOnlyFields: ['amount'] }),
      capped: may({ maxChanges: 1 }),
      scoped: may({ scope: scope('id', 1) }),
      leaving: may({ scope: () => ({ field: 'amount', operator: 'GreaterThan', value: 10 }) }),
      elsewhere: may({ scope: scope('customer:last_name', 'Lund') }),
    };
    const lead = may({ hiddenFields: ['status'], maxChanges: 2, scope: scope('customer:last_name', 'Reed') });
    const { propose, approve, approved, as, inbox, db } = await serveTeam({
      engine,
      roles: { ...TEAM, ...refused, lead },
    });
    const proposal = await propose('PATCH', '/purchase?filter=customer_id.eq.1', { amount: 1 });
    for (const who of [...Object.keys(refused), 'clerk', 'clerk/other', 'boss/clerk', 'boss/CLERK']) {
      expect([who, (await approve(proposal, who)).status]).toEqual([who, 403]);
      expect([who, (await as(who)('POST', `/-/approvals/${proposal.id}/reject`)).status]).toEqual([who, 403]);
      if (who in refused) {
        expect([who, await inbox(who)]).toEqual([who, []]);
        expectRefusal(await as(who)('GET', `/-/approvals/${proposal.id}`), 404, 'not_found');
      }
    }
    expect(await db.column('select amount from purchase where id < 3 order by id')).toEqual([20, 45]);

    const [seen] = await inbox('lead');
    expect(seen.writes).toEqual([
      { collection: 'purchase', kind: 'update', values: [{ amount: 1 }], valueCount: 1 },
    ]);
    expect(seen.changes.map(({ after }) => after)).toEqual(
      [1, 2].map(id => ({ id, customer_id: 1, amount: 1 })),
    );
    expect(JSON.stringify(await approved(proposal, 'lead'))).not.toMatch(/paid|open/);
  });

  it('on new records goes by the scope that they would be in', async () => {
    const lead = name => ({
      purchase: { allow: ALL, scope: scope('customer:last_name', name) },
      purchase_line: { allow: ALL, scope: scope('purchase:customer:last_name', name) },
    });
    const { propose, approve, approved, inbox } = await serveTeam({
      engine,
      roles: { ...TEAM, reed: lead('Reed'), lund: lead('Lund') },
    });
    const proposal = await propose('POST', '/purchase', {
      customer_id: 1,
      amount: 3,
      purchase_lines: [{ quantity: 2 }],
    });
    expect(await inbox('lund')).toEqual([]);
    expectRefusal(await approve(proposal, 'lund'), 403, 'forbidden');
    expect((await inbox('reed'))[0].changes).toHaveLength(2);
    await approved(proposal, 'reed');

    const moving = await propose('PATCH', '/purchase/1', { customer_id: 2 });
    expectRefusal(await approve(moving, 'reed'), 403, 'forbidden', /outside/);
    await approved(moving);
  });

  it.each([true, false])(
    'goes by what is asked for, and not by what handlers make of it (safe: %s)',
    async safeToPreview => {
      const lead = (name, rights?) => ({
        customer: { allow: ALL, actions: '*', scope: scope('last_name', name), ...rights },
      });
      const { propose, approve, approved, inbox } = await serveTeam({
        engine,
        options: { safeToPreview },
        roles: {
          ...TEAM,
          reed: lead('Reed'),
          lund: lead('Lund'),
          capped: lead('Reed', { maxChanges: 1 }),
          junior: lead('Reed', { needsApproval: '*' }),
        },
        customize: on('customer', customer =>
          customer
            .addAction('Marry', {
              scope: 'Bulk',
              execute: ({ collection, filter }) => collection.update(filter, { last_name: 'Shah' }),
            })
            .addAction('Mail all', { scope: 'Global', execute() {} })
            .overrideCreate(({ collection, data }) => collection.create(data)),
        ),
      });
      const forReed = [
        await propose('POST', '/customer', { last_name: 'Reed' }),
        await propose('POST', '/-/actions/customer/Mail all', {}, 'junior'),
        await propose('POST', '/-/actions/customer/Mail all', { filter: 'id.eq.1' }),
        await propose('POST', '/-/actions/customer/Marry', { ids: [1, 3] }),
      ];
      const forAll = await propose('POST', '/-/actions/customer/Mail all', {});
      expect(await inbox('lund')).toEqual([]);
      expectRefusal(await approve(forAll, 'reed'), 403, 'forbidden', /Only someone/);
      expectRefusal(await approve(forReed[3], 'capped'), 403, 'forbidden', /Only someone/);
      for (const proposal of forReed) await approved(proposal, 'reed');
    },
  );

  it("checks the proposer's rights again", async () => {
    const { propose, approved, db } = await serveTeam({ engine });
    const proposal = await propose('PATCH', '/purchase?filter=customer_id.eq.1', { amount: 1 });
    const withClerk = rights => ({ roles: { ...TEAM, clerk: { purchase: { allow: ALL, ...rights } } } });
    for (const [status, options] of [
      [403, { roles: { boss: TEAM.boss } }],
      [403, withClerk({ allow: ['read'] })],
      [403, withClerk({ readOnlyFields: ['amount'] })],
      [403, withClerk({ maxChanges: 1 })],
      [409, withClerk({ scope: scope('id', 1) })],
      [403, { approvals: { findProposer: () => null } }],
      [403, { approvals: { findProposer: () => ({ role: 'gone' }) } }],
    ])
      expect((await (await anotherAgent(db, options))(proposal)).status).toBe(status);
    expect(await db.count('purchase where amount = 1')).toBe(0);
    await approved(proposal);
  });

  it('is refused once the token of the proposer is gone, or has lost its role', async () => {
    const [bot, boss] = [
      { token: 'b', role: 'clerk', id: 'bot' },
      { token: 'a', role: 'boss' },
    ];
    const roles = { ...TEAM, reader: { '*': { allow: ['read'] } } };
    const { send, db } = await serveTeam({ engine, roles, options: { auth: { tokens: [bot, boss] } } });
    const { data } = (await send('DELETE', '/tag/3', undefined, { authorization: 'Bearer b' })).body;
    const approveWith = async tokens =>
      (await anotherAgent(db, { roles, auth: { tokens } }))(data, { authorization: 'Bearer a' });
    expectRefusal(await approveWith([boss]), 403, 'forbidden', /no longer/);
    expectRefusal(await approveWith([boss, { ...bot, role: 'reader' }]), 403, 'forbidden', /no longer/);
    expect((await approveWith([boss, { ...bot, token: 'rotated' }])).status).toBe(200);
  });

  it('needs the secret with which the request was stored', async () => {
    const [one, two] = ['1', '2'].map(digit => ({ approvals: { secret: digit.repeat(16) } }));
    const { propose, approved, db } = await serveTeam({ engine, options: one });
    const proposal = await propose('DELETE', '/tag/3');
    for (const options of [two, {}])
      expectRefusal(await (await anotherAgent(db, options))(proposal), 409, 'proposal_outdated', /secret/);
    await approved(proposal);
  });

  it('lists page by page, and leaves out what it cannot read', async () => {
    const { propose, approve, as, db } = await serveTeam({ engine });
    const ids = [];
    for (let amount = 0; amount < 6; amount++)
      ids.push((await propose('PATCH', '/purchase/1', { amount })).id);
    await db.script(`update coppice_approvals set created_at = '2026-01-01T00:00:00.000Z'`);
    await db.script(`update coppice_approvals set format = 2 where id = '${ids[0]}'`);
    const listed = [];
    for (let cursor = ''; cursor !== undefined;) {
      const { data, meta } = (await as('boss')('GET', `/-/approvals?limit=2&cursor=${cursor}`)).body;
      listed.push(...data.map(({ id }) => id));
      cursor = meta.nextCursor;
    }
    expect(listed.sort()).toEqual(ids.slice(1).sort());
    expectRefusal(await approve({ id: ids[0] }), 422, 'refused', /format 2/);
    expectRefusal(await approve({ id: "x'" }), 404, 'not_found');
    for (const query of ['cursor=x', 'status=open', 'own=yes', 'limit=0'])
      expectRefusal(await as('boss')('GET', `/-/approvals?${query}`), 400, 'invalid_parameter');
  });
});

describe('setting approvals up', () => {
  it.each([
    [{ approvals: false }, /needsApproval needs the option approvals/],
    [{ approvals: { expiresIn: 5 } }, /Did you mean "expiresInMs"/],
    [{ approvals: { expiresInMs: 0 } }, /expiresInMs must be/],
    [{ approvals: { secret: undefined } }, /environment variable/],
    [{ approvals: { notify: 'me' } }, /notify must be a function/],
    [{ approvals: { table: 'tag' } }, /"tag" has no column "format"/],
    [{ approvals: { table: 'coppice_history' } }, /audit and approvals cannot have the same table/],
    [{ roles: { clerk: { tag: { allow: ALL, needsApproval: ['read'] } } } }, /no write or action "read"/],
    [{ roles: { clerk: { tag: { allow: ALL, needsApproval: true } } } }, /needsApproval must be a list/],
  ])('refuses %j', (options, message) =>
    expect(serveTeam({ engine: 'sqlite', options })).rejects.toThrow(message),
  );

  it('makes no table and has no inbox while they are off', async () => {
    const { as, db } = await serveTeam({
      engine: 'sqlite',
      roles: { boss: TEAM.boss },
      options: { approvals: false },
    });
    expectRefusal(await as('boss')('GET', '/-/approvals'), 404, 'not_found', /option approvals/);
    expect(await db.count("sqlite_master where name = 'coppice_approvals'")).toBe(0);
  });
});
