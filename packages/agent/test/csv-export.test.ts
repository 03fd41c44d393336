import { get, type IncomingMessage } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { describeEngines } from '@coppice/testkit';
import { lines, numbers, serveFiles, withFullName } from './csv-helpers';
import { blobType, expectRefusal, on, textField } from './helpers';

const items = digits => `
  create table item (id integer primary key, score integer, label varchar(200));
  insert into item select n, n * 7 % 10, '${'x'.repeat(150)}' from (${numbers(digits)}) t`;
const idsIn = text => text.split('\r\n').slice(1, -1).map(Number);
const byScore = count =>
  Array.from({ length: count }, (_, id) => id).sort((a, b) => ((a * 7) % 10) - ((b * 7) % 10));

describeEngines('an export', engine => {
  test('holds the view that a list would show, with paths and computed fields', async () => {
    const { download, send } = await serveFiles({ engine, customize: on('customer', withFullName()) });
    expect(
      await download('customer?fields=fullName,address:city,purchases:amount&search=reed&sort=-id'),
    ).toBe(lines('fullName,address:city,purchases:amount', 'Cleo Reed,,[]', 'Ana Reed,Oslo,"[20,45]"'));
    expect(await download('customer/2/purchases?fields=id&sort=amount')).toBe(lines('id', 4, 3));
    expect(await download('purchase?fields=id&sort=amount&offset=1&limit=2')).toBe(lines('id', 1, 2));
    expect(await download('purchase?fields=id&limit=0')).toBe(lines('id'));
    expect(await download('purchase?fields=id&filter=amount.gt.1000&sort=amount')).toBe(lines('id'));
    expect(await download('product?limit=1&delimiter=semicolon&decimal=comma')).toBe(
      lines('id;name;price', '1;Brush;"2,5"'),
    );
    const reply = await send('POST', '/-/query/tag', { format: 'csv', filter: 'id.eq.1' });
    expect(reply.text).toBe(`\ufeff${lines('id,name', '1,vip')}`);
    expect(reply.headers).toMatchObject({
      'content-type': 'text/csv; charset=utf-8',
      'content-disposition': expect.stringContaining('filename="tag.csv"'),
    });
  });

  test('keeps formulas as text, numbers as numbers, and null apart from empty text', async () => {
    const { download, collection } = await serveFiles({
      engine,
      schema: `create table cell (id integer primary key, body varchar(40), amount bigint, raw ${blobType(engine)})`,
      customize: on('cell', cell => cell.renameField('body', '=body')),
    });
    const bodies = ['=1+1', ' @a', '\t1', '"-2', "'+3", "'tis", '-5', '', null, 'a\nb', '1.2E+17'];
    await collection('cell').create(bodies.map((body, id) => ({ id, '=body': body })));
    await collection('cell').create([{ id: 99, amount: '-9007199254740993', raw: Buffer.from([251, 0]) }]);
    expect(await download('cell?fields=id,%3Dbody&limit=11')).toBe(
      lines(
        "id,'=body",
        "0,'=1+1",
        "1,' @a",
        '2,"\'\t1"',
        '3,"\'""-2"',
        "4,''+3",
        "5,'tis",
        "6,'-5",
        '7,""',
        '8,',
        '9,"a\nb"',
        "10,'1.2E+17",
      ),
    );
    expect(await download('cell?fields=amount,raw&filter=id.eq.99')).toBe(
      lines('amount,raw', "-9007199254740993,'+wA="),
    );
  });

  test('has every record once, in few reads, whatever the sort', async () => {
    let computed = 0;
    const { download, statements } = await serveFiles({
      engine,
      schema: items(4),
      customize: on('item', item =>
        item
          .addField(
            'emulated',
            textField(['score'], ({ score }) => (computed++, `s${score}`)),
          )
          .emulateFieldSorting('emulated')
          .addField(
            'replaced',
            textField(['id'], () => ''),
          )
          .replaceFieldSorting('replaced', [{ field: 'score', ascending: true }]),
      ),
    });
    expect(idsIn(await download('item?fields=id'))).toEqual(byScore(10_000).sort((a, b) => a - b));
    for (const sort of ['score', 'emulated', 'replaced'])
      expect(idsIn(await download(`item?fields=id&sort=${sort}`))).toEqual(byScore(10_000));
    expect(computed).toBeLessThanOrEqual(10_000);
    expect(statements.length).toBeLessThan(60);
  });

  test('has every row of a view without a key, repeats included', async () => {
    const { download } = await serveFiles({
      engine,
      schema: `${items(4)}; create view thrice as select id, score from item union all select id, score from item union all select id, score from item`,
    });
    expect(idsIn(await download('thrice?fields=id&sort=score'))).toEqual(
      byScore(10_000).flatMap(id => [id, id, id]),
    );
  });

  test('reads fewer records at once where they have too many related ones', async () => {
    const { download } = await serveFiles({ engine, options: { limits: { relatedRows: 2 } } });
    expect(await download('customer?fields=id,purchases:id')).toBe(
      lines('id,purchases:id', '1,"[1,2]"', '2,"[3,4]"', '3,[]', '4,[]'),
    );
    expect(await download('customer?fields=purchases:id&sort=first_name&limit=2')).toBe(
      lines('purchases:id', '"[1,2]"', '"[3,4]"'),
    );
  });
});

