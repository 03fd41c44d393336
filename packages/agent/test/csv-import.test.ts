import { describeEngines, SHOP } from '@coppice/testkit';
import { ValidationError } from 'coppice';
import { lines, serveFiles, withFullName } from './csv-helpers';
import { expectRefusal, on, textField } from './helpers';

const placesIn = reply => reply.body.rows.map(({ row, column }) => [row, column]);
const many = (count, row) => Array.from({ length: count }, (_, index) => row(index)).join('\n');

describeEngines('an import', engine => {
  test('creates records through handlers, and leaves blanks to their defaults', async () => {
    const { upload, get, column } = await serveFiles({ engine, customize: on('customer', withFullName()) });
    const reply = await upload('customer', lines('Full Name,address:city', 'Eva Moss,Bern', 'Flo Wu,'));
    expect(reply.body).toEqual({ meta: { created: 2, updated: 0 } });
    expect((await get('/customer?offset=4&fields=last_name,address:city')).data).toEqual([
      { last_name: 'Moss', address: { city: 'Bern' } },
      { last_name: 'Wu', address: null },
    ]);
    await upload('purchase_line', lines('id,purchase_id,quantity', ',1,', '6,1,4'));
    expect((await column('purchase_line', 'quantity')).slice(5)).toEqual([4, 1]);
  });

  test('tells every problem by row and column, whoever finds it, and stores nothing', async () => {
    const { upload, ids } = await serveFiles({
      engine,
      customize: on('customer', customer =>
        customer.addFieldValidation('job', 'LongerThan', 2).addHook('Before', 'Create', ({ data }) => {
          if (data.some(record => record.note === 'no')) throw new ValidationError('Not that one.');
        }),
      ),
    });
    const reply = await upload(
      'customer',
      lines(
        'Customers',
        '',
        'EMAIL,job,Address ID,note',
        'a@x,cook,1,"two\nlines"',
        'b@x,cook,one,',
        'c@x,x,1,',
        'a@x,cook,1,',
        'd@x,cook,77,',
        'e@x,cook,1,no',
        'f@x,cook,1,a,b',
        'g@x,cook,1,',
      ),
    );
    expectRefusal(
      reply,
      422,
      'invalid_rows',
      /Row 5 \(line 6\): "Address ID" is "one", but must be a number\. .* 6 problems/,
    );
    expect(placesIn(reply)).toEqual([
      [5, 'Address ID'],
      [6, 'job'],
      [7, 'EMAIL'],
      [8, 'Address ID'],
      [9, undefined],
      [10, undefined],
    ]);
    expect(reply.body.rows[4]).toEqual({ row: 9, line: 10, message: 'Not that one.' });
    expect(await ids('/customer')).toHaveLength(4);
  });

  test('takes statements by the batch, to insert and to update alike', async () => {
    const { upload, statements, get } = await serveFiles({ engine });
    const file = zip => `id,city,zip\n${many(3000, index => `${index + 10},City ${index},${zip(index)}`)}`;
    expect(
      (
        await upload(
          'address',
          file(index => (index % 2 ? '' : index)),
        )
      ).body.meta.created,
    ).toBe(3000);
    expect(
      (
        await upload(
          'address?mode=upsert',
          file(index => `z${index % 3}`),
        )
      ).body.meta.updated,
    ).toBe(3000);
    expect((await get('/address?filter=zip.eq.z1&count=true')).meta.total).toBe(1000);
    expect(
      (
        await upload(
          'address?mode=upsert',
          file(index => `u${index}`),
        )
      ).body.meta.updated,
    ).toBe(3000);
    expect((await get('/address/3009')).data.zip).toBe('u2999');
    expect(statements.length).toBeLessThan(80);
  });

  test('upserts by the primary key or by other fields, and writes only what differs', async () => {
    const { upload, column, writes } = await serveFiles({ engine });
    const reply = await upload(
      'customer?mode=upsert&key=email',
      lines(
        'email,job,last_name',
        'ana@example.com,cook,Reed',
        'bo@example.com,joiner',
        'new@example.com,cook,Nu',
      ),
    );
    expect(reply.body.meta).toEqual({ created: 1, updated: 2 });
    expect(writes().filter(sql => sql.startsWith('update'))).toEqual([
      expect.not.stringContaining('last_name'),
    ]);
    expect(await column('customer', 'job')).toEqual(['cook', 'joiner', 'joiner', null, 'cook']);
    expect(await column('customer', 'last_name')).toEqual(['Reed', 'Lund', 'Reed', 'Shah', 'Nu']);
    expect(
      (await upload('customer_tag?mode=upsert', lines('tag_id,customer_id', '2,1', '3,1'))).body.meta,
    ).toEqual({ created: 1, updated: 1 });
  });

  test('refuses a key that is repeated, missing or not unique, and a changed id', async () => {
    const { upload } = await serveFiles({ engine });
    expectRefusal(
      await upload('tag?mode=upsert', lines('id,name', '1,a', '01,b')),
      422,
      'invalid_rows',
      /Row 3: "id" repeats the key of row 2/,
    );
    expectRefusal(await upload('tag?mode=upsert', lines('name', 'a')), 422, 'invalid_file', /by "id"/);
    expectRefusal(
      await upload('customer?mode=upsert&key=job', lines('job', 'joiner')),
      422,
      'invalid_rows',
      /matches 2 records/,
    );
    expectRefusal(
      await upload('tag?mode=upsert&key=name', lines('id,name', '9,vip')),
      422,
      'invalid_rows',
      /changes no id/,
    );
    expectRefusal(await upload('tag?mode=upsert&key=nam', lines('name', 'a')), 400, 'unknown_field');
    expectRefusal(await upload('tag?key=name', lines('name', 'a')), 400, 'invalid_parameter');
  });

  test('lets a new row take a unique value that a later one gives up', async () => {
    const { upload, column } = await serveFiles({ engine });
    expect((await upload('tag?mode=upsert', lines('id,name', '7,vip', '1,gold'))).status).toBe(200);
    expect(await column('tag', 'name')).toEqual(['gold', 'trade', 'unused', 'vip']);
  });

  test('in a dry run lists its changes and stores none', async () => {
    const { upload, column } = await serveFiles({ engine });
    const { meta } = (
      await upload('tag?mode=upsert&dryRun=true', lines('id,name', '1,gold', '2,trade', ',new'))
    ).body;
    expect(meta).toMatchObject({
      created: 1,
      updated: 2,
      changes: [{ action: 'create' }, { action: 'update' }],
    });
    expect(await column('tag', 'name')).toEqual(['vip', 'trade', 'unused']);
  });
});

