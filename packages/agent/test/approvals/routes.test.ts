import { describeEngines } from '@coppice/testkit';
import { isWrite } from '../../src/routes/route';
import { ROUTES } from '../../src/routes/routes';
import { dump, expectRefusal, on, textField } from '../helpers';
import { ALL, NOTES, serveTeam, TEAM } from './serve-team';

const withAction = on('customer', customer =>
  customer.addAction('Flag', {
    scope: 'Bulk',
    form: [{ label: 'Why', type: 'String' }],
    execute: ({ collection, filter, formValues }) => collection.update(filter, { note: formValues.Why }),
  }),
);

/** For each route that writes records: requests as `[path, body]`. `change` is the id of an earlier request. */
const requests = change => ({
  'POST /:collection': [
    ['/purchase', { id: 9, customer_id: 1, amount: 3, purchase_lines: [{ id: 9, quantity: 2 }] }],
  ],
  'PATCH /:collection/:id': [['/customer/1', { job: 'poet', address: { city: 'Bern' } }]],
  'DELETE /:collection/:id': [['/tag/3']],
  'PATCH /:collection': [['/purchase?filter=amount.gt.10&filter=amount.lt.50', { status: 'late' }]],
  'DELETE /:collection': [['/purchase_line?filter=purchase_id.eq.3']],
  'PUT /:collection/:id/:relation/:relatedId': [['/customer/3/tags/1'], ['/customer/3/address/3']],
  'DELETE /:collection/:id/:relation/:relatedId': [['/customer/1/tags/2'], ['/address/1/customers/4']],
  'POST /-/actions/:collection/:action': [
    ['/-/actions/customer/Flag', { ids: [1, 2], values: { Why: 'ü' } }],
  ],
  'POST /-/import/:collection': [['/-/import/product?mode=upsert', 'id,name,price\n1,Brush,3.25\n7,Ink,1\n']],
  'POST /-/history/revert/:changeId': [[`/-/history/revert/${change[0]}`]],
  'POST /-/history/revert': [['/-/history/revert', { changeIds: [change[1]] }]],
});

it('has a case for every route that writes records', () => {
  const writing = ROUTES.filter(
    route => !route.isPublic && isWrite(route) && !/views|prune/.test(route.path),
  );
  expect(Object.keys(requests([])).sort()).toEqual(
    writing.map(({ method, path }) => `${method} ${path}`).sort(),
  );
});