describe('an export', () => {
  const engine = 'sqlite';
  const open = async (app, path): Promise<IncomingMessage> => {
    const origin = await app.listen({ host: '127.0.0.1', port: 0 });
    return new Promise(resolve => get(`${origin}/api/${path}`, { agent: false }, resolve));
  };
  const failingFrom = first =>
    on('item', item =>
      item.addField(
        'risky',
        textField(['id'], ({ id }) => {
          if (id >= first) throw new Error('secret');
          return 'ok';
        }),
      ),
    );

  test('that cannot start gets an ordinary error', async () => {
    const { send } = await serveFiles({ engine, schema: items(1), customize: failingFrom(0) });
    const refusals = {
      'format=csv': [500, 'handler_failed'],
      'format=pdf': [400, 'invalid_parameter'],
      'format=csv&fields=nope': [400, 'unknown_field'],
      'format=csv&sort=risky': [400, 'invalid_query'],
      'format=csv&count=true': [400, 'invalid_parameter'],
      'delimiter=tab': [400, 'invalid_parameter'],
    };
    for (const [query, [status, code]] of Object.entries(refusals))
      expectRefusal(await send('GET', `/item?${query}`), status, code);
  });

  test('that fails midway breaks the connection, and leaves a file that no import takes', async () => {
    const { app, upload } = await serveFiles({ engine, schema: items(3), customize: failingFrom(500) });
    const response = await open(app, 'item?format=csv&fields=id,risky');
    let text = '';
    response.on('data', chunk => (text += chunk)).on('error', () => {});
    await new Promise(resolve => response.on('close', resolve));
    expect(response.complete).toBe(false);
    expect(text).toMatch(/99,ok\r\n"ERROR: .* incomplete\.$/);
    expectRefusal(await upload('item', text), 422, 'invalid_file', /Row 102 opens a quote/);
  });

  test('reads no faster than its client, and no more once that has left', async () => {
    let read = 0;
    const { app, agent } = await serveFiles({
      engine,
      schema: items(5),
      customize: on('item', item =>
        item.addField(
          'wide',
          textField(['id'], () => (read++, 'y'.repeat(2000))),
        ),
      ),
    });
    const response = await open(app, 'item?format=csv');
    for (let before = -1; before !== read; await sleep(200)) before = read;
    response.destroy();
    await agent.stop();
    expect(read).toBeLessThan(30_000);
  });

  test('passes over no record when earlier ones are deleted between two reads by position', async () => {
    const { download, db } = await serveFiles({
      engine,
      schema: `${items(5)}; insert into item select id + 100000, 10, '' from item where id < 50`,
      customize: on('item', item =>
        item
          .addField('replaced', {
            columnType: 'Number',
            dependencies: ['id'],
            getValues: async records => (await prune(), records.map(({ id }) => id)),
          })
          .replaceFieldSorting('replaced', [{ field: 'score', ascending: true }]),
      ),
    });
    const prune = () => db.query('delete from item where score = 0 and id < 200');
    const ids = idsIn(await download('item?fields=replaced&sort=replaced'));
    expect([ids.length, new Set(ids).size]).toEqual([100_050, 100_050]);
  });

  test('has the records whose key is null or of another type', async () => {
    const { download } = await serveFiles({
      engine,
      schema:
        "create table odd (id int primary key, n integer); insert into odd values (null, 2), ('x', 3), (5, 1)",
    });
    expect(await download('odd?sort=n')).toBe(lines('id,n', '5,1', ',2', 'x,3'));
  });
});