describe('an import', () => {
  const engine = 'sqlite';
  const FIELDS =
    'id,first_name,last_name,email,job,note,address_id,portfolio_id,fullName,initial,address:city,purchases:amount,code';

  async function exported() {
    const calls = [];
    const started = await serveFiles({
      engine,
      schema: `${SHOP} alter table customer add column code text as (upper(first_name))`,
      customize: on('customer', customer =>
        withFullName(calls)(customer).addField(
          'initial',
          textField(['first_name'], record => record.first_name[0]),
        ),
      ),
    });
    await started.db.query("update customer set first_name = 'Mary Jo' where id = 3");
    const file = await started.download(`customer?fields=${FIELDS}`);
    return { ...started, calls, file, upsert: text => started.upload('customer?mode=upsert', text) };
  }

  test('of an unchanged export writes nothing', async () => {
    const { upsert, file, writes } = await exported();
    expect((await upsert(file)).body.meta).toEqual({ created: 0, updated: 4 });
    expect(writes()).toEqual([]);
  });

  test('of an export restores stored columns without running the handlers of computed ones', async () => {
    const { upsert, file, db, calls, download } = await exported();
    await db.query("update customer set first_name = 'Zed', address_id = 3");
    await db.query('delete from customer where id = 3');
    expect((await upsert(file)).body.meta).toEqual({ created: 1, updated: 3 });
    expect(await download(`customer?fields=${FIELDS}`)).toBe(file);
    expect(calls).toEqual([]);
  });

  test('writes the cell that was edited, be it stored, computed or related', async () => {
    const { upsert, file, column, calls } = await exported();
    const edited = file.replace('2,Bo,', '2,Bob,').replace('Dev Shah', 'Dee Sharp').replace('Oslo', 'Bergen');
    expect((await upsert(edited)).body.meta).toEqual({ created: 0, updated: 4 });
    expect(await column('customer', 'fullName')).toEqual([
      'Ana Reed',
      'Bob Lund',
      'Mary Jo Reed',
      'Dee Sharp',
    ]);
    expect(await column('address', 'city')).toEqual(['Bergen', 'Porto', 'Ghent']);
    expect(calls).toEqual(['Dee Sharp']);
  });

  test('refuses two edits that contradict each other', async () => {
    const { upsert, file } = await exported();
    const reply = await upsert(file.replace('2,Bo,', '2,Bob,').replace('Bo Lund', 'Rob Lund'));
    expectRefusal(reply, 422, 'invalid_rows', /Row 3: "fullName" contradicts "first_name"/);
  });

  test('refuses an edit to a read-only column, and warns of one to a computed one', async () => {
    const { upsert, upload, file } = await exported();
    const edited = file.replace(',BO', ',BOB').replace('Reed,A,', 'Reed,Q,');
    const refused = await upsert(edited);
    expect(placesIn(refused)).toEqual([[3, 'code']]);
    expect(refused.body.option).toEqual({ name: 'ignore', choices: ['code'] });
    expect((await upload('customer?mode=upsert&ignore=code', edited)).body.meta.warnings).toEqual([
      { row: 2, column: 'initial', count: 1, message: expect.stringContaining('read-only') },
    ]);
  });

  test.each(['not null', ''])(
    'makes records from a computed column that stands for a hidden one (%s)',
    async constraint => {
      const { upload, db, writes } = await serveFiles({
        engine,
        schema: `create table account (id AUTO_ID, login text, hash text ${constraint})`,
        customize: on('account', account =>
          account
            .addField(
              'password',
              textField(['id'], () => null),
            )
            .replaceFieldWriting('password', value => ({ hash: `#${value}` }))
            .removeField('hash'),
        ),
      });
      expect(
        (await upload('account', `login,password\n${many(50, index => `u${index},p${index}`)}`)).body.meta,
      ).toEqual({ created: 50, updated: 0 });
      expect(
        await db.query("select count(*) as n from account where hash = '#p' || substr(login, 2)"),
      ).toEqual([{ n: 50 }]);
      expect(writes().length).toBeLessThanOrEqual(3);
    },
  );

  test('refuses more rows than its limit allows, however short', async () => {
    const { upload } = await serveFiles({ engine, options: { limits: { importSize: 1_000_000 } } });
    expectRefusal(
      await upload('tag', `name\n${'a\n'.repeat(100_001)}`),
      413,
      'body_too_large',
      /100000 rows/,
    );
  });

  test('stops looking at 100 problems', async () => {
    const { upload } = await serveFiles({ engine });
    for (const row of ['1,lots', '99,5']) {
      const { body } = await upload('purchase', `customer_id,amount\n${many(150, () => row)}`);
      expect([body.rows.length, body.truncated, body.rows[99].row]).toEqual([100, true, 101]);
    }
  });

  test('is held to the rights and the scope of its caller, as an export is', async () => {
    const scope = () => ({ field: 'last_name', operator: 'Equal', value: 'Reed' });
    const token = 'a-token-that-is-long-enough-for-the-agent';
    const { upload, download } = await serveFiles(
      {
        engine,
        options: {
          auth: { tokens: [{ token, role: 'clerk' }] },
          roles: {
            clerk: {
              customer: { allow: ['read', 'update'], hiddenFields: ['email'], scope },
              tag: { allow: ['read'] },
            },
          },
        },
      },
      { authorization: `Bearer ${token}` },
    );
    expect(await download('customer?fields=id&sort=-first_name')).toBe(lines('id', 3, 1));
    expectRefusal(await upload('tag?mode=upsert', lines('id,name', '1,vip')), 403, 'forbidden');
    expectRefusal(
      await upload('customer?mode=upsert', lines('id,email', '1,a')),
      422,
      'invalid_file',
      /no field "email"/,
    );
    expectRefusal(
      await upload('customer?mode=upsert', lines('id,last_name', '1,Reed', '3,Moss')),
      403,
      'forbidden',
      /Row 3/,
    );
    expectRefusal(
      await upload('customer?mode=upsert', lines('id,job', '2,cook')),
      403,
      'forbidden',
      /may not create/,
    );
  });
});