describeEngines('a write that needs approval', engine => {
  it.each([true, false])(
    'waits on every route, and then does what it would have done (safe handlers: %s)',
    async safeToPreview => {
      async function start() {
        const started = await serveTeam({
          engine,
          schema: NOTES,
          customize: withAction,
          options: { safeToPreview },
        });
        const change = [];
        for (const id of [1, 2])
          change.push(
            (await started.as('boss')('PATCH', `/portfolio/${id}?changes=true`, { title: 'x' })).body.meta
              .changeId,
          );
        const cases = Object.entries(requests(change)).flatMap(([route, list]) =>
          list.map(each => [route.split(' ')[0], ...each]),
        );
        return { ...started, cases };
      }
      const [held, direct] = [await start(), await start()];
      for (const [index, [method, path, body]] of held.cases.entries()) {
        const before = await dump(held.db, 'note', 'coppice_history');
        for (const flag of ['dryRun', 'preview']) {
          const reply = await held.as('clerk')(
            method,
            `${path}${path.includes('?') ? '&' : '?'}${flag}=true`,
            body,
          );
          expect([path, reply.status, reply.body.meta.needsApproval]).toEqual([path, 200, true]);
        }
        const proposal = await held.propose(method, path, body);
        expect(proposal).toMatchObject({ status: 'pending', isOwn: true, canDecide: false });
        expect(await dump(held.db, 'note', 'coppice_history')).toEqual(before);

        await held.approved(proposal);
        expect((await direct.as('boss')(...direct.cases[index])).status).toBeLessThan(300);
        const after = await dump(held.db, 'note');
        expect(after).toEqual(await dump(direct.db, 'note'));
        expect(before).not.toMatchObject(after);
      }
      expect(await held.db.count('coppice_approvals')).toBe(held.cases.length);
    },
  );

  it('waits when it is nested in a write that does not, and no handler has run by then', async () => {
    const mails = [];
    const { as, propose, db } = await serveTeam({
      engine,
      schema: NOTES,
      roles: {
        ...TEAM,
        clerk: {
          '*': { allow: ALL },
          address: { allow: ALL, needsApproval: ['update'] },
          format: { allow: ALL, needsApproval: ['update'] },
          purchase_line: { allow: ALL, needsApproval: ['delete'] },
          purchase: { allow: ALL, needsApproval: ['create'] },
          customer_tag: { allow: ALL, needsApproval: ['create'] },
          note: { allow: ['read', 'delete'], needsApproval: ['delete'] },
          product: { allow: ALL, needsApproval: ['update'] },
        },
      },
      customize(agent) {
        for (const name of ['customer', 'tag', 'product', 'portfolio']) {
          for (const type of ['Create', 'Update', 'Delete'])
            agent.customizeCollection(name, each =>
              each.addHook('Before', type, () => void mails.push(name)),
            );
        }
      },
    });
    const before = await dump(db, 'note');
    for (const request of [
      ['PATCH', '/customer/1', { address: { city: 'Bern' } }],
      ['PATCH', '/customer?all=true', { address: { city: 'Bern' } }],
      ['POST', '/customer', { address_id: 1, address: { city: 'Bern' } }],
      ['PATCH', '/portfolio/1', { format: null }],
      ['POST', '/customer', [{}, { purchases: [{ amount: 1 }] }]],
      ['PATCH', '/customer/1', { purchases: { update: [{ id: 1, purchase_lines: { delete: [1] } }] } }],
      ['PATCH', '/customer/3', { tags: { link: [1] } }],
      ['PATCH', '/customer/3', { tags: { create: [{ name: 'new' }] } }],
      ['POST', '/-/import/customer?mode=upsert', 'id,job,address:city\n8,new,\n1,poet,Bern\n'],
      ['POST', '/-/import/product?mode=upsert', 'id,name\n8,New\n1,Other\n'],
      ['DELETE', '/tag/3'],
    ])
      await propose(...request);
    expect(mails).toEqual([]);
    expect(await dump(db, 'note')).toEqual(before);

    for (const [status, ...request] of [
      [200, 'PATCH', '/customer/1', { note: 'x', purchases: { update: [{ id: 1, amount: 2 }] } }],
      [204, 'DELETE', '/customer/1/tags/1'],
      [204, 'DELETE', '/tag/1'],
      [200, 'POST', '/-/import/product?mode=upsert', 'id,name\n8,New\n1,Brush\n'],
    ])
      expect([request, (await as('clerk')(...request)).status]).toEqual([request, status]);
  });

  it.each([true, false])(
    "waits when a write handler's patch leads to it (safe handlers: %s)",
    async safeToPreview => {
      const { as, propose, approved, approve, db } = await serveTeam({
        engine,
        roles: {
          ...TEAM,
          clerk: { customer: { allow: ALL }, address: { allow: ALL, needsApproval: ['update'] } },
          peer: { '*': { allow: ALL }, address: { allow: ALL, needsApproval: ['update'] } },
        },
        options: { safeToPreview },
        customize: on('customer', customer =>
          customer
            .addField(
              'city',
              textField(['address:city'], ({ address }) => address?.city),
            )
            .replaceFieldWriting('city', city => ({ address: { city } }))
            .addHook('After', 'Update', ({ dataSource }) =>
              dataSource
                .getCollection('address')
                .update({ conditionTree: { field: 'id', operator: 'Equal', value: 3 } }, { zip: '1' }),
            ),
        ),
      });
      const proposal = await propose('PATCH', '/customer/1', { city: 'Bern' });
      expect(await db.column('select city from address where id = 1')).toEqual(['Oslo']);
      expectRefusal(await approve(proposal, 'peer'), 403, 'forbidden');
      await approved(proposal);
      expect(await db.column('select city from address where id = 1')).toEqual(['Bern']);
      // What a hook writes is the application's own.
      expect((await as('clerk')('PATCH', '/customer/2', { note: 'x' })).status).toBe(200);
    },
  );

  it("is not for an approver who needs approval for a write handler's patch, though the preview did not show that", async () => {
    const { propose, approve, approved, db } = await serveTeam({
      engine,
      roles: { ...TEAM, peer: { '*': { allow: ALL }, address: { allow: ALL, needsApproval: ['update'] } } },
      customize: on('customer', customer =>
        customer.replaceFieldWriting('job', job => ({ job, address: { city: job } })),
      ),
    });
    const proposal = await propose('PATCH', '/customer/1', { job: 'Bern' });
    expectRefusal(await approve(proposal, 'peer'), 403, 'forbidden', /your role needs approval/);
    expect(await db.column('select city from address where id = 1')).toEqual(['Oslo']);
    await approved(proposal);
  });

  it('takes a soft delete for a delete, however it is made', async () => {
    const { as, propose, db } = await serveTeam({
      engine,
      schema:
        "create table memo (id AUTO_ID, body text, gone boolean); insert into memo values (1, 'a', false)",
      roles: {
        clerk: { memo: { allow: ALL, needsApproval: ['delete'] } },
        editor: { memo: { allow: ALL, actions: '*', needsApproval: ['update'] } },
      },
      customize: on('memo', memo => memo.setSoftDelete('gone')),
    });
    await propose('PATCH', '/memo/1', { gone: true });
    await propose('DELETE', '/memo/1');
    await propose('POST', '/-/import/memo?mode=upsert', 'id,gone\n1,true\n');
    expect((await as('clerk')('PATCH', '/memo/1', { body: 'b', gone: false })).status).toBe(200);
    expect((await as('editor')('DELETE', '/memo/1')).status).toBe(204);
    await propose('POST', '/-/actions/memo/Restore', { ids: [1] }, 'editor');
    expect(await db.count('memo where gone')).toBe(1);
  });

  it('waits for a role that may not read, which is shown nothing', async () => {
    const roles = { ...TEAM, clerk: { customer: { allow: ['update'], needsApproval: '*' } } };
    const { propose, approved, db } = await serveTeam({ engine, roles });
    const proposal = await propose('PATCH', '/customer/1', { job: 'poet' });
    expect(proposal).toMatchObject({ changes: [], writes: [] });
    await approved(proposal);
    expect(await db.column('select job from customer where id = 1')).toEqual(['poet']);
  });

  it('makes no proposal if it matches no record, and runs no hook', async () => {
    const hook = jest.fn();
    const { as, db } = await serveTeam({
      engine,
      customize: on('tag', tag => tag.addHook('Before', 'Delete', hook)),
    });
    for (const request of [
      ['PATCH', '/tag?filter=id.eq.99', { name: 'x' }],
      ['DELETE', '/tag?filter=id.eq.99'],
    ])
      expect(await as('clerk')(...request)).toMatchObject({ status: 200, body: { meta: { affected: 0 } } });
    expect(hook).not.toHaveBeenCalled();
    expect(await db.count('coppice_approvals')).toBe(0);
  });

  it('is refused at once if it could never run', async () => {
    const { as, db } = await serveTeam({
      engine,
      roles: {
        clerk: {
          '*': { allow: ALL, actions: '*', needsApproval: '*', maxChanges: 2 },
          address: { allow: ['read'] },
        },
      },
      customize: on('tag', tag =>
        tag.addAction('Print', { scope: 'Global', generateFile: true, execute() {} }),
      ),
    });
    const clerk = as('clerk');
    expectRefusal(await clerk('PATCH', '/customer/99', { job: 'x' }), 404, 'not_found');
    expectRefusal(await clerk('POST', '/tag', { name: 'vip' }), 409, 'unique_violation');
    expectRefusal(await clerk('POST', '/tag', {}), 422, 'invalid_record');
    expectRefusal(await clerk('PATCH', '/customer/1', { address: { city: 'x' } }), 403, 'forbidden');
    expectRefusal(await clerk('PATCH', '/customer?all=true', { job: 'x' }), 403, 'too_many_changes');
    expectRefusal(
      await clerk('PATCH', '/customer/1', { job: 'x' }, { 'if-match': '"old"' }),
      412,
      'precondition_failed',
    );
    expectRefusal(await clerk('POST', '/-/actions/tag/Print', {}), 403, 'forbidden', /gives a file/);
    expectRefusal(
      await clerk('DELETE', `/tag/3?reason=${'x'.repeat(2001)}`),
      400,
      'invalid_parameter',
      /at most 2000/,
    );
    expect(await db.count('coppice_approvals')).toBe(0);
  });
});
