import { describeEngines } from '@coppice/testkit';
import { parse } from 'csv-parse/sync';
import { expectRefusal, on, serve, textField } from './helpers';

const TEXT = `a"é,😀\r\n\u0001`.repeat(15_000);
const BYTES = Buffer.from(Array.from({ length: 150_001 }, (_, index) => index % 251));
const DOCUMENT = { items: Array.from({ length: 12_000 }, (_, index) => ({ index })) };

describeEngines('an export of records larger than limits.readSize', engine => {
  const [text, bytes, json] = {
    sqlite: ['text', 'blob', 'json'],
    postgres: ['text', 'bytea', 'jsonb'],
    mysql: ['longtext', 'longblob', 'json'],
  }[engine];

  async function start(large, { customize = undefined, options = {}, before = '' } = {}) {
    const started = await serve({
      engine,
      schema: `${before} create table doc (id integer primary key, title text, body ${text}, file ${bytes}, data ${json});
        create table note (id integer primary key, doc_id integer, foreign key (doc_id) references doc (id));
        create view keyless as select body from doc where id = 2`,
      customize,
      options: { limits: { readSize: 100_000 }, logger: false, ...options },
    });
    await started.collection('doc').create([
      { id: 1, title: 'c', body: 'A' },
      { id: 2, title: 'b', ...large },
      { id: 3, title: 'a', body: '' },
    ]);
    await started.collection('note').create([
      { id: 1, doc_id: 2 },
      { id: 2, doc_id: null },
    ]);
    const rowsOf = async path =>
      parse((await started.send('GET', `${path}&format=csv`)).text, { bom: true, from: 2 });
    return { ...started, rowsOf };
  }

  it('has their text, bytes and documents whole, in any order and across a relation', async () => {
    const { rowsOf } = await start({ body: TEXT, file: BYTES, data: DOCUMENT });
    const rows = await rowsOf('/doc?fields=title,body,file,data');
    expect(rows.map(([title, body, file, data]) => [title, body, file, data && JSON.parse(data)])).toEqual([
      ['c', 'A', '', ''],
      ['b', TEXT, BYTES.toString('base64'), DOCUMENT],
      ['a', '', '', ''],
    ]);
    expect(await rowsOf('/doc?fields=body&sort=title')).toEqual([[''], [TEXT], ['A']]);
    expect(await rowsOf('/doc?fields=id&sort=body')).toEqual([['3'], ['1'], ['2']]);
    expect(await rowsOf('/note?fields=id,doc:body')).toEqual([
      ['1', TEXT],
      ['2', ''],
    ]);
  });

  it('escapes a formula that starts after the first piece', async () => {
    const body = `${' '.repeat(3000)}=${'1'.repeat(20_000)}`;
    const { rowsOf } = await start({ body }, { options: { limits: { readSize: 8000 } } });
    expect(await rowsOf('/doc?fields=body&filter=id.eq.2')).toEqual([[`'${body}`]]);
  });

  it('fails if the value changes between two pieces, and leaves a file that no parser takes', async () => {
    const entries = [];
    let pieces = 0;
    const customize = on('doc', doc =>
      doc.addHook('Before', 'List', async ({ projection }) => {
        if (projection.length === 1 && ++pieces === 3)
          await db.script(`update doc set body = replace(body, 'x', 'y')`);
      }),
    );
    const options = { requestLog: entry => entries.push(entry) };
    const { app, db } = await start({ body: 'x'.repeat(150_000) }, { customize, options });
    const response = await fetch(
      `${await app.listen({ port: 0, host: '127.0.0.1' })}/api/doc?format=csv&fields=id,body`,
    );
    let file = '';
    const download = async () => {
      for await (const chunk of response.body) file += Buffer.from(chunk);
    };
    await expect(download()).rejects.toThrow();
    expect(() => parse(file, { bom: true, relax_column_count: true })).toThrow(/Quote Not Closed/);
    expect(entries).toMatchObject([{ status: 412, code: 'precondition_failed' }]);
  });

  it('is refused where the whole value is needed, or there is no key', async () => {
    const customize = on('doc', doc =>
      doc
        .addField(
          'initial',
          textField(['body'], ({ body }) => body.slice(0, 1)),
        )
        .replaceFieldBinaryMode('file', 'hex'),
    );
    const { send } = await start({ body: TEXT, file: BYTES.toString('hex') }, { customize });
    for (const path of [
      '/doc?filter=id.eq.2&fields=body,initial',
      '/doc?filter=id.eq.2&fields=file',
      '/keyless?fields=body',
    ])
      expectRefusal(await send('GET', `${path}&format=csv`), 400, 'limit_exceeded', /limits\.readSize/);
  });

  it('never tests a scope on a part of a value', async () => {
    const token = 'a-token-that-is-long-enough';
    const scope = { field: 'body', operator: 'NotContains', value: 'secret' };
    const { send } = await start(
      { body: `${TEXT}secret` },
      {
        options: {
          auth: { tokens: [{ token, role: 'reader' }] },
          roles: { reader: { note: { allow: ['read'] }, doc: { allow: ['read'], scope: () => scope } } },
        },
      },
    );
    const reply = await send('GET', '/note?format=csv&fields=doc:body', undefined, {
      authorization: `Bearer ${token}`,
    });
    expectRefusal(reply, 400, 'limit_exceeded', /limits\.readSize/);
  });

  if (engine === 'sqlite') {
    it.each([
      ['UTF-8', `\0${TEXT}`],
      ['UTF-16le', TEXT],
    ])('reads a file in %s', async (encoding, body) => {
      const { rowsOf, db } = await start({ body }, { before: `pragma encoding = '${encoding}';` });
      expect(await db.column('select * from pragma_encoding')).toEqual([encoding]);
      expect(await rowsOf('/doc?fields=body&filter=id.eq.2')).toEqual([[body]]);
    });
  }
});
